package treesearch

import "slices"

// tracking says which stages the search checks in which subtrees. Every residual multiplies the labels, and few
// limits bind, so a stage is left out of a subtree until a plan breaks a limit there.
type tracking struct {
	// stages lists all that are tracked anywhere; it only grows.
	stages []int
	// byShape has a bit per stage. What a shape tracks, all below it do.
	byShape []uint64

	// Scratch memory of overloads, by site: its residual in each stage, and the stage furthest past its limit or -1.
	residuals []int64
	worst     []int8
}

// Up to this many groups cost little, and are tracked everywhere from the start.
const cheapGroups = 2

func newTracking(f *tree, groups int, all bool) tracking {
	t := tracking{byShape: make([]uint64, len(f.shapes))}
	for g := range groups {
		if t.stages = append(t.stages, g+1); all || groups <= cheapGroups {
			t.byShape[f.root().id] |= 2 << g
		}
	}
	t.passDown(f)
	return t
}

func (t *tracking) passDown(f *tree) {
	for _, s := range slices.Backward(f.shapes) {
		for _, child := range s.children {
			t.byShape[child.id] |= t.byShape[s.id]
		}
	}
}

// mark sets the residuals that each shape of a pass tracks, and that its parents want of it.
func (t *tracking) mark(p *pass) {
	for _, s := range slices.Backward(p.tree.shapes) {
		n := &p.nodes[s.id]
		n.tracked = p.counted
		for c, stage := range p.stages {
			n.tracked |= t.byShape[s.id] >> stage & 1 << c
		}
		for _, child := range s.children {
			p.nodes[child.id].wanted |= n.tracked
		}
	}
}

// overload is a stage in which too many connections leave a site's subtree.
type overload struct{ site, stage int }

// overloads lists the sites at which some servers break a limit. Mending the worst stage often mends all.
func (s *Search) overloads(servers [][]int64) []overload {
	net, stages, t := s.problem.net, s.problem.net.Stages(), &s.tracking
	t.residuals, t.worst = resized(t.residuals, net.Size()*stages), resized(t.worst, net.Size())
	for _, i := range slices.Backward(net.Preorder) {
		capacity, own, most := net.Capacity(servers[i]), t.residuals[i*stages:(i+1)*stages], min(net.LinkConnections(i), highest)
		own[0] = 0
		copy(own[1:], net.Facilities[i].Demand)
		for _, count := range servers[i] {
			own[0] += count
		}
		for _, child := range net.Children[i] {
			for stage, residual := range t.residuals[child*stages : (child+1)*stages] {
				own[stage] += residual
			}
		}
		if i == net.Root {
			own[0], most = own[0]-capacity, 0
		}
		for g := range net.Groups {
			own[g+1] = max(own[g+1]-capacity, 0)
		}
		if t.worst[i] = -1; slices.Max(own) > most {
			t.worst[i] = int8(slices.Index(own, slices.Max(own)))
		}
		for stage := range own {
			own[stage] = min(own[stage], most)
		}
	}
	var broken []overload
	for i, stage := range t.worst {
		if stage >= 0 {
			broken = append(broken, overload{i, int(stage)})
		}
	}
	return broken
}

// follow tracks from now on the limits that were broken. Stage 0 waits until the clients are served, which moves servers.
func (t *tracking) follow(f *tree, broken []overload) {
	if slices.ContainsFunc(broken, func(o overload) bool { return o.stage > 0 }) {
		broken = slices.DeleteFunc(broken, func(o overload) bool { return o.stage == 0 })
	}
	for _, o := range broken {
		if t.byShape[f.of[o.site].id] |= 1 << o.stage; !slices.Contains(t.stages, o.stage) {
			t.stages = append(t.stages, o.stage)
		}
	}
	t.passDown(f)
}
