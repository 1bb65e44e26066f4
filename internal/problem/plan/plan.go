// Package plan holds what an engine finds (Solution), what a user gets (Plan), and the verifier between the two.
// It imports no engine, and no engine checks its own work with a copy of it.
package plan

import (
	"cmp"

	"pslp/internal/problem/network"
)

// Format names the version of the JSON form of a Plan.
const Format = "pslp-plan/1"

// Status says what is known of a plan. Optimal and Infeasible are claims of proof.
type Status string

// The statuses of a plan.
const (
	Optimal    Status = "optimal"
	Feasible   Status = "feasible"
	Infeasible Status = "infeasible"
	Unknown    Status = "unknown"
)

// Stop is why a run ended without a proof.
type Stop string

// The causes of a stop.
const (
	TimeLimit     Stop = "time limit"
	Cancelled     Stop = "cancelled"
	MemoryLimit   Stop = "memory limit"
	EngineFailure Stop = "engine failure"
)

// Plan is pslp-plan/1.
type Plan struct {
	Format  string `json:"format"`
	Status  Status `json:"status"`
	Stopped Stop   `json:"stopped,omitempty"`
	Engine  string `json:"engine"`
	// ConfirmedBy names the engine that checked Engine's proof, where that proof does not stand alone.
	ConfirmedBy string   `json:"confirmedBy,omitempty"`
	Seconds     float64  `json:"seconds"`
	Criteria    string   `json:"criteria"`
	Levels      []Level  `json:"levels"`
	Summary     *Summary `json:"summary,omitempty"`
	Servers     []Server `json:"servers"`
	// Upgrades and Cloud name the facilities that take their faster link, and the cloud. Under a window they are never nil.
	Upgrades    []string     `json:"upgrades,omitzero"`
	Cloud       []string     `json:"cloud,omitzero"`
	Costs       *Costs       `json:"costs,omitempty"`
	Assignments []Assignment `json:"assignments"`
	Sites       []Site       `json:"sites,omitempty"`
	Delivery    *Delivery    `json:"delivery,omitempty"`
	Failures    []Failure    `json:"failures,omitempty"`
	Explanation *Explanation `json:"explanation,omitempty"`
	Warnings    []string     `json:"warnings,omitempty"`
}

// Found says whether the plan places any pservers.
func (p *Plan) Found() bool { return p.Status == Optimal || p.Status == Feasible }

// Level is one level's result, as a person reads it.
type Level struct {
	Label string  `json:"label"`
	Sense string  `json:"sense"` // "min" or "max"
	Value float64 `json:"value"`
	// Bound is a value that no plan beats, and Gap its distance from Value as a share of the larger of the two.
	// Both are nil where the run ended before it had a bound.
	Bound  *float64 `json:"bound"`
	Gap    *float64 `json:"gap,omitempty"`
	Proven bool     `json:"proven"`
	// Measure is what the level counts, where the Label also has a direction: "cost" for "least cost".
	Measure string `json:"measure,omitempty"`
}

// Name is a title for the level's values.
func (l Level) Name() string { return cmp.Or(l.Measure, l.Label) }

// Minimised is the level's value with the sign under which less is better.
func (l Level) Minimised() float64 {
	if l.Sense == "max" && l.Value != 0 {
		return -l.Value
	}
	return l.Value
}

// Summary holds the figures of a plan that no criteria change the meaning of.
type Summary struct {
	Pservers         int64   `json:"pservers"`
	ByType           []int64 `json:"byType"`
	Facilities       int     `json:"facilities"`
	ReliablePservers int64   `json:"reliablePservers"`
	Cost             float64 `json:"cost"`
	// SpareCapacity is the least of SpareByGroup: (total capacity - clients) / total capacity.
	SpareCapacity float64   `json:"spareCapacity"`
	SpareByGroup  []float64 `json:"spareByGroup"`
}

// Server is the pservers of one type at one facility.
type Server struct {
	Facility string `json:"facility"`
	Type     int    `json:"type"`
	Count    int64  `json:"count"`
}

// Assignment is the connections from one facility to another, or to itself, in one stage.
type Assignment struct {
	Stage       int     `json:"stage"`
	From        string  `json:"from"`
	To          string  `json:"to"`
	Connections int64   `json:"connections"`
	Bandwidth   float64 `json:"bandwidth"`
}

// Front is the Pareto set of two levels, best on the first level first.
type Front struct {
	Complete bool `json:"complete"`
	// Stopped says what cut an incomplete front short.
	Stopped Stop    `json:"stopped,omitempty"`
	Seconds float64 `json:"seconds"`
	Points  []*Plan `json:"points"`
	// Explanation is set where the front is proven empty.
	Explanation *Explanation `json:"explanation,omitempty"`
}

// Solution is a plan as engines hold it, with facilities by their index in the network.
type Solution struct {
	network.Placement
	Flows []Flow // every stage, local connections too
}

// Flow is an Assignment by index. A local one has From == To and no bandwidth.
type Flow struct {
	Stage, From, To int
	Connections     int64
	Bandwidth       float64
}
