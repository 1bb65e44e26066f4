package milp

import (
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/cuts"
	"pslp/internal/engine/mip/milp/domain"
	"pslp/internal/engine/mip/milp/num"
	"pslp/internal/engine/mip/simplex"
)

// Work is counted in the simplex method's units, of about a nanosecond. These are the rates of the other parts.
const (
	touchWork    = 3   // a coefficient in propagation or in a cut
	presolveWork = 200 // a coefficient of a problem that is presolved and set up
)

// search is a branch and cut on one presolved problem.
type search struct {
	largeCosts bool
	task       *task
	problem    *linear.Problem
	integers   []int
	locks      []int32 // by side: the rows that raising it may break

	domain    *domain.Domain
	lp        *relaxation
	pool      *cuts.Pool
	generator *cuts.Generator
	history   history
	open      frontier
	path      []*node // the nodes whose bounds are the domain's levels

	// x is the optimum of the node at hand, and fractional lists its columns that should be whole and are not.
	x          []float64
	objective  float64
	fractional []int
	guide      []float64
	rootCosts  rootCosts
	// lost is the least bound of the nodes that the simplex method failed on.
	lost       float64
	restarting bool

	random     num.Random
	otherWork  int64
	spent      spending
	heuristics schedule
	buffers    buffers
}

// spending is the work that has gone into each optional activity.
type spending struct{ root, probing, cutting, learning, diving, neighbourhoods int64 }

type buffers struct {
	point      []float64
	entries    []linear.Entry
	sum        num.Sum
	candidates []candidate
	ancestors  []*node
}

func newSearch(t *task, p *linear.Problem) *search {
	s := &search{task: t, problem: p, domain: domain.New(p), lp: newRelaxation(p), guide: t.guide(), lost: linear.Inf}
	s.pool = cuts.NewPool(p, s.domain)
	s.history = newHistory(t.records)
	s.random = num.Random(t.work)
	for j, c := range p.Columns {
		s.largeCosts = s.largeCosts || t.whole && math.Abs(c.Cost) > largestPlainCost
		if c.Integer {
			s.integers = append(s.integers, j)
		}
	}
	s.countLocks()
	s.domain.SetCutoff(t.cutoff - p.Offset)
	if t.watch != nil {
		t.watch(s)
	}
	return s
}

func (s *search) run() linear.Status {
	t := s.task
	defer func() {
		t.work = s.work()
		t.budget.iterations += s.lp.Iterations()
	}()
	switch s.solveRoot() {
	case simplex.Unbounded:
		return linear.Unbounded
	case simplex.Infeasible, simplex.Cutoff:
		t.bound = linear.Inf
	case simplex.Optimal:
		s.explore()
	case simplex.Failed: // smaller problems may yet be solved
		if len(s.integers) > 0 {
			s.explore()
		}
	}
	switch {
	case t.proven():
		s.restarting = false
		return t.verdict()
	case t.budget.ended:
		s.restarting = false
		return t.budget.reason
	case s.exhausted():
		s.restarting = false
		return linear.NodeLimit
	}
	return linear.Failed
}

// work is all that the task has done so far.
func (s *search) work() int64 {
	work := s.task.work + s.lp.Work() + s.otherWork + touchWork*(s.domain.Work+s.pool.Work)
	if s.generator != nil {
		work += touchWork * s.generator.Work
	}
	return work
}

// charge books the work from now until the returned function is called.
func (s *search) charge(account *int64) func() {
	start := s.work()
	return func() { *account += s.work() - start }
}

func (s *search) exhausted() bool {
	return s.task.nodes >= s.task.nodeLimit || s.work() > s.task.workLimit
}

func (s *search) going() bool {
	return !s.task.proven() && !s.restarting && s.work() <= s.task.workLimit && !s.mustEnd()
}

// mustEnd says whether the whole solve is over.
func (s *search) mustEnd() bool {
	b := s.task.budget
	if b.work > 0 && s.task.nesting == 0 && s.work() > b.work {
		b.end(linear.NodeLimit)
	}
	return b.spent()
}

// solveLP brings the relaxation up to date with the domain and solves it, in at most so many pivots unless that is 0.
func (s *search) solveLP(pivots int) simplex.Status {
	s.lp.follow(s.domain)
	t := s.task
	status := s.lp.Solve(simplex.Limits{Iterations: pivots, Cutoff: t.cutoff, HasCutoff: num.Finite(t.cutoff), Stop: s.mustEnd})
	if status == simplex.Optimal && s.lp.Objective() > t.cutoff && s.provenOptimum() > t.cutoff {
		return simplex.Cutoff
	}
	return status
}

// readOptimum makes the relaxation's optimum the point at hand.
func (s *search) readOptimum() {
	s.x, s.objective = append(s.x[:0], s.lp.Values()...), s.provenOptimum()
	s.fractional = s.fractionalIn(s.x, s.fractional)
}

// Past this cost of a column, the simplex method's tolerances can add more to an optimum than the cutoff's margin.
const largestPlainCost = 1e3

// provenOptimum is the relaxation's optimum, as far as its duals prove it.
func (s *search) provenOptimum() float64 {
	if s.largeCosts {
		if bound := s.lp.Bound(); num.Finite(bound) {
			return min(bound, s.lp.Objective())
		}
	}
	return s.lp.Objective()
}

// fractionalIn lists the fractional columns of the highest priority that has any.
func (s *search) fractionalIn(x []float64, into []int) []int {
	into = into[:0]
	s.otherWork += 3 * int64(len(x))
	for _, j := range s.integers {
		if num.Distance(x[j]) <= num.Whole || x[j] < s.domain.Lower(j) || x[j] > s.domain.Upper(j) {
			continue
		}
		if len(into) > 0 {
			priority, highest := s.problem.Columns[j].Priority, s.problem.Columns[into[0]].Priority
			if priority < highest {
				continue
			}
			if priority > highest {
				into = into[:0]
			}
		}
		into = append(into, j)
	}
	return into
}

// submit offers a point whose whole columns are whole, and reports whether it is the new best solution.
func (s *search) submit(x []float64) bool { return s.submitWithin(x, num.Feasible) }

func (s *search) submitWithin(x []float64, tolerance float64) bool {
	x = slices.Clone(x[:len(s.problem.Columns)])
	for _, j := range s.integers {
		x[j] = num.Round(x[j])
	}
	s.otherWork += 20 * int64(len(s.task.problem.Columns))
	if !s.task.offer(s.task.expand(x), tolerance) {
		return false
	}
	s.guide = x
	s.domain.SetCutoff(s.task.cutoff - s.problem.Offset)
	s.open.prune(s.task.cutoff)
	s.fixByRootCosts()
	return true
}

// remainder is the problem within the domain's present bounds. It shares the rows.
func (s *search) remainder() *linear.Problem {
	p := withCosts(s.problem, 1)
	for j := range p.Columns {
		// Other derived bounds of continuous columns would only hide reductions, and bring in roundoff.
		switch c, lower, upper := &p.Columns[j], s.domain.Lower(j), s.domain.Upper(j); {
		case c.Integer:
			c.Lower, c.Upper = lower, upper
		case upper <= c.Lower+num.Tiny:
			c.Upper = c.Lower
		case lower >= c.Upper-num.Tiny:
			c.Lower = c.Upper
		}
	}
	return p
}

// fixedShare is the share of the whole columns that have one value left.
func (s *search) fixedShare() float64 {
	fixed := 0
	for _, j := range s.integers {
		if s.domain.Fixed(j) {
			fixed++
		}
	}
	return float64(fixed) / float64(max(1, len(s.integers)))
}
