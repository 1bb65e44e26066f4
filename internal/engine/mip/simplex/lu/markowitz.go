package lu

import "math"

// searchLimit is how many rows and columns are looked at for one pivot, once there is a candidate.
const searchLimit = 4

// candidate is a possible pivot. Its merit is Markowitz's bound on the fill that it causes.
type candidate struct {
	row, column int32
	merit       int64
	share       float64 // of the largest entry in its column; breaks ties
}

// choosePivot looks at the shortest columns and rows for a large enough entry. Its row is -1 if there is none.
func (k *kernel) choosePivot(threshold float64) candidate {
	best := candidate{row: -1, merit: math.MaxInt64}
	searched := 0
	for count := int32(1); int(count) < len(k.columnsByCount.first); count++ {
		unbeatable := int64(count-1) * int64(count-1)
		for c := k.columnsByCount.first[count]; c >= 0; c = k.columnsByCount.links[c].next {
			k.searchColumn(c, threshold, &best)
			if searched++; best.row >= 0 && (searched >= searchLimit || best.merit <= unbeatable) {
				return best
			}
		}
		for row := k.rowsByCount.first[count]; row >= 0; row = k.rowsByCount.links[row].next {
			k.searchRow(row, threshold, &best)
			if searched++; best.row >= 0 && (searched >= searchLimit || best.merit <= unbeatable) {
				return best
			}
		}
	}
	return best
}

func (k *kernel) searchColumn(c int32, threshold float64, best *candidate) {
	entries := k.columns.list(c)
	for _, e := range entries {
		if merit := int64(len(entries)-1) * int64(k.rows.length(e.Index)-1); merit <= best.merit {
			k.consider(e.Index, c, e.Value, merit, threshold, best)
		}
	}
}

func (k *kernel) searchRow(row int32, threshold float64, best *candidate) {
	columns := k.rows.list(row)
	for _, c := range columns {
		if merit := int64(len(columns)-1) * int64(k.columns.length(c)-1); merit < best.merit {
			entries := k.columns.list(c)
			k.consider(row, c, entries[find(entries, row)].Value, merit, threshold, best)
		}
	}
}

func (k *kernel) consider(row, c int32, value float64, merit int64, threshold float64, best *candidate) {
	size := math.Abs(value)
	if size < singularPivot {
		return
	}
	if k.largest[c] == 0 {
		largest := 0.0
		for _, e := range k.columns.list(c) {
			if size := math.Abs(e.Value); size > largest {
				largest = size
			}
		}
		k.largest[c] = largest
	}
	if share := size / k.largest[c]; share >= threshold && (merit < best.merit || share > best.share) {
		*best = candidate{row, c, merit, share}
	}
}
