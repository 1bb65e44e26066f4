// Package objective prices the levels of criteria by site and by link, for the engines that search only the servers.
// It takes the sums for which it is best to serve every client as low in the tree as possible.
package objective

import (
	"errors"
	"math"
	"slices"

	"pslp/internal/engine/assign"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

// Coefficients is one member of a level, in the only form that those engines can minimise. Its value is the sum of
//
//	AtSite + PerServer × servers + PerSite × equipped sites + Local × local clients + remote × other clients +
//	PerLink × residuals + PerLoss × lost gain + PerSecond × times.
//
// Lost gain is the bandwidth that clients get below the most, or the number of clients on unreliable paths.
type Coefficients struct {
	// AtSite holds the terms that a site's servers decide by themselves.
	AtSite criteria.Sum
	// By place: PerServer and PerSite price the connections of stage 0, and Local those of each other stage.
	PerServer, PerSite []int64
	Local              [][]int64
	// By stage.
	remote, PerLink, PerLoss, PerSecond []int64
	// Granularity divides every value, and Size is above all their magnitudes.
	Granularity int64
	Size        float64
}

// OfServers is what a site's servers, counted by type, add with their own copies.
func (f *Coefficients) OfServers(net *network.Network, site int, counts []int64) int64 {
	at, servers := Place(net, site), network.Total(counts)
	return int64(f.AtSite.AtSite(net, site, counts)) + servers*f.PerServer[at] + min(servers, 1)*f.PerSite[at]
}

// OfClients is what a site's clients add where its servers have some capacity, but for the links that they cross.
func (f *Coefficients) OfClients(net *network.Network, site int, capacity int64) (value int64) {
	local := f.Local[Place(net, site)]
	for g, clients := range net.Demand[site] {
		value += min(clients, capacity)*local[g+1] + max(clients-capacity, 0)*f.remote[g+1]
	}
	return value
}

// OfTimes is what the stages' times add.
func (f *Coefficients) OfTimes(times transition.Schedule) (value int64) {
	for stage, seconds := range times {
		value += f.PerSecond[stage] * seconds
	}
	return value
}

// LargestSize keeps sums of values from overflowing.
const LargestSize = 1 << 60

// Place numbers what a term can tell sites apart by.
func Place(net *network.Network, i int) int {
	if net.Reliable[i] {
		return 2*net.Level[i] + 1
	}
	return 2 * net.Level[i]
}

// Reader reads the members of one list of levels, which must all want the same of each stage.
type Reader struct {
	Net   *network.Network
	Wants []assign.Want // by stage
	// longest is the length of the longest unreliable path and of the longest reliable one.
	longest [2]int
	// By place: the most servers, and the clients of each group.
	servers    []int64
	clients    [][]int64
	Catalogues []int
	// samples has one site of each place and catalogue.
	samples []sample
}

type sample struct{ site, count int }

// NewReader prepares to read sums over a network.
func NewReader(net *network.Network) *Reader {
	t := &Reader{Net: net, Wants: make([]assign.Want, net.Stages())}
	run := make([]int32, net.Size())
	for _, i := range net.Preorder[1:] {
		if net.Facilities[i].Reliable {
			run[i] = run[net.Parent[i]] + 1
		}
		if t.longest[1] = max(t.longest[1], int(run[i])); !net.Reliable[i] {
			t.longest[0] = max(t.longest[0], net.Level[i])
		}
	}
	t.servers, t.clients, t.Catalogues = make([]int64, 2*(net.Depth+1)), network.Grid(2*(net.Depth+1), len(net.Groups)), catalogues(net)
	sampled := map[[2]int]int{}
	for i, catalogue := range t.Catalogues {
		at := Place(net, i)
		t.servers[at] += network.Total(net.Max[i])
		for g, own := range net.Demand[i] {
			t.clients[at][g] += own
		}
		n, known := sampled[[2]int{at, catalogue}]
		if !known {
			n, sampled[[2]int{at, catalogue}], t.samples = len(t.samples), len(t.samples), append(t.samples, sample{site: i})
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

// Read turns a sum into coefficients. Its error says what puts the sum outside that form.
func (t *Reader) Read(sum criteria.Sum) (*Coefficients, error) {
	net, places := t.Net, 2*(t.Net.Depth+1)
	perStage := network.Grid(4, net.Stages())
	f := &Coefficients{
		PerServer: make(table, places), PerSite: make(table, places), Local: network.Grid(places, net.Stages()),
		remote: perStage[0], PerLink: perStage[1], PerLoss: perStage[2], PerSecond: perStage[3],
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
				f.PerSecond[stage] += term.Weight
			case criteria.Pserv, criteria.Cost, criteria.Sites, criteria.Changes:
				if stage == 0 {
					f.AtSite = append(f.AtSite, term)
				}
			}
		}
		if err := t.readStage(f, stage, local, conn, bandw); err != nil {
			return nil, err
		}
	}
	t.measure(f)
	if f.Size > LargestSize {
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

func (t *Reader) readStage(f *Coefficients, stage int, local, conn, bandw table) error {
	net := t.Net
	if stage > 0 && net.Below[net.Root][stage-1] == 0 {
		return nil
	}
	perLoss, err := t.foldBandwidth(stage, conn, bandw)
	if err != nil {
		return err
	}
	if stage == 0 && net.Feeding == network.FeedRoot {
		f.PerServer, conn[1] = conn, local[1] // the root
		return nil
	}
	remote, perLink, unreliable, fits := t.fit(conn)
	switch {
	case !fits:
		return errLength
	case stage == 0 && unreliable > 0:
		return errRelay
	case stage == 0: // a relay gets one copy from afar, and feeds its other servers itself
		f.PerServer, f.PerLink[0] = local, perLink
		for p := 2; p < len(local); p++ {
			f.PerSite[p] = remote - local[p]
		}
		return nil
	}
	if unreliable > 0 && !t.want(stage, assign.ReliablePaths) {
		return errConflict
	}
	f.remote[stage], f.PerLink[stage], f.PerLoss[stage] = remote, perLink, perLoss+unreliable
	for p, price := range local {
		f.Local[p][stage] = price
	}
	if slices.Max(local) <= remote || net.Serving == network.ServeNearest {
		return nil
	}
	for i := range net.Facilities {
		if local[Place(net, i)] > remote && net.Demand[i][stage-1] > 0 && i != net.Root && net.Capacity(net.Max[i]) > 0 {
			return errLocal
		}
	}
	return nil
}

// foldBandwidth adds to each connection's price that of its best bandwidth, and returns the price of falling short.
func (t *Reader) foldBandwidth(stage int, conn, bandw table) (perLoss int64, err error) {
	least, most := int64(math.MaxInt64), int64(math.MinInt64)
	t.eachPath(func(p int) { least, most = min(least, bandw[p]), max(most, bandw[p]) })
	best, want := t.Net.MinBandwidth, assign.LeastBandwidth
	switch {
	case least > most || least == 0 && most == 0:
		return 0, nil
	case max(-float64(least), float64(most))*float64(t.Net.MaxBandwidth) > LargestSize:
		return 0, errTooLarge
	case t.Net.MinBandwidth == t.Net.MaxBandwidth:
		want = 0
	case least < 0 && (least != most || stage == 0):
		return 0, errBandwidth
	case least < 0:
		best, want, perLoss = t.Net.MaxBandwidth, assign.MostBandwidth, -least
	}
	if !t.want(stage, want) {
		return 0, errConflict
	}
	t.eachPath(func(p int) { conn[p] += bandw[p] * best })
	return perLoss, nil
}

func (t *Reader) want(stage int, want assign.Want) bool {
	t.Wants[stage] |= want
	return t.Wants[stage]&assign.MostBandwidth == 0 || t.Wants[stage] == assign.MostBandwidth
}

// eachPath visits the kinds of path that the network has.
func (t *Reader) eachPath(visit func(place int)) {
	for side, longest := range t.longest {
		for n := 1; n <= longest; n++ {
			visit(2*n + side)
		}
	}
}

// fit writes the paths' prices as remote + perLink × length + unreliable, if it can with the last two at least 0.
func (t *Reader) fit(conn table) (remote, perLink, unreliable int64, fits bool) {
	if t.Net.Depth == 0 {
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
	fits = perLink >= 0 && unreliable >= 0 && float64(perLink)*float64(t.Net.Depth) < LargestSize
	t.eachPath(func(p int) { fits = fits && conn[p] == remote+perLink*int64(p/2)+unreliable*int64(1-p%2) })
	return remote, perLink, unreliable, fits
}

// CountsFlow says whether the value depends on a stage's residuals.
func (f *Coefficients) CountsFlow(stage int) bool {
	return f.PerLink[stage] != 0 || f.PerLoss[stage] != 0
}
