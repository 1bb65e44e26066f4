package treesearch

import (
	"errors"
	"math"
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

// coefficients is one member of a level, in the only form that the search can minimise. Its value is the sum of
//
//	server × servers + local × local clients + remote × other clients + perLink × residuals + perLoss × lost gain.
//
// Lost gain is the bandwidth that clients get below the most, or the number of clients on unreliable paths.
type coefficients struct {
	// By place, then by type or stage. A server's price includes its connection of stage 0.
	server, local [][]int64
	// By stage.
	remote, perLink, perLoss []int64
	// granularity divides every value, and size is above all their magnitudes.
	granularity int64
	size        float64
}

// Sums of labels must not overflow.
const largestSize = 1 << 60

// place numbers what a term can tell sites apart by.
func place(net *network.Network, i int) int {
	if net.Reliable[i] {
		return 2*net.Level[i] + 1
	}
	return 2 * net.Level[i]
}

// reader reads the members of one list of levels, which must all want the same of each stage.
type reader struct {
	net   *network.Network
	wants []assign.Want // by stage
	// longest is the length of the longest unreliable path and of the longest reliable one.
	longest [2]int
	// By place: the room for each type, and the clients of each group.
	room, clients [][]int64
}

func newReader(net *network.Network) *reader {
	t := &reader{net: net, wants: make([]assign.Want, net.Stages())}
	run := make([]int32, net.Size())
	for _, i := range net.Preorder[1:] {
		if net.Facilities[i].Reliable {
			run[i] = run[net.Parent[i]] + 1
		}
		if t.longest[1] = max(t.longest[1], int(run[i])); !net.Reliable[i] {
			t.longest[0] = max(t.longest[0], net.Level[i])
		}
	}
	t.room, t.clients = network.Grid(2*(net.Depth+1), len(net.ServerTypes)), network.Grid(2*(net.Depth+1), len(net.Groups))
	for i := range net.Facilities {
		room, clients := t.room[place(net, i)], t.clients[place(net, i)]
		for k, most := range net.Max[i] {
			room[k] += most
		}
		for g, own := range net.Facilities[i].Demand {
			clients[g] += own
		}
	}
	return t
}

// table holds a price by level or length, and by reliability: it is indexed as place is.
type table []int64

func (t table) add(distances, reliable criteria.Range, weight int64) {
	for n := distances.Low; n <= min(distances.High, len(t)/2-1); n++ {
		for side := reliable.Low; side <= min(reliable.High, 1); side++ {
			t[2*n+side] += weight
		}
	}
}

// read turns a sum into a coefficients. Its error says what puts the sum outside the search's class.
func (t *reader) read(sum criteria.Sum) (*coefficients, error) {
	net, places := t.net, 2*(t.net.Depth+1)
	f := &coefficients{server: network.Grid(places, len(net.ServerTypes)), local: network.Grid(places, net.Stages())}
	perStage := network.Grid(3, net.Stages())
	f.remote, f.perLink, f.perLoss = perStage[0], perStage[1], perStage[2]
	for stage := range net.Stages() {
		local, conn, bandw := make(table, places), make(table, places), make(table, places)
		for _, term := range sum {
			switch {
			case !term.Stage.Has(stage):
			case term.Quantity == criteria.Local:
				local.add(term.Level, term.Reliable, term.Weight)
			case term.Quantity == criteria.Conn:
				conn.add(term.Length, term.Reliable, term.Weight)
			case term.Quantity == criteria.Bandw:
				bandw.add(term.Length, term.Reliable, term.Weight)
			}
		}
		if err := t.readStage(f, stage, local, conn, bandw); err != nil {
			return nil, err
		}
	}
	for k := range net.ServerTypes {
		prices := make(table, places)
		for _, term := range sum {
			if term.Quantity == criteria.Pserv && term.Type.Has(k) {
				prices.add(term.Level, term.Reliable, term.Weight)
			}
		}
		for p, price := range prices {
			f.server[p][k] += price
		}
	}
	if t.measure(f); f.size > largestSize {
		return nil, errTooLarge
	}
	return f, nil
}

var (
	errTooLarge  = errors.New("its weights are too large")
	errBandwidth = errors.New("it seeks bandwidth on some paths only, or in stage 0")
	errLength    = errors.New("it does not count every further link of a path alike, or it prefers long or unreliable paths")
	errLocal     = errors.New("it values a remote connection above a local one")
	errConflict  = errors.New("it wants other clients served first, or other bandwidths, than another term does")
)

func (t *reader) readStage(f *coefficients, stage int, local, conn, bandw table) error {
	net := t.net
	if stage > 0 && net.Below[net.Root][stage-1] == 0 {
		return nil
	}
	perLoss, err := t.foldBandwidth(stage, conn, bandw)
	if err != nil {
		return err
	}
	if stage == 0 {
		conn[1] = local[1] // the root
		for p, prices := range f.server {
			for k := range prices {
				prices[k] = conn[p]
			}
		}
		return nil
	}
	remote, perLink, unreliable, fits := t.fit(conn)
	if !fits {
		return errLength
	}
	if unreliable > 0 && !t.want(stage, assign.ReliablePaths) {
		return errConflict
	}
	f.remote[stage], f.perLink[stage], f.perLoss[stage] = remote, perLink, perLoss+unreliable
	for p, price := range local {
		f.local[p][stage] = price
	}
	if slices.Max(local) <= remote {
		return nil
	}
	for i := range net.Facilities {
		if local[place(net, i)] > remote && net.Facilities[i].Demand[stage-1] > 0 && i != net.Root && net.Capacity(net.Max[i]) > 0 {
			return errLocal
		}
	}
	return nil
}

// foldBandwidth adds to each connection's price that of its best bandwidth, and returns the price of falling short.
func (t *reader) foldBandwidth(stage int, conn, bandw table) (perLoss int64, err error) {
	least, most := int64(math.MaxInt64), int64(math.MinInt64)
	t.eachPath(func(p int) { least, most = min(least, bandw[p]), max(most, bandw[p]) })
	best, want := t.net.MinBandwidth, assign.LeastBandwidth
	switch {
	case least > most || least == 0 && most == 0:
		return 0, nil
	case max(-float64(least), float64(most))*float64(t.net.MaxBandwidth) > largestSize:
		return 0, errTooLarge
	case t.net.MinBandwidth == t.net.MaxBandwidth:
		want = 0
	case least < 0 && (least != most || stage == 0):
		return 0, errBandwidth
	case least < 0:
		best, want, perLoss = t.net.MaxBandwidth, assign.MostBandwidth, -least
	}
	if !t.want(stage, want) {
		return 0, errConflict
	}
	t.eachPath(func(p int) { conn[p] += bandw[p] * best })
	return perLoss, nil
}

func (t *reader) want(stage int, want assign.Want) bool {
	t.wants[stage] |= want
	return t.wants[stage]&assign.MostBandwidth == 0 || t.wants[stage] == assign.MostBandwidth
}

// eachPath visits the kinds of path that the network has.
func (t *reader) eachPath(visit func(place int)) {
	for side, longest := range t.longest {
		for n := 1; n <= longest; n++ {
			visit(2*n + side)
		}
	}
}

// fit writes the paths' prices as remote + perLink × length + unreliable, if it can with the last two at least 0.
func (t *reader) fit(conn table) (remote, perLink, unreliable int64, fits bool) {
	if t.net.Depth == 0 {
		return 0, 0, 0, true
	}
	for side, longest := range t.longest {
		if longest >= 2 {
			perLink = conn[4+side] - conn[2+side]
		}
	}
	if remote = conn[3] - perLink; t.longest[1] == 0 {
		remote = conn[2] - perLink
	} else if t.longest[0] > 0 {
		unreliable = conn[2] - conn[3]
	}
	fits = perLink >= 0 && unreliable >= 0 && float64(perLink)*float64(t.net.Depth) < largestSize
	t.eachPath(func(p int) { fits = fits && conn[p] == remote+perLink*int64(p/2)+unreliable*int64(1-p%2) })
	return remote, perLink, unreliable, fits
}

func (t *reader) measure(f *coefficients) {
	net := t.net
	count := func(price int64, amount float64) {
		if price != 0 && amount > 0 {
			f.size += float64(math.Abs(float64(price)) * amount)
			f.granularity = gcd(f.granularity, price)
		}
	}
	for p, room := range t.room {
		for k, most := range room {
			count(f.server[p][k], float64(most))
		}
		for g, clients := range t.clients[p] {
			count(f.local[p][g+1], float64(clients))
		}
	}
	for g, clients := range net.Below[net.Root] {
		count(f.remote[g+1], float64(clients))
		count(f.perLink[g+1], float64(clients)*float64(net.Depth))
		count(f.perLoss[g+1], float64(clients)*float64(net.MaxBandwidth))
	}
}

// countsFlow says whether the value depends on a stage's residuals.
func (f *coefficients) countsFlow(stage int) bool {
	return f.perLink[stage] != 0 || f.perLoss[stage] != 0
}

func gcd(a, b int64) int64 {
	for a != 1 && b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
