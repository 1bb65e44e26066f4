package state_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pslp/internal/format/input"
	"pslp/internal/format/reading"
	"pslp/internal/format/setting"
	"pslp/internal/problem/network"
	"pslp/internal/problem/setup"
	"pslp/web/state"
)

const branches = "Site,Parent,Bandwidth,Clients\nRome,,,400\nMilan,Rome,50 Mbit/s,300\nTurin,Milan,4 Mbit/s,30\n"

func one[T any](rng *rand.Rand, list ...T) T { return list[rng.IntN(len(list))] }

// change does one thing that a user might do to a list that can be solved.
func change(p *page, rng *rand.Rand) {
	site := one(rng, p.Net.Facilities[1:]...).ID
	switch rng.IntN(8) {
	case 0:
		p.edit(site, require)
	case 1:
		p.edit(site, setup.Forbid)
	case 2:
		p.edit(site, func(in *network.Instance, i int) error {
			in.Facilities[i].Demand[0] = rng.Int64N(500)
			return nil
		})
	case 3:
		p.editTypes([]int{0, -1}, func(types []network.ServerType) []network.ServerType {
			return []network.ServerType{types[0], {Name: "Mini", Capacity: 50 + rng.Int64N(50), Cost: 900_00}}
		})
	case 4:
		p.set(setting.Product, one(rng, "bigfix", "kaspersky", "none", ""))
	case 5:
		p.set(one(rng, setting.Price, setting.Yearly, setting.Capacity), one(rng, "5200", "1,000", ""))
	case 6:
		p.set(one(rng, setting.Growth, setting.PeerShare, setting.LinkShare), one(rng, "2,0%", "90", ""))
	case 7:
		p.set(one(rng, setting.Window, setting.Within), one(rng, "6 hrs", "12h", ""))
	}
}

func TestEveryStateThatTheUserHadCanBeReachedAgain(t *testing.T) {
	link := pasted(t, branches).set(setting.Price, "900").link().Fragment
	for seed := range uint64(12) {
		rng, p := rand.New(rand.NewPCG(seed, 20)), newPage(t)
		seen := func() string { return p.Text() + p.question() + fmt.Sprint(p.Warnings()) }
		had := map[string]int{seen(): -1}
		for step := range 30 {
			switch before := seen(); rng.IntN(16) {
			case 0:
				p.paste(one(rng, offices, branches, ""))
			case 1:
				p.drop(input.File{Name: "sites.csv", Data: []byte(one(rng, offices, branches))})
			case 2:
				p.drop(one(rng, siteLinks, devices))
			case 3:
				p.ChooseForExports(reading.Root, "", one(rng, "HQ", "HQ", "Typo"))
			case 4:
				p.openLink(link)
			case 5:
				p.retype("0\n", strconv.Itoa(rng.IntN(10))+"\n")
			case 6:
				p.Type(one(rng, "", branches))
			case 7, 8:
				p.Undo()
			case 9:
				p.Redo()
			case 10:
				if atFault := p.Work.Source.Join.AtFault(); atFault {
					delete(had, before) // that takes the exports, which are never stored
					p = p.reload()
				} else if p = p.reload(); seen() != before {
					t.Fatalf("seed %d, step %d: a reload made\n%s\nof\n%s", seed, step, seen(), before)
				}
			case 11:
				if len(p.Earlier) > 0 {
					p.keeper.Open(one(rng, p.Earlier...).ID)
				}
			default:
				if p.Solvable() {
					change(p, rng)
				}
			}
			if !p.settle().Work.Source.Join.AtFault() {
				had[seen()] = step
			}
		}
		p = p.reload()
		for _, moment := range slices.Clone(p.History.Moments) {
			p.GoBack(moment.ID)
			p.settle()
			delete(had, seen())
		}
		if len(had) > 0 {
			t.Fatalf("seed %d: the states of steps %v are lost", seed, slices.Sorted(maps.Values(had)))
		}
	}
}

func TestUndoTakesBackOneChangeAtATime(t *testing.T) {
	p := pasted(t, offices)
	first := p.question()
	second := p.edit("Lille", require).question()
	third := p.set(setting.Price, "5200").question()
	if p.undo().question() != second || p.site("Lille").MinServers[0] != 1 || p.Before == nil || p.undo().question() != first {
		t.Error("undo skipped a change")
	}
	p.Redo()
	if p.Redo(); p.settle().question() != third || p.CanRedo() || p.Last.Words != "Redone: Price: 5200" {
		t.Errorf("redo gave %+v", p.Last)
	}
}

