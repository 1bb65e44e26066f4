package formulation

import (
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/network"
)

const (
	// A cut is kept where the point lies at least this far beyond it.
	leastDepth = 1e-3
	// A count this near to a whole number is not fractional, and a supply this near to a need meets it.
	countTolerance = 1e-6
	mostDivisors   = 6
	// Going up a deep tree, a piece is rounded again only once it has grown by this factor.
	leastGrowth = 1.2
	smallPiece  = 64
)

// offer is a pserver column as a piece sees it: above its lower bound, and with the capacity that the piece can use.
type offer struct {
	column      int
	capacity    int64
	least, room int64
	used        float64
}

// piece is a facility and some connected part of its subtree. The pservers within it and the link above it must
// cover its need, and rounding that inequality gives a cut.
type piece struct {
	offers []offer
	// need is its clients, less what the pservers that every plan has can serve.
	need   int64
	supply float64
	// rounded is the number of offers at the last rounding below.
	rounded int
}

// joinRules say whether a piece is made part of its parent's, given by how much its supply passes its need.
var joinRules = []func(surplus float64) bool{
	func(float64) bool { return true },
	func(surplus float64) bool { return surplus <= countTolerance },
	func(surplus float64) bool { return surplus < -countTolerance },
}

// Separate returns rounding cuts on the demand of subtrees that the point violates, at most one per link and group,
// and those of pathcuts.go. It is for the compact model, and has none under a window.
func (m *Model) Separate(point []float64) []linear.Row {
	if m.net.Windowed() {
		return nil
	}
	x := m.twins.spread(point)
	cuts := m.separatePaths(x)
	for group, uplinks := range m.uplinks[1:] {
		best := make([]cut, m.net.Size())
		for _, joins := range joinRules {
			m.growPieces(group, x, joins, func(i int, p *piece) {
				m.deepen(&best[i], p, uplinks[i], uplinks[i].at(x), m.net.LinkConnections(i))
			})
		}
		for _, c := range best {
			if c.depth == 0 {
				continue
			}
			if row := m.twins.atLeastZero(c.slack); len(row.Entries) > 0 && row.Activity(point) < row.Lower-leastDepth {
				cuts = append(cuts, row)
			}
		}
	}
	return cuts
}

// growPieces goes up the tree and visits the piece of each facility that has a need.
func (m *Model) growPieces(group int, x []float64, joins func(surplus float64) bool, visit func(i int, p *piece)) {
	net := m.net
	pieces := make([]piece, net.Size())
	for _, i := range slices.Backward(net.Preorder) {
		p := &pieces[i]
		if p.need += net.Demand[i][group] - net.Capacity(m.servers.min[i]); p.need <= 0 {
			continue
		}
		for k, kind := range net.ServerTypes {
			if least, most := m.servers.min[i][k], m.servers.max[i][k]; most > least {
				j := m.servers.column(i, k)
				o := offer{j, min(kind.Capacity, p.need), least, most - least, x[j] - float64(least)}
				p.offers, p.supply = append(p.offers, o), p.supply+float64(float64(o.capacity)*o.used)
			}
		}
		if n := len(p.offers); n <= smallPiece || float64(n) >= leastGrowth*float64(p.rounded) || net.Level[i] <= 1 {
			p.rounded = n
			visit(i, p)
		}
		if i != net.Root && joins(p.supply-float64(p.need)) {
			pieces[net.Parent[i]].absorb(p)
		}
	}
}

func (p *piece) absorb(child *piece) {
	if len(child.offers) > len(p.offers) {
		p.offers, child.offers = child.offers, p.offers
	}
	p.offers, child.offers = append(p.offers, child.offers...), nil
	p.need, p.supply, p.rounded = p.need+child.need, p.supply+child.supply, max(p.rounded, child.rounded)
}

// cut is slack ≥ 0, with how far the point lies beyond it.
type cut struct {
	slack expr
	depth float64
}

