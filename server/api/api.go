// Package api holds the JSON documents of the HTTP API, as docs/openapi.yaml describes them. It leaves net/http
// out, so that the page can import it.
package api

import (
	"encoding/json"
	"time"

	"pslp/internal/format/reading"
	"pslp/internal/format/setting"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

// The routes that a client starts from.
const (
	JobsPath    = "/api/v1/jobs"
	EnginesPath = "/api/v1/engines"
)

// Request asks for a job. Only Instance is required.
type Request struct {
	// Instance is a pslp-instance, or a string that holds a site table. Reading settles what such a table leaves open.
	Instance json.RawMessage `json:"instance"`
	Reading  reading.Options `json:"reading,omitzero"`
	// Setup is for setting.FromJSON.
	Setup    map[string]json.RawMessage `json:"setup,omitempty"`
	Criteria string                     `json:"criteria,omitempty"`
	Engine   string                     `json:"engine,omitempty"`
	Model    string                     `json:"model,omitempty"`
	// TimeLimit is in seconds. It is cut to the server's most, which is also what 0 asks for.
	TimeLimit float64 `json:"timeLimit,omitempty"`
}

// State is where a job stands.
type State string

// The states of a job. An interrupted job goes from Running back to Queued, or straight to its next attempt.
const (
	Queued    State = "queued"
	Running   State = "running"
	Done      State = "done"
	Failed    State = "failed"
	Cancelled State = "cancelled"
)

// Ended says whether the job will never change again.
func (s State) Ended() bool { return s != Queued && s != Running }

// Job is the answer of every route under JobsPath, and the data of every event.
type Job struct {
	ID        string    `json:"id"`
	State     State     `json:"state"`
	Criteria  string    `json:"criteria"`
	Engine    string    `json:"engine"`
	Model     string    `json:"model"`
	TimeLimit float64   `json:"timeLimit"`
	Attempts  int       `json:"attempts"`
	Created   time.Time `json:"created"`
	// Expires is when a job that has ended will be forgotten.
	Expires  time.Time `json:"expires,omitzero"`
	Warnings []string  `json:"warnings,omitempty"`
	// Inputs are all that shaped the question besides the sites, where the request had a set-up or a table.
	Inputs   []setting.Input `json:"inputs,omitempty"`
	Progress *solve.Progress `json:"progress,omitempty"`
	// Plan is the best so far. A job that is Done or Cancelled always has one, if only with the status unknown.
	Plan *plan.Plan `json:"plan,omitempty"`
	// Error says why a job Failed: its status is 400 where the request was at fault, and 500 otherwise.
	Error *Problem `json:"error,omitempty"`
}

// Engines says what a server can run.
type Engines struct {
	Engines      []string `json:"engines"`
	MaxTimeLimit float64  `json:"maxTimeLimit"` // seconds
	KeepSeconds  float64  `json:"keepSeconds"`  // how long results are kept
	Version      string   `json:"version"`
}

// Problem is an RFC 9457 problem document. Detail is a sentence for the user.
type Problem struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`
}

func (p *Problem) Error() string { return p.Detail }
