package sitetable

import (
	"slices"

	"pslp/internal/format/bandwidth"
)

// Fewer sites or clients than these add up to another by chance too often.
const leastSure, leastSum = 3, 30

// figures is what a row shows of whether it adds up others.
type figures struct {
	name    string
	clients int64
	speed   bandwidth.Speed
	// free is false of a row that is surely a site. A total or a remark is surely none.
	free, total, remark bool
	// labelled says that its name is one for a total, or that it has none; unlinked that it lacks the speed that others have.
	labelled, unlinked bool
}

// findSums gives, for each row, the number of sites that it adds up. They stand before it, or after it if backward.
func findSums(rows []figures, backward bool) []int {
	if !slices.ContainsFunc(rows, func(row figures) bool { return row.free }) {
		return make([]int, len(rows))
	}
	if backward {
		slices.Reverse(rows)
		defer slices.Reverse(rows)
	}
	// A row that has a speed and no label matches its neighbours now and then by chance. So such rows count only where
	// they leave no site over: one for each block, or one at the end for all.
	summed, _ := walk(rows, !backward, len(rows))
	for _, from := range []int{0, len(rows) - 1} {
		if more, whole := walk(rows, !backward, from); whole {
			summed = more
			break
		}
	}
	if backward {
		slices.Reverse(summed)
	}
	return summed
}

// walk adds up the sites, and looks for rows that equal the last blocks of them. Rows with a speed and no label are
// tried from a place on.
func walk(rows []figures, headFirst bool, from int) (summed []int, whole bool) {
	type tally struct {
		clients int64
		speed   bandwidth.Speed
		sites   int
	}
	var all tally
	starts := map[int64]tally{0: all} // by the clients before each block
	summed = make([]int, len(rows))
	left, most := 0, 0
	for i, row := range rows {
		start, matches := starts[all.clients-row.clients]
		sites := all.sites - start.sites
		if row.free && matches && row.clients > 0 && (row.labelled || row.unlinked || i >= from && isSumOrMean(row.speed, all.speed-start.speed, sites)) {
			summed[i], most, left = sites, max(most, sites), 0
		}
		if summed[i] > 0 || row.total || row.remark || row.labelled && totalWords.Has(row.name) {
			starts[all.clients] = all
			continue
		}
		if all.clients, all.speed, all.sites = all.clients+row.clients, all.speed+row.speed, all.sites+1; row.free {
			left++
		}
		if all.sites == 1 && headFirst || row.free && row.unlinked { // the head office often stands before the first block
			starts[all.clients] = all
		}
	}
	if !slices.ContainsFunc(rows, func(row figures) bool { return row.speed > 0 }) { // then the clients alone must show it
		return summed, left == 0 && most > 1 && all.sites > leastSure
	}
	return summed, left == 0 && most > 1 && all.sites >= leastSure
}

// isSumOrMean lets a mean be rounded by a hundredth.
func isSumOrMean(speed, sum bandwidth.Speed, sites int) bool {
	off := speed*bandwidth.Speed(sites) - sum
	return speed == sum || max(off, -off) < sum/100
}
