package whatif

import (
	"cmp"
	"fmt"
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/transition"
)

// Kind says which question a Baseline answers.
type Kind string

// The kinds of baseline.
const (
	Today           Kind = "today"
	Thumb           Kind = "rule of thumb"
	WithFailover    Kind = "with failover"
	WithoutFailover Kind = "without failover"
	OneMoreHour     Kind = "one more hour"
)

// Baseline is a placement to set beside the plan, scored by the same verifier.
type Baseline struct {
	Name string `json:"name"`
	Kind Kind   `json:"kind"`
	// Threshold is the rule of thumb's number of clients.
	Threshold int64         `json:"threshold,omitempty"`
	Summary   *plan.Summary `json:"summary"`
	Servers   []plan.Server `json:"servers"`
	// Plan is nil where the placement breaks a constraint; Broken then says which.
	Plan   *plan.Plan `json:"plan,omitempty"`
	Broken string     `json:"broken,omitempty"`
	// Shortfall says the same in an architect's words, where it can.
	Shortfall string `json:"shortfall,omitempty"`
	// Delivery is set where the network has a package, and every client has a server.
	Delivery *plan.Delivery `json:"delivery,omitempty"`
	// NoRoom counts the sites that the rule picks but that have no room for a server.
	NoRoom int `json:"noRoom,omitempty"`

	// The rest is set only under a window. Late lists the sites that the placement leaves late, the worst first,
	// and LateClients counts their people.
	Costs       *plan.Costs `json:"costs,omitempty"`
	Late        []Late      `json:"late,omitempty"`
	LateClients int64       `json:"lateClients,omitempty"`
	// Needs lists the sites in the way of a request that has no plan.
	Needs []plan.Need `json:"needs,omitempty"`
}

// Late is a site that takes more than the seconds allowed to it.
type Late struct {
	Facility string `json:"facility"`
	Seconds  int64  `json:"seconds"` // or plan.Never
	Allowed  int64  `json:"allowed"`
}

// Installed is the servers that exist today, and no others.
func Installed(net *network.Network, crit *criteria.Criteria) *Baseline {
	servers := net.Table(len(net.ServerTypes))
	for i := range servers {
		copy(servers[i], net.Facilities[i].Existing)
	}
	return score(&Baseline{Name: "Installed today", Kind: Today}, net, crit, servers)
}

// connect serves each client from the nearest server.
func connect(net *network.Network, placed network.Placement) *plan.Solution {
	if net.Windowed() {
		return plan.Place(net, placed)
	}
	return assign.Nearest(net, placed.Servers)
}

// score fills a baseline in from its servers.
func score(b *Baseline, net *network.Network, crit *criteria.Criteria, servers [][]int64) *Baseline {
	b.Summary, b.Servers = plan.Summarise(net, servers), append([]plan.Server{}, plan.ServerRows(net, servers)...)
	if len(b.Servers) == 0 { // no capacity has no share to spare
		b.Summary.SpareCapacity, b.Summary.SpareByGroup = 0, make([]float64, len(net.Groups))
	}
	placed := network.Placement{Servers: servers}
	var err error
	if b.Plan, err = plan.New(net, crit, connect(net, placed)); err != nil {
		b.Broken = err.Error()
	}
	if net.Windowed() {
		b.Costs = plan.CostParts(net, placed)
	}
	// The package comes from the root, even where a list shows no server there: it is timed, but not counted.
	sourced := placed.Clone()
	if !placed.At(net.Root).Equipped() {
		sourced.Servers[net.Root][0] = 1
	}
	if net.Windowed() {
		b.timeNights(net, sourced)
	} else {
		b.timeStages(net, sourced)
	}
	b.Shortfall = cmp.Or(b.Shortfall, outOfBounds(net, servers))
	return b
}

func (b *Baseline) timeNights(net *network.Network, placed network.Placement) {
	a := plan.Assess(net, placed)
	b.Delivery = a.Delivery
	for i, site := range a.Sites {
		if site.Seconds > site.Allowed {
			b.Late, b.LateClients = append(b.Late, Late{site.Facility, site.Seconds, site.Allowed}), b.LateClients+network.Total(net.Facilities[i].Demand)
		}
	}
	share := func(l Late) float64 { return float64(l.Seconds) / float64(l.Allowed) }
	slices.SortStableFunc(b.Late, func(x, y Late) int { return cmp.Compare(share(y), share(x)) })
	switch failure := slices.IndexFunc(a.Failures, func(f plan.Failure) bool { return f.Late }); {
	case len(b.Late) == 1:
		b.Shortfall = b.Late[0].Facility + " is late"
	case len(b.Late) > 1:
		b.Shortfall = fmt.Sprintf("%d sites are late, %s most of all", len(b.Late), b.Late[0].Facility)
	case net.Failover && failure >= 0:
		b.Shortfall = "a failure at " + a.Failures[failure].Facility + " makes clients late"
	}
}

func (b *Baseline) timeStages(net *network.Network, placed network.Placement) {
	served := true
	if b.Plan == nil {
		b.Shortfall, served = shortfall(net, placed.Servers)
	}
	if served && net.PackageBytes > 0 {
		b.Delivery = plan.Deliver(net, connect(net, placed))
	}
}

// outOfBounds names the first site that has fewer servers than are required there, or more than are allowed.
func outOfBounds(net *network.Network, servers [][]int64) string {
	for i, counts := range servers {
		for k, count := range counts {
			if count < net.Min[i][k] {
				return net.Facilities[i].ID + " has fewer than are required"
			} else if count > net.Max[i][k] {
				return net.Facilities[i].ID + " has more than are allowed"
			}
		}
	}
	return ""
}

// shortfall names the first overload, and says whether every client has a server all the same.
func shortfall(net *network.Network, servers [][]int64) (text string, served bool) {
	walk := transition.NewWalk(transition.Whole(net, false))
	if walk.Run(servers, nil) {
		return "", true
	}
	full := func(o transition.Overload) bool {
		return !net.Failover && walk.Absorbs(o.Site, o.Stage, transition.Equip(net, servers[o.Site]))
	}
	if at := slices.IndexFunc(walk.Overloads, full); at >= 0 {
		return net.Facilities[walk.Overloads[at].Site].ID + " has too little capacity", false
	}
	site := net.Facilities[walk.Overloads[0].Site].ID
	if net.Failover {
		return "one failure leaves clients at or under " + site + " without", true
	}
	return fmt.Sprintf("the link to %s gives its clients under %d kbit/s each", site, net.MinBandwidth), true
}
