package objective

import (
	"encoding/binary"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

// Numbering gives equal lists of values the same number, from 0 up.
type Numbering struct {
	list    []byte
	numbers map[string]int
}

// Add lengthens the current list.
func (n *Numbering) Add(values ...int64) *Numbering {
	for _, value := range values {
		n.list = binary.AppendUvarint(n.list, uint64(value))
	}
	return n
}

// Next numbers the current list, and begins another.
func (n *Numbering) Next() (number int, isNew bool) {
	number, known := n.numbers[string(n.list)]
	if n.numbers == nil {
		n.numbers = map[string]int{}
	}
	if !known {
		number = len(n.numbers)
		n.numbers[string(n.list)] = number
	}
	n.list = n.list[:0]
	return number, !known
}

// catalogues numbers the sites by their catalogue: the servers that they may have, have today, and pay for.
func catalogues(net *network.Network) []int {
	catalogueOf, numbers := make([]int, net.Size()), Numbering{}
	for i := range net.Facilities {
		f := &net.Facilities[i]
		numbers.Add(net.Min[i]...).Add(net.Max[i]...).Add(int64(f.SiteCost), int64(len(f.Existing))).Add(f.Existing...)
		for kind := range f.Costs {
			numbers.Add(int64(net.Price(i, kind)))
		}
		catalogueOf[i], _ = numbers.Next()
	}
	return catalogueOf
}

// SiteValue splits what a sum counts for one site's servers into
//
//	empty + fixed, if there is any server, + Σ OfType(k, count of type k).
//
// Every term has that form, and OfType is linear up to today's count and from there on.
type SiteValue struct {
	sum          criteria.Sum
	net          *network.Network
	site         int
	empty, fixed int64
	counts       []int64
}

// NewSiteValue splits a sum at one site.
func NewSiteValue(sum criteria.Sum, net *network.Network, site int) SiteValue {
	v := SiteValue{sum: sum, net: net, site: site, counts: make([]int64, len(net.ServerTypes))}
	v.empty = v.at(v.counts)
	// Two servers apart pay the fixed part twice, and together once.
	both, apart := make([]int64, len(v.counts)), int64(0)
	for k, most := range net.Max[site] {
		if most == 0 {
			continue
		}
		both[k], apart = 1, apart+v.OfType(k, 1)
		if network.Total(both) == 2 {
			v.fixed = apart - (v.at(both) - v.empty)
			break
		}
	}
	return v
}

func (v *SiteValue) at(counts []int64) int64 { return int64(v.sum.AtSite(v.net, v.site, counts)) }

// OfType is what so many servers of one type add.
func (v *SiteValue) OfType(k int, count int64) int64 {
	v.counts[k] = count
	value := v.at(v.counts) - v.empty - v.fixed*min(count, 1)
	v.counts[k] = 0
	return value
}
