package windowsearch

import (
	"math"
	"slices"
)

// site is what a pass knows of a subtree.
type site struct {
	// listed holds a leaf's labels, and those of an inner site that have pservers there.
	listed []label
	// picks holds the options behind the labels. At an inner site the first so many are bare: they have no pservers.
	picks   []pick
	bare    int
	origins []origin
	// outflows bounds all the labels of an inner site that has a bare option.
	inflows, outflows hullsByUrgency
	// urgencies lists those of all groups' clients in the subtree, and priced those of the priced group's.
	urgencies, priced []urgency
	// largest bounds the size of its labels' weighed values.
	largest float64
}

// pass is one way up the tree. It finds the plans whose weighed value is within a margin of the least.
type pass struct {
	*search
	*problem
	// multiplier weighs the limited sum against the first.
	multiplier, margin float64
	sites              []site
	// bound is a weighed value that no plan beats, once the pass has reached the root.
	bound float64
}

func (p *pass) weigh(v value) float64 {
	return float64(v.first) + float64(p.multiplier*float64(v.limited))
}

// run returns the root's labels, the best first: none where there is no plan, or the search is halted.
func (p *pass) run() []label {
	p.sites, p.bound = make([]site, p.net.Size()), math.Inf(-1)
	w := &worker{pass: p, leafSets: map[leafKind][]serverSet{}, width: p.Width, nextLook: p.work + lookInterval}
	for _, i := range slices.Backward(p.net.Preorder) {
		if w.visit(i); w.halted() || len(p.sites[i].picks) == 0 {
			return nil
		}
	}
	return p.sites[p.net.Root].listed
}

// visit works out a site, given its children.
func (w *worker) visit(i int) {
	s, leaf := &w.sites[i], len(w.net.Children[i]) == 0
	w.counts.reset()
	w.found, w.picks, w.origins, w.options = w.found[:0], w.picks[:0], w.origins[:0], w.options[:0]
	urgencies := w.urgencies[i : i+1]
	if !leaf {
		w.gatherInflows(i)
		urgencies = s.urgencies
	}
	nothing, largest := w.emptyLabel(), 0.0
	w.eachOption(i, urgencies, func(o option) {
		switch largest = max(largest, math.Abs(float64(o.first))+float64(w.multiplier*math.Abs(float64(o.limited)))); {
		case o.Servers == nil:
			w.picks = append(w.picks, pick{option: o})
			if leaf {
				w.found = append(w.found, w.bareLabel(i, &o, len(w.picks)-1))
			}
		case leaf:
			w.list(i, &o, &nothing)
		default:
			w.options = append(w.options, o)
		}
	})
	s.largest += largest + float64(w.weigh(w.link[0])*float64(w.fromBelow(i, 0)))
	if !leaf {
		s.bare, w.largest = len(w.picks), s.largest
		w.equip(i, w.options)
	}
	w.keepFound(i)
	if s.bare > 0 {
		w.boundOutflows(i)
	}
}

// gatherInflows works out the hulls of a site's inflows, and the urgencies in its subtree.
func (w *worker) gatherInflows(i int) {
	s := &w.sites[i]
	include := func(set *[]urgency, more ...urgency) {
		for _, u := range more {
			if at, known := slices.BinarySearch(*set, u); !known {
				*set = slices.Insert(*set, at, u)
			}
		}
	}
	s.urgencies, s.priced = []urgency{w.urgencies[i]}, []urgency{0}
	for _, child := range w.net.Children[i] {
		below := &w.sites[child]
		include(&s.urgencies, w.urgencies[child])
		include(&s.urgencies, below.urgencies...)
		include(&s.priced, w.own(child, 0).urgency)
		include(&s.priced, below.priced...)
		s.largest += below.largest
	}
	w.boundInflows(i)
}

func (w *worker) boundInflows(i int) {
	s := &w.sites[i]
	s.inflows = s.inflows[:0]
	for _, u := range s.priced {
		s.inflows = append(s.inflows, urgentHull{u, w.hullOfInflows(i, u)})
	}
}

// keepFound makes the undominated labels that were found the site's list, and drops the picks of the others.
func (w *worker) keepFound(i int) {
	s := &w.sites[i]
	slices.SortStableFunc(w.found, compareLabels)
	w.sums = w.union(w.sums[:0], w.found, nil)
	s.listed, s.picks = w.keptLabels.clone(w.sums), w.keptPicks.take(s.bare+len(w.sums))
	copy(s.picks, w.picks[:s.bare])
	for l := range s.listed {
		kept := &s.picks[s.bare+l]
		*kept, s.listed[l].origin = w.picks[s.listed[l].origin.b], picked(i, s.bare+l)
		if kept.Servers != nil {
			kept.Servers = w.keptCounts.clone(kept.Servers)
		}
	}
	if len(w.origins) > 0 {
		s.origins = w.keepOrigins(s.picks)
	}
}
