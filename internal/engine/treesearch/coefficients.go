package treesearch

import (
	"errors"
	"math"
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// coefficients is one member of a level, in the only form that the search can minimise. Its value is the sum of
//
//	atSite + perServer × servers + perSite × equipped sites + local × local clients + remote × other clients +
//	perLink × residuals + perLoss × lost gain + perSecond × times.
//
// Lost gain is the bandwidth that clients get below the most, or the number of clients on unreliable paths.
type coefficients struct {
	// atSite holds the terms that a site's servers decide by themselves.
	atSite criteria.Sum
	// By place: perServer and perSite price the connections of stage 0, and local those of each other stage.
	perServer, perSite []int64
	local              [][]int64
	// By stage.
	remote, perLink, perLoss, perSecond []int64
	// granularity divides every value, and size is above all their magnitudes.
	granularity int64
	size        float64
}

func (f *coefficients) ofTimes(times transition.Schedule) (value int64) {
	for stage, seconds := range times {
		value += f.perSecond[stage] * seconds
	}
	return value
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
	// By place: the most servers, and the clients of each group.
	servers []int64
	clients [][]int64
	stocks  []int
	// samples has one site of each place and stock.
	samples []sample
}

type sample struct{ site, count int }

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
	t.servers, t.clients, t.stocks = make([]int64, 2*(net.Depth+1)), network.Grid(2*(net.Depth+1), len(net.Groups)), stocks(net)
	sampled := map[[2]int]int{}
	for i, stock := range t.stocks {
		at := place(net, i)
		t.servers[at] += network.Total(net.Max[i])
		for g, own := range net.Demand[i] {
			t.clients[at][g] += own
		}
		n, known := sampled[[2]int{at, stock}]
		if !known {
			n, sampled[[2]int{at, stock}], t.samples = len(t.samples), len(t.samples), append(t.samples, sample{site: i})
		}
		t.samples[n].count++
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
	perStage := network.Grid(4, net.Stages())
	f := &coefficients{
		perServer: make(table, places), perSite: make(table, places), local: network.Grid(places, net.Stages()),
		remote: perStage[0], perLink: perStage[1], perLoss: perStage[2], perSecond: perStage[3],
	}
	for stage := range net.Stages() {
		local, conn, bandw := make(table, places), make(table, places), make(table, places)
		for _, term := range sum {
			if !term.Stage.Has(stage) {
				continue
			}
			switch term.Quantity {
			case criteria.Local:
				local.add(term.Level, term.Reliable, term.Weight)
			case criteria.Conn:
				conn.add(term.Length, term.Reliable, term.Weight)
			case criteria.Bandw:
				bandw.add(term.Length, term.Reliable, term.Weight)
			case criteria.Time:
				f.perSecond[stage] += term.Weight
			case criteria.Pserv, criteria.Cost, criteria.Sites, criteria.Changes:
				if stage == 0 {
					f.atSite = append(f.atSite, term)
				}
			}
		}
		if err := t.readStage(f, stage, local, conn, bandw); err != nil {
			return nil, err
		}
	}
	t.measure(f)
	if f.size > largestSize {
		return nil, errTooLarge
	}
	return f, nil
}

var (
	errTooLarge  = errors.New("its weights are too large")
	errBandwidth = errors.New("it seeks bandwidth on some paths only, or in stage 0")
	errLength    = errors.New("it does not count every further link of a path alike, or it prefers long or unreliable paths")
	errRelay     = errors.New("it counts unreliable paths between relays")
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
	if stage == 0 && net.Feeding == network.FeedRoot {
		f.perServer, conn[1] = conn, local[1] // the root
		return nil
	}
	remote, perLink, unreliable, fits := t.fit(conn)
	switch {
	case !fits:
		return errLength
	case stage == 0 && unreliable > 0:
		return errRelay
	case stage == 0: // a relay gets one copy from afar, and feeds its other servers itself
		f.perServer, f.perLink[0] = local, perLink
		for p := 2; p < len(local); p++ {
			f.perSite[p] = remote - local[p]
		}
		return nil
	}
	if unreliable > 0 && !t.want(stage, assign.ReliablePaths) {
		return errConflict
	}
	f.remote[stage], f.perLink[stage], f.perLoss[stage] = remote, perLink, perLoss+unreliable
	for p, price := range local {
		f.local[p][stage] = price
	}
	if slices.Max(local) <= remote || net.Serving == network.ServeNearest {
		return nil
	}
	for i := range net.Facilities {
		if local[place(net, i)] > remote && net.Demand[i][stage-1] > 0 && i != net.Root && net.Capacity(net.Max[i]) > 0 {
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

// countsFlow says whether the value depends on a stage's residuals.
func (f *coefficients) countsFlow(stage int) bool {
	return f.perLink[stage] != 0 || f.perLoss[stage] != 0
}
