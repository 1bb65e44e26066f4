package state_test

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"pslp/internal/format/reading"
	"pslp/internal/format/setting"
	"pslp/internal/problem/network"
	"pslp/internal/problem/setup"
	"pslp/web/runs"
)

func rename(types []network.ServerType) []network.ServerType {
	types[0].Name = "Box"
	return types
}

func TestARenamedTypeKeepsItsFiguresAndItsServers(t *testing.T) {
	p := pasted(t, offices).set(setting.Price, "€5,200")
	before := p.levels()
	p.editTypes([]int{0}, rename)
	if kind := p.Net.ServerTypes[0]; kind.Name != "Box" || kind.Capacity != 4000 || p.Net.Currency != "€" || !slices.Equal(p.levels(), before) {
		t.Errorf("got %+v at %v", kind, p.levels())
	}
	if moves := runs.Moves(p.runs.Runs[1], p.runs.Runs[0]); len(moves) > 0 {
		t.Errorf("the runs differ by %+v", moves)
	}
	if p.set(setting.Price, "100").Net.ServerTypes[0].Cost != 100_00 || p.set(setting.Product, "bigfix").Net.ServerTypes[0].Name == "Box" {
		t.Errorf("the form no longer changes %+v", p.Net.ServerTypes)
	}
}

func TestANewerListKeepsTheTypesAndIsOfferedTheEdits(t *testing.T) {
	p := pasted(t, offices).editTypes([]int{0}, rename).edit("Lille", require)
	p.paste(offices + "Caen,Paris,10 Mbit/s,9,0\n")
	if p.Net.ServerTypes[0].Name != "Box" || p.site("Lille").MinServers[0] != 0 || p.notice("edits").Action != "carry-edits" {
		t.Fatalf("got %+v and %+v", p.Net.ServerTypes, p.Notices)
	}
	if p.CarryEdits(); p.settle().site("Lille").MinServers[0] != 1 || len(p.Notices) > 0 {
		t.Errorf("got %+v", p.site("Lille"))
	}
	if p.paste(branches); len(p.Notices) > 0 {
		t.Errorf("another company's list is offered %+v", p.Notices)
	}
	if p.paste("site,parent,clients,max: Relay (capacity 700)\nHQ,,5,1\n").Net.ServerTypes[0].Name != "Relay" {
		t.Error("a list's own types gave way")
	}
}

func TestAnEditLeavesTheTextAloneAndGivesWayToIt(t *testing.T) {
	p := pasted(t, offices).set(setting.Growth, "50").edit("Lille", func(in *network.Instance, i int) error {
		in.Facilities[i].Demand[0] += 5
		return nil
	})
	if p.Text() != offices || p.retype("900", "800").site("Lille").Demand[0] != 30 || !slices.Equal(p.EditedSites(), []string{"Lille"}) {
		t.Errorf("got %+v", p.site("Lille"))
	}
	if p.retype(",15,", ",100,").site("Lille").Demand[0] != 150 || p.EditedSites() != nil {
		t.Errorf("the cell did not have the last word: %+v", p.site("Lille"))
	}
}

func TestAForbiddenServerIsRetiredUnderEveryCatalogue(t *testing.T) {
	p := pasted(t, offices).retype("10 Mbit/s", "100 Mbit/s").edit("Nice", setup.Forbid)
	check := func(what string) {
		t.Helper()
		if p.wantStatus("Optimal"); slices.Max(p.site("Nice").MaxServers) != 0 || slices.Min(p.site("Nice").MaxServers) != 0 ||
			p.Answer().ChangeAt(p.index("Nice")).Retire != 1 {
			t.Errorf("with %s: %+v", what, p.site("Nice"))
		}
	}
	check("one type")
	p.set(setting.Product, "kaspersky")
	check("a product of two")
	p.editTypes([]int{1, -1}, func(types []network.ServerType) []network.ServerType { return []network.ServerType{types[1], types[0]} })
	check("the user's own")
	p.set(setting.Product, "bigfix")
	check("another product")
	if p.ClearEdits(); p.settle().site("Nice").MaxServers[0] != network.Any {
		t.Error("the edit was not dropped")
	}
}

func TestAnEditThatMakesNoNetworkIsRefused(t *testing.T) {
	p := pasted(t, offices)
	in, before := p.Base.Clone(), p.Last
	in.Facilities[1].Demand[0] = -1
	if err := p.EditSites("", in, "Lyon"); err == nil || !strings.Contains(err.Error(), "Lyon") || p.Last != before {
		t.Errorf("got %v", err)
	}
}

func TestACureIsOneStepAndItsExemptionsAreEdits(t *testing.T) {
	p := pasted(t, offices).edit("Nice", setup.Forbid)
	p.wantStatus("Infeasible")
	for _, cure := range p.Result.Plan.Explanation.Cures {
		p.Cure(cure)
		if p.settle().wantStatus("Optimal"); p.site("Nice").Exempt != (cure.Setup.Exempt != nil) || p.SetUp()[setting.Exempt] != "" {
			t.Errorf("%s gave %+v", cure.Text, p.Work)
		}
		p.undo().wantStatus("Infeasible")
	}
}

func TestAWorkbooksIndentsOutlastAMendedCell(t *testing.T) {
	p := newPage(t)
	book := excelize.NewFile()
	for n, row := range [][]string{{"Site", "Speed", "Clients"}, {"Paris", "", "90"}, {"Lyon", "10 Mbit/s", "20"}, {"Nice", "fast", "10"}} {
		cell := "A" + strconv.Itoa(n+1)
		style, err := book.NewStyle(&excelize.Style{Alignment: &excelize.Alignment{Horizontal: "left", Indent: max(n-1, 0)}})
		p.must(errors.Join(err, book.SetSheetRow("Sheet1", cell, &row), book.SetCellStyle("Sheet1", cell, cell, style)))
	}
	p.drop(p.fileOf(book))
	if p.wantStatus("Error in the network"); p.Faults[0].Row != 4 || p.Faults[0].Option == reading.Root {
		t.Fatalf("got %+v", p.Faults)
	}
	if p.retype("fast", "4 Mbit/s").site("Nice").Parent != "Lyon" || p.undo().Work.Source.File == nil {
		t.Errorf("the tree or the file is lost in\n%s", p.Text())
	}
}

func TestAHubOutlastsANewerListThatStillHasIt(t *testing.T) {
	const regions = "Site,Parent,Speed,Clients,Kind\nHQ,,1 Gbit/s,50,dc\nEU,HQ,1 Gbit/s,0,carrier\nAsia,EU,100 Mbit/s,0,carrier\n" +
		"Tokyo,Asia,100 Mbit/s,40,office\nOsaka,Asia,50 Mbit/s,30,office\nKobe,Asia,10 Mbit/s,5,office\n"
	p := pasted(t, regions)
	p.Choose(reading.Answer, reading.HubOf+"Asia", "Osaka")
	if p.settle().paste(regions+"Nara,Asia,10 Mbit/s,5,office\n").site("Nara").Parent != "Osaka" {
		t.Errorf("got %+v", p.site("Nara"))
	}
	p.set(setting.Window, "none").set(setting.Window, "").wantStatus("Optimal")
	if p.retype("Osaka", "Kyoto").site("Nara").Parent != "Tokyo" {
		t.Errorf("got %+v", p.site("Nara"))
	}
}
