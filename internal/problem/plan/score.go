package plan

import (
	"math"
	"strconv"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

// Scored is a solution that has passed the verifier. Only Score makes one, and its solution must not change.
type Scored struct {
	net      *network.Network
	crit     *criteria.Criteria
	solution *Solution
	values   []float64
}

// Score verifies a solution, and works out its values. Its error is a *Violation.
func Score(net *network.Network, crit *criteria.Criteria, sol *Solution) (*Scored, error) {
	paths := newPaths(net)
	if broken := verify(net, sol, paths); broken != nil {
		return nil, broken
	}
	if net.Windowed() {
		sol = Place(net, sol.Placement)
	}
	return &Scored{net, crit, sol, values(net, crit, sol, paths)}, nil
}

// Values returns the minimised value of each level, in the level's units.
func (s *Scored) Values() []float64 { return s.values }

// Values scores a solution that passed Verify, as Scored.Values does.
func Values(net *network.Network, crit *criteria.Criteria, sol *Solution) []float64 {
	return values(net, crit, sol, newPaths(net))
}

func values(net *network.Network, crit *criteria.Criteria, sol *Solution, paths *paths) []float64 {
	a := &amounts{net: net, sol: sol, paths: paths, byQuantity: map[criteria.Quantity][]class{}}
	values := make([]float64, len(crit.Levels))
	var members []float64
	for i := range crit.Levels {
		level := &crit.Levels[i]
		if level.Rank == 0 { // the later ranks of a leximax share its members
			members = members[:0]
			for _, sum := range level.Members {
				members = append(members, a.value(sum))
			}
		}
		values[i] = level.Combine(members)
	}
	return values
}

// class is all that a term can tell the parts of its quantity apart by, and the total of those parts.
type class struct {
	kind     int // type or stage
	distance int // level or length
	reliable bool
	total    float64
}

// amounts counts a solution's quantities as terms ask for them.
type amounts struct {
	net        *network.Network
	sol        *Solution
	paths      *paths
	byQuantity map[criteria.Quantity][]class
}

// count keeps the classes in the order of the solution, so that sums of fractions come out the same every time.
func (a *amounts) count(q criteria.Quantity) (classes []class) {
	net := a.net
	places := make([]int32, 2*max(len(net.ServerTypes), net.Stages())*(net.Depth+1)) // in classes, plus one
	add := func(kind, distance int, reliable bool, amount float64) {
		at := 2 * (kind*(net.Depth+1) + distance)
		if reliable {
			at++
		}
		if places[at] == 0 {
			classes = append(classes, class{kind, distance, reliable, 0})
			places[at] = int32(len(classes))
		}
		classes[places[at]-1].total += amount
	}
	switch q {
	case criteria.Pserv:
		for i, counts := range a.sol.Servers {
			for k, n := range counts {
				add(k, net.Level[i], net.Reliable[i], float64(n))
			}
		}
	case criteria.Local, criteria.Conn, criteria.Bandw:
		for _, f := range a.sol.Flows {
			switch length := net.Level[f.To] - net.Level[f.From]; {
			case length == 0 && q == criteria.Local:
				add(f.Stage, net.Level[f.To], net.Reliable[f.To], float64(f.Connections))
			case length > 0 && q == criteria.Conn:
				add(f.Stage, length, a.paths.reliable(f.From, f.To), float64(f.Connections))
			case length > 0 && q == criteria.Bandw:
				add(f.Stage, length, a.paths.reliable(f.From, f.To), f.Bandwidth)
			}
		}
	case criteria.Cost:
		for i := range a.sol.Servers {
			add(0, 0, true, net.ChoiceCost(i, a.sol.At(i))/float64(net.CostUnit))
		}
	case criteria.Sites:
		for i, counts := range a.sol.Servers {
			add(0, net.Level[i], net.Reliable[i], float64(min(network.Total(counts), 1)))
		}
	case criteria.Changes:
		for i := range a.sol.Servers {
			add(0, 0, true, float64(net.ChoiceChanges(i, a.sol.At(i))))
		}
	case criteria.Time:
		for _, stage := range Deliver(net, a.sol).Stages {
			add(stage.Stage, 0, true, float64(stage.Seconds))
		}
	}
	return classes
}

func (a *amounts) value(sum criteria.Sum) (total float64) {
	for _, term := range sum {
		classes, counted := a.byQuantity[term.Quantity]
		if !counted {
			classes = a.count(term.Quantity)
			a.byQuantity[term.Quantity] = classes
		}
		for _, c := range classes { // the properties that a term lacks select everything
			if term.Type.Has(c.kind) && term.Stage.Has(c.kind) && term.Level.Has(c.distance) && term.Length.Has(c.distance) && term.Reliable.Allows(c.reliable) {
				total += float64(float64(term.Weight) * c.total)
			}
		}
	}
	return total
}

// tidy rounds to six decimals, which removes the dust that real bandwidths leave in a sum.
func tidy(value float64) float64 {
	if value == math.Trunc(value) {
		return value
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'f', 6, 64), 64)
	if rounded == 0 {
		return 0 // never -0
	}
	return rounded
}

// Figure writes a value with up to six decimals and no exponent.
func Figure(value float64) string { return strconv.FormatFloat(tidy(value), 'f', -1, 64) }

// Reading writes a level's minimised value as a person reads it, and a plain time as a duration.
func Reading(level *criteria.Level, value float64) string {
	if level.IsTime() {
		return network.Duration(int64(value))
	}
	return Figure(level.Read(value))
}
