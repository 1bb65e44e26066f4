package windowsearch

// arena hands out many small slices from a few large ones.
type arena[T any] struct {
	chunk []T
	// size counts the elements in all chunks since the last reset.
	size int
}

// take returns so many zeroes.
func (a *arena[T]) take(n int) []T {
	const leastChunk, largestChunk = 64, 1 << 12
	if len(a.chunk)+n > cap(a.chunk) {
		a.chunk = make([]T, 0, max(n, min(2*cap(a.chunk), largestChunk), leastChunk))
		a.size += cap(a.chunk)
	}
	start := len(a.chunk)
	a.chunk = a.chunk[:start+n]
	clear(a.chunk[start:])
	return a.chunk[start : start+n : start+n]
}

func (a *arena[T]) clone(list []T) []T { return append(a.take(len(list))[:0], list...) }

// reset lets the arena reuse what it has handed out.
func (a *arena[T]) reset() { a.chunk, a.size = a.chunk[:0], cap(a.chunk) }

// zeroes is so many zeroes, in the memory of a list that is done with.
func zeroes(used []int32, n int) []int32 { return append(used[:0], make([]int32, n)...) }
