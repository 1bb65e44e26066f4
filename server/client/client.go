// Package client solves on a pslp server as package solve does in this process.
package client

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"time"

	"pslp/internal/format/instancejson"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
	"pslp/server/api"
)

const (
	retryPause = time.Second
	// patience is how long a server may stay out of reach, as for a restart, before Solve gives up.
	patience   = 5 * time.Minute
	cancelWait = 10 * time.Second
)

// Client talks to one server.
type Client struct {
	// OnNote is told what a user would want to know while waiting: a full queue, a lost connection.
	OnNote         func(string)
	address, token string
}

// New takes an address such as https://pslp.example.com or localhost:8080, and a token that may be empty.
func New(address, token string) *Client {
	if !strings.Contains(address, "://") {
		address = "http://" + address
	}
	return &Client{address: strings.TrimRight(address, "/"), token: strings.TrimSpace(token)}
}

// Solve runs a job to its end, through lost connections and restarts of the server. Cancelling ctx cancels the job,
// and returns its best plan. The server decides on threads and memory. A fault of the user's is a *solve.UsageError.
func (c *Client) Solve(ctx context.Context, net *network.Network, crit *criteria.Criteria, options solve.Options) (*plan.Plan, error) {
	request := api.Request{
		Instance: instancejson.Write(net.Instance), Criteria: crit.Text,
		Engine: options.Engine, Model: options.Model, TimeLimit: options.TimeLimit.Seconds(),
	}
	job, err := c.submitWhenThereIsRoom(ctx, request)
	if errors.Is(err, context.Canceled) {
		none := plan.Without(crit, plan.Unknown)
		none.Stopped = plan.Cancelled
		return none, nil
	} else if err != nil {
		return nil, blame(err)
	}
	if job.TimeLimit < request.TimeLimit {
		c.note("the server cut the time limit to %g s", job.TimeLimit)
	}
	if job, err = c.await(ctx, job, net, options); err != nil {
		return nil, err
	}
	if job.Error != nil {
		if job.Plan == nil || !job.Plan.Found() {
			return nil, blame(job.Error)
		}
		c.note("the job failed, so this is the best plan that it had found: %v", job.Error)
	}
	if err := verify(net, job.Plan); err != nil {
		return nil, fmt.Errorf("the server's plan is wrong: %w", err)
	}
	return job.Plan, nil
}

func (c *Client) submitWhenThereIsRoom(ctx context.Context, request api.Request) (*api.Job, error) {
	var lastHeard time.Time // of a full queue
	for lost := false; ; {
		// Only the answer names the job, so a request that is under way gets time to end: the job can then be cancelled.
		lingering, stop := context.WithCancel(context.WithoutCancel(ctx))
		release := context.AfterFunc(ctx, func() { time.AfterFunc(2*time.Second, stop) })
		job, err := c.Submit(lingering, request)
		release()
		stop()
		switch status := statusOf(err); {
		case status == http.StatusTooManyRequests:
			if lastHeard.IsZero() || lost {
				c.note("the server's queue is full; waiting for room")
			}
			lastHeard, lost = time.Now(), false
		case err == nil || status >= 400 && status < 500 || time.Since(lastHeard) > patience:
			return job, err
		case !lost:
			lost = true
			c.note("lost the connection to the server; trying again")
		}
		if err := pause(ctx); err != nil {
			return nil, err
		}
	}
}

// await follows a job until it has ended.
func (c *Client) await(ctx context.Context, job *api.Job, net *network.Network, options solve.Options) (*api.Job, error) {
	lastHeard, lost := time.Now(), false
	onEvent := func(next *api.Job) {
		if lost {
			c.note("connected again")
		}
		if next.Attempts > max(job.Attempts, 1) {
			c.note("the job was interrupted, and has started again")
		}
		job, lastHeard, lost = next, time.Now(), false
		report(next, net, options)
	}
	for {
		err := c.Follow(ctx, job.ID, onEvent)
		switch status := statusOf(err); {
		case err == nil:
			return job, nil
		case ctx.Err() != nil:
			ctx, stop := context.WithTimeout(context.WithoutCancel(ctx), cancelWait)
			defer stop()
			ended, err := c.Cancel(ctx, job.ID)
			if err != nil {
				return nil, fmt.Errorf("could not cancel %s: %w", c.jobAddress(job.ID), err)
			}
			return ended, nil
		case status >= 400 && status < 500:
			return nil, blame(err)
		case !lost:
			lastHeard, lost = time.Now(), true
			c.note("lost the connection to the server; trying again")
		case time.Since(lastHeard) > patience:
			return nil, fmt.Errorf("%w; the job is kept at %s", err, c.jobAddress(job.ID))
		}
		_ = pause(ctx) // the next round sees a cancel
	}
}

func report(job *api.Job, net *network.Network, options solve.Options) {
	if job.State.Ended() {
		return
	}
	if job.Progress != nil && options.OnProgress != nil {
		options.OnProgress(*job.Progress)
	}
	if job.Plan != nil && options.OnPlan != nil && verify(net, job.Plan) == nil {
		options.OnPlan(job.Plan)
	}
}

func verify(net *network.Network, p *plan.Plan) error {
	if p == nil {
		return errors.New("it is missing")
	}
	if !p.Found() {
		return nil
	}
	solution, err := p.Solution(net)
	if err != nil {
		return err
	}
	return plan.Verify(net, solution)
}

// blame turns the refusals that the user can mend into a *solve.UsageError.
func blame(err error) error {
	if status := statusOf(err); status >= 400 && status < 500 && status != http.StatusNotFound {
		return &solve.UsageError{Message: "the server says: " + err.Error()}
	}
	return err
}

func statusOf(err error) int {
	if problem, ok := errors.AsType[*api.Problem](err); ok {
		return problem.Status
	}
	return 0
}

func pause(ctx context.Context) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(retryPause):
		return nil
	}
}

func (c *Client) note(format string, args ...any) {
	if c.OnNote != nil {
		c.OnNote(fmt.Sprintf(format, args...))
	}
}
