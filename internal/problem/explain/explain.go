// Package explain finds why a network has no plan, and what would mend it.
package explain

import (
	"fmt"
	"slices"
	"strings"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

const causesShown = 10

// Infeasible says why a network has no plan under any criteria, by facility: the demand, the limit that it meets, and
// what would mend it. Each cause is a proof. It returns nil where it finds none, as for every network that has a plan.
func Infeasible(net *network.Network) *plan.Explanation {
	e := &explainer{net: net}
	if net.Windowed() {
		return e.late()
	}
	e.clients()
	if len(e.causes) == 0 && net.Feeding == network.FeedRoot {
		e.pservers()
	}
	if len(e.causes) == 0 && net.Rules != (network.Rules{}) {
		e.rules()
	}
	if len(e.causes) == 0 {
		return nil
	}
	// The causes were found from the last row up.
	slices.Reverse(e.causes)
	slices.Reverse(e.facilities)
	return e.explanation()
}

// RulesOut says whether Infeasible finds a cause. Under a window it takes one pass, where naming them all takes many.
func RulesOut(net *network.Network) bool {
	if net.Windowed() {
		return !newClimb(net).copes(net.Preorder)
	}
	return Infeasible(net) != nil
}

func (e *explainer) explanation() *plan.Explanation {
	if hidden := len(e.causes) - causesShown; hidden > 0 {
		e.causes = append(e.causes[:causesShown], fmt.Sprintf("%d more facilities fall short in the same way.", hidden))
	}
	return &plan.Explanation{Message: strings.Join(e.causes, "\n"), Facilities: e.facilities}
}

type explainer struct {
	net        *network.Network
	causes     []string
	facilities []string
}

func (e *explainer) blame(i int, format string, args ...any) {
	id := e.net.Facilities[i].ID
	e.facilities = append(e.facilities, id)
	e.causes = append(e.causes, fmt.Sprintf("Facility %q: ", id)+fmt.Sprintf(format, args...))
}

// clients installs every pserver that there is room for, and finds where clients are still left over.
func (e *explainer) clients() {
	net := e.net
	groups := len(net.Groups)
	arriving := make([]int64, net.Size()*groups)
	for _, i := range slices.Backward(net.Preorder) {
		capacity, carried := net.Capacity(net.Max[i]), net.LinkConnections(i)
		if i == net.Root {
			carried = 0
		}
		waiting := arriving[i*groups : (i+1)*groups]
		for g, own := range net.Demand[i] {
			waiting[g] += own
			if i != net.Root {
				// Pass on only what fits, so that one shortage is not blamed on every link above it.
				arriving[net.Parent[i]*groups+g] += min(max(waiting[g]-capacity, 0), carried)
			}
		}
		if most := slices.Max(waiting); most-capacity > carried {
			e.blameClients(i, slices.Index(waiting, most), most, capacity)
		}
	}
}

func (e *explainer) blameClients(i, group int, waiting, capacity int64) {
	net := e.net
	demand := e.clientsOf(waiting, group)
	if below := waiting - net.Demand[i][group]; below > 0 {
		demand += fmt.Sprintf(" (%d of them further down, where they cannot be served)", below)
	}
	room := "it has no room for a server"
	if capacity > 0 {
		room = fmt.Sprintf("the servers that it has room for take %d", capacity)
	}
	left := waiting - capacity
	if i == net.Root {
		e.blame(i, "%s need a server, but %s, and it is the root. Allow servers for %d more clients, here or nearer to them.", demand, room, left)
		return
	}
	carried := net.LinkConnections(i)
	cures := fmt.Sprintf("Allow servers for %d more clients here", left-carried)
	if left <= network.MaxBandwidth/net.MinBandwidth {
		cures += fmt.Sprintf(", or raise the link to %d kbit/s", left*net.MinBandwidth)
		if net.LinkBandwidth(i) < net.Facilities[i].Bandwidth {
			cures += " for deployment (the link share counts)"
		}
	}
	if lower := net.LinkBandwidth(i) / left; lower >= 1 {
		cures += fmt.Sprintf(", or lower the minimum bandwidth to %d kbit/s", lower)
	}
	e.blame(i, "%s need a server, but %s, and its link of %d kbit/s carries %d connections at the minimum of %d kbit/s each. %s.",
		demand, room, net.LinkBandwidth(i), carried, net.MinBandwidth, cures)
}
