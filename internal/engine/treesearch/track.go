package treesearch

import (
	"slices"

	"pslp/internal/problem/transition"
)

// stageSet has a bit per stage.
type stageSet uint64

func (s stageSet) has(stage int) bool { return s>>stage&1 != 0 }

func (s stageSet) with(stage int) stageSet { return s | 1<<stage }

// tracking says which stages the search checks in which subtrees. Every residual multiplies the labels, and few
// limits bind, so a stage is left out of a subtree until a plan breaks a limit there.
type tracking struct {
	// stages lists all that labels have cells for; it only grows.
	stages []int
	// What a shape tracks, all below it do.
	byShape []stageSet
}

// Up to this many groups cost little, and are tracked everywhere from the start.
const cheapGroups = 2

func newTracking(p *problem, t *tree, allGroups bool) tracking {
	tracking, root := tracking{byShape: make([]stageSet, len(t.shapes))}, t.root().id
	for stage := 1; stage < p.net.Stages(); stage++ {
		tracking.stages = append(tracking.stages, stage)
		if allGroups || len(p.net.Groups) <= cheapGroups {
			tracking.byShape[root] = tracking.byShape[root].with(stage)
		}
	}
	// With cells for stage 0, a site gets no option that its own copies rule out.
	if p.longest != nil || slices.ContainsFunc(p.members, func(f *coefficients) bool { return f.countsFlow(0) }) {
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

// mark sets the stages that each shape of a pass tracks, and that its parents want of it.
func (t *tracking) mark(p *pass) {
	for _, s := range slices.Backward(p.tree.shapes) {
		n := &p.nodes[s.id]
		n.tracked = p.counted | t.byShape[s.id]
		for _, child := range s.children {
			p.nodes[child.id].wanted |= n.tracked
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
		t.byShape[id] = t.byShape[id].with(o.Stage)
		if !slices.Contains(t.stages, o.Stage) {
			t.stages = append(t.stages, o.Stage)
		}
	}
	t.passDown(tree)
}
