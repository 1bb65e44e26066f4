package solve

import (
	"fmt"
	"strings"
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
	explanation := explain.Infeasible(j.net)
	if explanation == nil {
		if explanation = quiet.explainLimits(crit); explanation != nil {
			return explanation
		}
	}
	cures := quiet.cures()
	if explanation == nil {
		explanation = j.explainRules(cures)
	}
	explanation.Cures = cures
	return explanation
}

// explainLimits puts the limits in force one by one, each once its level has been optimised under those before it.
// It returns nil where there is no plan even without them.
func (j *job) explainLimits(crit *criteria.Criteria) *plan.Explanation {
	var inForce []criteria.Level
	for l, level := range crit.Levels {
		if level.Limit == nil {
			continue
		}
		free := level
		free.Limit, free.Slack = nil, nil
		r := j.firstStep(append([]criteria.Level{free}, inForce...))
		deadline, isDeadline := level.Deadline()
		switch {
		case r.infeasible:
			return nil
		case isDeadline && r.best != nil && r.best.values[0] > float64(deadline):
			return explainDeadline(deadline, r, len(inForce) > 0)
		case r.bounds[0] > float64(*level.Limit):
			return explainLimit(l, &level, r, len(inForce) > 0)
		case r.best == nil || r.best.values[0] > float64(*level.Limit):
			return about(nil, "No plan keeps to all the limits in the criteria. Loosen or remove one, starting with that of level %d (%s).", l+1, level.Label)
		}
		inForce = append(inForce, level)
	}
	return nil
}

func (j *job) firstStep(levels []criteria.Level) *run {
	r := j.newRun(&criteria.Criteria{Levels: levels})
	r.steps = r.steps[:1]
	r.solve()
	return r
}

func explainLimit(l int, level *criteria.Level, r *run, afterOthers bool) *plan.Explanation {
	limit, reach := plan.Figure(level.Read(float64(*level.Limit))), plan.Figure(level.Read(r.bounds[0]))
	plans, cure := "any plan", "Raise"
	if level.Maximise {
		cure = "Lower"
	}
	if afterOthers {
		plans = "any plan within the limits before it"
	}
	if !r.proven() {
		return about(nil, "The limit of %s on level %d (%s) cannot be met: no better than %s is possible for %s. %s the limit past that.",
			limit, l+1, level.Label, reach, plans, cure)
	}
	return about(nil, "The limit of %s on level %d (%s) cannot be met: the best that %s reaches is %s. %s the limit to that.",
		limit, l+1, level.Label, plans, reach, cure)
}

// explainDeadline gives the shortest delivery, from a run that has sought it.
func explainDeadline(deadline int64, r *run, afterOthers bool) *plan.Explanation {
	net := r.net
	fastest := &plan.Fastest{Delivery: *plan.Deliver(net, r.best.Solution), Proven: r.proven()}
	fastest.Link = fastest.Bottleneck()
	shortest, cause, sites := "the shortest that can be met", fmt.Sprintf("the most per connection, %d kbit/s", net.MaxBandwidth), []string(nil)
	if !fastest.Proven {
		shortest = "the shortest that was found"
	}
	if afterOthers {
		shortest += " within the other limits"
	}
	if i, isLink := net.Index(fastest.Link); isLink {
		cause, sites = fmt.Sprintf("the link to %q, of which deployment may use %d kbit/s", fastest.Link, net.LinkBandwidth(i)), []string{fastest.Link}
	}
	e := about(sites, "No plan meets the deadline of %s: %s is %s (%d s), set by %s. Allow that much time, or raise that speed.",
		network.Duration(deadline), shortest, network.Duration(fastest.Seconds), fastest.Seconds, cause)
	cure := setup.Setup{Deadline: fastest.Seconds}
	// A longer deadline would no longer raise maxBandwidth as far.
	if setup.FloorBandwidth(net, deadline) == net.MaxBandwidth {
		cure.MaxBandwidth = net.MaxBandwidth
	}
	e.Fastest, e.Cures = fastest, []plan.Cure{{Text: "Allow " + network.Duration(fastest.Seconds), Setup: cure}}
	return e
}

// cures lists the rules without any one of which the network has a plan.
func (j *job) cures() (cures []plan.Cure) {
	net := j.net
	for _, c := range []struct {
		applies bool
		plan.Cure
	}{
		{net.Failover, plan.Cure{Text: "Do without failover", Setup: setup.Setup{Failover: new(false)}}},
		{net.LinkShare.Or(100) < 100, plan.Cure{Text: "Use the whole of each link", Setup: setup.Setup{LinkShare: new(int64(100))}}},
		{net.Serving == network.ServeNearest, plan.Cure{Text: "Let clients use any server above them", Setup: setup.Setup{Serving: network.ServeAny.String()}}},
		{net.Feeding == network.FeedRelay, plan.Cure{Text: "Feed every server from the root", Setup: setup.Setup{Feeding: network.FeedRoot.String()}}},
		{net.Feeding == network.FeedRoot, plan.Cure{Text: "Let servers relay the package", Setup: setup.Setup{Feeding: network.FeedRelay.String()}}},
		{net.MinBandwidth > 1, plan.Cure{Text: "Do without a minimum speed per connection", Setup: setup.Setup{MinBandwidth: 1}}},
	} {
		if !c.applies || j.interrupted() {
			continue
		}
		request, err := c.Setup.Apply(net.Instance, "", setup.LeftOut{})
		if err != nil {
			continue
		}
		other := *j
		other.net = request.Net
		anyPlan := criteria.Level{Members: []criteria.Sum{nil}, Weights: []int64{1}, Scale: 1}
		if other.firstStep([]criteria.Level{anyPlan}).best != nil {
			cures = append(cures, c.Cure)
		}
	}
	return cures
}

// explainRules covers what no one site is to blame for: servers that can serve the clients, but not all be fed.
func (j *job) explainRules(cures []plan.Cure) *plan.Explanation {
	net := j.net
	root, serves := net.Facilities[net.Root].ID, "serves the clients"
	if net.Serving == network.ServeNearest {
		serves += " from their nearest server"
	}
	if net.Failover {
		serves += ", also when one fails,"
	}
	e := about([]string{root}, "Facility %q: every placement that %s has more servers than the root can send the package to, "+
		"within its own capacity and the links' bandwidth. Allow more servers at the root or larger ones elsewhere, or lower the minimum bandwidth.", root, serves)
	if net.Feeding == network.FeedRelay {
		e = about([]string{root}, "Every placement that %s has a relay that cannot feed all the relays below it, within its capacity and "+
			"the links' bandwidth. Allow larger servers, or lower the minimum bandwidth.", serves)
	}
	if len(cures) > 0 {
		var texts []string
		for _, cure := range cures {
			texts = append(texts, strings.ToLower(cure.Text))
		}
		e.Message += " Each of these also gives a plan: " + strings.Join(texts, "; ") + "."
	}
	return e
}

func about(facilities []string, format string, args ...any) *plan.Explanation {
	return &plan.Explanation{Message: fmt.Sprintf(format, args...), Facilities: append([]string{}, facilities...)}
}
