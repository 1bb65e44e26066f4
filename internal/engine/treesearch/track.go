package treesearch

import (
	"slices"

	"pslp/internal/engine/objective"
	"pslp/internal/engine/treesearch/label"
	"pslp/internal/problem/transition"
)

// tracking says which stages the search checks in which subtrees. Every residual multiplies the labels, and few
// limits bind, so a stage is left out of a subtree until a plan breaks a limit there.
type tracking struct {
	// stages lists all that labels have cells for; it only grows.
	stages []int
	// What a shape tracks, all below it do.
	byShape []label.StageSet
}

// Up to this many groups cost little, and are tracked everywhere from the start.
const cheapGroups = 2

func newTracking(p *problem, t *tree) tracking {
	tracking, root := tracking{byShape: make([]label.StageSet, len(t.shapes))}, t.root().id
	for stage := 1; stage < p.Net.Stages(); stage++ {
		tracking.stages = append(tracking.stages, stage)
		if len(p.Net.Groups) <= cheapGroups {
			tracking.byShape[root] = tracking.byShape[root].With(stage)
		}
	}
	// With cells for stage 0, a site gets no option that its own copies rule out.
	if p.longest != nil || slices.ContainsFunc(p.members, func(f *objective.Coefficients) bool { return f.CountsFlow(0) }) {
		tracking.stages = append(tracking.stages, 0)
	}
	tracking.passDown(t)
	return tracking
}

func (t *tracking) passDown(tree *tree) {
	for _, s := range slices.Backward(tree.shapes) {
		for _, child := range s.children {
			t.byShape[child.id] |= t.byShape[s.id]
		}
	}
}

// mark gives each shape of a pass its site, with the stages that it tracks and that its parents want of it.
func (t *tracking) mark(p *pass) {
	for _, s := range slices.Backward(p.tree.shapes) {
		n := &p.nodes[s.id]
		n.Site = label.Site{
			Layout: p.Layout, Index: s.site, Tracked: p.Counted | t.byShape[s.id], Wanted: n.Wanted,
			Cuts: s.cuts, CutAbove: s.cutAbove, Within: p.completions.at(s, len(s.children)),
		}
		for _, child := range s.children {
			p.nodes[child.id].Wanted |= n.Tracked
		}
	}
}

// follow tracks from now on the limits that were broken. Stage 0 waits until the clients are served, which moves servers.
func (t *tracking) follow(tree *tree, broken []transition.Overload) {
	clientsWait := slices.ContainsFunc(broken, func(o transition.Overload) bool { return o.Stage > 0 })
	for _, o := range broken {
		if clientsWait && o.Stage == 0 {
			continue
		}
		id := tree.of[o.Site].id
		t.byShape[id] = t.byShape[id].With(o.Stage)
		if !slices.Contains(t.stages, o.Stage) {
			t.stages = append(t.stages, o.Stage)
		}
	}
	t.passDown(tree)
}
