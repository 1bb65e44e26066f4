package formulation

import (
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/network"
)

// With the pservers whole, a stage is a network flow and most often whole by itself, so they are branched on first.
// Where it is not, a total of connections decides more than those of one path, which can trade places with many others.
const serverPriority, totalPriority = 2, 1

// servers are the columns that count pservers. A count that its bounds fix has none.
type servers struct {
	min, max [][]int64
	types    int
	columns  []int // by facility, then type; none where fixed
	// below holds the most pservers in each facility's subtree.
	below []int64
}

func (s *servers) column(i, k int) int { return s.columns[i*s.types+k] }

func (s *servers) count(i, k int) expr {
	if j := s.column(i, k); j != none {
		return variable(j)
	}
	return constant(s.min[i][k])
}

// weighted is the facility's pservers, each times the weight of its type.
func (s *servers) weighted(i int, weight func(k int) float64) expr {
	var total expr
	for k := range s.types {
		if j := s.column(i, k); j != none {
			total.addColumn(weight(k), j)
		} else if s.min[i][k] > 0 {
			total.constant += float64(weight(k) * float64(s.min[i][k]))
		}
	}
	return total
}

func (s *servers) total(i int) expr { return s.weighted(i, func(int) float64 { return 1 }) }

// capacity is what the facility can send of at most the given connections. No pserver counts for more than is left
// to it by those that every plan has, which changes no plan and tightens the relaxation.
func (s *servers) capacity(net *network.Network, i int, most int64) expr {
	sure := min(most, net.Capacity(s.min[i]))
	total := constant(sure)
	for k, kind := range net.ServerTypes {
		if j := s.column(i, k); j != none && s.max[i][k] > s.min[i][k] {
			each := float64(min(kind.Capacity, most-sure))
			total.addColumn(each, j)
			total.constant -= float64(each * float64(s.min[i][k]))
		}
	}
	return total
}

func (s *servers) counts(net *network.Network, x []float64) [][]int64 {
	counts := net.Table(s.types)
	for i, row := range counts {
		for k := range row {
			if row[k] = s.min[i][k]; s.column(i, k) != none {
				row[k] = whole(x[s.column(i, k)])
			}
		}
	}
	return counts
}

func (s *servers) place(x []float64, counts [][]int64) {
	for i, row := range counts {
		for k, count := range row {
			if j := s.column(i, k); j != none {
				x[j] = float64(count)
			}
		}
	}
}

func whole(value float64) int64 { return int64(math.Round(value)) }

func (b *builder) addServers() {
	s := &servers{min: b.Min, max: b.Max, types: len(b.Net.ServerTypes)}
	s.columns = slices.Repeat([]int{none}, b.Net.Size()*s.types)
	s.below, b.model.servers = make([]int64, b.Net.Size()), s
	for _, i := range slices.Backward(b.Net.Preorder) {
		s.below[i] += network.Total(b.Max[i])
		if i != b.Net.Root {
			s.below[b.Net.Parent[i]] += s.below[i]
		}
	}
	for _, i := range b.Net.Preorder {
		if !b.going() {
			return
		}
		for k := range s.types {
			// The root's first type always has a column, so that no problem is empty.
			if b.Paper || b.Min[i][k] < b.Max[i][k] || i == b.Net.Root && k == 0 {
				column := linear.Column{Lower: float64(b.Min[i][k]), Upper: float64(b.Max[i][k]), Integer: true, Priority: serverPriority}
				s.columns[i*s.types+k] = b.column(at("x", i, k), column)
			}
		}
		for m, sum := range b.members {
			b.charge(m, 1, b.atSite(sum, i))
		}
	}
}

// mergeable lists the columns that may be merged with their twins.
func (b *builder) mergeable() []int {
	if b.Paper || b.Readable {
		return nil
	}
	columns := slices.DeleteFunc(slices.Clone(b.model.servers.columns), func(j int) bool { return j == none })
	slices.Sort(columns)
	return columns
}

// addRanges keeps each subtree's share of a level within the range that the request gives.
func (b *builder) addRanges() {
	for l := range b.Levels {
		ranges := map[int]SubtreeRange{}
		for _, r := range b.Ranges {
			if r.Level == l {
				ranges[r.Facility] = r
			}
		}
		if len(ranges) == 0 {
			continue
		}
		own := make([]expr, b.Net.Size())
		for i := range own {
			own[i] = b.atSite(b.Levels[l].Members[0], i)
		}
		b.sumSubtrees("share", l+1, own, func(i int) (float64, float64) {
			if r, given := ranges[i]; given {
				return float64(r.Low), float64(r.High)
			}
			return -linear.Inf, linear.Inf
		})
	}
}
