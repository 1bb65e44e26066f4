package answer

import (
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/plan"
	"pslp/internal/render/words"
)

// Verdict is the Claim after a word for the plan's status.
func (a *Answer) Verdict() string {
	word := words.Capital(string(a.Plan.Status))
	if a.Point && a.Plan.Status == plan.Optimal {
		word = "Trade-off"
	}
	return word + ": " + a.claim() + "."
}

// Claim says in one line what is known of the plan.
func (a *Answer) Claim() string { return words.Sentence(a.claim()) }

func (a *Answer) claim() string {
	p := a.Plan
	stopped := when(p.Stopped != "", " (stopped: "+string(p.Stopped)+")")
	switch {
	case p.Status == plan.Infeasible:
		return "no plan exists under these assumptions"
	case !p.Found():
		return "no plan was found" + stopped
	case a.Point && p.Status == plan.Optimal:
		return "no plan does better on one of “" + p.Levels[0].Label + "” and “" + p.Levels[1].Label + "” without doing worse on the other"
	}
	cost, isFirst := a.costLevel()
	switch {
	case p.Status == plan.Optimal && isFirst:
		return "the cheapest plan under these assumptions, and that is proven"
	case p.Status == plan.Optimal:
		return "the best plan for the goals under these assumptions, and that is proven"
	case isFirst && cost.Proven:
		return "the cheapest plan under these assumptions, but not proven best on the later goals" + stopped
	case isFirst && cost.Bound != nil && *cost.Bound > 0 && a.Priced():
		return "a valid plan, not proven cheapest" + stopped + "; none costs less than " + a.Money(*cost.Bound)
	}
	return "a valid plan, not proven best" + stopped
}

// costLevel finds the goal that comes first, if that is the least cost and nothing else.
func (a *Answer) costLevel() (row plan.Level, isFirst bool) {
	crit, err := criteria.Compile(a.Plan.Criteria, a.Net)
	if err != nil || a.Point || len(crit.Levels) != len(a.Plan.Levels) {
		return row, false
	}
	first := crit.Steps()[0]
	level := &crit.Levels[first.Level]
	if level.Shape != criteria.Plain || !first.Final || len(level.Members[0]) != 1 {
		return row, false
	}
	term := level.Members[0][0]
	return a.Plan.Levels[first.Level], term.Quantity == criteria.Cost && term.Weight == 1
}

// Proof says what the claim rests on, and what the figures leave out.
func (a *Answer) Proof() string {
	text := "Proven means that every other placement was ruled out: under these figures and rules, none does better on the goals, " +
		"taken in order. The proof is as good as the figures."
	switch {
	case a.Plan.Status != plan.Optimal && a.Plan.Stopped == "":
		text = "The plan keeps to every rule, but a better one may exist."
	case a.Plan.Status != plan.Optimal:
		text = "The search was stopped before it had a proof. The plan keeps to every rule, but a better one may exist."
	case a.Point:
		text = "This plan was picked from a curve of two goals. Other points of it do better on either, and worse on the other."
	}
	switch {
	case a.Net.Windowed():
		return text + " Times hold where connections share each link and " + a.Word() + " fairly. They leave out clients that are switched off, " +
			"the time between peers and the wait before a fallback" + when(len(a.Plan.Cloud) > 0, ", and the cost leaves out a cloud gateway’s own machines") + "."
	case a.Plan.Delivery != nil:
		return text + " Times assume that each link is fully used up to its share, and leave out disks and retries."
	}
	return text
}