// deepen replaces the best cut by any rounding of the piece that is deeper.
func (m *Model) deepen(best *cut, p *piece, uplink expr, flow float64, linkLimit int64) {
	var used []offer
	var divisors []int64
	for _, o := range p.offers {
		if o.used <= countTolerance {
			continue
		}
		used = append(used, o)
		fractional := math.Abs(o.used-math.Round(o.used)) > countTolerance
		if fractional && len(divisors) < mostDivisors && !slices.Contains(divisors, o.capacity) {
			divisors = append(divisors, o.capacity)
		}
	}
	if len(divisors) == 0 {
		return
	}
	for _, kind := range m.net.ServerTypes {
		if len(divisors) < mostDivisors && kind.Capacity < p.need && !slices.Contains(divisors, kind.Capacity) {
			divisors = append(divisors, kind.Capacity)
		}
	}
	deepest, depth := rounding{}, max(best.depth, leastDepth)
	for _, r := range roundings(p.need, linkLimit, divisors) {
		if d := r.settle(used, flow); d > depth {
			deepest, depth = r, d
		}
	}
	if deepest.divisor != 0 {
		*best = cut{deepest.slack(p.offers, uplink), depth}
	}
}

// rounding is one mixed-integer rounding of: capacity in the piece + flow on its link ≥ need.
type rounding struct {
	need, divisor int64
	// fullLink puts the link's limit in place of its flow, and fromTop counts the offers in full use down from their most.
	fullLink, fromTop bool
	// remainder is that of the need, once the offers counted from the top are taken off it.
	remainder int64
}

func roundings(need, linkLimit int64, divisors []int64) []rounding {
	var all []rounding
	for _, divisor := range divisors {
		for _, fromTop := range []bool{false, true} {
			all = append(all, rounding{need: need, divisor: divisor, fromTop: fromTop})
			if linkLimit != network.Unlimited && linkLimit < need {
				all = append(all, rounding{need: need - linkLimit, divisor: divisor, fullLink: true, fromTop: fromTop})
			}
		}
	}
	return all
}

func (r *rounding) countsDown(o offer) bool {
	return r.fromTop && o.used >= float64(o.room)-countTolerance
}

// round is the rounding function: it maps the need and each capacity to their values in the cut.
func (r *rounding) round(amount int64) float64 {
	quotient, rest := amount/r.divisor, amount%r.divisor
	if rest < 0 {
		quotient, rest = quotient-1, rest+r.divisor
	}
	return float64(r.remainder*quotient + min(rest, r.remainder))
}

// term is an offer's part of the cut: coefficient × (used - origin).
func (r *rounding) term(o offer) (coefficient, origin float64) {
	if r.countsDown(o) {
		return -r.round(-o.capacity), float64(o.room)
	}
	return r.round(o.capacity), 0
}

// settle completes the rounding for the offers in use, and returns the depth of its cut as measured on those.
func (r *rounding) settle(used []offer, flow float64) float64 {
	for _, o := range used {
		if r.countsDown(o) {
			r.need -= o.capacity * o.room
		}
	}
	if r.need <= 0 {
		return 0
	}
	// Where the divisor divides the need, the cut is the inequality itself.
	r.remainder = (r.need-1)%r.divisor + 1
	violation, squares := r.round(r.need), 0.0
	if !r.fullLink {
		violation, squares = violation-flow, 1
	}
	for _, o := range used {
		coefficient, origin := r.term(o)
		violation -= float64(coefficient * (o.used - origin))
		squares += float64(coefficient * coefficient)
	}
	return violation / math.Sqrt(max(squares, 1))
}

func (r *rounding) slack(offers []offer, uplink expr) expr {
	slack := expr{constant: -r.round(r.need)}
	if !r.fullLink {
		slack.add(1, uplink)
	}
	for _, o := range offers {
		coefficient, origin := r.term(o)
		slack.addColumn(coefficient, o.column)
		slack.constant -= float64(coefficient * (origin + float64(o.least)))
	}
	return slack
}
