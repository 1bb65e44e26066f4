package state_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/input"
	"pslp/internal/format/instancejson"
	"pslp/internal/format/setting"
	"pslp/internal/format/sheet"
	"pslp/internal/format/xlsx"
	"pslp/internal/problem/network"
	"pslp/internal/problem/setup"
	"pslp/internal/render/planfile"
	"pslp/wasm/files"
	"pslp/wasm/jobs"
	"pslp/wasm/task"
	"pslp/wasm/wire"
	"pslp/web/runs"
	"pslp/web/saved"
	"pslp/web/shell"
	"pslp/web/state"
)

const offices = "Site,Parent,Bandwidth,Clients,Existing\nParis,,,900,1\nLyon,Paris,100 Mbit/s,120,0\nNice,Lyon,10 Mbit/s,60,1\nLille,Paris,200 Mbit/s,15,0\n"

// page is a tab without a browser: it does for the state what package app does, with the workers' own tasks.
type page struct {
	*state.State
	t              *testing.T
	local, session *fixture.Storage
	keeper         *saved.Keeper
	runs           *runs.Book
}

func newPage(t *testing.T) *page { return open(t, fixture.NewStorage(), fixture.NewStorage()) }

func open(t *testing.T, local, session *fixture.Storage) *page {
	s := shell.Opening()
	s.Started = true
	p := &page{s, t, local, session, saved.NewKeeper(s, local, session), runs.NewBook(s, local)}
	p.keeper.Resume()
	return p.settle()
}

func pasted(t *testing.T, text string) *page { return newPage(t).paste(text) }

func (p *page) reload() *page { return open(p.t, p.local, p.session) }

func (p *page) newTab() *page { return open(p.t, p.local, fixture.NewStorage()) }

func (p *page) must(err error) {
	if p.t.Helper(); err != nil {
		p.t.Fatal(err)
	}
}

func try[Request, Update, Result any](t task.Task[Request, Update, Result], request Request) (result Result, err error) {
	data, err := task.Serve(t.Name, wire.Encode(request), func([]byte) {})
	if err != nil {
		return result, err
	}
	return wire.Decode[Result](data)
}

func call[Request, Update, Result any](p *page, t task.Task[Request, Update, Result], request Request) Result {
	p.t.Helper()
	result, err := try(t, request)
	p.must(err)
	return result
}

func (p *page) sheets(data []byte) []sheet.Sheet {
	if !input.IsWorkbook(data) {
		return nil
	}
	sheets, err := xlsx.Read(data)
	p.must(err)
	return sheets
}

// settle joins, reads, solves and saves, as far as the state calls for each.
func (p *page) settle() *page {
	p.t.Helper()
	if j := p.Joining(); j != nil {
		p.SetJoined(call(p, files.Import, files.ImportRequest{Files: j.Files, Choices: j.Choices}))
	}
	for p.ToRead() {
		if p.Work.Source.Empty() {
			p.SetReading(state.Reading{})
		} else {
			p.SetReading(call(p, jobs.Read, files.NewReadRequest(p.State, p.sheets(p.Work.Source.File))))
		}
	}
	if p.Wish != state.PickUp && (p.Granted() == state.Here || p.Due()) {
		p.Begin(false)
		plan := call(p, jobs.Solve, jobs.SolveRequest{Net: p.Net, Criteria: p.Crit.Text})
		plan.Seconds = 0 // however busy the machine is
		if p.Finish(plan); plan.Found() {
			p.runs.Record(runs.Of(p.Net, plan))
			p.runs.Keep()
		}
	}
	p.History.Pause()
	p.must(p.keeper.Save(saved.Content))
	return p
}

func (p *page) paste(text string) *page {
	if !p.PasteExport(text) {
		p.Replace("Pasted another list", state.Source{Text: text})
	}
	return p.settle()
}

func (p *page) retype(old, text string) *page {
	p.Type(strings.Replace(p.Text(), old, text, 1))
	return p.settle()
}

func (p *page) set(key setting.Key, text string) *page {
	p.Set(key, text)
	return p.settle()
}

