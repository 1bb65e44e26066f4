package solve

import (
	"testing"

	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/engine/assign"
	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/lpsolve"
)

func needLPSolve(t *testing.T) {
	if !lpsolve.Available {
		t.Skip("this build has no lp_solve")
	}
}

func TestOnePassOverTheSubtreesMendsAWastefulPlan(t *testing.T) {
	needLPSolve(t)
	net := fixture.Named(t, "M-201")
	r := newJob(t.Context(), net, Options{Engine: LPSolve}).newRun(fixture.Criteria(t, "cost_pserv", net))
	r.offer(assign.Nearest(net, net.Max))
	before := r.best.values[0]
	for _, part := range splitIntoParts(net, smallestPart) {
		r.improveWithin(part)
	}
	if after := corpus.Minimised(r.plan())[0]; before < 5*284 || after > 1.25*284 {
		t.Errorf("the cost goes from %v to %v; the optimum is 284", before, after)
	}
}

func TestLPSolveKeepsToItsNodesOnAStep(t *testing.T) {
	needLPSolve(t)
	for model, c := range map[string]struct {
		network string
		most    int64
	}{CompactModel: {"M-201", firstNodes + 2*partNodes}, PaperModel: {"S-1", 100}} {
		net := fixture.Named(t, c.network)
		r := newJob(t.Context(), net, Options{Engine: LPSolve, Model: model}).newRun(fixture.Criteria(t, "cost_pserv", net))
		if result := r.askLPSolve(c.most); result.Status != linear.NodeLimit || r.nodes > c.most+1 {
			t.Errorf("the %s model: status %d after %d nodes, with %d allowed", model, result.Status, r.nodes, c.most)
		}
	}
}

// Even numbers never add up to an odd one, which a branch and bound finds out only by trying some 2^40 sums.
func TestLPSolveKeepsToItsNodesOnAProgram(t *testing.T) {
	needLPSolve(t)
	problem := &linear.Problem{Rows: []linear.Row{{Lower: 41, Upper: 41}}}
	for j := range 41 {
		problem.Columns = append(problem.Columns, linear.Column{Upper: 1, Cost: 1, Integer: true})
		problem.Rows[0].Entries = append(problem.Rows[0].Entries, linear.Entry{Column: j, Value: 2})
	}
	result, err := Linear(t.Context(), problem, Options{Engine: LPSolve})
	if err != nil || result.Status != linear.Infeasible || result.Nodes < mostLPSolveNodes || result.Nodes > mostLPSolveNodes+100 {
		t.Errorf("%v: status %d after %d nodes", err, result.Status, result.Nodes)
	}
}
