package network

import (
	"math/bits"
	"slices"
)

// Network is a valid instance with the facts that follow from it. Facility i is Facilities[i], and link i joins
// it to its parent. Nothing changes a Network: to edit one, clone its Instance and call New.
type Network struct {
	*Instance
	Root     int
	Parent   []int   // -1 at the root
	Children [][]int // in the order of the rows
	Preorder []int   // parents before children; each subtree is one run of it
	Level    []int   // links from the root
	Depth    int     // the greatest level
	// Reliable says whether every link from the root to the facility is.
	Reliable []bool
	// Demand counts the facility's clients of each group that need a pserver: all but the peer share.
	Demand [][]int64
	// Below adds up Demand over the facility's subtree.
	Below [][]int64
	// Min and Max bound the pservers of each type, with Any worked out and the root's one of type 0 included.
	Min, Max [][]int64
	// CostUnit divides every cost: 100 where all are whole, else 1.
	CostUnit Cents
	// Tightest is the package that all times are for.
	Tightest Package

	index     map[string]int
	bandwidth []int64
	// cloudBytes is what one client fetches over the years.
	cloudBytes, failoverWindow int64
}

// New validates an instance and keeps it. Its error is a Faults that lists all that is wrong.
func New(in *Instance) (*Network, error) {
	if faults := checkCatalogue(in); len(faults) > 0 {
		return nil, faults
	}
	net := &Network{Instance: in}
	faults := checkFacilities(in)
	faults = append(faults, net.link()...)
	if len(faults) == 0 {
		faults = append(net.checkRoot(), net.checkWindows()...)
	}
	if len(faults) > 0 {
		return nil, faults
	}
	net.Tightest = in.tightest()
	net.shareLinks()
	net.sumDemand()
	if in.Windowed() {
		shortest, longest := in.Windows()
		net.cloudBytes, net.failoverWindow = scaled(in.yearlyBytes(), in.Years.Or(1), 1, false), max(in.FailoverWindow, longest)
		net.boundServersWithin(net.Tightest.Nights * shortest)
	} else {
		net.boundServers()
	}
	net.CostUnit = net.costUnit()
	return net, nil
}

// Size is the number of facilities.
func (n *Network) Size() int { return len(n.Facilities) }

// Stages counts stage 0 and one stage per group: stage s serves group s-1.
func (n *Network) Stages() int { return len(n.Groups) + 1 }

// Index finds a facility by its id.
func (n *Network) Index(id string) (int, bool) {
	i, ok := n.index[id]
	return i, ok
}

// Clients counts the clients of all groups, those that peers serve included.
func (n *Network) Clients() int64 {
	var total int64
	for i := range n.Facilities {
		total += Total(n.Facilities[i].Demand)
	}
	return total
}

// Unlimited is what LinkBandwidth and LinkConnections give for a link with no limit. Two of them add up safely.
const Unlimited int64 = 1 << 61

// LinkBandwidth is Link(i, c).Usable() without a window, where no choice changes a link.
func (n *Network) LinkBandwidth(i int) int64 { return n.bandwidth[i] }

// LinkConnections is the most connections that the link above facility i carries in one stage, or Unlimited.
func (n *Network) LinkConnections(i int) int64 {
	if bandwidth := n.LinkBandwidth(i); bandwidth != Unlimited {
		return bandwidth / n.MinBandwidth
	}
	return Unlimited
}

// Capacity is the number of connections that the given pservers, counted by type, send in one stage.
// It stops at Unlimited.
func (n *Network) Capacity(servers []int64) int64 {
	var total int64
	for k, count := range servers {
		overflow, added := bits.Mul64(uint64(max(count, 0)), uint64(n.ServerTypes[k].Capacity))
		if overflow > 0 || added > uint64(Unlimited-total) {
			return Unlimited
		}
		total += int64(added)
	}
	return total
}

// Table makes a zeroed row of the given width for each facility, in one allocation.
func (n *Network) Table(width int) [][]int64 { return Grid(n.Size(), width) }

// Grid is Table for any number of rows.
func Grid(height, width int) [][]int64 {
	cells := make([]int64, height*width)
	rows := make([][]int64, height)
	for i := range rows {
		rows[i] = cells[i*width : (i+1)*width : (i+1)*width]
	}
	return rows
}

func (n *Network) shareLinks() {
	n.bandwidth = make([]int64, n.Size())
	for i := range n.bandwidth {
		n.bandwidth[i] = n.Link(i, Choice{}).Usable()
	}
}

func (n *Network) sumDemand() {
	n.Demand, n.Below = n.Table(len(n.Groups)), n.Table(len(n.Groups))
	for _, i := range slices.Backward(n.Preorder) {
		for g, clients := range n.Facilities[i].Demand {
			n.Demand[i][g] = n.Fetching(&n.Facilities[i], clients)
			n.Below[i][g] += n.Demand[i][g]
			if i != n.Root {
				n.Below[n.Parent[i]][g] += n.Below[i][g]
			}
		}
	}
}

func (n *Network) boundServers() {
	n.Min, n.Max = n.Table(len(n.ServerTypes)), n.Table(len(n.ServerTypes))
	var elsewhere int64
	// The root comes last, because in stage 0 it serves every pserver allowed elsewhere, and itself.
	for _, i := range slices.Backward(n.Preorder) {
		clients, spare := slices.Max(n.Below[i]), int64(0)
		if i == n.Root {
			clients, spare = max(clients, elsewhere), 1
		}
		if n.Failover {
			spare++
		}
		copy(n.Min[i], n.Facilities[i].MinServers)
		for k, most := range n.Facilities[i].MaxServers {
			if most == Any {
				capacity := n.ServerTypes[k].Capacity
				most = max(n.Min[i][k], n.Existing(i, k), (clients+capacity-1)/capacity+spare)
			}
			n.Max[i][k] = most
			elsewhere = min(elsewhere+most, Unlimited)
		}
	}
	n.Min[n.Root][0] = max(n.Min[n.Root][0], 1)
}

// boundServersWithin is boundServers under a window, given the seconds of the shortest.
func (n *Network) boundServersWithin(seconds int64) {
	n.Min, n.Max = n.Table(len(n.ServerTypes)), n.Table(len(n.ServerTypes))
	for k := range n.ServerTypes {
		each := max(n.ServedWithin(seconds, k), 1)
		for i := range n.Facilities {
			f := &n.Facilities[i]
			n.Min[i][k], n.Max[i][k] = f.MinServers[k], f.MaxServers[k]
			if f.Remote {
				n.Max[i][k] = 0
			} else if f.MaxServers[k] == Any {
				n.Max[i][k] = max(n.Min[i][k], n.Existing(i, k), (slices.Max(n.Below[i])+each-1)/each+1)
			}
		}
	}
	n.Min[n.Root][0] = max(n.Min[n.Root][0], 1)
}
