package jobs

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"

	"pslp/internal/format/instancejson"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
	"pslp/server/api"
	"pslp/wasm/task"
)

// JobRequest is a request to a server, whose instance is yet to be written.
type JobRequest struct {
	Net     *network.Network
	Request api.Request
}

// WriteJob gives the gzipped body of the request.
var WriteJob = task.Define("write job", func(r JobRequest, _ func(task.None)) ([]byte, error) {
	r.Request.Instance = instancejson.Write(r.Net.Instance)
	var body bytes.Buffer
	packer := gzip.NewWriter(&body)
	err := errors.Join(json.NewEncoder(packer).Encode(r.Request), packer.Close())
	return body.Bytes(), err
})

// EventRequest is a server's event, with the question that the job was asked.
type EventRequest struct {
	Net      *network.Network
	Criteria string
	Event    []byte
}

// Heard is what the page needs of an event.
type Heard struct {
	State    api.State
	Progress *solve.Progress
	// Plan is nil unless the event brings a new one.
	Plan    *plan.Plan
	Failure string
}

func hear(event []byte) (Heard, error) {
	var job api.Job
	if err := json.Unmarshal(event, &job); err != nil || job.State == "" {
		return Heard{}, errors.New("the server sent something that is not a job; check its address")
	}
	heard := Heard{State: job.State, Progress: job.Progress, Plan: job.Plan}
	if job.Error != nil {
		heard.Failure = job.Error.Detail
	}
	return heard, nil
}

// HeardWithoutPlan reads an event that is short enough to need no worker. It says false of any other.
func HeardWithoutPlan(event []byte) (Heard, bool) {
	const short = 16 << 10
	if len(event) > short {
		return Heard{}, false
	}
	heard, err := hear(event)
	return heard, err == nil && heard.Plan == nil
}

// ReadEvent reads an event, and verifies its plan.
var ReadEvent = task.Define("read event", readEvent)

func readEvent(r EventRequest, _ func(task.None)) (Heard, error) {
	heard, err := hear(r.Event)
	if err != nil || heard.Plan == nil || !heard.Plan.Found() {
		return heard, err
	}
	if err := verify(r.Net, r.Criteria, heard.Plan); err != nil {
		return Heard{}, fmt.Errorf("the server's plan is wrong, and is not shown: %w", err)
	}
	return heard, nil
}

// verify checks a plan and its values. Only its proof is taken on trust.
func verify(net *network.Network, text string, p *plan.Plan) error {
	crit, err := criteria.Compile(text, net)
	if err != nil {
		return err
	}
	solution, err := p.Solution(net)
	if err != nil {
		return err
	}
	scored, err := plan.New(net, crit, solution)
	if err != nil {
		return err
	}
	if !slices.EqualFunc(scored.Levels, p.Levels, func(ours, theirs plan.Level) bool {
		return math.Abs(ours.Value-theirs.Value) <= 1e-6*max(1, math.Abs(ours.Value))
	}) {
		return errors.New("its levels are not those of its servers and connections")
	}
	p.Summary, p.Servers, p.Assignments, p.Upgrades, p.Cloud = scored.Summary, scored.Servers, scored.Assignments, scored.Upgrades, scored.Cloud
	if net.Windowed() {
		p.Costs, p.Sites, p.Delivery, p.Failures = scored.Costs, scored.Sites, scored.Delivery, scored.Failures
	}
	return nil
}
