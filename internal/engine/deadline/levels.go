package deadline

import (
	"slices"

	"pslp/internal/engine/treesearch"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// levels splits criteria into the levels that count time alone, which only shape the boxes, and those of the tree search.
type levels struct {
	all       []criteria.Level
	steps     []criteria.Step
	treeSteps []criteria.Step
	// perSecond holds, by level and stage, the price of a second; nil for a level of the tree search.
	perSecond [][]int64
	// counted lists the stages whose time any level counts, and mixed says that a level of the tree search does.
	counted []int
	mixed   bool
}

func newLevels(net *network.Network, all []criteria.Level, steps []criteria.Step) *levels {
	// One more level, which counts nothing, stands by for where the tree search would have none.
	l := &levels{all: append(slices.Clip(all), criteria.Level{Members: []criteria.Sum{nil}, Weights: []int64{1}, Scale: 1}), steps: steps}
	l.perSecond = make([][]int64, len(l.all))
	for at, level := range all {
		prices, terms := make([]int64, net.Stages()), slices.Concat(level.Members...)
		for _, term := range terms {
			for stage := range prices {
				if term.Quantity == criteria.Time && term.Stage.Has(stage) {
					prices[stage] += term.Weight * level.Weights[0]
					l.counted = append(l.counted, stage)
				}
			}
		}
		if level.Shape == criteria.Plain && !slices.ContainsFunc(terms, func(t criteria.Term) bool { return t.Quantity != criteria.Time }) {
			l.perSecond[at] = prices
		} else if level.Counts(criteria.Time) {
			l.mixed = true
		}
	}
	slices.Sort(l.counted)
	l.counted = slices.Compact(l.counted)
	l.treeSteps = slices.DeleteFunc(slices.Clone(steps), func(step criteria.Step) bool { return l.isTime(step.Level) })
	if len(l.treeSteps) == 0 {
		l.treeSteps = []criteria.Step{{Level: len(all), Final: true}}
	}
	return l
}

func (l *levels) isTime(level int) bool { return l.perSecond[level] != nil }

func (l *levels) timeValue(level int, times transition.Schedule) (value int64) {
	for stage, price := range l.perSecond[level] {
		value += price * times[stage]
	}
	return value
}

func (l *levels) timesKeepTo(constraints []treesearch.Constraint, times transition.Schedule) bool {
	return !slices.ContainsFunc(constraints, func(c treesearch.Constraint) bool { return l.isTime(c.Level) && l.timeValue(c.Level, times) > c.Most })
}

// onTree returns the constraints that the tree search takes, and one more unless that is nil or keeps to nothing.
func (l *levels) onTree(constraints []treesearch.Constraint, more *treesearch.Constraint) []treesearch.Constraint {
	own := slices.DeleteFunc(slices.Clone(constraints), func(c treesearch.Constraint) bool { return l.isTime(c.Level) })
	if more != nil && more.Most != none {
		own = append(own, *more)
	}
	return own
}

func (l *levels) limits() (limits []treesearch.Constraint) {
	for at, level := range l.all {
		if level.Limit != nil {
			limits = append(limits, treesearch.Constraint{Level: at, Most: *level.Limit})
		}
	}
	return limits
}

// forTree hides the limits on time from the tree search. In a front it hides the slack too: a pass for the first level
// alone could not take the constraints of a later point.
func (l *levels) forTree(front bool) []criteria.Level {
	shown := slices.Clone(l.all)
	for at := range shown {
		if l.isTime(at) {
			shown[at].Limit = nil
		} else if front {
			shown[at].Slack = nil
		}
	}
	return shown
}

// stepsBefore counts the steps that can be taken with so many of the tree search's.
func (l *levels) stepsBefore(treeSteps int) int {
	for at, step := range l.steps {
		if treeSteps == 0 || !l.isTime(step.Level) && treeSteps < len(l.treeSteps) && at == slices.Index(l.steps, l.treeSteps[treeSteps]) {
			return at
		}
	}
	return len(l.steps)
}

func (l *levels) wholeBox(net *network.Network) *box {
	b := &box{Times: treesearch.Times{Least: make([]int64, net.Stages()), Most: slices.Repeat([]int64{network.Unlimited}, net.Stages())}}
	for _, stage := range l.counted {
		b.Most[stage] = net.MostSeconds(stage)
	}
	return b
}
