package solve

import (
	"fmt"
	"slices"
	"strings"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/explain"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/setup"
)

// tried keeps the cures under which the whole request has a plan. With loosening, one that leaves only limits in the
// way goes on to move those.
func (j *job) tried(crit *criteria.Criteria, cures []plan.Cure, loosening bool) (working []plan.Cure) {
	for _, cure := range cures {
		for !j.interrupted() {
			other, asked := j.cured(crit, cure)
			if other == nil {
				break
			}
			r := other.seekAnyPlan(asked)
			if r.best != nil {
				working = append(working, cure)
			}
			if !r.infeasible || !loosening || explain.RulesOut(other.net) {
				break
			}
			limit := other.explainLimits(asked)
			if limit == nil || limit.Cures == nil {
				break
			}
			more := limit.Cures[0]
			cure = plan.Cure{Text: cure.Text + ", and " + strings.ToLower(more.Text[:1]) + more.Text[1:], Setup: cure.Setup.With(more.Setup), Criteria: more.Criteria}
		}
	}
	return working
}

// seekAnyPlan runs until it has a plan within the criteria's limits, or a proof that there is none.
func (j *job) seekAnyPlan(crit *criteria.Criteria) *run {
	nothing := criteria.Level{Members: []criteria.Sum{nil}, Weights: []int64{1}, Scale: 1}
	levels := append([]criteria.Level{nothing}, crit.Limited(len(crit.Levels))...)
	if r := j.newRun(&criteria.Criteria{Levels: levels}); j.net.Windowed() {
		if r.infeasible = explain.RulesOut(j.net); r.infeasible || r.offer(&plan.Solution{Placement: explain.Lavish(j.net)}) {
			return r
		}
	}
	return j.firstStep(levels)
}

// cured is the job and the criteria after a cure; nil where it makes no valid request.
func (j *job) cured(crit *criteria.Criteria, cure plan.Cure) (*job, *criteria.Criteria) {
	text, other := crit.Text, *j
	if cure.Criteria != "" {
		text, cure.Setup.Deadline, cure.Setup.MaxServers = cure.Criteria, 0, 0 // the text has these
	}
	request, err := cure.Setup.Apply(j.net.Instance, "")
	if err == nil {
		other.net = request.Net
		crit, err = criteria.Compile(text, other.net)
	}
	if err != nil {
		return nil, nil
	}
	return &other, crit
}

// limitCure moves the limit of level l so that it admits a value.
func limitCure(crit *criteria.Criteria, l int, value float64) plan.Cure {
	text, amount := crit.Loosened(l, value)
	cure := plan.Cure{Text: fmt.Sprintf("Move the limit in “%s” to %d", crit.Levels[l].Label, amount), Criteria: text}
	sum, all := crit.Levels[l].Members[0], criteria.All
	switch {
	case len(sum) != 1 || crit.Levels[l].Maximise:
	case sum[0].Quantity == criteria.Cost:
		cure.Text = fmt.Sprintf("Raise the budget to %d", amount)
	case sum[0] == criteria.Term{Quantity: criteria.Pserv, Weight: 1, Type: all, Level: all, Stage: all, Length: all, Reliable: all}:
		if cure.Text = fmt.Sprintf("Allow %d servers", amount); amount == 1 {
			cure.Text = "Allow 1 server"
		}
		// A set-up's limit comes after every goal.
		if !slices.ContainsFunc(crit.Levels[l:], func(later criteria.Level) bool { return later.Limit == nil }) {
			cure.Setup.MaxServers = amount
		}
	}
	return cure
}

// ruleCures lists the rules that a network could do without, failover first.
func ruleCures(net *network.Network) (cures []plan.Cure) {
	add := func(applies bool, text string, s setup.Setup) {
		if applies {
			cures = append(cures, plan.Cure{Text: text, Setup: s})
		}
	}
	add(net.Failover, "Do without failover", setup.Setup{Failover: new(false)})
	add(net.LinkShare.Or(100) < 100, "Use the whole of each link", setup.Setup{LinkShare: new(int64(100))})
	if !net.Windowed() {
		add(net.Serving == network.ServeNearest, "Let clients use any server above them", setup.Setup{Serving: network.ServeAny.String()})
		add(net.Feeding == network.FeedRelay, "Feed every server from the root", setup.Setup{Feeding: network.FeedRoot.String()})
		add(net.Feeding == network.FeedRoot, "Let servers relay the package", setup.Setup{Feeding: network.FeedRelay.String()})
		add(net.MinBandwidth > 1, "Do without a minimum speed per connection", setup.Setup{MinBandwidth: 1})
	}
	return cures
}
