package label

import (
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/problem/transition"
)

// Site is a site of a layout, with the link above it.
type Site struct {
	*Layout
	Index int
	// Tracked marks the stages that the link is checked for, and Wanted those that a parent tracks.
	Tracked, Wanted StageSet
	// Cuts says that the link can take gain from a client, and CutAbove that a link further up can.
	Cuts, CutAbove bool
	// Within holds the completion bounds on its labels; nil for none.
	Within *Set
}

// Tracks says whether the link is checked for a residual.
func (s *Site) Tracks(cell int) bool { return s.Tracked.Has(s.Model.Resources[cell].Stage) }

// MostInflow is the most of each resource that can arrive with any of some options.
func (s *Site) MostInflow(options *Set) []int64 {
	most := slices.Repeat([]int64{Lowest}, s.Residuals())
	for o := range options.Len() {
		option := options.Label(o)
		for c := range most {
			most[c] = max(most[c], option[s.Width()+c]-transition.SurelyAdds(s.Model.Resources, option, c))
		}
	}
	return most
}

// Towards adds a child to a site's inflow. It refuses the sums that pass the most, with the least that the other children send.
func (w *Workspace) Towards(s *Site, o *Order, child *Set, most, restLow []int64) *Extension {
	f := w.NewExtension(o, s.Model.Resources)
	f.keepOnly(s.Tracked)
	f.lists = child.gains.perLabel
	for c := range f.most {
		if s.Tracks(c) {
			f.most[c] = most[c] - transition.SurelyAdds(f.resources, restLow, c)
		}
	}
	return f
}

// Equip adds each option to each inflow, and passes the clients that are left up the link. It shares its memory with Combine.
func (w *Workspace) Equip(s *Site, o *Order, inflow, options *Set, cutoff int64) *Set {
	f := w.NewExtension(o, s.Model.Resources)
	f.across, f.Cutoff = s, cutoff
	copy(f.most, options.High[s.Width():])
	clear(f.Floor)
	f.keepOnly(s.Wanted)
	f.Restrict(s.Within)
	if s.CutAbove {
		f.lists = len(s.gainCells)
	}
	return w.Combine(inflow, options, f)
}

// Cross turns a total into a label, and says whether the site copes with it.
func (s *Site) Cross(total, option []int64) bool {
	allowance := option[s.Width():]
	if !AtMost(total[:len(allowance)], allowance) {
		return false
	}
	s.Model.Cross(total, option, s.Index)
	for c, r := range s.Model.Resources {
		if r.Kind == transition.Chain && total[c] > allowance[c] {
			return false
		}
	}
	s.charge(total)
	return true
}

// charge adds the price of a label's residuals to its values.
func (s *Site) charge(label []int64) {
	for _, cost := range s.LinkCosts {
		label[cost.Value] += cost.Price * label[cost.Residual]
	}
}

// carryGains takes from a label's clients the gain that the link does not carry.
func (w *Workspace) carryGains(s *Site, label, option []int64, inflow *gainLists, at int, into *gainLists) {
	if !s.Cuts && !s.CutAbove {
		return
	}
	for list, c := range s.gainCells {
		// A site serves its own clients first, and then those that stand to gain most.
		own, bandwidth := []run{{1, option[c]}}, s.wants[s.Model.Resources[c].Stage] == assign.MostBandwidth
		if bandwidth {
			own[0].gain = s.Net.MaxBandwidth - s.Net.MinBandwidth
		}
		if option[c] > 0 {
			w.waiting = mergeRuns(w.waiting[:0], own, inflow.of(at, list))
		} else {
			w.waiting = serveRuns(w.waiting[:0], inflow.of(at, list), -option[c])
		}
		var lost int64
		if s.Cuts && bandwidth {
			w.waiting, lost = cutRuns(w.waiting, s.Net.LinkBandwidth(s.Index)-label[c]*s.Net.MinBandwidth)
		} else if s.Cuts && !s.Net.Facilities[s.Index].Reliable {
			w.waiting, lost = cutRuns(w.waiting, 0)
		}
		for member, prices := range s.perLoss {
			if prices != nil {
				label[s.Residuals()+member] += prices[list] * lost
			}
		}
		if into.perLabel > 0 {
			into.push(w.waiting)
		}
	}
}
