package answer

import (
	"pslp/internal/render/words"
)

// Obstacle is a site that no choice can serve in time.
type Obstacle struct {
	Site int
	// Has and Needs are the lengths of a night.
	Name, Has, Needs, HeldBy string
}

// NoPlan says why there is no plan.
func (a *Answer) NoPlan() string {
	if a.Plan.Explanation == nil {
		return ""
	}
	return words.Sentence(a.Plan.Explanation.Message)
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
			o.HeldBy = a.resource(need.Busiest, site, !a.Net.OffersUpgrade(a.index(need.Busiest.Facility)))
		}
		obstacles = append(obstacles, o)
	}
	return obstacles
}

// Cures lists the changes to the request that were tried and give a plan.
func (a *Answer) Cures() (cures []string) {
	if a.Plan.Explanation != nil {
		for _, cure := range a.Plan.Explanation.Cures {
			cures = append(cures, cure.Text)
		}
	}
	return cures
}
