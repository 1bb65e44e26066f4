package treesearch

import (
	"math"
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// layout says what the cells of a pass's labels stand for: a residual per resource of the model, then a value per
// member. An option has one more cell per resource, its allowance.
type layout struct {
	net     *network.Network
	wants   []assign.Want
	stages  []int
	model   *transition.Model
	members []*coefficients
	// gainCells has the residual that each gain list belongs to.
	gainCells []int
	perLoss   [][]int64
	linkCosts []linkCost
	// counted marks the stages whose flows some value depends on, and flowInFirst says that the first value does.
	counted     stageSet
	flowInFirst bool
	// sizes is above the magnitude of each cell of an option or a label.
	sizes []float64
	// rounding is the most by which a priced sum of labels can be off, as a share of its size.
	rounding float64
}

// linkCost is what a value grows by, per link, for each connection of a residual.
type linkCost struct {
	residual, value int
	price           int64
}

func newLayout(p *problem, members []*coefficients, stages []int, servers int64) layout {
	l := layout{
		net: p.net, wants: p.wants, stages: slices.Clone(stages), model: transition.New(p.net, stages, p.longest != nil),
		members: members, perLoss: make([][]int64, len(members)),
	}
	for c, r := range l.model.Resources {
		if r.Kind == transition.Residual && slices.ContainsFunc(members, func(f *coefficients) bool { return f.perLoss[r.Stage] > 0 }) {
			l.gainCells = append(l.gainCells, c)
		}
	}
	// A room's needs are rounded up to at most twice what they are, and a site may have twice that capacity.
	l.sizes = slices.Repeat([]float64{8 * float64(max(servers, slices.Max(p.net.Below[p.net.Root])))}, l.optionWidth())
	for m, f := range members {
		l.addMember(m, f)
	}
	l.rounding = float64(p.net.Size()+8*l.optionWidth()+64) * 0x1p-52
	return l
}

func (l *layout) addMember(m int, f *coefficients) {
	l.sizes[l.residuals()+m] = f.size
	for c, r := range l.model.Resources {
		if f.countsFlow(r.Stage) {
			l.counted, l.flowInFirst = l.counted.with(r.Stage), l.flowInFirst || m == 0
		}
		if r.Kind == transition.Residual && f.perLink[r.Stage] > 0 {
			l.linkCosts = append(l.linkCosts, linkCost{c, l.residuals() + m, f.perLink[r.Stage]})
		}
	}
	if slices.Max(f.perLoss) > 0 {
		for _, c := range l.gainCells {
			l.perLoss[m] = append(l.perLoss[m], f.perLoss[l.model.Resources[c].Stage])
		}
	}
}

func (l *layout) residuals() int { return len(l.model.Resources) }

func (l *layout) width() int { return l.residuals() + len(l.members) }

func (l *layout) optionWidth() int { return l.width() + l.residuals() }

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
	wide := make([]float64, l.optionWidth())
	copy(wide, weights[:earlier.residuals()])
	copy(wide[l.residuals():], weights[earlier.residuals():earlier.width()])
	copy(wide[l.width():], weights[earlier.width():])
	return wide
}
