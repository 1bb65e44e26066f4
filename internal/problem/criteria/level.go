// Package criteria compiles the criteria language into levels that an engine minimises in order, and reads them
// back in plain words. Parse gives the syntax tree, which needs no network; Compile gives the levels.
package criteria

import (
	"math"
	"slices"

	"pslp/internal/problem/network"
)

// The criteria used where a user gives none, without a window and under one.
const (
	Default         = "-lex[cost_pserv,bad_pserv,dist_pserv]"
	DefaultInWindow = "-lex[-cost,-changes,-conn[stage,1-]]"
)

// DefaultFor is the criteria that a blank text means.
func DefaultFor(in *network.Instance) string {
	if in.Windowed() {
		return DefaultInWindow
	}
	return Default
}

// Criteria is a compiled expression. No level's value can pass 2^53, so int64 and float64 both hold it exactly.
type Criteria struct {
	Text     string
	Levels   []Level
	Warnings []string

	phrases []string
}

// Range is the whole numbers from Low to High.
type Range struct{ Low, High int }

// Open is the High of a range with no upper end.
const Open = math.MaxInt32

// All selects everything: the range of a property that is left out or does not apply.
var All = Range{0, Open}

// Has says whether n lies in the range.
func (r Range) Has(n int) bool { return r.Low <= n && n <= r.High }

// Allows is Has for the property reliable.
func (r Range) Allows(reliable bool) bool { return reliable && r.Has(1) || !reliable && r.Has(0) }

// Term counts the part of a quantity that its ranges select, times a signed weight.
type Term struct {
	Quantity                             Quantity
	Weight                               int64
	Type, Level, Stage, Length, Reliable Range
}

// Sum is a sum of terms, with every sign and weight of the expression multiplied in.
type Sum []Term

// Whole is the sum that counts all of a quantity.
func Whole(q Quantity) Sum {
	return Sum{{Quantity: q, Weight: 1, Type: All, Level: All, Stage: All, Length: All, Reliable: All}}
}

// Counts says whether the sum has a term of the quantity.
func (s Sum) Counts(q Quantity) bool {
	return slices.ContainsFunc(s, func(t Term) bool { return t.Quantity == q })
}

// AtSite is the part of the sum that facility i's pservers, counted by type, decide by themselves.
func (s Sum) AtSite(net *network.Network, i int, servers []int64) float64 {
	return s.AtChoice(net, i, network.Choice{Servers: servers})
}

// AtChoice is AtSite for all that a plan chooses there.
func (s Sum) AtChoice(net *network.Network, i int, choice network.Choice) (total float64) {
	servers := choice.Servers
	for t := range s {
		term, amount := &s[t], 0.0
		if !term.Level.Has(net.Level[i]) || !term.Reliable.Allows(net.Reliable[i]) {
			continue
		}
		switch term.Quantity {
		case Pserv:
			for k := term.Type.Low; k <= min(term.Type.High, len(servers)-1); k++ {
				amount += float64(servers[k])
			}
		case Cost:
			amount = net.ChoiceCost(i, choice) / float64(net.CostUnit)
		case Sites:
			amount = float64(min(network.Total(servers), 1))
		case Changes:
			amount = float64(net.ChoiceChanges(i, choice))
		case Local, Conn, Bandw, Time:
		}
		total += float64(float64(term.Weight) * amount)
	}
	return total
}

// Shape says how a level makes one value of its members.
type Shape int

// The shapes of a level.
const (
	// Plain has one member, and is the only shape with a slack or a limit.
	Plain Shape = iota
	// Ranked is one rank of a leximax or leximin. Its n levels follow each other, Rank 0 first, with the same Members.
	Ranked
	// Ordered is worst or owa. Its Weights are at least 0 and do not increase.
	Ordered
)

// Level is one value to minimise: the members' values, largest first, times Weights.
// Engines work in the level's own units, which are whole numbers unless it counts bandwidth; see Scale.
type Level struct {
	Shape   Shape
	Members []Sum
	Weights []int64 // one per member
	Rank    int
	// Scale is the number of units in 1: 100 where costs have decimals, else 1.
	Scale int64
	// Maximise says that a person reads the negative of the minimised value.
	Maximise bool
	// Slack lets later levels worsen this one; nil for none.
	Slack *Slack
	// Limit is the most that the minimised value may be, in units; nil for none.
	Limit *int64
	// Label is the level in plain words, such as "least cost", and Measure what it counts, such as "cost".
	// Only a sum without a limit has a Measure.
	Label, Measure string
}

// Slack is an amount as the user wrote it: whole ones (not units), or a percentage.
type Slack struct {
	Amount  int64
	Percent bool
}

// Combine makes the level's value of its members' values, given in the members' order.
func (l *Level) Combine(members []float64) float64 {
	sorted := slices.Clone(members)
	slices.Sort(sorted)
	total := 0.0
	for rank, weight := range l.Weights {
		total += float64(float64(weight) * sorted[len(sorted)-1-rank])
	}
	return total
}

// Counts says whether any member has a term of the quantity.
func (l *Level) Counts(q Quantity) bool {
	return slices.ContainsFunc(l.Members, func(s Sum) bool { return s.Counts(q) })
}

// IsTime says whether the level's value is a number of seconds: one term time, with no weight.
func (l *Level) IsTime() bool {
	return l.Shape == Plain && l.Scale == 1 && len(l.Members[0]) == 1 && l.Members[0][0].Quantity == Time && l.Members[0][0].Weight == 1
}

// Allowed is the most that later levels may leave this one at, given its optimum.
func (l *Level) Allowed(optimum float64) float64 {
	if l.Slack == nil {
		return optimum
	}
	amount, scale := float64(l.Slack.Amount), float64(l.Scale)
	if l.Slack.Percent {
		amount = math.Floor(math.Abs(optimum) * amount / (100 * scale))
	}
	return optimum + float64(amount*scale)
}

// Read turns a minimised value in units into the number that a person expects.
func (l *Level) Read(value float64) float64 {
	if value == 0 {
		return 0
	}
	if l.Maximise {
		value = -value
	}
	return value / float64(l.Scale)
}

// Counts says whether any level has a term of the quantity.
func (c *Criteria) Counts(q Quantity) bool {
	return slices.ContainsFunc(c.Levels, func(l Level) bool { return l.Counts(q) })
}

// Step is one optimisation. After it the level is held at its optimum if Final, else at Level.Allowed of it.
type Step struct {
	Level int
	Final bool
}

// Steps lists the optimisations that define the answer: every level without a limit, then once more those with a
// slack or a limit, so that the plan is never dominated. Limits bind every step.
func (c *Criteria) Steps() []Step {
	var first, again []Step
	for i, level := range c.Levels {
		if level.Limit == nil {
			first = append(first, Step{Level: i, Final: level.Slack == nil})
		}
		if level.Limit != nil || level.Slack != nil {
			again = append(again, Step{Level: i, Final: true})
		}
	}
	return append(first, again...)
}
