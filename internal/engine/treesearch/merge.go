package treesearch

// cursor is the next pair to try of those with one right label, and the first value of its sum.
type cursor struct {
	value int64
	pair
}

// cursors is a heap, least value first. It merges the sums with each right label, which ascend, into one such sequence.
type cursors []cursor

// replaceFirst puts the first cursor, which has moved on, back in its place.
func (heap cursors) replaceFirst(moved cursor) {
	at := 0
	for child := 1; child < len(heap); at, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].value < heap[child].value {
			child++
		}
		if moved.value <= heap[child].value {
			break
		}
		heap[at] = heap[child]
	}
	heap[at] = moved
}

func (heap cursors) withoutFirst() cursors {
	last := len(heap) - 1
	if last > 0 {
		heap[:last].replaceFirst(heap[last])
	}
	return heap[:last]
}
