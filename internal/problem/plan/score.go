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
	return &Scored{net, crit, sol, count(net, sol, paths).values(crit)}, nil
}

// Values returns the minimised value of each level, in the level's units.
func (s *Scored) Values() []float64 { return s.values }

// Values scores a solution that passed Verify, as Scored.Values does.
func Values(net *network.Network, crit *criteria.Criteria, sol *Solution) []float64 {
	return count(net, sol, newPaths(net)).values(crit)
}

func (a *amounts) values(crit *criteria.Criteria) []float64 {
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

// class is all that a term can tell pservers or connections apart by.
type class struct {
	quantity criteria.Quantity
	kind     int // type or stage
	distance int // level or length
	reliable bool
}

// amounts holds the total of each class, in a fixed order so that sums of fractions come out the same every time.
type amounts struct {
	classes []class
	totals  []float64
	// places holds, for every class that there can be, its place in classes plus one; 0 until it is met.
	places           []int32
	kinds, distances int
}

func (a *amounts) add(c class, amount float64) {
	at := 2 * ((int(c.quantity)*a.kinds+c.kind)*a.distances + c.distance)
	if c.reliable {
		at++
	}
	if a.places[at] == 0 {
		a.classes, a.totals = append(a.classes, c), append(a.totals, 0)
		a.places[at] = int32(len(a.classes))
	}
	a.totals[a.places[at]-1] += amount
}

func count(net *network.Network, sol *Solution, paths *paths) *amounts {
	a := &amounts{kinds: max(len(net.ServerTypes), net.Stages()), distances: net.Depth + 1}
	a.places = make([]int32, 2*int(criteria.Bandw+1)*a.kinds*a.distances)
	for i, counts := range sol.Servers {
		for k, n := range counts {
			if n > 0 {
				a.add(class{criteria.Pserv, k, net.Level[i], net.Reliable[i]}, float64(n))
			}
		}
	}
	for _, f := range sol.Flows {
		if f.From == f.To {
			a.add(class{criteria.Local, f.Stage, net.Level[f.To], net.Reliable[f.To]}, float64(f.Connections))
			continue
		}
		length, reliable := net.Level[f.To]-net.Level[f.From], paths.reliable(f.From, f.To)
		a.add(class{criteria.Conn, f.Stage, length, reliable}, float64(f.Connections))
		a.add(class{criteria.Bandw, f.Stage, length, reliable}, f.Bandwidth)
	}
	return a
}

func (a *amounts) value(sum criteria.Sum) float64 {
	total := 0.0
	for i := range sum {
		term := &sum[i]
		kinds, distances := term.Stage, term.Length
		switch term.Quantity {
		case criteria.Pserv:
			kinds, distances = term.Type, term.Level
		case criteria.Local:
			distances = term.Level
		}
		for j, c := range a.classes {
			if c.quantity == term.Quantity && kinds.Has(c.kind) && distances.Has(c.distance) && term.Reliable.Allows(c.reliable) {
				total += float64(float64(term.Weight) * a.totals[j])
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
