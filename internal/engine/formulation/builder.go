package formulation

import (
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

const (
	// What a line (a row or a column) and a coefficient take, in the model and in a solver's copies of it.
	bytesPerLine  = 600
	bytesPerEntry = 100
	// The request's Stop is polled each time the model has grown by this much.
	bytesPerPoll = 1 << 19
	// A sum that is passed up the tree gets a column of its own past this length, or deep trees would fill the rows.
	longestCarriedSum = 24
)

// builder is a model in the making.
type builder struct {
	Request
	model   *Model
	problem *linear.Problem
	// members are the sums of the goal and the held levels, and totals their values so far.
	members []criteria.Sum
	totals  []expr
	// firstMember is the index in members of each level's first one.
	firstMember []int

	// named holds what several parts of the model share.
	named map[name]expr

	collector       collector
	bytes, nextPoll int64
	err             error
}

func newBuilder(request Request) *builder {
	b := &builder{Request: request, problem: &linear.Problem{Name: "pslp"}, named: map[name]expr{}}
	if b.Min == nil {
		b.Min, b.Max = b.Net.Min, b.Net.Max
	}
	b.model = &Model{Problem: b.problem, net: b.Net, unit: 1}
	b.listMembers()
	return b
}

// going says whether to build on. Once it says no, err says why.
func (b *builder) going() bool {
	if b.err == nil && b.bytes >= b.nextPoll {
		b.nextPoll = b.bytes + bytesPerPoll
		if b.Stop != nil && b.Stop() {
			b.err = ErrStopped
		}
	}
	if b.err == nil && b.MemoryLimit > 0 && b.bytes > b.MemoryLimit {
		b.err = ErrTooLarge
	}
	return b.err == nil
}

func (b *builder) addStage(s int) {
	prices := b.pricesOf(s)
	b.model.uplinks = append(b.model.uplinks, make([]expr, b.Net.Size()))
	if b.Net.Windowed() {
		b.addNight(prices)
		return
	}
	var added stage
	flowsAreLeast := goesToNearest(b.Net, s)
	switch {
	case b.Paper:
		added = b.addPaperStage(prices)
	case s == 0 && !goesToNearest(b.Net, s):
		added = b.addServerStage(prices)
	case prices.sharing == sought:
		added = b.addPathStage(prices)
	case goesToNearest(b.Net, s):
		added = b.addNearestStage(prices, b.Net.LinkConnections, b.limitJunction)
	default:
		flows := b.addFlowStage(prices)
		added, flowsAreLeast = flows, flows.lowest
	}
	b.model.stages = append(b.model.stages, added)
	if b.going() && b.Net.Failover && s > 0 {
		b.addFailover(s, flowsAreLeast)
	}
	if b.going() && b.countsTime(s) {
		b.addTime(s)
	}
}

// demand is the connections that facility i receives in a stage.
func (b *builder) demand(i, stage int) expr {
	if stage == 0 {
		return b.model.servers.total(i)
	}
	return constant(1).minus(b.onCloud(i)).times(b.Net.Demand[i][stage-1])
}

// mostBelow is the most connections that the subtree of facility i can receive in a stage.
func (b *builder) mostBelow(i, stage int) int64 {
	if stage == 0 {
		return b.model.servers.below[i]
	}
	return b.Net.Below[i][stage-1]
}

func (b *builder) column(n name, column linear.Column) int {
	b.bytes += bytesPerLine
	if b.Readable {
		column.Name = n.text(b.Net)
	}
	return b.problem.AddColumn(column)
}

// derive adds a column whose value in a plan follows from the columns before it.
func (b *builder) derive(n name, column linear.Column, value func(x []float64) float64) int {
	j := b.column(n, column)
	b.model.derived = append(b.model.derived, derivedColumn{j, value})
	return j
}

func (b *builder) collected(e expr) expr {
	return expr{e.constant, b.collector.collect(e.entries, len(b.problem.Columns), plus)}
}

// row adds lower ≤ e ≤ upper.
func (b *builder) row(lower float64, e expr, upper float64) {
	e = b.collected(e)
	if e.isConstant() {
		if e.constant < lower || e.constant > upper {
			b.ruleOutEveryPlan()
		}
		return
	}
	b.bytes += bytesPerLine + bytesPerEntry*int64(len(e.entries))
	b.problem.Rows = append(b.problem.Rows, linear.Row{Lower: lower - e.constant, Upper: upper - e.constant, Entries: e.entries})
}

func (b *builder) atMost(e expr, upper float64) { b.row(-linear.Inf, e, upper) }

// ruleOutEveryPlan stands for a row that is false whatever the columns, which not every solver or file could take.
func (b *builder) ruleOutEveryPlan() { b.atMost(b.model.servers.count(b.Net.Root, 0), 0) }

// within is row, less the sides that the columns' bounds imply.
func (b *builder) within(lower float64, e expr, upper float64) {
	low, high := e.span(b.problem.Columns)
	if low >= lower {
		lower = -linear.Inf
	}
	if high <= upper {
		upper = linear.Inf
	}
	if lower != -linear.Inf || upper != linear.Inf {
		b.row(lower, e, upper)
	}
}

// define adds a column that equals e, between two bounds.
func (b *builder) define(n name, lower float64, e expr, upper float64) expr {
	low, high := e.span(b.problem.Columns)
	low, high = max(low, lower), min(high, upper)
	if low > high {
		b.ruleOutEveryPlan()
		low = high
	}
	defined := variable(b.derive(n, linear.Column{Lower: low, Upper: high}, e.at))
	b.row(0, e.minus(defined), 0)
	return defined
}

// maximum is at least the largest of some sums, and at most a limit. It adds a column only where the bounds leave
// open which sum is the largest.
func (b *builder) maximum(n name, most float64, sums ...expr) expr {
	column := linear.Column{Lower: -linear.Inf, Upper: -linear.Inf}
	for s := range sums {
		sums[s] = b.collected(sums[s])
		low, high := sums[s].span(b.problem.Columns)
		column.Lower, column.Upper = max(column.Lower, low), max(column.Upper, high)
	}
	sums = slices.DeleteFunc(sums, func(e expr) bool { return float64(b.most(e)) <= column.Lower })
	if len(sums) == 0 || column.Lower > most {
		b.atMost(expr{constant: column.Lower}, most)
		return expr{constant: column.Lower}
	}
	if low, _ := sums[0].span(b.problem.Columns); len(sums) == 1 && low == column.Lower && len(sums[0].entries) <= longestCarriedSum {
		b.within(-linear.Inf, sums[0], most)
		return sums[0]
	}
	column.Upper = min(column.Upper, most)
	largest := variable(b.derive(n, column, func(x []float64) float64 {
		value := column.Lower
		for _, sum := range sums {
			value = max(value, sum.at(x))
		}
		return value
	}))
	for _, sum := range sums {
		b.atMost(sum.minus(largest), 0)
	}
	return largest
}

// most is the most that the columns' bounds let a whole sum be. It stops at network.Unlimited.
func (b *builder) most(e expr) int64 {
	_, high := e.span(b.problem.Columns)
	return int64(min(high, float64(network.Unlimited)))
}

// sumSubtrees adds up own over every subtree, keeps each sum between its bounds, and returns the sums.
func (b *builder) sumSubtrees(kind string, index int, own []expr, bounds func(i int) (lower, upper float64)) []expr {
	for _, i := range slices.Backward(b.Net.Preorder) {
		if !b.going() {
			break
		}
		lower, upper := bounds(i)
		if own[i] = b.collected(own[i]); len(own[i].entries) > longestCarriedSum && i != b.Net.Root {
			own[i] = b.define(at(kind, i, index), lower, own[i], upper)
		} else {
			b.within(lower, own[i], upper)
		}
		if i != b.Net.Root {
			own[b.Net.Parent[i]].add(1, own[i])
		}
	}
	return own
}

// limit turns a link's limit into a bound.
func limit(most int64) float64 {
	if most >= network.Unlimited {
		return linear.Inf
	}
	return float64(most)
}
