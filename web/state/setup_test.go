package state_test

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pslp/internal/cli"
	"pslp/internal/dev/fixture"
	"pslp/internal/format/input"
	"pslp/internal/format/setting"
	"pslp/internal/problem/plan"
	"pslp/web/examples"
	"pslp/web/runs"
	"pslp/web/state"
)

func TestAListStartsUnderAWindowAndAnInstanceAsItStands(t *testing.T) {
	p := pasted(t, "")
	if !p.Windowed() || p.Applied.Used(setting.Window).Text != "8 h" || p.paste(offices).Net.Window != 8*3600 || p.OffersWindow() {
		t.Errorf("got %+v", p.Applied.Inputs)
	}
	figure2, err := examples.Text(examples.Figure2, "", 0)
	p.must(err)
	if p.set(setting.Price, "5200").paste(figure2); p.Windowed() || p.OffersWindow() || p.question() != figure2+p.Crit.Text {
		t.Errorf("the instance is set up with %+v", p.Applied.Inputs)
	}
	if p.paste(branches).Net.ServerTypes[0].Cost != 5200_00 {
		t.Error("the set-up of lists is lost")
	}
}

func TestTheReferenceTablesGiveTheirValues(t *testing.T) {
	for _, name := range []string{"clean.csv", "clean.json", "same-french-excel.csv", "same-pasted.tsv", "same-powershell.csv"} {
		if got := newPage(t).drop(fileAt(t, fixture.Shared(t, "tables/"+name))).levels(); !slices.Equal(got, []float64{40, 4, 0, 864}) {
			t.Errorf("%s gives %v", name, got)
		}
	}
	p := newPage(t).drop(fileAt(t, fixture.Shared(t, "tables/estate.csv")))
	p.SetSetUp("", setting.Texts{setting.Package: "1.5GB\n6GB,nights=3,per-year=1", setting.Price: "5200", setting.Yearly: "1800", setting.Years: "3"})
	if got := p.settle().levels(); !slices.Equal(got, []float64{224475.76, 33, 1756}) || newPage(t).openLink(p.link().Fragment).question() != p.question() {
		t.Errorf("the estate gives %v", got)
	}
}

func TestTheTablesThatThePageGivesAreSolvedAsTheyWereMeant(t *testing.T) {
	p := newPage(t)
	if p.paste(string(p.download("template.csv").Data)).wantStatus("Optimal"); !p.Net.Windowed() {
		t.Error("the template has no window")
	}
	figure2, err := examples.Text(examples.Figure2, "", 0)
	p.must(err)
	for _, p := range []*page{pasted(t, figure2), pasted(t, offices).set(setting.Price, "€5,200").edit("Lille", require)} {
		for _, id := range []string{"network.csv", "network.json"} {
			if got := pasted(t, string(p.download(id).Data)).levels(); !slices.Equal(got, p.levels()) {
				t.Errorf("%s gives %v, not %v", id, got, p.levels())
			}
		}
	}
}

func sample(t *testing.T, name string) []byte { return fileAt(t, "../saved/testdata/"+name).Data }

// The values are those that the page of the second release showed for the samples.
func TestWorkOfTheSecondReleaseIsSolvedAsItStood(t *testing.T) {
	plain, edited := []float64{15600, 0, 18, 5600}, []float64{20800, 0, 4, 3360}
	local := fixture.NewStorage()
	if err := json.Unmarshal(sample(t, "storage-2.json"), &local.Values); err != nil {
		t.Fatal(err)
	}
	p := open(t, local, fixture.NewStorage())
	linked := newPage(t).openLink(strings.TrimSpace(string(sample(t, "link-2-edited.txt"))))
	for _, got := range []*page{p, p.reload(), linked, newPage(t).openLink(linked.link().Fragment)} {
		if !slices.Equal(got.levels(), edited) || got.TimeLimit.Seconds() != 30 {
			t.Errorf("got %v", got.levels())
		}
	}
	if p.keeper.Open(p.Earlier[0].ID); !slices.Equal(p.settle().levels(), plain) {
		t.Errorf("the earlier work gives %v", p.levels())
	}
	named := p.runs.Runs[slices.IndexFunc(p.runs.Runs, func(r *runs.Run) bool { return r.Name == "Plain" })]
	if p.set(setting.Price, "1").runs.Reopen(named.ID); !slices.Equal(p.settle().levels(), plain) {
		t.Errorf("the named run gives %v", p.levels())
	}
	if linked.paste(branches); linked.Net.Window != 6*3600 || linked.Net.ServerTypes[0].Cost != 5200_00 {
		t.Errorf("a newer list starts with %+v", linked.Applied.Inputs)
	}
}

