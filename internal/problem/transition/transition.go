// Package transition states what happens at one site when clients are served as low in the tree as the rules allow.
// That way of serving puts the least load on every link at once, so it decides whether some servers suffice.
//
// A load is what a subtree asks of the sites above it, with one cell per Resource. Going up the tree,
//
//	total = Join(the children's loads, Own(site, equipment))
//	the site copes if total ≤ Allowance(site, equipment)
//	load  = Cross(total)
//
// Each of these only grows with the children's loads. So a load that is no larger in any cell dominates another:
// whatever stands above, it copes wherever the other does. The verifier uses none of this.
package transition

import "pslp/internal/problem/network"

// Kind is what a resource measures.
type Kind uint8

// The kinds of resource.
const (
	// Residual is the connections of one stage that cross the link above a site.
	Residual Kind = iota
	// Worst is a group's residual once the server whose loss hurts most has failed. Only failover has it.
	Worst
	// Chain is the longest sum of link times in stage 0, in seconds. Only relays under a time limit have it.
	Chain
)

// Resource is one cell of a load. A Worst or a Chain follows the Residual of its stage.
type Resource struct {
	Stage int
	Kind  Kind
}

// Model is the transition of one network, for some of its stages.
type Model struct {
	Net       *network.Network
	Resources []Resource
	// Demand is the network's, unless a caller asks what other clients would do.
	Demand [][]int64
}

// New lays out the resources of some stages. Timed says that stages may have a limit on their time.
func New(net *network.Network, stages []int, timed bool) *Model {
	m := &Model{Net: net, Demand: net.Demand}
	for _, stage := range stages {
		m.Resources = append(m.Resources, Resource{stage, Residual})
		switch {
		case stage > 0 && net.Failover:
			m.Resources = append(m.Resources, Resource{stage, Worst})
		case stage == 0 && net.Feeding == network.FeedRelay && timed:
			m.Resources = append(m.Resources, Resource{stage, Chain})
		}
	}
	return m
}

// Whole is New for every stage, in order.
func Whole(net *network.Network, timed bool) *Model {
	stages := make([]int, net.Stages())
	for stage := range stages {
		stages[stage] = stage
	}
	return New(net, stages, timed)
}

// Equipment is all that the transition needs to know of a site's servers.
type Equipment struct {
	Servers  int64
	Capacity int64
	// Largest is the capacity of the largest server.
	Largest int64
}

// Equip sums up servers that are counted by type.
func Equip(net *network.Network, servers []int64) Equipment {
	e := Equipment{Capacity: net.Capacity(servers)}
	for k, count := range servers {
		if count > 0 {
			e.Servers, e.Largest = e.Servers+count, max(e.Largest, net.ServerTypes[k].Capacity)
		}
	}
	return e
}

// Join writes the load of two parts together. Into may be either of them.
func Join(resources []Resource, into, a, b []int64) {
	// Backward, since a Worst reads the Residual before it.
	for c := len(resources) - 1; c >= 0; c-- {
		switch resources[c].Kind {
		case Residual:
			into[c] = a[c] + b[c]
		case Worst:
			into[c] = max(a[c]+b[c-1], a[c-1]+b[c])
		case Chain:
			into[c] = max(a[c], b[c])
		}
	}
}

// SurelyAdds is the least by which a load raises one cell of another when the two are joined.
func SurelyAdds(resources []Resource, load []int64, cell int) int64 {
	switch resources[cell].Kind {
	case Worst:
		return load[cell-1]
	case Chain:
		return 0
	}
	return load[cell]
}

// Own writes what a site adds to its children's load: what it needs, less what its servers send.
func (m *Model) Own(into []int64, site int, e Equipment) {
	for c, r := range m.Resources {
		switch {
		case r.Kind == Chain:
			into[c] = 0
		case r.Kind == Worst:
			into[c] = into[c-1] + e.Largest
		case r.Stage > 0:
			into[c] = m.Demand[site][r.Stage-1] - e.Capacity
		case site == m.Net.Root:
			into[c] = e.Servers - e.Capacity
		case m.Absorbs(site, 0, e):
			into[c] = e.Servers - 1 - e.Capacity
		default:
			into[c] = e.Servers
		}
	}
}

// Absorbs says whether a site must serve every connection of a stage that reaches it.
func (m *Model) Absorbs(site, stage int, e Equipment) bool {
	switch {
	case site == m.Net.Root:
		return true
	case stage == 0:
		return e.Servers > 0 && m.Net.Feeding == network.FeedRelay
	}
	return e.Servers > 0 && m.Net.Serving == network.ServeNearest
}

// Allowance writes the most that each cell of a site's total may be, given its link's Limits. No total keeps to it
// where the site is a relay that its own copy cannot reach.
func (m *Model) Allowance(into, limits []int64, site int, e Equipment) {
	for c, r := range m.Resources {
		switch into[c] = limits[c]; {
		case r.Kind == Worst:
			into[c-1] = min(into[c-1], limits[c]-e.Largest)
		case r.Kind == Chain || !m.Absorbs(site, r.Stage, e):
		case r.Stage == 0 && site != m.Net.Root && limits[c] == 0:
			into[c] = -network.Unlimited
		default:
			into[c] = 0
		}
	}
}

// Cross turns a site's total, in place, into the load on its link. Own is what the site added to that total.
// A Chain grows here, and must then keep to its limit once more.
func (m *Model) Cross(total, own []int64, site int) {
	for c, r := range m.Resources {
		switch {
		case r.Kind == Chain:
			total[c] = min(total[c]+m.Net.Seconds(total[c-1], m.Net.LinkBandwidth(site)), network.Unlimited)
		case r.Stage == 0 && own[c] < 0 && site != m.Net.Root: // only a relay sends in stage 0, and it needs one copy
			total[c] = 1
		default:
			total[c] = max(total[c], 0)
		}
	}
}
