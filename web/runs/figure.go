package runs

import (
	"cmp"
	"slices"

	"pslp/internal/problem/network"
	"pslp/internal/render/answer"
	"pslp/internal/render/drawing"
	"pslp/internal/render/words"
)

// figure is one thing that any two runs can be compared on.
type figure struct {
	title string
	// of says false where the run has no such figure.
	of           func(*Run) (float64, bool)
	share, money bool
	// A neutral figure is no better for being more or less.
	moreIsBetter, neutral bool
}

// The first figures are those that sum up any change.
const costAndServers = 2

var figures = []figure{
	{title: "Cost", money: true, of: func(r *Run) (float64, bool) { return r.Summary.Cost, !r.Unpriced }},
	{title: "Servers", of: func(r *Run) (float64, bool) { return float64(r.Summary.Pservers), true }},
	{title: "Lines upgraded", neutral: true, of: func(r *Run) (float64, bool) { return float64(len(r.nights().Upgrades)), r.Nights != nil }},
	{title: "Sites on the cloud", neutral: true, of: func(r *Run) (float64, bool) { return float64(len(r.nights().Cloud)), r.Nights != nil }},
	{title: "Behind unreliable links", of: func(r *Run) (float64, bool) {
		return float64(r.Summary.Pservers - r.Summary.ReliablePservers), r.Nights == nil
	}},
	{title: "Spare capacity", share: true, moreIsBetter: true, of: func(r *Run) (float64, bool) {
		return r.Summary.SpareCapacity, r.Summary.SpareCapacity >= 0 && r.Nights == nil
	}},
	{title: "Served on site", share: true, moreIsBetter: true, of: func(r *Run) (float64, bool) {
		return cmp.Or(r.Service, &Service{}).OnSite, r.Service != nil
	}},
	{title: "Links per client", of: func(r *Run) (float64, bool) {
		return cmp.Or(r.Service, &Service{}).Links, r.Service != nil && r.Nights == nil
	}},
}

func (r *Run) nights() *Nights { return cmp.Or(r.Nights, &Nights{}) }

func (f figure) write(value float64, of *Run) string {
	switch {
	case f.share:
		return words.Percent(value)
	case f.money:
		return (&answer.Answer{Net: &network.Network{Instance: &network.Instance{Currency: of.Currency}}}).Money(value)
	}
	return words.Number(value)
}

// Difference is one figure of two runs, in words.
type Difference struct {
	Title, Before, After string
	// Change is signed, and empty where the two read the same.
	Change          string
	Better, Neutral bool
}

func (f figure) difference(before, after float64, from, to *Run) Difference {
	d := Difference{Title: f.title, Before: f.write(before, from), After: f.write(after, to), Neutral: f.neutral, Better: after > before == f.moreIsBetter}
	if d.Before == d.After {
		return d
	}
	if d.Change = words.Change(after - before); f.share {
		d.Change = words.PointsChange(after - before)
	}
	return d
}

// FigureDifferences compares the figures that both runs have.
func FigureDifferences(before, after *Run) []Difference { return differences(figures, before, after) }

func differences(list []figure, before, after *Run) (differences []Difference) {
	for _, f := range list {
		old, had := f.of(before)
		if fresh, has := f.of(after); had && has {
			differences = append(differences, f.difference(old, fresh, before, after))
		}
	}
	return differences
}

// GoalDifferences compares the levels of two runs with the same goals; it is empty for any others.
func GoalDifferences(before, after *Run) []Difference {
	if len(before.Levels) != len(after.Levels) {
		return nil
	}
	var differences []Difference
	for i, level := range after.Levels {
		if before.Levels[i].Label != level.Label {
			return nil
		}
		goal := figure{title: words.Capital(level.Name()), moreIsBetter: level.Sense == "max"}
		differences = append(differences, goal.difference(before.Levels[i].Value, level.Value, before, after))
	}
	return differences
}

// Changes lists what moved between two runs: the goals in their order, and the cost and the count of servers.
func Changes(before, after *Run) []Difference {
	var changes []Difference
	for _, d := range append(GoalDifferences(before, after), differences(figures[:costAndServers], before, after)...) {
		if d.Change != "" && !slices.ContainsFunc(changes, func(other Difference) bool { return other.Title == d.Title }) {
			changes = append(changes, d)
		}
	}
	return changes
}

// Moves lists the servers, upgrades and uses of the cloud that one run has more of than another, or fewer, each with its
// signed count.
func Moves(before, after *Run) []drawing.Placement {
	var moves []drawing.Placement
	index := map[drawing.Placement]int{}
	count := func(servers []drawing.Placement, sign int64) {
		for _, server := range servers {
			key := drawing.Placement{Site: server.Site, Type: server.Type}
			if _, known := index[key]; !known {
				index[key], moves = len(moves), append(moves, key)
			}
			moves[index[key]].Count += sign * server.Count
		}
	}
	count(after.Servers, 1)
	count(drawing.Match(before.Servers, after.Servers), -1)
	count(after.choices(), 1)
	count(before.choices(), -1)
	return slices.DeleteFunc(moves, func(move drawing.Placement) bool { return move.Count == 0 })
}

func (r *Run) choices() (list []drawing.Placement) {
	for _, site := range r.nights().Upgrades {
		list = append(list, drawing.Placement{Site: site, Type: "faster line", Count: 1})
	}
	for _, site := range r.nights().Cloud {
		list = append(list, drawing.Placement{Site: site, Type: "use of the cloud", Count: 1})
	}
	return list
}
