package lu

import "pslp/internal/engine/mip/simplex/sparse"

// pool keeps many growing lists in one array. A list that outgrows its room moves to the end.
type pool[T any] struct {
	spans []span
	items []T
}

type span struct{ start, end, limit int32 }

// layOut makes empty lists, each with room for its count and some more.
func (p *pool[T]) layOut(counts []int32, spare int32) {
	p.spans = sparse.Resize(p.spans, len(counts))
	next := int32(0)
	for k, count := range counts {
		p.spans[k] = span{next, next, next + count + spare}
		next += count + spare
	}
	p.items = sparse.Resize(p.items, int(next))
}

func (p *pool[T]) list(k int32) []T {
	s := &p.spans[k]
	return p.items[s.start:s.end]
}

func (p *pool[T]) length(k int32) int32 { return p.spans[k].end - p.spans[k].start }

// put appends to a list that is known to have room.
func (p *pool[T]) put(k int32, item T) {
	s := &p.spans[k]
	p.items[s.end] = item
	s.end++
}

// reserve makes room for more items in a list.
func (p *pool[T]) reserve(k, more int32) {
	if s := &p.spans[k]; s.end+more > s.limit {
		p.move(s, more)
	}
}

func (p *pool[T]) move(s *span, more int32) {
	start, length := int32(len(p.items)), s.end-s.start
	limit := start + 2*length + more + 2
	p.items = sparse.Resize(p.items, int(limit))
	copy(p.items[start:], p.items[s.start:s.end])
	*s = span{start, start + length, limit}
}

// remove takes out the item at a place in a list, and fills the gap with the last one.
func (p *pool[T]) remove(k int32, place int) {
	s := &p.spans[k]
	s.end--
	p.items[int(s.start)+place] = p.items[s.end]
}
