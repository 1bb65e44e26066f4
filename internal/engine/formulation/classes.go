package formulation

import (
	"encoding/binary"
	"math"
	"slices"
)

// trip is how far a waiting client's connection has come on its way up the tree.
type trip struct {
	length   int
	reliable bool
}

var atHome = trip{0, true}

func (t trip) over(reliable bool) trip { return trip{t.length + 1, t.reliable && reliable} }

func (t trip) index() int { return 2*t.length + bit(t.reliable) }

// step is what a member counts for taking a trip one link further. The steps of a path add up to its price.
func (p *prices) step(t *tariff, from trip, reliable bool) float64 {
	to := from.over(reliable)
	return p.connection(t, to.length, to.reliable) - p.connection(t, from.length, from.reliable)
}

// class is a set of trips that no member tells apart on the rest of the way from a facility to the root.
// The clients of a class can share one flow.
type class struct {
	sample trip
	// next is the class that they belong to at the parent.
	next int
}

// classes sorts the trips that reach each facility.
type classes struct {
	at [][]class // by facility; the first holds its own clients
	// monotone says that no member gains by any step, so that serving a client sooner never does harm.
	monotone bool
}

// stepKinds numbers the steps by trip and then by link, so that two have the same number when all their prices agree.
// It is cut off at the length from which longer trips step alike.
func (p *prices) stepKinds(depth int) (kinds [][2]int, longest int) {
	kinds = make([][2]int, 2*max(depth, 2))
	numbers := map[string]int{}
	var key []byte
	for index := atHome.index(); index < 2*depth; index++ {
		for link := range kinds[index] {
			key = key[:0]
			for t := range p.tariffs {
				price := p.step(&p.tariffs[t], trip{index / 2, index%2 == 1}, link == 1)
				key = binary.LittleEndian.AppendUint64(key, math.Float64bits(price))
			}
			if _, seen := numbers[string(key)]; !seen {
				numbers[string(key)] = len(numbers)
			}
			kinds[index][link] = numbers[string(key)]
		}
	}
	longest = len(kinds)/2 - 1
	for longest > 1 && slices.Equal(kinds[2*longest-2:2*longest], kinds[2*longest:2*longest+2]) {
		longest--
	}
	return kinds, longest
}

// classify works down from the root, where all trips end and so are alike: two trips are alike at a facility
// when their step over its link has the same prices and leaves them alike at its parent.
func (b *builder) classify(p *prices) classes {
	net := b.Net
	kinds, longest := p.stepKinds(net.Depth)
	height := b.heights()
	result := classes{at: make([][]class, net.Size()), monotone: true}
	result.at[net.Root] = []class{{atHome, none}}
	// Preorder leaves a facility's ancestors as the last ones met on each level.
	classOnLevel := make([][]int, net.Depth+1)
	classOnLevel[0] = make([]int, len(kinds))
	seen := map[[2]int]int{}
	for _, i := range net.Preorder[1:] {
		if !b.going() {
			break
		}
		reliable, level := net.Facilities[i].Reliable, net.Level[i]
		classOf := classOnLevel[level]
		classOf = append(classOf[:0], none)
		clear(seen)
		for index := atHome.index(); index < 2*min(height[i], longest)+2; index++ {
			from := trip{index / 2, index%2 == 1}
			to := from.over(reliable)
			to.length = min(to.length, longest)
			key := [2]int{kinds[index][bit(reliable)], classOnLevel[level-1][to.index()]}
			if from == atHome && p.countsLocal(net, i) {
				key[0] = none
			}
			if _, known := seen[key]; !known {
				seen[key] = len(result.at[i])
				result.at[i] = append(result.at[i], class{from, key[1]})
				result.monotone = result.monotone && !b.gainsByLeaving(p, i, from)
			}
			classOf = append(classOf, seen[key])
		}
		classOnLevel[level] = classOf
		b.bytes += bytesPerEntry * int64(len(result.at[i]))
	}
	return result
}

// leaving is what a member counts for a client that passes facility i by: a step, and perhaps a local connection less.
func (b *builder) leaving(p *prices, t *tariff, i int, from trip) float64 {
	price := p.step(t, from, b.Net.Facilities[i].Reliable)
	if from == atHome {
		price -= t.local.at(b.Net.Level[i], b.Net.Reliable[i])
	}
	return price
}

func (b *builder) gainsByLeaving(p *prices, i int, from trip) bool {
	return slices.ContainsFunc(p.tariffs, func(t tariff) bool { return b.leaving(p, &t, i, from) < 0 })
}

// heights counts the links from each facility to its deepest descendant.
func (b *builder) heights() []int {
	height := make([]int, b.Net.Size())
	for _, i := range slices.Backward(b.Net.Preorder[1:]) {
		height[b.Net.Parent[i]] = max(height[b.Net.Parent[i]], height[i]+1)
	}
	return height
}
