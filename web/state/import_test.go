package state_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/input"
	"pslp/internal/format/inventory"
	"pslp/internal/format/reading"
)

var (
	siteLinks = input.File{Name: "links.csv", Data: []byte("Name,Cost,SitesIncluded\nHQ-Lab,100,HQ;Lab\nHQ-Shop,100,HQ;Shop\n")}
	devices   = input.File{Name: "devices.csv", Data: []byte("Name,ADSiteName,IPAddresses\nPC1,HQ,10.0.0.1\nPC2,Lab,10.1.0.1\nPC3,Shop,10.2.0.1\nSTRAY,,10.9.0.1\n")}
)

func (p *page) answer(option reading.Option, subject, answer string) *page {
	p.ChooseForExports(option, subject, answer)
	return p.settle()
}

func imported(t *testing.T) *page {
	p := newPage(t).drop(siteLinks, devices).answer(reading.Root, "", "HQ")
	p.wantStatus("Optimal")
	return p
}

// countStrayAt answers the question of the device that has no site.
func (p *page) countStrayAt(site string) *page {
	review := p.Work.Source.Join.Review
	topic := review[slices.IndexFunc(review, func(topic inventory.Topic) bool { return slices.Contains(topic.Names, "STRAY") })]
	return p.answer(reading.Answer, topic.Questions[0].ID, site)
}

func TestExportsThatComeOneAtATimeAreJoinedAsIfTogether(t *testing.T) {
	sets, _ := filepath.Glob(filepath.Join(fixture.Shared(t, "tables/reported"), "*", "devices.csv"))
	for _, path := range append(sets, fixture.Shared(t, "exports/company/devices.csv")) {
		paths, _ := filepath.Glob(filepath.Join(filepath.Dir(path), "*.csv"))
		var files []input.File
		for _, path := range paths {
			files = append(files, fileAt(t, path))
		}
		outcome := func(p *page) string {
			if faults := p.Work.Source.Join.Faults; len(faults) > 0 && len(p.Work.Source.Join.Preview.Roots) > 0 {
				p.answer(reading.Root, "", p.Work.Source.Join.Preview.Roots[0])
			}
			if !p.Solvable() {
				return fmt.Sprint(p.Work.Source.Import.Files, p.Work.Source.Join.Faults)
			}
			return fmt.Sprint(p.Work.Source.Import.Files, p.Warnings(), p.question())
		}
		want := outcome(newPage(t).drop(files...))
		for first := range files {
			p := newPage(t)
			for _, file := range slices.Concat(files[first:], files[:first]) {
				p.drop(file)
			}
			if got := outcome(p); got != want {
				t.Errorf("from %s on:\n%s\nbut together:\n%s", paths[first], got, want)
			}
		}
	}
}

func TestTheStatusSaysWhatIsBeingJoined(t *testing.T) {
	p := newPage(t)
	p.AddExports(siteLinks)
	p.AddExports(devices)
	if p.wantStatus("Reading"); p.Status().Detail != "Joining devices.csv, links.csv." {
		t.Errorf("got %+v", p.Status())
	}
}

func TestAnExportIsTakenAwayOrOverruled(t *testing.T) {
	p := imported(t)
	want := p.question()
	more := input.File{Name: "more.csv", Data: []byte("Name,ADSiteName,IPAddresses\nPC9,Lab,10.1.0.9\n")}
	if p.drop(more).site("Lab").Demand[0] != 2 {
		t.Fatalf("got %+v", p.site("Lab"))
	}
	list := inventory.Account{Name: more.Name}
	if p.answer(reading.Answer, list.KindID(), string(inventory.Ignored)).question() != want {
		t.Error("the list was not left out")
	}
	if p.RemoveExport(more.Name); p.settle().question() != want || len(p.Exports().Choices.Answers) > 0 {
		t.Errorf("it left %+v", p.Exports().Choices)
	}
	p.RemoveExport(devices.Name)
	p.RemoveExport(siteLinks.Name)
	p.settle().wantStatus("No sites yet")
}

func TestAMistypedAnswerLeavesTheTable(t *testing.T) {
	p := imported(t)
	table := p.Text()
	if p.countStrayAt("Lba").wantStatus("Error in the network"); p.Text() != table || p.reload().Text() != table {
		t.Errorf("the table is now\n%s", p.Text())
	}
	if p.countStrayAt("Lab").site("Lab").Demand[0] != 2 {
		t.Errorf("got %+v", p.site("Lab"))
	}
}

func TestAnAnswerKeepsWhatWasChangedInTheTable(t *testing.T) {
	p := imported(t).edit("Shop", require).retype("Lab,HQ", "Lab,Shop")
	p.Type(p.Text() + "Depot,HQ\n")
	p.settle().countStrayAt("Lab")
	if lab := p.site("Lab"); lab.Demand[0] != 2 || lab.Parent != "Shop" || p.site("Shop").MinServers[0] != 1 || p.site("Depot").Parent != "HQ" {
		t.Errorf("got\n%s", p.Text())
	}
}

func TestAnImportsWarningsGoWhereItsTableGoes(t *testing.T) {
	warned := func(p *page) bool { return strings.Contains(fmt.Sprint(p.Warnings()), "no site") }
	p := imported(t)
	link, file := p.link().Fragment, p.saveAll()
	for name, other := range map[string]*page{"a reload": p.reload(), "a tab": p.newTab(), "a link": newPage(t).openLink(link), "a file": newPage(t).openSaved(file)} {
		if !warned(other) {
			t.Errorf("%s gave %q", name, other.Warnings())
		}
	}
	p = pasted(t, offices).drop(siteLinks, devices).answer(reading.Root, "", "HQ")
	if p.keeper.Open(p.Earlier[0].ID); warned(p.settle()) || p.Work.Source.Join != nil {
		t.Errorf("earlier work has %q", p.Warnings())
	}
}

func TestTheSameExportsGetTheirAnswersBackAfterAReload(t *testing.T) {
	p := imported(t).countStrayAt("Lab")
	if want := p.question(); p.reload().drop(devices, siteLinks).question() != want {
		t.Error("the answers are lost")
	}
}

func TestAPastedListOfServersIsNeverStored(t *testing.T) {
	p := imported(t).paste("Name,IsPXE,PXEPassword\nPC2,True,hunter2\n")
	if stored := fmt.Sprint(p.local.Values, p.session.Values, string(p.saveAll())); len(p.Exports().Files) != 3 || strings.Contains(stored, "hunter2") {
		t.Errorf("got %s", stored)
	}
}
