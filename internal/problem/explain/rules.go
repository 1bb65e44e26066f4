package explain

import (
	"fmt"

	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// rules finds a site that breaks a rule whatever servers it and the sites below it get. It leaves failover out at
// first, so as to blame it only where it is the cause.
func (e *explainer) rules() {
	in, plain := *e.net.Instance, *e.net
	in.Failover, plain.Instance = false, &in
	for _, net := range []*network.Network{&plain, e.net} {
		walk := transition.NewWalk(transition.Whole(net, false))
		if !walk.RunLeast(nil) {
			e.blameRule(walk.Overloads[0], net.Failover)
			return
		}
		if !e.net.Failover {
			return
		}
	}
}

func (e *explainer) blameRule(o transition.Overload, failover bool) {
	net, i := e.net, o.Site
	link := "it is the root"
	if i != net.Root {
		link = fmt.Sprintf("its link of %d kbit/s carries only %d connections at the minimum of %d kbit/s each",
			net.LinkBandwidth(i), net.LinkConnections(i), net.MinBandwidth)
	}
	switch {
	case failover:
		e.blame(i, "if one server here or further down fails, %s are left without one, even with every server that there is room for, and %s. "+
			"Failover needs more room for servers here.", e.clientsOf(o.Excess, o.Stage-1), link)
	case o.Stage > 0:
		e.blame(i, "clients use their nearest server, so servers here must take all that reach them, and those that it has room for are %s short.",
			e.clientsOf(o.Excess, o.Stage-1))
	case net.Feeding == network.FeedRelay && i != net.Root && net.LinkConnections(i) == 0:
		e.blame(i, "a server is needed here or further down, and must get the package, but %s.", link)
	case net.Feeding == network.FeedRelay:
		e.blame(i, "each server gets the package from the nearest one above it, and %d more need it from here than can be fed.", o.Excess)
	default:
		e.blame(i, "the servers that are needed here and further down each get the package from the root, and %d of them cannot: %s.", o.Excess, link)
	}
}

func (e *explainer) clientsOf(count int64, group int) string {
	if len(e.net.Groups) > 1 && group >= 0 {
		return fmt.Sprintf("%d clients of group %q", count, e.net.Groups[group])
	}
	return fmt.Sprintf("%d clients", count)
}
