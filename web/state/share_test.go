package state_test

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"pslp/internal/format/input"
	"pslp/internal/format/reading"
	"pslp/internal/format/setting"
	"pslp/internal/format/sheet"
	"pslp/internal/solve/whatif"
	"pslp/wasm/files"
	"pslp/wasm/jobs"
	"pslp/web/runs"
	"pslp/web/saved"
	"pslp/web/state"
)

// withSecret is a list of sites that holds a secret in an unused column, and in whatever else its format can hide one.
func withSecret(p *page, rng *rand.Rand, secret string) input.File {
	table, err := sheet.Split(offices, ',')
	p.must(err)
	at, header := rng.IntN(6), one(rng, "Password", "Admin login", "Notes", "SNMP community", "Router", "Contact")
	var rows [][]string
	for n, row := range table.Rows {
		var cells []string
		for _, c := range row.Cells {
			cells = append(cells, c.Text)
		}
		rows = append(rows, slices.Insert(cells, at, cmp.Or(map[int]string{0: header}[n], secret+strconv.Itoa(n))))
	}
	switch rng.IntN(4) {
	case 0:
		text := "# " + secret + "\n"
		for _, row := range rows {
			text += strings.Join(row, ";") + "\n"
		}
		return input.File{Name: "sites.csv", Data: []byte(text)}
	case 1:
		return input.File{Name: "sites.graphml", Data: []byte(`<graphml><!-- ` + secret + ` --><key id="p" for="node" attr.name="password"/>
			<key id="c" for="node" attr.name="clients"/><key id="s" for="edge" attr.name="bandwidth"/><graph edgedefault="directed">
			<node id="Paris"><data key="c">9</data><data key="p">` + secret + `</data></node><node id="Lille"><data key="c">5</data></node>
			<edge source="Paris" target="Lille"><data key="s">10 Mbit/s</data></edge></graph></graphml>`)}
	}
	book := excelize.NewFile()
	for n, row := range rows {
		p.must(book.SetSheetRow("Sheet1", "A"+strconv.Itoa(n+1), &row))
	}
	_, err = book.NewSheet("Vault")
	p.must(errors.Join(err, book.SetSheetRow("Vault", "A1", &[]string{"Key", secret}), book.SetSheetVisible("Vault", false),
		book.AddComment("Sheet1", excelize.Comment{Cell: "B2", Text: secret})))
	return p.fileOf(book)
}

func TestWhatWasNotReadIsInNoLinkReportExportOrRequest(t *testing.T) {
	for seed := range uint64(24) {
		rng, p := rand.New(rand.NewPCG(seed, 7)), newPage(t)
		secret := fmt.Sprintf("s3cret%x", rng.Uint32())
		p.drop(withSecret(p, rng, secret))
		if !p.Solvable() && p.Preview.Format == "graphml" {
			p.Choose(reading.Root, "", "Paris")
		}
		p.settle().set(setting.Price, "5200").edit("Lille", require).wantStatus("Optimal")

		written := p.link()
		link, err := saved.ReadLink(written.Fragment)
		p.must(err)
		linked, _ := json.Marshal(link)
		request, err := gzip.NewReader(bytes.NewReader(call(p, jobs.WriteJob, jobs.JobRequest{Net: p.Net})))
		p.must(err)
		sent, _ := io.ReadAll(request)
		given := map[string]string{"the link": string(linked) + string(link.File) + written.About, "the request": string(sent), "the command": p.Command()}
		for _, d := range state.Downloads {
			file := p.download(d.ID())
			given[d.ID()] = string(file.Data) + fmt.Sprint(file.Sheets)
		}
		for name, content := range given {
			if !strings.Contains(content, "Lille") && name == "the link" || strings.Contains(content, secret) {
				t.Errorf("seed %d: %s holds\n%s", seed, name, content)
			}
		}
		if link.File != nil || !strings.Contains(strings.ToLower(written.About), "clients") || newPage(t).openLink(written.Fragment).question() != p.question() {
			t.Errorf("seed %d: the link asks something else: %s\n%s", seed, written.About, linked)
		}
	}
}

func TestALinkHoldsNothingOfOtherWork(t *testing.T) {
	p := pasted(t, offices).set(setting.Price, "7777").editTypes([]int{0}, rename).edit("Lille", require)
	p.paste(`{"format":"pslp-instance/1","groups":["All"],"serverTypes":[{"name":"S","capacity":9,"cost":1}],"facilities":[{"id":"HQ","demand":[1]}]}`)
	if held, _ := json.Marshal(p.link().Link); strings.Contains(string(held), "7777") || strings.Contains(string(held), "Box") || strings.Contains(string(held), "Lille") {
		t.Errorf("it holds %s", held)
	}
	if _, err := files.NewLinkRequest(p.paste("not,a\nlist,at all\n").State, nil); err == nil {
		t.Error("a text that was not read is linked")
	}
}

func TestEveryRunCanBeReopenedAfterAReloadAndFromAFile(t *testing.T) {
	p := pasted(t, offices).edit("Lille", require)
	asked := map[string]string{p.runs.Runs[0].About: p.question()}
	p.runs.Rename(p.runs.Runs[0].ID, "With Lille")
	for _, window := range []string{"6 h", "10 h"} {
		p.paste(branches).set(setting.Window, window)
		asked[p.runs.Runs[0].About] = p.question()
	}
	for name, other := range map[string]*page{"a reload": p.reload(), "a file": newPage(t).openSaved(p.saveAll()).newTab()} {
		reopened := 0
		for _, run := range slices.Clone(other.runs.Runs) {
			if other.runs.Reopen(run.ID); other.settle().question() == asked[run.About] {
				reopened++
			}
		}
		if reopened != 3 || !slices.ContainsFunc(other.runs.Runs, func(r *runs.Run) bool { return r.Name == "With Lille" }) {
			t.Errorf("after %s, %d of the runs were reopened: %+v", name, reopened, other.runs.Runs)
		}
	}
}

func TestAPointOfACurveIsDownloadedAsItself(t *testing.T) {
	p := pasted(t, offices).set(setting.Price, "5200")
	p.Baselines = whatif.Baselines(p.Net, p.Crit, whatif.UsualThreshold)
	best := string(p.download("plan.html").Data)
	point := call(p, jobs.Solve, jobs.SolveRequest{Net: p.Net, Criteria: "-lex[-conn[stage,1-][limit,2000],local]"})
	p.must(p.Show(point, "point 2 of the trade-off"))
	report := string(p.download("plan.html").Data)
	for _, text := range []string{"Optimal", "Installed today"} {
		if !strings.Contains(best, text) || strings.Contains(report, text) {
			t.Errorf("%q is in the wrong report", text)
		}
	}
	if p.wantStatus("Showing point 2 of the trade-off"); !strings.Contains(report, p.Answer().Money(point.Summary.Cost)) {
		t.Errorf("the report lacks the point's cost of %v", point.Summary.Cost)
	}
}

func TestARefusedDownloadSpeaksOfNoFlag(t *testing.T) {
	p := pasted(t, "site,parent,bandwidth,clients,max: Server (capacity 100)\nHQ,,,0,5\nLab,HQ,1 Gbit/s,250,1\n")
	p.SetCriteria("-lex[-conn[length,1-]]")
	d := state.Downloads[slices.IndexFunc(state.Downloads, func(d state.Download) bool { return d.Name == "configmgr" })]
	if _, err := try(files.Write, files.NewWriteRequest(p.settle().State, d)); err == nil || !strings.Contains(err.Error(), "Lab") || strings.Contains(err.Error(), "--") {
		t.Errorf("got %v", err)
	}
}
