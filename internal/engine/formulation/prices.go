package formulation

import (
	"slices"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

// sharing is how a stage's bandwidth is settled.
type sharing int

const (
	fair     sharing = iota // no level counts it
	least                   // no level gains by more than the minimum
	greatest                // no level loses by the maximum, and every link has room for it
	sought                  // the model decides
)

// table holds a price by level or length, then by unreliable (0) or reliable (1).
type table [][2]float64

func (t table) at(n int, reliable bool) float64 { return t[n][bit(reliable)] }

func (t table) add(span, reliable criteria.Range, price float64) {
	for n := span.Low; n <= min(span.High, len(t)-1); n++ {
		for r := range t[n] {
			if reliable.Has(r) {
				t[n][r] += price
			}
		}
	}
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

// tariff is what one member counts in one stage: per local connection, per connection and per kbit/s on a path.
type tariff struct {
	member             int
	local, conn, bandw table
}

// prices are the tariffs of the members that count anything in a stage.
type prices struct {
	stage   int
	tariffs []tariff
	sharing sharing
	// each is the bandwidth of a connection before the model adds to it.
	each float64
}

func tariffOf(net *network.Network, sum criteria.Sum, stage int) (t tariff, counts bool) {
	for _, term := range sum {
		var priced *table
		span := criteria.Range{Low: max(1, term.Length.Low), High: term.Length.High}
		switch term.Quantity {
		case criteria.Local:
			priced, span = &t.local, term.Level
		case criteria.Conn:
			priced = &t.conn
		case criteria.Bandw:
			priced = &t.bandw
		case criteria.Pserv, criteria.Cost, criteria.Sites, criteria.Changes, criteria.Time:
		}
		if priced == nil || !term.Stage.Has(stage) {
			continue
		}
		if !counts {
			t.local, t.conn, t.bandw, counts = make(table, net.Depth+1), make(table, net.Depth+1), make(table, net.Depth+1), true
		}
		priced.add(span, term.Reliable, float64(term.Weight))
	}
	return t, counts
}

func (b *builder) pricesOf(stage int) *prices {
	p := &prices{stage: stage, each: float64(b.Net.MinBandwidth)}
	gains, loses := false, false
	for m, sum := range b.members {
		t, counts := tariffOf(b.Net, sum, stage)
		if !counts {
			continue
		}
		t.member = m
		p.tariffs = append(p.tariffs, t)
		for _, price := range t.bandw {
			gains, loses = gains || min(price[0], price[1]) < 0, loses || max(price[0], price[1]) > 0
		}
	}
	switch {
	case !gains && !loses:
		p.sharing = fair
	case !gains || b.Net.MinBandwidth == b.Net.MaxBandwidth:
		p.sharing = least
	case !loses && stage > 0 && linksNeverFill(b.Net, stage-1):
		p.sharing, p.each = greatest, float64(b.Net.MaxBandwidth)
	default:
		p.sharing = sought
	}
	return p
}

func linksNeverFill(net *network.Network, group int) bool {
	for i, below := range net.Below {
		if bandwidth := net.LinkBandwidth(i); bandwidth != network.Unlimited && bandwidth/net.MaxBandwidth < below[group] {
			return false
		}
	}
	return true
}

// connection is what a member counts for one connection over a path, with the bandwidth that each one has.
func (p *prices) connection(t *tariff, length int, reliable bool) float64 {
	return t.conn.at(length, reliable) + float64(p.each*t.bandw.at(length, reliable))
}

// rewardsBandwidth says whether any member gains by more bandwidth on such a path.
func (p *prices) rewardsBandwidth(length int, reliable bool) bool {
	return slices.ContainsFunc(p.tariffs, func(t tariff) bool { return t.bandw.at(length, reliable) < 0 })
}

// countsLocal says whether any member counts the local connections of the facility.
func (p *prices) countsLocal(net *network.Network, i int) bool {
	return slices.ContainsFunc(p.tariffs, func(t tariff) bool { return t.local.at(net.Level[i], net.Reliable[i]) != 0 })
}

// charge adds to a member's total.
func (b *builder) charge(member int, price float64, e expr) {
	if price != 0 {
		b.bytes += bytesPerEntry * int64(len(e.entries))
		b.totals[member].add(price, e)
	}
}

// chargeAll adds e to the total of each member that counts anything in the stage, at that member's price.
func (b *builder) chargeAll(p *prices, e expr, price func(*tariff) float64) {
	for t := range p.tariffs {
		b.charge(p.tariffs[t].member, price(&p.tariffs[t]), e)
	}
}

func (b *builder) chargeLocal(p *prices, i int, connections expr) {
	b.chargeAll(p, connections, func(t *tariff) float64 { return t.local.at(b.Net.Level[i], b.Net.Reliable[i]) })
}
