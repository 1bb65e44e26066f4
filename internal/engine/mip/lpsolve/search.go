//go:build lpsolve && cgo

package lpsolve

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"pslp/internal/engine/mip/linear"
)

const (
	// cutRounds bounds how often the relaxation is solved again with new cuts.
	cutRounds = 12
	// restartNodes is the least that a run goes on after a better solution before it starts again with a new cutoff.
	restartNodes = 200
	// lp_solve can cycle within one node, so a limit on nodes also allows only so many pivots for each.
	pivotsPerNode    = 50
	progressInterval = 250 * time.Millisecond
	turnInterval     = 10 * time.Millisecond
)

var errBadSolution = errors.New("lp_solve returned a solution that breaks the model; its coefficients may lie too far apart")

var errLostSolution = errors.New("lp_solve calls a model infeasible that has a solution; its coefficients may lie too far apart")

// turn is held while lp_solve runs, since it makes no promise of thread safety.
var turn = make(chan struct{}, 1)

// Solve is a linear.Solver. Calls take turns, so a callback must not call it again. It leaves MemoryLimit to the
// caller: lp_solve keeps no count of its memory.
func Solve(p *linear.Problem, options linear.Options) linear.Result {
	s := &search{options: options, sign: 1, value: linear.Inf, bound: -linear.Inf}
	if p.Maximise {
		s.sign = -1
	}
	s.model = newModel(p, s.sign, options)
	if options.KnownBound != nil {
		s.bound = s.sign * *options.KnownBound
	}
	if x := s.model.solution(options.Start); x != nil {
		s.best, s.value = x, s.model.Objective(x)
	}
	status, err := s.solve()
	if status == linear.Unbounded && s.best == nil {
		status, err = s.confirmUnbounded()
	}
	if status == linear.Optimal {
		s.bound = s.value
	}
	result := linear.Result{Status: status, X: s.best, Bound: s.sign * s.bound, Nodes: s.nodes, Iterations: s.iterations, Err: err}
	if s.best != nil {
		result.Objective = p.Objective(s.best)
	}
	return result
}

// search is one call of Solve. Its values are minimised; sign turns them into the problem's own sense.
type search struct {
	model             *model
	options           linear.Options
	sign              float64
	best              []float64
	value, bound      float64
	nodes, iterations int64 // of the runs that have ended
	running           *lp
	lastProgress      time.Time
}

// again is the status of a run that has ended nothing: the search goes on.
const again linear.Status = -1

func (s *search) solve() (status linear.Status, err error) {
	if s.model.plainlyInfeasible() {
		return linear.Infeasible, nil
	}
	if j := slices.IndexFunc(s.model.Columns, freeAndWhole); j >= 0 {
		return linear.Failed, fmt.Errorf("column %d %q is an integer with no bounds, on which lp_solve may branch for ever: "+
			"give it a bound, or use the engine milp", j+1, s.model.Columns[j].Name)
	}
	if len(s.model.Columns) == 0 {
		s.best, s.value = []float64{}, s.model.Offset
		return linear.Optimal, nil
	}
	for _, n := range numericsToTry {
		status, err = s.relax(n)
		for status == again {
			status, err = s.run(n, s.branch)
		}
		if status != linear.Failed {
			break
		}
	}
	return status, err
}

// confirmUnbounded looks for any solution at all, since a problem whose relaxation is unbounded may have none.
func (s *search) confirmUnbounded() (linear.Status, error) {
	level := s.model.Problem
	level.Columns = slices.Clone(level.Columns)
	for j := range level.Columns {
		level.Columns[j].Cost = 0
	}
	result := Solve(&level, linear.Options{Deadline: s.options.Deadline, Cancelled: s.options.Cancelled, NodeLimit: s.options.NodeLimit})
	if result.Status == linear.Optimal {
		return linear.Unbounded, nil
	}
	return result.Status, result.Err
}

// relax solves the relaxation for a bound, and again for as long as the caller has cuts for its solution.
func (s *search) relax(n numerics) (status linear.Status, err error) {
	for range cutRounds {
		var x []float64
		status, err = s.run(n, func(l *lp) (linear.Status, error) {
			code := l.Solve()
			if code == infeasible && s.best != nil && !l.Stopped() {
				return linear.Failed, errLostSolution
			}
			if code != optimal || l.Stopped() {
				return s.interpret(l, code)
			}
			x = l.Variables()
			return s.acceptRelaxation(x)
		})
		if status != again || s.options.Separate == nil {
			break
		}
		cuts := s.options.Separate(x)
		if len(cuts) == 0 {
			break
		}
		s.model.cuts = append(s.model.cuts, cuts...)
	}
	return status, err
}

