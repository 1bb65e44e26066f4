package treesearch

import "slices"

// tracking says which stages the search checks in which subtrees. Every residual multiplies the labels, and few
// limits bind, so a stage is left out of a subtree until a plan breaks a limit there.
type tracking struct {
	// stages lists all that are tracked anywhere; it only grows.
	stages []int
	// byShape has a bit per stage. What a shape tracks, all below it do.
	byShape []uint64
}

// Up to this many groups cost little, and are tracked everywhere from the start.
const cheapGroups = 2

func newTracking(f *forest, groups int, all bool) tracking {
	t := tracking{byShape: make([]uint64, len(f.shapes))}
	for g := range groups {
		if t.stages = append(t.stages, g+1); all || groups <= cheapGroups {
			t.byShape[f.root().id] |= 2 << g
		}
	}
	t.passDown(f)
	return t
}

func (t *tracking) passDown(f *forest) {
	for _, s := range slices.Backward(f.shapes) {
		for _, child := range s.children {
			t.byShape[child.id] |= t.byShape[s.id]
		}
	}
}

// mark sets the residuals that each shape of a pass tracks, and that its parents want of it.
func (t *tracking) mark(p *pass) {
	for _, s := range slices.Backward(p.shapes) {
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

// overload is a stage in which too many connections leave a facility's subtree.
type overload struct{ facility, stage int }

// overloads lists the facilities at which some pservers break a limit. Mending the worst stage often mends all.
func (s *Search) overloads(servers [][]int64) []overload {
	net, stages := s.net, s.net.Stages()
	waiting := make([]int64, net.Size()*stages)
	var broken []overload
	for _, i := range slices.Backward(net.Preorder) {
		capacity, own, most := net.Capacity(servers[i]), waiting[i*stages:(i+1)*stages], s.of[i].connections
		for _, count := range servers[i] {
			own[0] += count
		}
		if i == net.Root {
			own[0] -= capacity
		}
		for g, clients := range net.Facilities[i].Demand {
			own[g+1] = max(own[g+1]+clients-capacity, 0)
		}
		if worst := slices.Max(own); worst > most {
			broken = append(broken, overload{i, slices.Index(own, worst)})
		}
		for stage, residual := range own {
			if i != net.Root {
				waiting[net.Parent[i]*stages+stage] += min(residual, most)
			}
		}
	}
	return broken
}

// follow tracks from now on the limits that were broken. Stage 0 waits until the clients are served, which moves pservers.
func (t *tracking) follow(f *forest, broken []overload) {
	if slices.ContainsFunc(broken, func(o overload) bool { return o.stage > 0 }) {
		broken = slices.DeleteFunc(broken, func(o overload) bool { return o.stage == 0 })
	}
	for _, o := range broken {
		if t.byShape[f.of[o.facility].id] |= 1 << o.stage; !slices.Contains(t.stages, o.stage) {
			t.stages = append(t.stages, o.stage)
		}
	}
	t.passDown(f)
}
