package solve

import (
	"context"
	"time"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Solve finds the best plan. Its error is a *UsageError; every other end is told by the plan's status.
func Solve(ctx context.Context, net *network.Network, crit *criteria.Criteria, options Options) (*plan.Plan, error) {
	if err := Check(net, crit, options); err != nil {
		return nil, err
	}
	j := newJob(ctx, net, options)
	r := j.newRun(crit)
	r.resume(options.Start)
	r.solve()
	result := r.plan()
	if r.infeasible {
		result.Explanation = j.explain(crit)
	}
	result.Seconds = j.seconds()
	return result, nil
}

// job is what all the runs of one call share: a network, options, and one clock.
type job struct {
	ctx context.Context
	net *network.Network
	Options
	start, deadline time.Time
	lastProgress    time.Time
}

// finishingPerSite is what verifying and describing the last plan takes, for which the engines stop early.
const finishingPerSite = 5 * time.Microsecond

func newJob(ctx context.Context, net *network.Network, options Options) *job {
	j := &job{ctx: ctx, net: net, Options: options.withDefaults(), start: time.Now()}
	j.deadline, _ = ctx.Deadline()
	if limit := options.TimeLimit; limit > 0 {
		if net != nil {
			limit -= min(time.Duration(net.Size())*finishingPerSite, limit/4)
		}
		j.endWithin(limit)
	}
	return j
}

func (j *job) endWithin(limit time.Duration) {
	if end := time.Now().Add(limit); j.deadline.IsZero() || end.Before(j.deadline) {
		j.deadline = end
	}
}

func (j *job) seconds() float64 { return time.Since(j.start).Seconds() }

func (j *job) cancelled() bool { return j.ctx.Err() == context.Canceled }

// interruption says why the job must end now, if it must. It reads the clock, since no timer fires in a busy browser.
func (j *job) interruption() plan.Stop {
	switch {
	case j.cancelled():
		return plan.Cancelled
	case !j.deadline.IsZero() && !time.Now().Before(j.deadline):
		return plan.TimeLimit
	}
	return ""
}

func (j *job) interrupted() bool { return j.interruption() != "" }