func (s *search) acceptRelaxation(x []float64) (linear.Status, error) {
	if x == nil {
		return linear.Failed, errBadSolution
	}
	value := s.model.Objective(x)
	// lp_solve calls a column that is in no row optimal at its own infinity.
	for j, c := range s.model.Columns {
		if c.Cost != 0 && math.Abs(x[j]) >= infinity {
			return linear.Unbounded, nil
		}
	}
	s.bound = max(s.bound, s.model.roundUp(value, stepMargin))
	s.offer(x)
	return again, nil
}

// branch runs lp_solve's branch and bound below the cutoff. As configured it prunes only nodes that are worse than
// its best solution, where a whole objective allows a whole step more. So a run that has stopped improving is
// ended, and the next one begins with the tighter cutoff.
func (s *search) branch(l *lp) (linear.Status, error) {
	s.model.markWhole(l)
	l.SetObjBound(s.model.cutoff(s.value) - s.model.Offset)
	nodesLeft := int64(math.MaxInt64)
	if s.options.NodeLimit > 0 {
		nodesLeft = s.options.NodeLimit - s.nodes
	}
	l.StopAfter(nodesLeft)
	sound := true
	l.onImproved = func() {
		before := s.value
		sound = s.offer(l.Variables()) && sound
		switch {
		case !sound || s.end() != again:
			l.StopAfter(-1)
		case s.model.step > 0 && s.value < before:
			l.StopAfter(min(nodesLeft, 2*l.Nodes()+restartNodes))
		}
	}
	code := l.Solve()
	if code == optimal && !l.Stopped() {
		sound = s.offer(l.Variables()) && sound
	}
	if !sound {
		return linear.Failed, errBadSolution
	}
	return s.interpret(l, code)
}

// interpret says what the end of a run proves.
func (s *search) interpret(l *lp, code solutionType) (linear.Status, error) {
	switch {
	case code == noMemory:
		return linear.MemoryLimit, nil
	case l.Stopped():
		return again, nil
	case (code == optimal || code == infeasible) && s.best != nil:
		return linear.Optimal, nil
	case code == infeasible:
		return linear.Infeasible, nil
	case code == unbounded:
		return linear.Unbounded, nil
	}
	return linear.Failed, fmt.Errorf("lp_solve failed with code %d", code)
}

// run gives step a fresh copy of the relaxation, unless the search has ended.
func (s *search) run(n numerics, step func(*lp) (linear.Status, error)) (linear.Status, error) {
	if status := s.awaitTurn(); status != again {
		return status, nil
	}
	defer func() { <-turn }()
	l := newLP(len(s.model.Columns))
	if l == nil {
		return linear.MemoryLimit, nil
	}
	defer l.Delete()
	s.running = l
	l.configure(n)
	if !s.model.load(l, func() bool { return s.end() != again }) {
		return s.end(), nil
	}
	interrupted := again
	l.onImproved = func() {}
	l.onTick = func() {
		if interrupted == again {
			interrupted = s.end()
		}
		if limit := s.options.NodeLimit; interrupted == again && limit > 0 && l.Iterations() > pivotsPerNode*(limit+int64(len(s.model.Rows))) {
			interrupted = linear.NodeLimit
		}
		if interrupted != again {
			l.StopAfter(-1)
		}
		if time.Since(s.lastProgress) >= progressInterval {
			s.report()
		}
	}
	status, err := step(l)
	s.nodes, s.iterations = s.nodes+l.Nodes(), s.iterations+l.Iterations()
	if interrupted != again {
		return interrupted, nil
	}
	return status, err
}

func (s *search) awaitTurn() linear.Status {
	for {
		if status := s.end(); status != again {
			return status
		}
		select {
		case turn <- struct{}{}:
			return again
		case <-time.After(turnInterval):
		}
	}
}

// end says why the search is over, if it is.
func (s *search) end() linear.Status {
	switch o := &s.options; {
	case s.best != nil && s.bound > s.model.cutoff(s.value):
		return linear.Optimal
	case o.Cancelled != nil && o.Cancelled():
		return linear.Cancelled
	case !o.Deadline.IsZero() && !time.Now().Before(o.Deadline):
		return linear.TimeLimit
	case o.NodeLimit > 0 && s.nodes >= o.NodeLimit:
		return linear.NodeLimit
	}
	return again
}

// offer keeps x if it is the best solution so far, and says whether it is a solution at all.
func (s *search) offer(x []float64) bool {
	if x = s.model.solution(x); x == nil {
		return false
	}
	if value := s.model.Objective(x); value < s.value {
		s.best, s.value = x, value
		if s.options.OnSolution != nil {
			s.options.OnSolution(slices.Clone(x), s.sign*value)
		}
		s.report()
	}
	return true
}

func (s *search) report() {
	s.lastProgress = time.Now()
	if s.options.OnProgress != nil {
		s.options.OnProgress(linear.Progress{Best: s.sign * s.value, Bound: s.sign * s.bound, Nodes: s.nodes + s.running.Nodes()})
	}
}