func TestWorkOfTheThirdVersionOpensWhole(t *testing.T) {
	var stored struct{ Local, Session map[string]string }
	if err := json.Unmarshal(sample(t, "storage-3.json"), &stored); err != nil {
		t.Fatal(err)
	}
	local, session := fixture.NewStorage(), fixture.NewStorage()
	local.Values, session.Values = stored.Local, stored.Session
	reloaded := open(t, local, session)
	kept := []*page{reloaded, reloaded.newTab(), newPage(t).openSaved(sample(t, "work-3.json"))}
	for _, p := range append(kept, newPage(t).openLink(strings.TrimSpace(string(sample(t, "link-3.txt"))))) {
		if !slices.Equal(p.levels(), []float64{16900, 3, 15}) || p.Net.ServerTypes[1].Name != "Mini" || len(p.EditedSites()) != 2 || len(p.Net.Packages) != 2 {
			t.Errorf("got %v for %+v", p.levels(), p.Work)
		}
	}
	if len(reloaded.undo().EditedSites()) != 1 {
		t.Error("the history is lost")
	}
	for _, p := range kept {
		if p.keeper.Open(p.Earlier[0].ID); len(p.settle().Warnings()) < 2 || p.runs.Runs[slices.IndexFunc(p.runs.Runs, func(r *runs.Run) bool { return r.Kept })].Name != "Signed" {
			t.Errorf("the earlier work has %q", p.Warnings())
		}
	}
}

func TestADeadlineTurnsIntoAWindow(t *testing.T) {
	p := newPage(t).openSaved(sample(t, "work-2.json"))
	p.Choose("bandwidth-unit", "", "Mbit/s")
	p.SetCriteria("-lex[-pserv,sum_bandw]")
	if p.settle(); len(p.Earlier) != 1 || p.Crit.Deadline() != 6*3600 || p.Applied.Product.Name != "bigfix" || !p.OffersWindow() {
		t.Fatalf("got %+v", p.Applied.Inputs)
	}
	p.UseWindow()
	if p.settle().wantStatus("Optimal"); p.Net.Window != 6*3600 || p.Net.Tightest.Bytes != 2e9 || p.OffersWindow() || p.undo().Windowed() {
		t.Errorf("got %+v", p.Applied.Inputs)
	}
}

func TestADeadlineInTheGoalsTurnsIntoAWindowToo(t *testing.T) {
	figure2, _ := examples.Text(examples.Figure2, "", 0)
	p := pasted(t, figure2).set(setting.PackageSize, "10 MB")
	p.SetCriteria("-lex[-pserv,-time[limit,7200]]")
	p.settle().UseWindow()
	if p.settle().wantStatus("Optimal"); p.Net.Window != 7200 || p.Net.Tightest.Bytes != 10e6 {
		t.Errorf("got %+v", p.Applied.Inputs)
	}
}

// shellWords splits a command line that has only single quotes.
func shellWords(line string) (list []string) {
	word, quoted := "", false
	for _, r := range line + " " {
		switch {
		case r == '\'':
			quoted = !quoted
		case r == ' ' && !quoted:
			list, word = append(list, word), ""
		default:
			word += string(r)
		}
	}
	return list
}

func TestTheCommandThatIsCopiedGivesThePagesPlan(t *testing.T) {
	t.Chdir(t.TempDir())
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 18))
		file := input.File{Name: "my sites.csv", Data: []byte(one(rng, offices, branches, examples.CompanyText))}
		p := newPage(t).drop(file)
		for range rng.IntN(5) {
			if p.Solvable() {
				change(p, rng)
			}
		}
		if !p.Solvable() {
			continue
		}
		if notice := p.CommandNotice(); notice.Action != "" {
			file.Data = p.download(notice.Arg).Data
		}
		args := shellWords(p.Command())
		p.must(os.WriteFile(args[2], file.Data, 0o600))
		var out, complaints bytes.Buffer
		cli.Run(append(args[1:], "--format", "json"), nil, &out, &complaints)
		var got plan.Plan
		if err := json.Unmarshal(out.Bytes(), &got); err != nil {
			t.Fatalf("seed %d: %s gave %s", seed, p.Command(), &complaints)
		}
		want := p.Result.Plan
		if got.Status != want.Status || got.Criteria != want.Criteria || want.Found() && !reflect.DeepEqual([]any{got.Servers, got.Summary}, []any{want.Servers, want.Summary}) {
			t.Errorf("seed %d: %s gave %+v, and the page %+v", seed, p.Command(), got.Summary, want.Summary)
		}
	}
}

func TestDownloadsAreNamedAfterTheNetwork(t *testing.T) {
	p := newPage(t).drop(input.File{Name: "Côte d'Azur (2).csv", Data: []byte(offices)})
	var names []string
	for _, d := range state.Downloads {
		names = append(names, p.FileName(d))
	}
	if slices.Sort(names); !slices.Contains(names, "Côte-d-Azur-2-plan.html") || !slices.Contains(names, "pslp-collector.ps1") || len(slices.Compact(names)) != len(state.Downloads) {
		t.Errorf("got %q", names)
	}
}
