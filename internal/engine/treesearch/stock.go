package treesearch

import (
	"encoding/binary"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

// key is the bytes by which equal things are found in a map.
type key []byte

func (k key) with(numbers ...int64) key {
	for _, n := range numbers {
		k = binary.AppendUvarint(k, uint64(n))
	}
	return k
}

// numbering gives equal keys the same number, from 0 up.
type numbering map[string]int

func (n numbering) of(k key) (number int, isNew bool) {
	number, known := n[string(k)]
	if !known {
		number = len(n)
		n[string(k)] = number
	}
	return number, !known
}

// stocks numbers the sites by the servers that they may have, have today, and pay for.
func stocks(net *network.Network) []int {
	stockOf, numbers := make([]int, net.Size()), numbering{}
	var k key
	for i := range net.Facilities {
		f := &net.Facilities[i]
		k = k[:0].with(net.Min[i]...).with(net.Max[i]...).with(int64(f.SiteCost), int64(len(f.Existing))).with(f.Existing...)
		for kind := range f.Costs {
			k = k.with(int64(net.Price(i, kind)))
		}
		stockOf[i], _ = numbers.of(k)
	}
	return stockOf
}

// siteValue splits what a sum counts for one site's servers into
//
//	empty + fixed, if there is any server, + Σ ofType(k, count of type k).
//
// Every term has that form, and ofType is linear up to today's count and from there on.
type siteValue struct {
	sum          criteria.Sum
	net          *network.Network
	site         int
	empty, fixed int64
	counts       []int64
}

func newSiteValue(sum criteria.Sum, net *network.Network, site int) siteValue {
	v := siteValue{sum: sum, net: net, site: site, counts: make([]int64, len(net.ServerTypes))}
	v.empty = v.at(v.counts)
	// Two servers apart pay the fixed part twice, and together once.
	both, apart := make([]int64, len(v.counts)), int64(0)
	for k, most := range net.Max[site] {
		if most == 0 {
			continue
		}
		both[k], apart = 1, apart+v.ofType(k, 1)
		if network.Total(both) == 2 {
			v.fixed = apart - (v.at(both) - v.empty)
			break
		}
	}
	return v
}

func (v *siteValue) at(counts []int64) int64 { return int64(v.sum.AtSite(v.net, v.site, counts)) }

func (v *siteValue) ofType(k int, count int64) int64 {
	v.counts[k] = count
	value := v.at(v.counts) - v.empty - v.fixed*min(count, 1)
	v.counts[k] = 0
	return value
}
