package assign

import (
	"cmp"
	"slices"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// firstGain is what a client stands to gain before any link has taken from it: bandwidth above the least, or 1 for
// a reliable path.
func firstGain(net *network.Network, want Want) int64 {
	switch {
	case want == MostBandwidth:
		return net.MaxBandwidth - net.MinBandwidth
	case want&ReliablePaths != 0:
		return 1
	}
	return 0
}

// cutGains leaves the clients on the stack from start on with the gain that the link above facility i carries.
// Those that gain most, which are on top, keep theirs first.
func cutGains(net *network.Network, i int, want Want, stack []waiting, start int) []waiting {
	room := net.LinkBandwidth(i)
	if want != MostBandwidth {
		if room = 0; net.Facilities[i].Reliable {
			return stack
		}
	} else if room == network.Unlimited {
		return stack
	}
	for _, w := range stack[start:] {
		room = max(room-min(w.clients, room/net.MinBandwidth+1)*net.MinBandwidth, 0)
	}
	for at := len(stack) - 1; at >= start; at-- {
		w := stack[at]
		if w.gain == 0 {
			continue
		}
		whole := min(w.clients, room/w.gain)
		if room -= whole * w.gain; whole == w.clients {
			continue
		}
		if stack[at] = (waiting{w.facility, w.clients - whole, 0}); whole > 0 {
			stack = append(stack, waiting{w.facility, whole, w.gain})
		}
		if room > 0 {
			stack[at].clients--
			stack, room = append(stack, waiting{w.facility, 1, room}), 0
		}
	}
	return stack[:start+len(slices.DeleteFunc(stack[start:], func(w waiting) bool { return w.clients == 0 }))]
}

// joinFlows makes one flow of those from one facility that end at the same one.
func joinFlows(flows []plan.Flow) []plan.Flow {
	slices.SortFunc(flows, func(a, b plan.Flow) int { return cmp.Compare(a.To, b.To) })
	joined := flows[:0]
	for _, flow := range flows {
		if last := len(joined) - 1; last >= 0 && joined[last].To == flow.To {
			joined[last].Connections += flow.Connections
			joined[last].Bandwidth += flow.Bandwidth
		} else {
			joined = append(joined, flow)
		}
	}
	return joined
}
