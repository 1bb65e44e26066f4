package milp

import (
	"math"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/domain"
	"pslp/internal/engine/mip/milp/num"
	"pslp/internal/engine/mip/simplex"
)

// widestTolerance is the most by which any solution may miss a row.
const widestTolerance = 1e-3

// visit works on a node until it is settled or split. The child to take first comes last.
// A fresh node is the first of its plunge, and gets cuts and heuristics as far as they are due.
func (s *search) visit(n *node, fresh bool) []*node {
	s.task.nodes++
	if !s.enter(n) {
		s.history.noteEnd(n, true)
		return nil
	}
	s.retireCuts()
	wantsCuts, wantsHeuristics := fresh, fresh
	for first := true; ; first = false {
		status := s.solveFirmly()
		if first {
			s.noteGain(n, status)
		}
		switch status {
		case simplex.Optimal:
		case simplex.Infeasible, simplex.Cutoff:
			s.learnFromLP(status)
			return nil
		default:
			return s.splitBlindly(n)
		}
		s.readOptimum()
		n.bound = max(n.bound, s.task.roundUp(s.objective))
		if len(s.fractional) == 0 {
			return s.settle(n)
		}
		s.open.extend(n, s.fixByReducedCosts(n.bounds))
		switch {
		case n.bound > s.task.cutoff || !s.propagate():
			return nil
		case !s.holdsOptimum():
			continue
		case wantsCuts && s.cutNode():
			wantsCuts = false
			continue
		case wantsHeuristics && s.runHeuristics():
			wantsCuts, wantsHeuristics = false, false
			if !s.propagate() {
				return nil
			}
			continue
		}
		wantsCuts, wantsHeuristics = false, false
		choice, proven := s.chooseBranch()
		if proven == nil {
			return s.split(n, choice)
		}
		s.domain.Tighten(*proven)
		s.open.extend(n, append(n.bounds, *proven))
		if !s.propagate() {
			return nil
		}
	}
}

// noteGain records what the decision that led to a node has done to the objective.
func (s *search) noteGain(n *node, status simplex.Status) {
	if n.distance == 0 {
		return
	}
	if status == simplex.Optimal || status == simplex.Cutoff {
		s.history.noteGain(n.bounds[0].Side, min(s.lp.Objective(), s.task.cutoff)-n.parentObjective, n.distance)
	}
	s.history.noteEnd(n, status != simplex.Optimal)
}

// settle ends a node whose optimum looks whole. Where rounding it off spoils it, the node is split after all.
func (s *search) settle(n *node) []*node {
	if s.submit(s.x); s.objective <= s.task.cutoff {
		s.complete(s.x)
	}
	if s.objective > s.task.cutoff {
		return nil
	}
	worst, distance := -1, 0.0
	for _, j := range s.integers {
		if d := num.Distance(s.x[j]); d > distance && !s.domain.Fixed(j) {
			worst, distance = j, d
		}
	}
	if worst >= 0 {
		return s.splitAt(n, worst, s.x[worst])
	}
	if s.submitWithin(s.x, s.lastTolerance()); s.objective > s.task.cutoff {
		return nil
	}
	return s.splitBlindly(n)
}

// lastTolerance judges an optimum that no branching can make more exact. Large figures carry large errors.
func (s *search) lastTolerance() float64 {
	size := math.Abs(s.objective)
	for _, value := range s.x {
		size = max(size, math.Abs(value))
	}
	return num.Clamp(num.Tiny*size, 10*num.Feasible, widestTolerance)
}

// splitBlindly splits a node without the relaxation's advice. One that cannot be split is lost to the proof.
func (s *search) splitBlindly(n *node) []*node {
	for _, j := range s.integers {
		if lower, upper := s.domain.Lower(j), s.domain.Upper(j); lower < upper && num.Finite(upper-lower) {
			return s.splitAt(n, j, (lower+upper)/2)
		}
	}
	s.lost = min(s.lost, n.bound)
	return nil
}

// splitAt splits a node near a value, such that each child is smaller.
func (s *search) splitAt(n *node, column int, value float64) []*node {
	down := domain.AtMost(column, num.Clamp(math.Floor(value), s.domain.Lower(column), s.domain.Upper(column)-1))
	return []*node{
		{parent: n, bounds: []domain.Bound{down.Not()}, bound: n.bound, estimate: n.estimate},
		{parent: n, bounds: []domain.Bound{down}, bound: n.bound, estimate: n.estimate},
	}
}

func (s *search) split(n *node, choice candidate) []*node {
	estimate := s.objective
	for _, j := range s.fractional {
		if j != choice.column {
			down, up := s.history.gains(j, s.x[j])
			estimate += min(down, up)
		}
	}
	var start *basis
	if !s.cramped() {
		start = s.lp.saveBasis()
		s.otherWork += 2 * int64(len(s.x))
	}
	children := make([]*node, 2)
	for k, b := range branches(choice.column, s.x[choice.column]) {
		distance := b.Value - float64(b.Side.Sign()*s.x[choice.column])
		children[k] = &node{
			parent: n, bounds: []domain.Bound{b}, start: start, parentObjective: s.objective, distance: distance,
			bound: max(n.bound, s.task.roundUp(choice.bounds[k])), estimate: estimate + float64(s.history.rate(b.Side)*distance),
		}
	}
	if !s.prefersUp(choice.column) {
		children[0], children[1] = children[1], children[0]
	}
	return children
}

// branches gives the two bounds that exclude a fractional value: down, and then up.
func branches(column int, value float64) [2]domain.Bound {
	down := domain.AtMost(column, math.Floor(value))
	return [2]domain.Bound{down, down.Not()}
}

// prefersUp picks the child to plunge into. Going up tends to decide more, so it is the rule.
func (s *search) prefersUp(column int) bool {
	value := s.x[column]
	if s.guide != nil && s.random.Next()%2 == 0 {
		return s.guide[column] > value
	}
	return value-math.Floor(value) > 0.2 || s.task.cutoff == linear.Inf
}
