package formulation

import (
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/problem/criteria"
)

// listMembers finds the sums that the model has to count. The ranks of a leximax share theirs.
func (b *builder) listMembers() {
	b.firstMember = slices.Repeat([]int{none}, len(b.Levels))
	for l, level := range b.Levels {
		switch {
		case l != b.Goal && b.held(l) == linear.Inf:
		case level.Shape == criteria.Ranked && level.Rank > 0:
			b.firstMember[l] = b.firstMember[l-1]
		default:
			b.firstMember[l] = len(b.members)
			b.members = append(b.members, level.Members...)
		}
	}
	b.totals = make([]expr, len(b.members))
}

// held is the tightest hold on a level; infinite for none.
func (b *builder) held(level int) float64 {
	most := linear.Inf
	for _, hold := range b.Holds {
		if hold.Level == level {
			most = min(most, hold.Most)
		}
	}
	return most
}

// addLevels adds the holds and the objective. No level needs a binary column or a large constant: each is stated by
// how far its members pass a threshold (Ogryczak and Tamir's form of the sum of the k largest values).
func (b *builder) addLevels() {
	for l := range b.Levels {
		if b.firstMember[l] == none || !b.going() {
			continue
		}
		level, most := &b.Levels[l], b.held(l)
		members := b.membersOf(l)
		if !b.trustworthy(level) {
			b.model.Trust = TrustNothing
		}
		if level.Shape == criteria.Plain && !b.Readable {
			b.addPlainLevel(l, members[0].times(level.Weights[0]), most)
			continue
		}
		if level.Shape == criteria.Ranked && l != b.Goal {
			b.holdRank(l, members, expr{constant: most})
			continue
		}
		var value expr
		switch level.Shape {
		case criteria.Plain:
			value.add(float64(level.Weights[0]), members[0])
		case criteria.Ranked:
			value = b.threshold(l, members, level.Rank, b.rankAbove(l))
			b.holdRank(l, members, value)
		case criteria.Ordered:
			value = b.orderedSum(l, members)
		}
		b.within(-linear.Inf, value, most)
		if l == b.Goal {
			b.minimise(value)
		}
	}
}

func (b *builder) minimise(value expr) {
	b.problem.Offset = value.constant
	for _, entry := range value.entries {
		b.problem.Columns[entry.Column].Cost += entry.Value
	}
}

// membersOf returns a level's members. Those of a level with several get columns, since many rows name them.
func (b *builder) membersOf(l int) []expr {
	members := b.totals[b.firstMember[l]:][:len(b.Levels[l].Members)]
	for m := range members {
		members[m] = b.collected(members[m])
		if len(members) > 1 && len(members[m].entries) > 1 {
			members[m] = b.define(numbered("member", l+1, m+1), -linear.Inf, members[m], linear.Inf)
		}
	}
	return members
}

// rankAbove is the value of the rank before level l; infinite for the first.
func (b *builder) rankAbove(l int) float64 {
	if b.Levels[l].Rank == 0 {
		return linear.Inf
	}
	return b.held(l - 1)
}

// holdRank keeps rank r of the members at or below a threshold. The r larger ones are known, so that is to say
// that the members pass the threshold by no more than those do.
func (b *builder) holdRank(l int, members []expr, threshold expr) {
	rank, known := b.Levels[l].Rank, 0.0
	for above := l - rank; above < l; above++ {
		known += b.held(above)
	}
	b.within(-linear.Inf, b.sumOfLargest(l, members, rank, threshold, rank == 0), known)
}

// threshold adds a column for the member of a given rank.
func (b *builder) threshold(l int, members []expr, rank int, most float64) expr {
	lows, highs := make([]float64, len(members)), make([]float64, len(members))
	for m, member := range members {
		lows[m], highs[m] = member.span(b.problem.Columns)
	}
	column := linear.Column{Lower: min(ranked(lows, rank), most), Upper: min(ranked(highs, rank), most)}
	return variable(b.derive(numbered("rank", l+1, rank+1), column, func(x []float64) float64 {
		values := make([]float64, len(members))
		for m, member := range members {
			values[m] = member.at(x)
		}
		return ranked(values, rank)
	}))
}

// ranked sorts the values and returns the one with rank others above it.
func ranked(values []float64, rank int) float64 {
	slices.Sort(values)
	return values[len(values)-1-rank]
}

// sumOfLargest is count thresholds plus what each member has above the threshold. That is at least the sum of the
// count largest members, and equals it where the threshold lies between the last of them and the next.
// With capped, no member may pass the threshold.
func (b *builder) sumOfLargest(l int, members []expr, count int, threshold expr, capped bool) expr {
	var total expr
	total.add(float64(count), threshold)
	for m, member := range members {
		above := member.minus(threshold)
		if _, most := above.span(b.problem.Columns); most > 0 && !capped {
			excess := b.derive(numbered("above", l+1, count*len(members)+m), linear.Column{Upper: most},
				func(x []float64) float64 { return max(0, above.at(x)) })
			total.addColumn(1, excess)
			b.atMost(above.minus(variable(excess)), 0)
			continue
		}
		b.within(-linear.Inf, above, 0)
	}
	return total
}

// orderedSum writes weights that do not increase as a sum of the largest member, the two largest, and so on.
func (b *builder) orderedSum(l int, members []expr) expr {
	var value expr
	weights := b.Levels[l].Weights
	last := len(members) - 1
	for rank := 0; rank < last && b.going(); rank++ {
		if drop := weights[rank] - weights[rank+1]; drop > 0 {
			threshold := b.threshold(l, members, rank, linear.Inf)
			value.add(float64(drop), b.sumOfLargest(l, members, rank+1, threshold, rank == 0))
		}
	}
	for _, member := range members {
		value.add(float64(weights[last]), member)
	}
	return b.collected(value)
}

// optimumIsWhole holds wherever the goal counts no bandwidth. With whole connections the bandwidths form a network
// matrix, so it also holds where each level that counts them is a plain sum that is minimised or held at its optimum.
func (b *builder) optimumIsWhole() bool {
	goal := &b.Levels[b.Goal]
	if !goal.Counts(criteria.Bandw) {
		return true
	}
	return len(goal.Members) == 1 && !slices.ContainsFunc(b.Holds, func(hold Hold) bool {
		level := &b.Levels[hold.Level]
		onFace := hold.Optimal && len(level.Members) == 1 && hold.Most == math.Round(hold.Most)
		return hold.Level != b.Goal && level.Counts(criteria.Bandw) && !onFace
	})
}
