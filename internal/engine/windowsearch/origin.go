package windowsearch

import "pslp/internal/problem/network"

// origin says how a label came about. It is a pick of a site (^site, pick), or the sum of two origins that are
// recorded at places a and b, counted from 1. Place 0 holds nothing.
type origin struct{ a, b int32 }

// pick is an option, and for an equipped inner site the origin of the inflow that it serves.
type pick struct {
	option
	inflow origin
}

func picked(site, pick int) origin { return origin{^int32(site), int32(pick)} }

// with adds two origins that are each one record. Any origin may be added to nothing.
func (o origin) with(other origin) origin {
	if other == (origin{}) {
		return o
	}
	return origin{o.a, other.a}
}

// recorded is the same origin as one record.
func (w *worker) recorded(o origin) origin {
	if o.a >= 0 && o.b == 0 {
		return o
	}
	w.origins = append(w.origins, o)
	return origin{a: int32(len(w.origins))}
}

func (w *worker) record(labels []label) {
	for l := range labels {
		labels[l].origin = w.recorded(labels[l].origin)
	}
}

func (w *worker) join(a, b origin) origin { return w.recorded(a).with(w.recorded(b)) }

// keepOrigins returns the records that some picks lead to, and points the picks at them.
func (w *worker) keepOrigins(picks []pick) (kept []origin) {
	places := zeroes(w.places, len(w.origins)+1)
	mark := func(o origin) {
		if o.a >= 0 {
			places[o.a], places[o.b] = 1, 1
		}
	}
	moved := func(o origin) origin {
		if o.a < 0 {
			return o
		}
		return origin{places[o.a], places[o.b]}
	}
	for p := range picks {
		mark(picks[p].inflow)
	}
	count := 0
	for at := len(w.origins); at > 0; at-- { // a record points only at earlier ones
		if places[at] != 0 {
			mark(w.origins[at-1])
			count++
		}
	}
	places[0], kept = 0, make([]origin, 0, count)
	for at, o := range w.origins {
		if places[at+1] != 0 {
			kept = append(kept, moved(o))
			places[at+1] = int32(len(kept))
		}
	}
	for p := range picks {
		picks[p].inflow = moved(picks[p].inflow)
	}
	w.places = places
	return kept
}

// placement follows a label of the root back to the choice at every site.
func (p *pass) placement(l *label) network.Placement {
	type step struct {
		origin
		records []origin
	}
	placed := p.net.NewPlacement()
	for open := []step{{origin: l.origin}}; len(open) > 0; {
		s := open[len(open)-1]
		if open = open[:len(open)-1]; s.a < 0 {
			site := &p.sites[^s.a]
			placed.Set(int(^s.a), site.picks[s.b].Choice)
			open = append(open, step{site.picks[s.b].inflow, site.origins})
			continue
		}
		for _, place := range [2]int32{s.a, s.b} {
			if place > 0 {
				open = append(open, step{s.records[place-1], s.records})
			}
		}
	}
	return placed
}
