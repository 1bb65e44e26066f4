package transition

import "pslp/internal/problem/network"

// Schedule is the most seconds that each stage may last; network.Unlimited where it is free. Nil leaves all free.
type Schedule []int64

// Limits writes the most that the link above a site carries of each resource. Lead is the site's entry in Leads.
func (m *Model) Limits(into []int64, site int, schedule Schedule, lead int64) {
	net, connections := m.Net, int64(0)
	if site != net.Root {
		connections = net.LinkConnections(site)
	}
	for c, r := range m.Resources {
		seconds := network.Unlimited
		if schedule != nil {
			seconds = schedule[r.Stage]
		}
		if r.Stage == 0 && seconds < network.Unlimited {
			seconds = max(seconds-lead, 0)
		}
		switch {
		case r.Kind == Chain:
			into[c] = seconds
		case r.Kind == Worst || seconds == network.Unlimited:
			into[c] = connections
		default:
			into[c] = min(connections, net.CopiesWithin(seconds, net.LinkBandwidth(site)))
		}
	}
}

// Leads gives, by site, the least time in which the package reaches its parent through relays: one copy on each link.
// All are 0 where the root feeds every server at once, or where there is no package.
func Leads(net *network.Network) []int64 {
	leads := make([]int64, net.Size())
	if net.Feeding == network.FeedRelay && net.PackageBytes > 0 {
		for _, site := range net.Preorder[1:] {
			parent := net.Parent[site]
			leads[site] = min(leads[parent]+net.Seconds(1, net.LinkBandwidth(parent)), network.Unlimited)
		}
	}
	return leads
}
