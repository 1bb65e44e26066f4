package sparse

import "math/bits"

// Set is a set of small numbers, a bit each. Hot loops walk its words themselves, with Lowest.
type Set []uint64

// Emptied returns an empty set with room for the numbers below n.
func (s Set) Emptied(n int) Set { return Zeros(s, Words(n)) }

// Words is the length of a set of the numbers below n.
func Words(n int) int { return (n + 63) >> 6 }

// Add puts i into the set.
func (s Set) Add(i int32) { s[i>>6] |= 1 << (i & 63) }

// Remove takes i out of the set.
func (s Set) Remove(i int32) { s[i>>6] &^= 1 << (i & 63) }

// Has says whether i is in the set.
func (s Set) Has(i int32) bool { return s[i>>6]&(1<<(i&63)) != 0 }

// Fill puts all numbers below n into the set.
func (s Set) Fill(n int) {
	for w := range s[:n>>6] {
		s[w] = ^uint64(0)
	}
	if n&63 != 0 {
		s[n>>6] |= 1<<(n&63) - 1
	}
}

// All yields the members in rising order.
func (s Set) All(yield func(int32) bool) {
	for w, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(Lowest(w, word)) {
				return
			}
		}
	}
}

// Lowest is the least member in word number w of a set.
func Lowest(w int, word uint64) int32 { return int32(w<<6 + bits.TrailingZeros64(word)) }