func (p *page) undo() *page {
	p.Undo()
	return p.settle()
}

func (p *page) drop(files ...input.File) *page {
	for i := range files {
		files[i].Sheets = p.sheets(files[i].Data)
	}
	if len(files) == 1 {
		p.OpenFile(files[0], call(p, jobs.Classify, files[0].Head()))
	} else {
		p.AddExports(files...)
	}
	return p.settle()
}

func (p *page) edit(site string, change func(in *network.Instance, site int) error) *page {
	p.t.Helper()
	in := p.Base.Clone()
	p.must(change(in, p.index(site)))
	p.must(p.EditSites("Changed "+site, in, site))
	return p.settle()
}

func require(in *network.Instance, site int) error { return setup.Require(in, site, 0, 1) }

func (p *page) editTypes(from []int, change func([]network.ServerType) []network.ServerType) *page {
	p.t.Helper()
	p.must(p.EditTypes("Changed the types", change(slices.Clone(p.Base.ServerTypes)), from, p.Work.Criteria))
	return p.settle()
}

func (p *page) index(site string) int {
	p.t.Helper()
	if p.Net == nil {
		p.t.Fatalf("there is no network: %+v", p.Status())
	}
	i, known := p.Net.Index(site)
	if !known {
		p.t.Fatalf("there is no site %s", site)
	}
	return i
}

func (p *page) site(name string) network.Facility { return p.Net.Facilities[p.index(name)] }

func (p *page) link() files.Written {
	p.t.Helper()
	request, err := files.NewLinkRequest(p.State, p.sheets(p.Work.Source.File))
	p.must(err)
	return call(p, jobs.WriteLink, request)
}

func (p *page) openLink(fragment string) *page {
	link := call(p, jobs.ReadLink, fragment)
	link.OpenIn(p.State, "Opened a link")
	return p.settle()
}

func (p *page) saveAll() []byte {
	file := p.keeper.File()
	file.Runs = p.runs.Export()
	return call(p, jobs.WriteWork, file)
}

func (p *page) openSaved(data []byte) *page {
	file := call(p, jobs.ReadWork, data)
	p.keeper.OpenFile("work.json", file)
	p.runs.Import(file.Runs)
	return p.settle()
}

func (p *page) wantStatus(headline string) {
	if p.t.Helper(); p.Status().Headline != headline {
		p.t.Fatalf("the status is %+v, not %s", p.Status(), headline)
	}
}

func (p *page) notice(topic string) state.Notice {
	if i := slices.IndexFunc(p.Notices, func(n state.Notice) bool { return n.Topic == topic }); i >= 0 {
		return p.Notices[i]
	}
	return state.Notice{}
}

func (p *page) fileOf(book *excelize.File) input.File {
	data, err := book.WriteToBuffer()
	p.must(err)
	return input.File{Name: "sites.xlsx", Data: data.Bytes()}
}

func fileAt(t *testing.T, path string) input.File {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return input.File{Name: filepath.Base(path), Data: data}
}

// question is all that a plan depends on.
func (p *page) question() string {
	if !p.Solvable() {
		return "unsolved: " + p.Text() + fmt.Sprint(p.SetUp()) + p.Work.Criteria
	}
	return string(instancejson.Write(p.Net.Instance)) + p.Crit.Text
}

func (p *page) download(id string) planfile.File {
	p.t.Helper()
	d := state.Downloads[slices.IndexFunc(state.Downloads, func(d state.Download) bool { return d.ID() == id })]
	request := files.NewWriteRequest(p.State, d)
	if request.WantsNearby() {
		request.Answer.Alternatives = call(p, jobs.Nearby, request.Answer)
	}
	return call(p, files.Write, request)
}

func init() {
	files.Write.Implement(files.Make)
	files.Import.Implement(files.Join)
}

func (p *page) levels() (values []float64) {
	p.t.Helper()
	p.wantStatus("Optimal")
	for _, level := range p.Result.Plan.Levels {
		values = append(values, level.Value)
	}
	return values
}
