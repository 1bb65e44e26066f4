package label

import (
	"math"
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/engine/objective"
	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// Layout says what the cells of a pass's labels stand for: a residual per resource of the model, then a value per
// member. An option has one more cell per resource, its transition.Allowance.
type Layout struct {
	Net     *network.Network
	wants   []assign.Want
	Stages  []int
	Model   *transition.Model
	Members []*objective.Coefficients
	// gainCells has the residual that each gain list belongs to.
	gainCells []int
	perLoss   [][]int64
	LinkCosts []LinkCost
	// Counted marks the stages whose flows some value depends on, and flowInFirst says that the first value does.
	Counted     StageSet
	flowInFirst bool
	// sizes is above the magnitude of each cell of an option or a label.
	sizes []float64
	// rounding is the most by which a priced sum of labels can be off, as a share of its size.
	rounding float64
}

// LinkCost is what a value grows by, per link, for each connection of a residual.
type LinkCost struct {
	Residual, Value int
	Price           int64
}

// NewLayout lays out some of the members that a reader has read, in a network that holds at most so many servers.
func NewLayout(p *objective.Reader, members []*objective.Coefficients, stages []int, timed bool, servers int64) *Layout {
	l := &Layout{
		Net: p.Net, wants: p.Wants, Stages: slices.Clone(stages), Model: transition.New(p.Net, stages, timed),
		Members: members, perLoss: make([][]int64, len(members)),
	}
	for c, r := range l.Model.Resources {
		if r.Kind == transition.Residual && slices.ContainsFunc(members, func(f *objective.Coefficients) bool { return f.PerLoss[r.Stage] > 0 }) {
			l.gainCells = append(l.gainCells, c)
		}
	}
	// A class's needs are rounded up to at most twice what they are, and a site may have twice that capacity.
	l.sizes = slices.Repeat([]float64{8 * float64(max(servers, slices.Max(p.Net.Below[p.Net.Root])))}, l.OptionWidth())
	for m, f := range members {
		l.addMember(m, f)
	}
	l.rounding = float64(p.Net.Size()+8*l.OptionWidth()+64) * 0x1p-52
	return l
}

func (l *Layout) addMember(m int, f *objective.Coefficients) {
	l.sizes[l.Residuals()+m] = f.Size
	for c, r := range l.Model.Resources {
		if f.CountsFlow(r.Stage) {
			l.Counted, l.flowInFirst = l.Counted.With(r.Stage), l.flowInFirst || m == 0
		}
		if r.Kind == transition.Residual && f.PerLink[r.Stage] > 0 {
			l.LinkCosts = append(l.LinkCosts, LinkCost{c, l.Residuals() + m, f.PerLink[r.Stage]})
		}
	}
	if slices.Max(f.PerLoss) > 0 {
		for _, c := range l.gainCells {
			l.perLoss[m] = append(l.perLoss[m], f.PerLoss[l.Model.Resources[c].Stage])
		}
	}
}

// Residuals counts the cells before the values.
func (l *Layout) Residuals() int { return len(l.Model.Resources) }

// Width counts the cells of a label.
func (l *Layout) Width() int { return l.Residuals() + len(l.Members) }

// OptionWidth counts the cells of an option.
func (l *Layout) OptionWidth() int { return l.Width() + l.Residuals() }

// OrderBy is the order of these labels under some rules.
func (l *Layout) OrderBy(rules []Rule) *Order {
	o := NewOrder(l.Residuals(), rules)
	o.perLoss = l.perLoss
	return o
}

// Size is above the magnitude of any priced label.
func (l *Layout) Size(weights []float64) float64 {
	total := 0.0
	for c, weight := range weights {
		total += float64(math.Abs(weight) * l.sizes[c])
	}
	return total
}

// Margin is the most by which rounding can move a priced sum of labels and a constant.
func (l *Layout) Margin(weights []float64, constant float64) float64 {
	return float64(l.rounding * (l.Size(weights) + math.Abs(constant)))
}

// Widen moves weights on the cells of an earlier layout to where this one has the same cells.
func (l *Layout) Widen(weights []float64, earlier *Layout) []float64 {
	wide := make([]float64, l.OptionWidth())
	copy(wide, weights[:earlier.Residuals()])
	copy(wide[l.Residuals():], weights[earlier.Residuals():earlier.Width()])
	copy(wide[l.Width():], weights[earlier.Width():])
	return wide
}

// StageSet has a bit per stage.
type StageSet uint64

// Has says whether a stage is in the set.
func (s StageSet) Has(stage int) bool { return s>>stage&1 != 0 }

// With adds a stage.
func (s StageSet) With(stage int) StageSet { return s | 1<<stage }
