package treesearch

import (
	"math"
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/problem/network"
)

// layout says what the cells of a pass's labels stand for.
type layout struct {
	net   *network.Network
	wants []assign.Want
	// stages has the stage of each residual, and members the coefficients of each value.
	stages  []int
	members []*coefficients
	// gainCells has the residual that each gain list belongs to.
	gainCells []int
	perLoss   [][]int64
	linkCosts []linkCost
	// counted marks the residuals that some value depends on, and flowInFirst says that the first value does.
	counted     uint64
	flowInFirst bool
	// sizes is above the magnitude of each cell.
	sizes []float64
	// rounding is the most by which a priced sum of labels can be off, as a share of its size.
	rounding float64
}

// linkCost is what a value grows by, per link, for each connection of a residual.
type linkCost struct {
	residual, value int
	price           int64
}

func newLayout(t *problem, members []*coefficients, stages []int, servers int64) layout {
	l := layout{net: t.net, wants: t.wants, members: members, stages: slices.Clone(stages), perLoss: make([][]int64, len(members))}
	for c, stage := range l.stages {
		if slices.ContainsFunc(members, func(f *coefficients) bool { return f.perLoss[stage] > 0 }) {
			l.gainCells = append(l.gainCells, c)
		}
		// An option's residual may be as far below 0 as the largest of all is above.
		l.sizes = append(l.sizes, 2*float64(max(servers, slices.Max(t.net.Below[t.net.Root]))))
	}
	for m, f := range members {
		l.addMember(m, f)
	}
	l.rounding = float64(t.net.Size()+8*l.width()+64) * 0x1p-52
	return l
}

func (l *layout) addMember(m int, f *coefficients) {
	l.sizes = append(l.sizes, f.size)
	for c, stage := range l.stages {
		if f.countsFlow(stage) {
			l.counted, l.flowInFirst = l.counted|1<<c, l.flowInFirst || m == 0
		}
		if f.perLink[stage] > 0 {
			l.linkCosts = append(l.linkCosts, linkCost{c, len(l.stages) + m, f.perLink[stage]})
		}
	}
	if slices.Max(f.perLoss) > 0 {
		for _, c := range l.gainCells {
			l.perLoss[m] = append(l.perLoss[m], f.perLoss[l.stages[c]])
		}
	}
}

func (l *layout) width() int { return len(l.stages) + len(l.members) }

// size is above the magnitude of any priced label.
func (l *layout) size(weights []float64) float64 {
	total := 0.0
	for c, weight := range weights {
		total += float64(math.Abs(weight) * l.sizes[c])
	}
	return total
}

// margin is the most by which rounding can move a priced sum of labels and a constant.
func (l *layout) margin(weights []float64, constant float64) float64 {
	return float64(l.rounding * (l.size(weights) + math.Abs(constant)))
}

// widen moves weights on the cells of an earlier layout to where this one has the same cells.
func (l *layout) widen(weights []float64, earlier *layout) []float64 {
	wide := make([]float64, l.width())
	copy(wide, weights[:len(earlier.stages)])
	copy(wide[len(l.stages):], weights[len(earlier.stages):])
	return wide
}
