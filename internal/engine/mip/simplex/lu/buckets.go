package lu

import "pslp/internal/engine/mip/simplex/sparse"

// buckets sorts rows or columns by their count of entries, in doubly linked lists that end with -1.
type buckets struct {
	first []int32
	links []link
}

// link.previous is -1 - count for the first of a list.
type link struct{ previous, next int32 }

func (b *buckets) reset(members, largestCount int) {
	b.first = sparse.Filled(b.first, largestCount+1, -1)
	b.links = sparse.Resize(b.links, members)
}

func (b *buckets) add(k, count int32) {
	next := b.first[count]
	b.first[count], b.links[k] = k, link{-1 - count, next}
	if next >= 0 {
		b.links[next].previous = k
	}
}

func (b *buckets) remove(k int32) {
	l := b.links[k]
	if l.previous >= 0 {
		b.links[l.previous].next = l.next
	} else {
		b.first[-1-l.previous] = l.next
	}
	if l.next >= 0 {
		b.links[l.next].previous = l.previous
	}
}
