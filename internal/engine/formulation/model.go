// Package formulation turns a network and one level of its criteria into a mixed-integer linear program, and the
// program's solutions back into plans.
//
// The compact model has a column per count of pservers, and gives each stage the least that the levels need:
// nothing more for stage 0, flows per link and class of path (flows.go), or single paths where bandwidth is
// sought (paths.go). The paper's model (paper.go) has every path in every stage. Under a window all clients go to
// the nearest (nearest.go), within the limits of night.go.
package formulation

import (
	"errors"
	"math"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Request says which program to build.
type Request struct {
	Net    *network.Network
	Levels []criteria.Level
	// Goal is the level to minimise. A rank of a leximax, as goal or held, needs the ranks before it held.
	Goal  int
	Holds []Hold
	Paper bool
	// Min and Max narrow the network's bounds on pservers; nil for none.
	Min, Max [][]int64
	Ranges   []SubtreeRange
	// Readable names the columns after their facilities and merges none, for a file that a person may open.
	Readable bool
	// Coarse rounds an objective with large coefficients, for a caller who asks only whether there is any plan.
	Coarse bool
	// Stop is polled while the model grows; nil for never.
	Stop func() bool
	// MemoryLimit is the most bytes that the model and a solver's copies of it may take; 0 for no limit.
	MemoryLimit int64
}

// Hold keeps a level at or below a value, in the level's units.
type Hold struct {
	Level int
	Most  float64
	// Optimal says that no plan does better under the holds before this one.
	Optimal bool
}

// SubtreeRange bounds a level that counts only pservers, over one facility's subtree.
type SubtreeRange struct {
	Level, Facility int
	Low, High       int64
}

// The reasons why Build gives up.
var (
	ErrStopped  = errors.New("stopped while building the model")
	ErrTooLarge = errors.New("the model passes the memory limit")
)

// Model is a program with the means to pass between its points and plans.
type Model struct {
	Problem *linear.Problem
	// Whole says that the objective's optimum is a whole number.
	Whole bool
	Trust Trust

	// The goal is offset + unit × the objective.
	unit, offset float64
	net          *network.Network
	servers      *servers
	stages       []stage
	offers       []offerColumn
	derived      []derivedColumn
	twins        *twins
	// uplinks holds, by stage and facility, the connections on the link above the facility.
	uplinks [][]expr
}

// stage is the part of a model that assigns one stage's connections.
type stage interface {
	// flows reads the assignment at a whole point.
	flows(x []float64, servers [][]int64) []plan.Flow
	// place writes the stage's part of an assignment into a point that holds the pservers already.
	place(x []float64, flows []plan.Flow)
}

// derivedColumn is a column whose value follows from the columns before it.
type derivedColumn struct {
	column int
	value  func(x []float64) float64
}

// Build makes the program. Its error is ErrStopped or ErrTooLarge.
func Build(request Request) (*Model, error) {
	b := newBuilder(request)
	b.addServers()
	for s := 0; s < b.Net.Stages() && b.going(); s++ {
		b.addStage(s)
	}
	if b.going() && !b.Paper && b.tradesBandwidth() {
		b.addTotals()
	}
	if b.going() {
		b.addRanges()
		b.addLevels()
	}
	if !b.going() {
		return nil, b.err
	}
	b.model.Whole = b.optimumIsWhole()
	b.model.twins = mergeTwins(b.model.Problem, b.mergeable())
	return b.model, nil
}

// Solution reads the plan at a whole point of the problem. The caller verifies it.
func (m *Model) Solution(point []float64) *plan.Solution {
	x := make([]float64, len(point))
	for j, value := range point {
		if x[j] = value; m.Problem.Columns[j].Integer {
			x[j] = math.Round(value)
		}
	}
	x = m.twins.spread(x)
	solution := &plan.Solution{Placement: network.Placement{Servers: m.servers.counts(m.net, x)}}
	if m.net.Windowed() {
		solution.Upgraded, solution.Cloud = make([]bool, m.net.Size()), make([]bool, m.net.Size())
		for _, o := range m.offers {
			o.marks(solution.Placement)[o.site] = x[o.column] == 1
		}
		return solution
	}
	for _, s := range m.stages {
		solution.Flows = append(solution.Flows, s.flows(x, solution.Servers)...)
	}
	return solution
}

// Point finds the point of a plan, or of one with the same pservers that is no worse on any level.
func (m *Model) Point(solution *plan.Solution) []float64 {
	x := make([]float64, m.twins.columnsBefore())
	m.servers.place(x, solution.Servers)
	for _, o := range m.offers {
		x[o.column] = float64(bit(o.marks(solution.Placement) != nil && o.marks(solution.Placement)[o.site]))
	}
	byStage := make([][]plan.Flow, m.net.Stages())
	for _, flow := range solution.Flows {
		byStage[flow.Stage] = append(byStage[flow.Stage], flow)
	}
	for s, stage := range m.stages {
		stage.place(x, byStage[s])
	}
	for _, d := range m.derived {
		x[d.column] = d.value(x)
	}
	return m.twins.gather(x)
}
