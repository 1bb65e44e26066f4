package label

// arena hands out the memory of small sets from larger blocks. Most sets have a label or two, and to allocate each by
// itself took a tenth of a pass.
type arena struct {
	sets  block[Set]
	cells block[int64]
	pairs block[Pair]
}

type block[T any] struct {
	free []T
	// size doubles with each new block, so that a small search stays small.
	size int
}

// A block lives as long as any part of it, so a large set gets memory of its own.
const largestBlock, largestPart = 1024, 128

func (b *block[T]) take(n int) []T {
	if n > largestPart {
		return make([]T, n)
	}
	if n > len(b.free) {
		b.size = min(max(2*b.size, n), largestBlock)
		b.free = make([]T, b.size)
	}
	part := b.free[:n:n]
	b.free = b.free[n:]
	return part
}
