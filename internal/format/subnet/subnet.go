// Package subnet reads ranges of IP addresses, and says which site each address belongs to where ranges overlap.
package subnet

import (
	"encoding/binary"
	"math"
	"math/bits"
	"net/netip"
	"slices"
	"strings"
)

// Range is the addresses from First to Last, both included.
type Range struct{ First, Last netip.Addr }

var dashes = strings.NewReplacer("–", "-", " to ", "-")

// Parse reads 10.1.0.0/24, 10.1.0.0/255.255.255.0, 10.1.0.*, 10.1.0.1-10.1.0.254 or 10.1.0.1-254, and their like in IPv6.
func Parse(written string) (Range, bool) {
	if strings.HasSuffix(written, ".*") {
		written = strings.ReplaceAll(written, "*", "0") + "-" + strings.ReplaceAll(written, "*", "255")
	}
	if from, to, ok := strings.Cut(dashes.Replace(written), "-"); ok {
		if !strings.ContainsAny(to, ".:") {
			to = from[:strings.LastIndexByte(from, '.')+1] + strings.TrimSpace(to)
		}
		first, last := Address(from), Address(to)
		return Range{first, last}, first.IsValid() && first.BitLen() == last.BitLen() && !last.Less(first)
	}
	if at := strings.IndexAny(written, "/ "); at > 0 {
		return WithMask(written[:at], strings.TrimLeft(written[at:], "/ "))
	}
	return Range{}, false
}

// WithMask reads an address, and apart from it a mask or the length of a prefix.
func WithMask(address, mask string) (Range, bool) {
	prefix, err := netip.ParsePrefix(address + "/" + strings.TrimPrefix(mask, "/"))
	if length, ok := MaskLength(mask); ok {
		prefix, err = Address(address).Prefix(length)
	}
	if err != nil || !prefix.IsValid() {
		return Range{}, false
	}
	return of(prefix), true
}

// MaskLength gives 24 for 255.255.255.0.
func MaskLength(written string) (int, bool) {
	mask := Address(written)
	if !mask.Is4() {
		return 0, false
	}
	n := binary.BigEndian.Uint32(mask.AsSlice())
	return bits.OnesCount32(n), n != 0 && bits.OnesCount32(n)+bits.TrailingZeros32(n) == 32
}

// Address is not valid where the text is no address.
func Address(written string) netip.Addr {
	address, _ := netip.ParseAddr(strings.TrimSpace(written))
	return address.Unmap().WithZone("")
}

func of(prefix netip.Prefix) Range {
	first := prefix.Masked().Addr()
	raw := first.AsSlice()
	for bit := prefix.Bits(); bit < first.BitLen(); bit++ {
		raw[bit/8] |= 0x80 >> (bit % 8)
	}
	last, _ := netip.AddrFromSlice(raw)
	return Range{first, last}
}

// Prefixes lists the fewest that make up the range.
func (r Range) Prefixes() (prefixes []netip.Prefix) {
	for first := r.First; first.IsValid() && !r.Last.Less(first); {
		prefix := netip.PrefixFrom(first, first.BitLen())
		for prefix.Bits() > 0 {
			wider := netip.PrefixFrom(first, prefix.Bits()-1)
			if span := of(wider); span.First != first || r.Last.Less(span.Last) {
				break
			}
			prefix = wider
		}
		prefixes, first = append(prefixes, prefix), of(prefix).Last.Next()
	}
	return prefixes
}

// String writes a prefix where the range is one, and else both ends.
func (r Range) String() string {
	if prefix := netip.PrefixFrom(r.First, r.First.BitLen()-int(math.Round(r.width()))); of(prefix) == r {
		return prefix.String()
	}
	return r.First.String() + "-" + r.Last.String()
}

// width is 8 for a range of 256 addresses.
func (r Range) width() float64 {
	first, last := r.First.As16(), r.Last.As16()
	low, borrow := bits.Sub64(binary.BigEndian.Uint64(last[8:]), binary.BigEndian.Uint64(first[8:]), 0)
	high, _ := bits.Sub64(binary.BigEndian.Uint64(last[:8]), binary.BigEndian.Uint64(first[:8]), borrow)
	return math.Log2(math.Ldexp(float64(high), 64) + float64(low) + 1)
}

// Claim is a range that belongs to a site.
type Claim struct {
	Range
	Site int
	// Length is that of a prefix of the same size as the claim that this is a part of. Divide sets it.
	Length int
}

// Map is claims that do not overlap, in the order of their addresses.
type Map []Claim

// Divide gives each address to the narrowest claim on it, as Active Directory does.
func Divide(claims []Claim) (parts Map) {
	claims = slices.Clone(claims)
	var cuts []netip.Addr
	for i := range claims {
		c := &claims[i]
		c.Length, cuts = c.First.BitLen()-int(math.Round(c.width())), append(cuts, c.First)
		if after := c.Last.Next(); after.IsValid() {
			cuts = append(cuts, after)
		}
	}
	slices.SortStableFunc(claims, func(a, b Claim) int { return a.First.Compare(b.First) })
	slices.SortFunc(cuts, netip.Addr.Compare)
	cuts = slices.Compact(cuts)
	var open []Claim // the narrowest last
	var previous Claim
	for k, cut := range cuts {
		for ; len(claims) > 0 && claims[0].First == cut; claims = claims[1:] {
			at, _ := slices.BinarySearchFunc(open, claims[0], func(a, b Claim) int { return a.Length - b.Length })
			open = slices.Insert(open, at, claims[0])
		}
		for len(open) > 0 && open[len(open)-1].Last.Less(cut) {
			open = open[:len(open)-1]
		}
		if len(open) == 0 {
			continue
		}
		owner := open[len(open)-1]
		if owner != previous {
			parts, previous = append(parts, Claim{Range{First: cut}, owner.Site, owner.Length}), owner
		}
		if parts[len(parts)-1].Last = owner.Last; k+1 < len(cuts) && !owner.Last.Less(cuts[k+1]) {
			parts[len(parts)-1].Last = cuts[k+1].Prev()
		}
	}
	return parts
}

// Find gives the claim that holds an address.
func (m Map) Find(address netip.Addr) (Claim, bool) {
	at, _ := slices.BinarySearchFunc(m, address, func(c Claim, address netip.Addr) int { return c.Last.Compare(address) })
	if at == len(m) || address.Less(m[at].First) {
		return Claim{}, false
	}
	return m[at], true
}
