package domain

import (
	"cmp"
	"slices"
)

const (
	// mostNogoods is the size at which the store forgets its less useful half.
	mostNogoods = 1500
	// mostNogoodBounds is the same for the bounds of all nogoods together.
	mostNogoodBounds = 200_000
)

// nogood is a set of bounds that no better solution meets all of. The first two are watched: while neither
// holds, nothing follows from it.
type nogood struct {
	bounds   []Bound
	lastUsed int64
}

type watch struct {
	nogood *nogood
	value  float64 // of the watched bound
}

type nogoodStore struct {
	all     []*nogood
	fresh   []*nogood // not yet looked at since the backtrack that followed their conflict
	watches [][]watch // by side
	raised  []Side
	bounds  int
	clock   int64
}

func (s *nogoodStore) notice(side Side) {
	if s.watches != nil && len(s.watches[side]) > 0 {
		s.raised = append(s.raised, side)
	}
}

func (s *nogoodStore) watch(g *nogood, b Bound) {
	s.watches[b.Side] = append(s.watches[b.Side], watch{g, b.Value})
}

func (s *nogoodStore) use(g *nogood) {
	s.clock++
	g.lastUsed = s.clock
}

// addNogood stores bounds, which come latest first.
func (d *Domain) addNogood(bounds []Bound) {
	if len(bounds) == 1 {
		d.TightenGlobal(d.opposite(bounds[0]))
		return
	}
	s := &d.nogoods
	if s.watches == nil {
		s.watches = make([][]watch, len(d.least))
	}
	if len(s.all) >= mostNogoods || s.bounds > mostNogoodBounds {
		s.forgetHalf()
	}
	g := &nogood{bounds: slices.Clone(bounds)}
	s.use(g)
	s.keep(g)
	s.fresh = append(s.fresh, g)
}

func (s *nogoodStore) keep(g *nogood) {
	s.all = append(s.all, g)
	s.bounds += len(g.bounds)
	s.watch(g, g.bounds[0])
	s.watch(g, g.bounds[1])
}

func (s *nogoodStore) forgetHalf() {
	slices.SortFunc(s.all, func(a, b *nogood) int { return cmp.Compare(b.lastUsed, a.lastUsed) })
	for side := range s.watches {
		clear(s.watches[side])
		s.watches[side] = s.watches[side][:0]
	}
	kept := s.all[:len(s.all)/2]
	s.all, s.bounds = nil, 0
	for _, g := range kept {
		s.keep(g)
	}
}

// opposite is what follows where b cannot hold. A continuous column may still touch the bound.
func (d *Domain) opposite(b Bound) Bound {
	if d.integer[b.Side.Column()] {
		return b.Not()
	}
	return Bound{b.Side.Other(), -b.Value}
}

func (d *Domain) reviewFreshNogoods() {
	for _, g := range d.nogoods.fresh {
		if !slices.ContainsFunc(g.bounds[1:], func(b Bound) bool { return !d.Holds(b) }) {
			d.enforce(g)
		}
	}
	d.nogoods.fresh = d.nogoods.fresh[:0]
}

// enforce acts on a nogood of which all bounds but the first hold.
func (d *Domain) enforce(g *nogood) {
	if d.Holds(g.bounds[0]) {
		d.nogoods.use(g)
		d.fail(reason{nogood: g})
	} else if b := d.opposite(g.bounds[0]); !d.Holds(b) {
		d.nogoods.use(g)
		d.derive(b, reason{nogood: g})
	}
}

func (d *Domain) propagateNogoods() {
	s := &d.nogoods
	for len(s.raised) > 0 && !d.Empty() {
		side := s.raised[len(s.raised)-1]
		s.raised = s.raised[:len(s.raised)-1]
		d.Work += int64(len(s.watches[side]))
		kept := s.watches[side][:0]
		for _, w := range s.watches[side] {
			if d.least[side] < w.value || d.Empty() || !d.rewatch(w.nogood, side) {
				kept = append(kept, w)
			}
		}
		s.watches[side] = kept
	}
}

// rewatch replaces a watched bound that has come to hold, and reports whether it could.
func (d *Domain) rewatch(g *nogood, side Side) bool {
	bounds := g.bounds
	if bounds[0].Side == side {
		bounds[0], bounds[1] = bounds[1], bounds[0]
	}
	d.Work += 4
	if d.Holds(d.opposite(bounds[0])) && !d.Holds(bounds[0]) {
		return false
	}
	for k := 2; k < len(bounds); k++ {
		if !d.Holds(bounds[k]) {
			bounds[1], bounds[k] = bounds[k], bounds[1]
			d.nogoods.watch(g, bounds[1])
			d.Work += int64(k)
			return true
		}
	}
	d.Work += int64(len(bounds))
	d.enforce(g)
	return false
}
