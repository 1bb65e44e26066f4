package plan

import (
	"math"
	"slices"

	"pslp/internal/problem/network"
)

// Assessment is what a placement comes to under a window, as a Plan holds it.
type Assessment struct {
	Summary  *Summary
	Costs    *Costs
	Sites    []Site
	Delivery *Delivery
	Failures []Failure
}

// Assess works out a placement under a window, whether or not it is on time: today's pservers, say.
func Assess(net *network.Network, placed network.Placement) Assessment {
	return assess(net, Place(net, placed))
}

func assess(net *network.Network, sol *Solution) Assessment {
	groups := trafficByGroup(net, sol.Placement)
	a := Assessment{
		Summary: Summarise(net, sol.Servers), Costs: CostParts(net, sol.Placement), Sites: SiteRows(net, sol), Failures: windowFailures(groups),
		Delivery: &Delivery{Stages: []StageTime{}, Schedule: schedule(net, sol.Placement)},
	}
	a.Summary.Cost = a.Costs.Total
	explainServers(groups, a.Sites)
	loads, latest := timing(groups), -1.0
	for i := range a.Sites {
		site, choice := &a.Sites[i], sol.At(i)
		if site.Seconds, site.Allowed = loads[i].Seconds, net.Allowed(i); loads[i].Copies > 0 {
			site.Busiest, a.Delivery.Seconds = &loads[i], max(a.Delivery.Seconds, site.Seconds)
			if share := float64(site.Seconds) / float64(site.Allowed); share > latest {
				a.Delivery.Last, latest = site.Facility, share
			}
		}
		if choice.Cloud {
			site.ServedBy, site.Fallback = []string{}, ""
		}
		if net.Facilities[i].Exempt {
			counted := net.Facilities[i]
			counted.Exempt = false
			site.ExemptSeconds = lineBusy(net, net.Link(i, choice), net.Fetching(&counted, slices.Max(counted.Demand)))
		}
	}
	return a
}

// schedule times the package's way to the pservers. A site passes it on only once it has it all.
func schedule(net *network.Network, placed network.Placement) *Schedule {
	t, s := serverTraffic(net, placed), &Schedule{}
	ready := make([]int64, net.Size()) // when those below can start to fetch
	loads := t.busiest(Never)
	for _, i := range net.Preorder[1:] {
		ready[i] = ready[net.Parent[i]]
		arrival := min(ready[i]+loads[i].Seconds, Never)
		if s.Lead = max(s.Lead, arrival); t.at[i].sends {
			ready[i] = arrival
		}
	}
	if net.Feeding == network.FeedRoot && s.Lead > 0 {
		for i, alone := range t.busiest(1) {
			s.OneByOne = int64(min(float64(s.OneByOne)+float64(float64(t.at[i].own)*float64(alone.Seconds)), float64(Never)))
		}
		s.Threads = (s.OneByOne + s.Lead - 1) / s.Lead
	}
	return s
}

// CostParts is what a placement costs under a window.
func CostParts(net *network.Network, placed network.Placement) *Costs {
	c := &Costs{Years: net.CostYears()} // in cents, until the end
	times := func(count int64, each network.Cents) float64 { return float64(float64(count) * float64(each)) }
	for i := range net.Facilities {
		choice, f := placed.At(i), &net.Facilities[i]
		for k, count := range choice.Servers {
			kept := min(count, net.Existing(i, k))
			c.NewServers.Once += times(count-kept, net.Price(i, k))
			c.Running.Once += times(kept, net.Upkeep(i, k))
			c.Running.Yearly += times(count, net.ServerTypes[k].Yearly.Value)
		}
		if choice.Equipped() {
			c.Sites.Once += float64(f.SiteCost)
		}
		if choice.Upgraded {
			c.Upgrades.Once += float64(f.Upgrade.Value.Cost)
			c.Upgrades.Yearly += float64(f.Upgrade.Value.Yearly)
		}
		if choice.Cloud {
			c.Cloud.Total += float64(net.CloudCost(i))
		}
	}
	c.Cloud.Yearly = math.Round(c.Cloud.Total / float64(c.Years))
	parts := []*Cost{&c.NewServers, &c.Running, &c.Sites, &c.Upgrades, &c.Cloud}
	for _, part := range parts {
		if part != &c.Cloud {
			part.Total = part.Once + float64(float64(c.Years)*part.Yearly)
		}
		c.Cost = Cost{c.Once + part.Once, c.Yearly + part.Yearly, c.Total + part.Total}
	}
	for _, part := range append(parts, &c.Cost) {
		*part = Cost{part.Once / 100, part.Yearly / 100, part.Total / 100}
	}
	return c
}

// marked names the facilities that take an upgrade, or the cloud.
func marked(net *network.Network, marks []bool) []string {
	ids := []string{}
	for i, taken := range marks {
		if taken {
			ids = append(ids, net.Facilities[i].ID)
		}
	}
	return ids
}
