package treesearch

import "math"

// weigh is the priced value of a label or an option. The conversions keep every platform from fusing, and so rounding otherwise.
func weigh(weights []float64, cells []int64) float64 {
	total, weights := 0.0, weights[:len(cells)]
	for c, cell := range cells {
		total += float64(weights[c] * float64(cell))
	}
	return total
}

// cheapest finds the label with the least priced value, which is infinite if there is none.
func (s *set) cheapest(weights []float64) (best int, least float64) {
	least = math.Inf(1)
	for i := range s.len() {
		if value := weigh(weights, s.label(i)); value < least {
			best, least = i, value
		}
	}
	return best, least
}

func dot(a, b []float64) float64 {
	total := 0.0
	for c, value := range b[:len(a)] {
		total += float64(a[c] * value)
	}
	return total
}

// addScaled adds factor × b to a.
func addScaled(a []float64, factor float64, b []float64) {
	for c, value := range b[:len(a)] {
		a[c] += float64(factor * value)
	}
}
