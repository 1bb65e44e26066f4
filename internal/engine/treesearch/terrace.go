package treesearch

import (
	"cmp"
	"math"
	"math/bits"
)

// terrace is a staircase with one more dimension: it knows the least z among its points that are no larger than a
// given x and y.
type terrace struct {
	firstX, firstY int64
	// slices is a Fenwick tree over x, of flights in y and z.
	slices []flight
	// lowest is a grid that holds the answer for each square's first corner, which settles most questions at once.
	lowest         []int64
	shiftX, shiftY uint
	columns        int
}

const (
	mostSquaresPerSide = 128
	// A terrace takes a wider range of x only for at least as many questions.
	plainTerraceWidth = 1 << 10
	mostTerraceWidth  = 1 << 20
)

func terraceSuits(width int64, questions int) bool {
	return width < min(max(int64(questions), plainTerraceWidth), mostTerraceWidth)
}

// reset empties the terrace, for about so many questions within the given corners.
func (t *terrace) reset(lowX, lowY, highX, highY int64, questions int) {
	sideBits := min(bits.Len(uint(questions/16))/2, bits.Len(mostSquaresPerSide-1))
	t.firstX, t.shiftX = lowX, uint(max(bits.Len64(uint64(highX-lowX))-sideBits, 0))
	t.firstY, t.shiftY = lowY, uint(max(bits.Len64(uint64(highY-lowY))-sideBits, 0))
	t.columns = int((highY-lowY)>>t.shiftY) + 1
	t.lowest = resized(t.lowest, t.columns*(int((highX-lowX)>>t.shiftX)+1))
	for i := range t.lowest {
		t.lowest[i] = math.MaxInt64
	}
	t.slices = resized(t.slices, int(highX-lowX)+1)
	for i := range t.slices {
		t.slices[i] = t.slices[i][:0]
	}
}

func (t *terrace) insert(x, y, z int64) {
	// Each slice on the way holds all points of the one before, so one that covers the point ends the walk.
	for i := int(x - t.firstX); i < len(t.slices) && t.slices[i].add(step{x: y, y: z}); {
		i |= i + 1
	}
	first := int((y - t.firstY + 1<<t.shiftY - 1) >> t.shiftY)
	for row := int((x-t.firstX+1<<t.shiftX-1)>>t.shiftX) * t.columns; row < len(t.lowest) && first < t.columns && t.lowest[row+first] > z; row += t.columns {
		for at := row + first; at < row+t.columns && t.lowest[at] > z; at++ {
			t.lowest[at] = z
		}
	}
}

// plainlyUnder says whether the grid alone shows a point that is no larger in x and y, and smaller in z.
func (t *terrace) plainlyUnder(x, y, z int64) bool {
	return t.lowest[int((x-t.firstX)>>(t.shiftX&63))*t.columns+int((y-t.firstY)>>(t.shiftY&63))] < z
}

// compare returns -1, 0 or 1 as the least z at or before x and y is below, at or above the given one.
func (t *terrace) compare(x, y, z int64) int {
	order := 1
	for i := int(x - t.firstX); i >= 0 && order >= 0; i = i&(i+1) - 1 {
		order = min(order, cmp.Compare(t.slices[i].least(y), z))
	}
	return order
}
