package answer

import (
	"pslp/internal/problem/plan"
	"pslp/internal/render/words"
)

// Obstacle is a site that no choice can serve in time.
type Obstacle struct {
	Site int
	// Has and Needs are the lengths of a night.
	Name, Has, Needs, HeldBy string
}

// NoPlan says why there is no plan. Where there are Obstacles, it leads up to them.
func (a *Answer) NoPlan() string {
	switch e := a.Plan.Explanation; {
	case e == nil:
		return ""
	case len(e.Needs) == 0:
		return words.Sentence(e.Message)
	default:
		sites := a.inTheWay(e.Needs)
		return words.Count(len(sites), "site") + " with " + words.Count(a.clients(sites...), "client") + " cannot be served in time, whatever the plan chooses."
	}
}

func (a *Answer) inTheWay(needs []plan.Need) (sites []int) {
	for _, need := range needs {
		sites = append(sites, a.index(need.Facility))
	}
	return sites
}

// Obstacles lists every site that stands in the way of a plan under a window.
func (a *Answer) Obstacles() (obstacles []Obstacle) {
	if a.Plan.Explanation == nil {
		return nil
	}
	for _, need := range a.Plan.Explanation.Needs {
		site := a.index(need.Facility)
		o := Obstacle{Site: site, Name: need.Facility, Has: words.Hours(a.Net.WindowAt(site)), Needs: "no time is enough"}
		if need.InFailure {
			o.Has = words.Hours(a.Net.AllowedInFailure()/a.Net.Tightest.Nights) + " after a failure"
		}
		if need.Window > 0 {
			o.Needs = words.Hours(need.Window)
		}
		if need.Busiest != nil {
			o.HeldBy = a.resource(need.Busiest, site, !a.Net.OffersUpgrade(a.index(need.Busiest.Facility))) + when(need.Shared, ", which it shares with others")
		}
		obstacles = append(obstacles, o)
	}
	return obstacles
}

// ObstacleTable has a row for each of the Obstacles.
func (a *Answer) ObstacleTable() *Table {
	t := &Table{Columns: []Column{{"Site", 28, false}, {"Its night", 16, false}, {"It needs", 16, false}, {"Held up by", 40, false}}}
	for _, o := range a.Obstacles() {
		t.Add(o.Name, o.Has, o.Needs, o.HeldBy)
	}
	return t
}

// AtFault says, by site, whether the reason why there is no plan names it.
func (a *Answer) AtFault() []bool {
	named := make([]bool, a.Net.Size())
	if a.Plan != nil && a.Plan.Explanation != nil {
		for _, id := range a.Plan.Explanation.Facilities {
			if site, known := a.Net.Index(id); known {
				named[site] = true
			}
		}
	}
	return named
}

// CuresTitle heads a list of the Cures.
const CuresTitle = "Each of these was tried, and gives a plan"

// Cures lists changes to the request.
func (a *Answer) Cures() (cures []string) {
	if a.Plan.Explanation != nil {
		for _, cure := range a.Plan.Explanation.Cures {
			cures = append(cures, cure.Text)
		}
	}
	return cures
}