func TestKeysAreOneStepUntilAPause(t *testing.T) {
	p := pasted(t, offices)
	for _, text := range []string{"-", "-c", "-cost"} {
		p.TypeCriteria(text)
	}
	p.settle().TypeCriteria("-pserv")
	if p.undo().Work.Criteria != "-cost" || p.undo().Work.Criteria != "" || p.Text() != offices {
		t.Errorf("got %+v", p.Work)
	}
}

func TestTheHistoryIsBounded(t *testing.T) {
	p := pasted(t, offices)
	for n := range 300 {
		p.SetTimeLimit(strconv.Itoa(n + 1))
	}
	if p = p.settle().reload(); len(p.History.Moments) != 200 || len(p.session.Values) > 205 || p.undo().Work.TimeLimit != "299" {
		t.Errorf("%d moments in %d keys", len(p.History.Moments), len(p.session.Values))
	}
}

func TestWorkThatIsTooLargeForTheTabIsResumedFromTheShelf(t *testing.T) {
	p := pasted(t, branches)
	p.session.Room = 100
	if p = p.paste(offices).set(setting.Price, "7").reload(); p.Text() != offices || p.SetUp()[setting.Price] != "7" || len(p.Earlier) != 1 {
		t.Errorf("got %+v and %+v", p.Work, p.Earlier)
	}
}

func TestWorkThatIsLeftStaysForALaterVisit(t *testing.T) {
	linked := pasted(t, offices).edit("Lille", require)
	for name, leave := range map[string]func(*page){
		"a file":                func(p *page) { p.drop(input.File{Name: "other.csv", Data: []byte(branches)}) },
		"select all and delete": func(p *page) { p.Type("") },
		"typing over it":        func(p *page) { p.Type("S") },
		"exports":               func(p *page) { p.drop(siteLinks, devices) },
	} {
		p := newPage(t).openLink(linked.link().Fragment)
		leave(p)
		later := p.settle().newTab()
		if len(later.Earlier) != 1 || later.Earlier[0].Title != "Paris, 4 sites, edited" {
			t.Fatalf("after %s the earlier work is %+v", name, later.Earlier)
		}
		if later.keeper.Open(later.Earlier[0].ID); later.settle().question() != linked.question() || p.undo().question() != linked.question() {
			t.Errorf("the linked work did not outlast %s", name)
		}
	}
}

func TestAListThatIsTypedKeyByKeyIsOnePieceOfWork(t *testing.T) {
	p := pasted(t, "")
	for end := range len(branches) {
		p.Type(branches[:end+1])
		p.settle()
	}
	if p.wantStatus("Optimal"); len(p.Earlier) > 0 {
		t.Errorf("it left %+v", p.Earlier)
	}
}

func TestDeletionsAreUndone(t *testing.T) {
	p := pasted(t, offices).paste(branches)
	run := p.runs.Runs[1]
	p.keeper.Delete(p.Earlier[0].ID)
	p.runs.Delete(run.ID)
	p.runs.Keep()
	if stored := fmt.Sprint(p.local.Values); strings.Contains(stored, "Nice") || p.notice("removed").Action != "undo" {
		t.Errorf("the storage still holds %s", stored)
	}
	p = p.undo().undo().newTab()
	if p.runs.Reopen(run.ID); len(p.Earlier) != 1 || p.settle().Text() != offices {
		t.Errorf("got %+v and %s", p.Earlier, p.Text())
	}
}

func TestAnswersOutlastACorrectionButNotAnotherTable(t *testing.T) {
	p := pasted(t, "site,parent,speed,clients\r\nParis,,,1\r\nLyon,Paris,100,1\r\n")
	p.Choose(reading.BandwidthUnit, "", "Mbit/s")
	p.Type("site,parent,speed,clients\nParis,,,1\nLyon,Paris,10,1\n") // as a text area gives it back
	if p.settle().site("Lyon").Bandwidth != 10_000 {
		t.Error("a correction lost the unit")
	}
	if p.Choose(reading.Clients, "", "-3"); p.ChoiceFault == nil || state.Choice(p.Work.Source.Choices, reading.BandwidthUnit) != "Mbit/s" {
		t.Errorf("got %v and %+v", p.ChoiceFault, p.Work.Source.Choices)
	}
	p.Type("site,parent,speed,clients\nRome,,,2\nMilan,Rome,512,3\nTurin,Rome,256,4\n")
	p.settle().wantStatus("Error in the network")
}

func TestANoticeGoesWithTheNextChangeUnlessItLasts(t *testing.T) {
	p := pasted(t, offices)
	p.Warn("file", "It was not opened.")
	p.Notify(state.Notice{Topic: "release", Lasting: true})
	if p.set(setting.Price, "1"); len(p.Notices) != 1 || p.Notices[0].Topic != "release" {
		t.Errorf("got %+v", p.Notices)
	}
}
