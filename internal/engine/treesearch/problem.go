package treesearch

import (
	"fmt"
	"slices"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// problem is the part of some criteria that the search can prove.
type problem struct {
	*reader
	levels        []criteria.Level
	front, margin bool
	// longest is nil unless the stages' times are limited or counted.
	longest transition.Schedule
	// steps is the leading steps that it can take, and refusal says what bars the next one.
	steps   []criteria.Step
	refusal error
	// members holds those of the first step, then those with a limit, then the rest in order.
	members []*coefficients
	goals   []*goal // by level; nil for one that is left out
	// rules has the levels with a limit first. The first step needs the leading firstRules of them.
	rules      []rule
	firstRules int
}

// newProblem takes the steps in order for as long as all fit the search. In a front every level may be traded.
func newProblem(net *network.Network, levels []criteria.Level, steps []criteria.Step, options Options) *problem {
	p := &problem{reader: newReader(net), levels: levels, front: options.Front, margin: options.Margin, longest: options.Longest, goals: make([]*goal, len(levels))}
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
		p.rules = append(p.rules, rule{p.goals[l].members, never})
	}
	for _, step := range steps {
		if err := p.admit(step.Level); err != nil {
			return err
		}
		members := p.goals[step.Level].members
		if !slices.ContainsFunc(p.rules, func(r rule) bool { return r.members == members }) {
			p.rules = append(p.rules, rule{members, p.marginOf(step.Level)})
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
		return never
	}
	return 0
}

// firstAlone says whether the first step is worth a pass of its own.
func (p *problem) firstAlone() bool {
	first := p.levels[p.steps[0].Level]
	return len(first.Members) == 1 && slices.Max(p.members[0].perLoss) == 0 && (!p.front || first.Slack != nil)
}

func (p *problem) admit(l int) error {
	if p.goals[l] != nil {
		return nil
	}
	level := &p.levels[l]
	g := &goal{members: span{len(p.members), len(p.members) + len(level.Members)}, weights: slices.Clone(level.Weights)}
	if level.Rank > 0 {
		g.members = p.goals[l-1].members
		for rank := range level.Rank {
			g.weights[rank] = 1
		}
	} else if err := p.readMembers(level); err != nil {
		return fmt.Errorf("level %d (%s): %w", l+1, level.Label, err)
	}
	var weightUnit int64
	var largest float64
	for _, f := range p.members[g.members.from:g.members.to] {
		g.granularity, largest = GCD(g.granularity, f.granularity), max(largest, f.size)
	}
	for _, weight := range g.weights {
		weightUnit, g.size = GCD(weightUnit, weight), g.size+float64(float64(weight)*largest)
	}
	if g.size > largestSize {
		return fmt.Errorf("level %d (%s): %w", l+1, level.Label, errTooLarge)
	}
	g.granularity, p.goals[l] = max(g.granularity*weightUnit, 1), g
	return nil
}

// readMembers adds all of a level's members, or leaves the problem as it was.
func (p *problem) readMembers(level *criteria.Level) error {
	members, wants := p.members, slices.Clone(p.wants)
	for _, sum := range level.Members {
		f, err := p.read(sum)
		if err != nil {
			p.wants = wants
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
