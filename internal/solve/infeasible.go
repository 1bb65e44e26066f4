package solve

import (
	"fmt"
	"slices"
	"time"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/explain"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/setup"
)

// The proof is there already, so the search for its best explanation is kept short.
const longestExplaining = 5 * time.Second

// explain says why there is no plan, once that is proven.
func (j *job) explain(crit *criteria.Criteria) *plan.Explanation {
	quiet := &job{ctx: j.ctx, net: j.net, deadline: j.deadline, Options: Options{Threads: j.Threads, MemoryLimit: j.MemoryLimit}.withDefaults()}
	quiet.endWithin(longestExplaining)
	explanation, byLimits := explain.Infeasible(j.net), false
	bySites := explanation != nil
	if !bySites {
		explanation = quiet.explainLimits(crit)
		byLimits = explanation != nil
	}
	if explanation == nil {
		explanation = explainRules(j.net)
	}
	// A cure of the cause may have to move a limit as well. Where a limit is the cause, a rule must do without.
	explanation.Cures = quiet.tried(crit, slices.Concat(explanation.Cures, windowCures(j.net, explanation.Needs, quiet.interrupted)), true)
	byRules := quiet.tried(crit, ruleCures(j.net), !byLimits)
	if !bySites && len(byRules) > 0 && byRules[0].Setup.Failover != nil && byRules[0].Criteria == "" {
		explanation.Message = "Failover stands in the way: without it there is a plan. " + explanation.Message
	}
	explanation.Cures = append(explanation.Cures, byRules...)
	return explanation
}

// explainLimits puts the limits in force one by one, each once its level has been optimised under those before it.
// Deadlines go first, since a budget is for a plan that is on time. It returns nil where there is no plan even
// without limits. Its cure has yet to be tried under the limits that follow.
func (j *job) explainLimits(crit *criteria.Criteria) *plan.Explanation {
	var deadlines, others []int
	for l := range crit.Levels {
		if _, is := crit.Levels[l].Deadline(); is {
			deadlines = append(deadlines, l)
		} else if crit.Levels[l].Limit != nil {
			others = append(others, l)
		}
	}
	var inForce []criteria.Level
	for n, l := range slices.Concat(deadlines, others) {
		level := crit.Levels[l]
		limit, free := float64(*level.Limit), level
		free.Limit, free.Slack = nil, nil
		r := j.firstStep(append([]criteria.Level{free}, inForce...))
		switch {
		case r.infeasible:
			return nil
		case r.best != nil && r.best.values[0] <= limit:
			inForce = append(inForce, level)
		case r.best != nil && n < len(deadlines):
			return explainDeadline(crit, l, r)
		case r.bounds[0] > limit:
			return explainLimit(crit, l, r, len(deadlines))
		default:
			return about(nil, "No plan keeps to all the limits in the criteria, and there was no time to find which stands in the way. "+
				"The first in doubt is “%s”.", level.Label)
		}
	}
	return nil
}

func (j *job) firstStep(levels []criteria.Level) *run {
	r := j.newRun(&criteria.Criteria{Levels: levels})
	r.steps = r.steps[:1]
	r.solve()
	return r
}

// explainLimit gives the best value of a level, from a run that has sought it under so many deadlines, and perhaps other limits.
func explainLimit(crit *criteria.Criteria, l int, r *run, deadlines int) *plan.Explanation {
	level, plans := &crit.Levels[l], "any plan"
	if inForce := len(r.crit.Levels) - 1; inForce > deadlines {
		plans += " within the other limits"
	} else if inForce > 0 || r.net.Windowed() {
		plans += " that is on time"
	}
	best := fmt.Sprintf("the best that %s reaches is %s", plans, plan.Reading(level, r.bounds[0]))
	if !r.proven() {
		best = fmt.Sprintf("no better than %s is possible for %s", plan.Reading(level, r.bounds[0]), plans)
	}
	e := about(nil, "The goal “%s” cannot be met: %s.", level.Label, best)
	if r.best != nil {
		e.Cures = []plan.Cure{limitCure(crit, l, r.best.values[0])}
	}
	return e
}

// explainDeadline gives the shortest delivery, from a run that has sought it.
func explainDeadline(crit *criteria.Criteria, l int, r *run) *plan.Explanation {
	net, deadline := r.net, *crit.Levels[l].Limit
	fastest := &plan.Fastest{Delivery: *plan.Deliver(net, r.best.Solution), Proven: r.proven()}
	fastest.Link = fastest.Bottleneck()
	shortest, cause, sites := "the shortest that can be met", fmt.Sprintf("the most per connection, %d kbit/s", net.MaxBandwidth), []string(nil)
	if !fastest.Proven {
		shortest = "the shortest that was found"
	}
	if i, isLink := net.Index(fastest.Link); isLink {
		cause, sites = fmt.Sprintf("the link to %q, of which deployment may use %d kbit/s", fastest.Link, net.LinkBandwidth(i)), []string{fastest.Link}
	}
	e := about(sites, "No plan meets the deadline of %s: %s is %s, set by %s.",
		network.Duration(deadline), shortest, network.Duration(fastest.Seconds), cause)
	cure := plan.Cure{Text: "Allow " + network.Duration(fastest.Seconds), Setup: setup.Setup{Deadline: fastest.Seconds}}
	cure.Criteria, _ = crit.Loosened(l, float64(fastest.Seconds))
	// A longer deadline would no longer raise maxBandwidth as far.
	if setup.FloorBandwidth(net, deadline) == net.MaxBandwidth {
		cure.Setup.MaxBandwidth = net.MaxBandwidth
	}
	e.Fastest, e.Cures = fastest, []plan.Cure{cure}
	return e
}

// explainRules covers what no one site is to blame for.
func explainRules(net *network.Network) *plan.Explanation {
	root, serves := net.Facilities[net.Root].ID, "serves the clients"
	if net.Serving == network.ServeNearest {
		serves += " from their nearest server"
	}
	if net.Failover {
		serves += ", also when one fails,"
	}
	switch {
	case net.Windowed():
		return about(nil, "No placement has everyone on time, also while a server is down. A site that has room for only one server "+
			"passes too many clients up when that fails, and too many from further down if it takes the cloud.")
	case net.Feeding == network.FeedRelay:
		return about([]string{root}, "Every placement that %s has a relay that cannot feed all the relays below it, within its capacity and "+
			"the links' bandwidth.", serves)
	}
	return about([]string{root}, "Facility %q: every placement that %s has more servers than the root can send the package to, "+
		"within its own capacity and the links' bandwidth.", root, serves)
}

func about(facilities []string, format string, args ...any) *plan.Explanation {
	return &plan.Explanation{Message: fmt.Sprintf(format, args...), Facilities: append([]string{}, facilities...)}
}
