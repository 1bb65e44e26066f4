package treesearch

import (
	"fmt"
	"slices"

	"pslp/internal/engine/objective"
	"pslp/internal/engine/treesearch/label"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// problem is the part of some criteria that the search can prove.
type problem struct {
	*objective.Reader
	levels        []criteria.Level
	front, margin bool
	// longest is nil unless the stages' times are limited or counted.
	longest transition.Schedule
	// steps is the leading steps that it can take, and refusal says what bars the next one.
	steps   []criteria.Step
	refusal error
	// members holds those of the first step, then those with a limit, then the rest in order.
	members []*objective.Coefficients
	goals   []*objective.Goal // by level; nil for one that is left out
	// rules has the levels with a limit first. The first step needs the leading firstRules of them.
	rules      []label.Rule
	firstRules int
}

// newProblem takes the steps in order for as long as all fit the search. In a front every level may be traded.
func newProblem(net *network.Network, levels []criteria.Level, steps []criteria.Step, options Options) *problem {
	p := &problem{Reader: objective.NewReader(net), levels: levels, front: options.Front, margin: options.Margin, longest: options.Longest, goals: make([]*objective.Goal, len(levels))}
	p.refusal = p.take(steps)
	return p
}

func (p *problem) take(steps []criteria.Step) error {
	if err := p.admit(steps[0].Level); err != nil {
		return err
	}
	for l := range p.levels {
		if p.levels[l].Limit == nil {
			continue
		}
		if err := p.admit(l); err != nil {
			return err
		}
		p.rules = append(p.rules, label.Rule{Members: p.goals[l].Members, Margin: label.Never})
	}
	for _, step := range steps {
		if err := p.admit(step.Level); err != nil {
			return err
		}
		members := p.goals[step.Level].Members
		if !slices.ContainsFunc(p.rules, func(r label.Rule) bool { return r.Members == members }) {
			p.rules = append(p.rules, label.Rule{Members: members, Margin: p.marginOf(step.Level)})
		}
		p.steps = append(p.steps, step)
		if len(p.steps) == 1 {
			p.firstRules = len(p.rules)
		}
	}
	return nil
}

func (p *problem) marginOf(l int) int64 {
	switch level := &p.levels[l]; {
	case p.margin && l == 0:
		return level.Slack.Amount
	case p.front || level.Slack != nil || level.Shape == criteria.Ordered:
		return label.Never
	}
	return 0
}

// firstAlone says whether the first step is worth a pass of its own.
func (p *problem) firstAlone() bool {
	first := p.levels[p.steps[0].Level]
	return len(first.Members) == 1 && slices.Max(p.members[0].PerLoss) == 0 && (!p.front || first.Slack != nil)
}

func (p *problem) admit(l int) (err error) {
	if p.goals[l] != nil {
		return nil
	}
	level := &p.levels[l]
	members := objective.Span{From: len(p.members), To: len(p.members) + len(level.Members)}
	if level.Rank > 0 {
		members = p.goals[l-1].Members
	} else {
		err = p.readMembers(level)
	}
	if err == nil {
		p.goals[l], err = objective.NewGoal(level, members, p.members)
	}
	if err != nil {
		return fmt.Errorf("level %d (%s): %w", l+1, level.Label, err)
	}
	return nil
}

// readMembers adds all of a level's members, or leaves the problem as it was.
func (p *problem) readMembers(level *criteria.Level) error {
	members, wants := p.members, slices.Clone(p.Wants)
	for _, sum := range level.Members {
		f, err := p.Read(sum)
		if err != nil {
			p.Wants = wants
			return err
		}
		members = append(members, f)
	}
	p.members = members
	return nil
}

// Check returns nil where the search can prove every level, and otherwise names the first that it cannot, and why.
func Check(net *network.Network, crit *criteria.Criteria) error {
	return newProblem(net, crit.Levels, crit.Steps(), Options{}).refusal
}

// Constraint is an ε-constraint: it keeps a level at or below a value, in the level's units.
type Constraint struct {
	Level int
	Most  int64
}

// tightest returns one constraint per goal.
func (p *problem) tightest(constraints []Constraint) (tightest []objective.Constraint) {
	for _, c := range constraints {
		g, most := p.goals[c.Level], c.Most+p.earlierRanks(c.Level, constraints)
		most -= (most%g.Granularity + g.Granularity) % g.Granularity
		if at := objective.ConstraintOn(g, tightest); at >= 0 {
			tightest[at].Most = min(tightest[at].Most, most)
		} else {
			tightest = append(tightest, objective.Constraint{Goal: g, Most: most})
		}
	}
	return tightest
}

// earlierRanks adds up what the ranks of a leximax before a level are kept to.
func (p *problem) earlierRanks(level int, constraints []Constraint) (total int64) {
	for l := level - p.levels[level].Rank; l < level; l++ {
		total += constraints[slices.IndexFunc(constraints, func(c Constraint) bool { return c.Level == l })].Most
	}
	return total
}
