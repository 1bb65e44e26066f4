package solve

import (
	"fmt"
	"time"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/explain"
	"pslp/internal/problem/plan"
)

// The proof is there already, so the search for its best explanation is kept short.
const longestExplaining = 5 * time.Second

// explain says why there is no plan, once that is proven.
func (j *job) explain(crit *criteria.Criteria) *plan.Explanation {
	if explanation := explain.Infeasible(j.net); explanation != nil {
		return explanation
	}
	quiet := &job{ctx: j.ctx, net: j.net, deadline: j.deadline, Options: Options{Threads: j.Threads, MemoryLimit: j.MemoryLimit}.withDefaults()}
	quiet.endWithin(longestExplaining)
	// The limits are put in force one by one, each once its level has been optimised under those before it.
	var inForce []criteria.Level
	for l, level := range crit.Levels {
		if level.Limit == nil {
			continue
		}
		free := level
		free.Limit, free.Slack = nil, nil
		r := quiet.newRun(&criteria.Criteria{Levels: append([]criteria.Level{free}, inForce...)})
		r.steps = r.steps[:1]
		r.solve()
		switch {
		case r.infeasible:
			return j.explainSupply()
		case r.bounds[0] > float64(*level.Limit):
			return explainLimit(l, &level, r, len(inForce) > 0)
		case r.best == nil || r.best.values[0] > float64(*level.Limit):
			return about(nil, "No plan keeps to all the limits in the criteria. Loosen or remove one, starting with that of level %d (%s).", l+1, level.Label)
		}
		inForce = append(inForce, level)
	}
	return j.explainSupply()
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

// explainSupply covers what explain.Infeasible cannot pin down. The clients alone could be served, so stage 0 is at fault.
func (j *job) explainSupply() *plan.Explanation {
	root := j.net.Facilities[j.net.Root].ID
	return about([]string{root}, "Facility %q: every placement that serves the clients has more servers than the root can send the package to, "+
		"within its own capacity and the links' bandwidth. Allow more servers at the root or larger ones elsewhere, or lower the minimum bandwidth.", root)
}

func about(facilities []string, format string, args ...any) *plan.Explanation {
	return &plan.Explanation{Message: fmt.Sprintf(format, args...), Facilities: append([]string{}, facilities...)}
}
