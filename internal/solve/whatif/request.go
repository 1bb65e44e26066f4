package whatif

import (
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

const hour = 3600

// request is a question for a Solver.
type request struct {
	net  *network.Network
	crit *criteria.Criteria
}

func newRequest(in *network.Instance, text string) (r request, err error) {
	if r.net, err = network.New(in); err == nil {
		r.crit, err = criteria.Compile(text, r.net)
	}
	return r, err
}

// time is the request's window, or else its deadline, or else 0; and the most that is worth trying in its place.
func (r request) time() (seconds, longest int64) {
	if r.net.Windowed() {
		return r.net.Window, r.net.LongestStretch()
	}
	return r.crit.Deadline(), max(3*r.crit.Deadline(), r.crit.Deadline()+hour)
}

// within is the same request with another time.
func (r request) within(seconds int64) (other request, err error) {
	if r.net.Windowed() {
		return request{r.net.WithStretch(seconds), r.crit}, nil
	}
	limits := criteria.Limits(r.crit.Text)
	for n, level := range r.crit.Limited(len(r.crit.Levels)) {
		if _, is := level.Deadline(); is {
			limits[n] = seconds
		}
	}
	r.crit, err = criteria.Compile(criteria.WithLimits(r.crit.Text, limits), r.net)
	return r, err
}

func (r request) solveWithin(seconds int64, solve Solver) (*plan.Plan, error) {
	other, err := r.within(seconds)
	if err != nil {
		return nil, err
	}
	return solve(other.net, other.crit)
}
