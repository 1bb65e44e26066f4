package state_test

import (
	"strings"
	"testing"

	"pslp/internal/format/setting"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
	"pslp/web/state"
)

func TestNoPlanOutlivesItsInput(t *testing.T) {
	for name, change := range map[string]func(*page){
		"the text":       func(p *page) { p.Type(offices + "x") },
		"the criteria":   func(p *page) { p.SetCriteria("-pserv") },
		"the set-up":     func(p *page) { p.Set(setting.Growth, "5") },
		"the time limit": func(p *page) { p.SetTimeLimit("abc") },
		"a file to come": func(p *page) { p.Load("") },
	} {
		after, during := pasted(t, offices), pasted(t, offices)
		if after.wantStatus("Optimal"); !after.Offers(state.Downloads[0]) {
			t.Fatal("the plan is not offered")
		}
		change(after)
		found := during.Result.Plan
		during.Begin(false)
		change(during)
		during.Finish(found)
		for _, p := range []*page{after, during} {
			if p.Result != nil || p.Status().Headline == "Optimal" || p.Offers(state.Downloads[0]) {
				t.Errorf("the plan outlived a change of %s", name)
			}
		}
	}
}

func TestATimeLimitThatCannotBeReadIsKeptAndNothingIsSolved(t *testing.T) {
	p := pasted(t, offices)
	p.SetTimeLimit("abc")
	p.Ask(state.Here)
	p = p.settle().reload()
	if p.wantStatus("Error in the time limit"); p.Work.TimeLimit != "abc" || p.Result != nil || p.Command() != "" {
		t.Errorf("got %q and %+v", p.Work.TimeLimit, p.Result)
	}
	p.SetTimeLimit("5 min")
	if p.settle().wantStatus("Optimal"); p.TimeLimit.Seconds() != 300 {
		t.Errorf("the limit is %v", p.TimeLimit)
	}
}

func TestEachFaultIsNamedInTheStatus(t *testing.T) {
	pasted(t, "").wantStatus("No sites yet")
	pasted(t, offices+"Caen,Nowhere,1 Mbit/s,1,0\n").wantStatus("Error in the network")
	pasted(t, offices).set(setting.Price, "cheap").wantStatus("Error in the set-up")
	p := pasted(t, offices)
	p.SetCriteria("-lex[")
	p.settle().wantStatus("Error in the criteria")
}

func TestAStoppedRunKeepsItsBestPlanAndClaimsNoProof(t *testing.T) {
	p := pasted(t, offices)
	best := *p.Result.Plan
	best.Status = plan.Feasible
	p.Begin(false)
	p.Run.Slow = true
	for n := range 1000 {
		p.Run.Advance(solve.Progress{Levels: 3, Label: "cost", Seconds: float64(n), Best: new(1.0)})
	}
	if samples := p.Run.Trace.Samples; len(samples) > 240 || samples[len(samples)-1].Seconds != 999 || p.Status().Detail != "Goal 1 of 3: cost." {
		t.Errorf("%d samples, and %+v", len(samples), p.Status())
	}
	p.Interrupt(&best, plan.Cancelled)
	if p.wantStatus("Stopped"); p.Result.Solution == nil || p.Live {
		t.Errorf("got %+v", p.Result)
	}
	p.set(setting.Growth, "5").wantStatus("Changed")
}

// sent gives a page whose job runs on a server.
func sent(t *testing.T) *page {
	p := pasted(t, offices)
	p.Begin(true)
	p.Run.Job = "job-1"
	return p.settle()
}

func TestAServersJobIsFoundAgain(t *testing.T) {
	p := sent(t)
	for name, other := range map[string]*page{"a reload": p.reload(), "a new tab": p.newTab(), "a second reload": p.reload().reload()} {
		if other.Awaited != "job-1" || other.Granted() != state.PickUp || other.Text() != offices {
			t.Errorf("after %s, %q is awaited", name, other.Awaited)
		}
	}
}

func TestAServersJobGoesOnWhateverTheUserDoesNext(t *testing.T) {
	for name, next := range map[string]func(*page){
		"a setting":    func(p *page) { p.Set(setting.Growth, "5") },
		"another list": func(p *page) { p.Replace("", state.Source{}) },
		"an undo":      (*page).Undo,
		"a local run":  (*page).LeaveJob,
	} {
		for _, p := range []*page{sent(t), sent(t).reload()} {
			next(p)
			p = p.settle().reload()
			notice := p.notice("left-job")
			if p.keeper.Open(notice.Arg); notice.Action != "earlier-open" || p.Awaited != "job-1" || p.Text() != offices || len(p.SetUp()) > 0 {
				t.Errorf("after %s: %+v leads to %q", name, notice, p.Awaited)
			}
			if p.settle().notice("left-job").Text != "" {
				t.Errorf("after %s, the notice stays", name)
			}
		}
	}
}

func TestAJobIsNotStoppedUntilTheServerSaysSo(t *testing.T) {
	p := sent(t)
	p.Run.Stopping = true
	if p.wantStatus("Solving on the server"); !strings.Contains(p.Status().Detail, "may go on") || p.settle().reload().Awaited != "job-1" {
		t.Errorf("got %+v", p.Status())
	}
}
