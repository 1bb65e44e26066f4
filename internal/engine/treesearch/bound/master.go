package bound

import "math"

// master is the small dense linear program of Kelley's cutting-plane method. Given some points, each with a cost and
// an excess on every row, it finds the prices y that maximise the least of cost + Σ y × excess.
type master struct {
	costs    []float64
	excesses []float64 // by point, then by row
	// Its answers: the prices, the least value at them, and the mix of points that has that value.
	prices, mix []float64
	value       float64

	// tableau has a line per constraint and one for the objective; a column per variable and one for the constant.
	tableau        []float64
	scales         []float64
	basic, outside []int
}

const (
	// Entries are scaled to about 1, and smaller ones than this are taken for rounding.
	masterZero        = 1e-11
	pivotsPerVariable = 20
)

// solve keeps each row's price within its cap; the rows that share their cap keep the sum of theirs within it.
func (m *master) solve(rows []row) {
	points, columns := len(m.costs), len(rows)+2
	least, unit := math.Inf(1), 1.0
	for _, cost := range m.costs {
		least = min(least, cost)
	}
	for _, cost := range m.costs {
		unit = max(unit, cost-least)
	}
	m.scales = zeroed(m.scales, len(rows))
	for j := range rows {
		largest := masterZero
		for p := range points {
			largest = max(largest, math.Abs(m.excesses[p*len(rows)+j]))
		}
		m.scales[j] = unit / largest
	}
	lines := points + len(rows) + 1
	m.tableau = zeroed(m.tableau, lines*columns)
	for p, cost := range m.costs {
		line := m.tableau[p*columns:]
		for j := range rows {
			line[j] = -m.excesses[p*len(rows)+j] * m.scales[j] / unit
		}
		line[columns-2], line[columns-1] = 1, (cost-least)/unit
	}
	for j, r := range rows {
		line := m.tableau[(points+j)*columns:]
		line[j], line[columns-1] = 1, r.cap/m.scales[j]
		for k, other := range rows {
			if r.sharesCap && other.sharesCap {
				line[k] = m.scales[k] / m.scales[j]
			}
		}
	}
	m.tableau[lines*columns-2] = -1
	m.pivotToOptimum(lines, columns)
	m.read(rows, lines, columns)
	m.value = least + float64(unit*m.tableau[lines*columns-1])
}

func (m *master) pivotToOptimum(lines, columns int) {
	m.outside, m.basic = zeroed(m.outside, columns-1), zeroed(m.basic, lines-1)
	for j := range m.outside {
		m.outside[j] = j
	}
	for i := range m.basic {
		m.basic[i] = columns - 1 + i
	}
	objective := m.tableau[(lines-1)*columns:]
	for range pivotsPerVariable * columns {
		entering, leaving, ratio := 0, -1, math.Inf(1)
		for j := range m.outside {
			if objective[j] < objective[entering] {
				entering = j
			}
		}
		for i := range m.basic {
			if entry := m.tableau[i*columns+entering]; entry > masterZero && max(m.tableau[(i+1)*columns-1], 0)/entry < ratio {
				leaving, ratio = i, max(m.tableau[(i+1)*columns-1], 0)/entry
			}
		}
		if objective[entering] > -masterZero || leaving < 0 {
			return
		}
		m.pivot(leaving, entering, columns)
	}
}

func (m *master) pivot(leaving, entering, columns int) {
	pivotLine := m.tableau[leaving*columns : (leaving+1)*columns]
	inverse := 1 / pivotLine[entering]
	pivotLine[entering] = 1
	for j := range pivotLine {
		pivotLine[j] *= inverse
	}
	for i := range len(m.tableau) / columns {
		if line := m.tableau[i*columns : (i+1)*columns]; i != leaving && line[entering] != 0 {
			factor := line[entering]
			line[entering] = 0
			addScaled(line, -factor, pivotLine)
		}
	}
	m.basic[leaving], m.outside[entering] = m.outside[entering], m.basic[leaving]
}

// read takes the answers from the tableau. Bounds rest on the prices' caps, so those are enforced once more.
func (m *master) read(rows []row, lines, columns int) {
	m.prices, m.mix = make([]float64, len(rows)), zeroed(m.mix, len(m.costs))
	shared := 1.0
	for i, j := range m.basic {
		if j >= len(rows) {
			continue
		}
		if price := float64(m.tableau[(i+1)*columns-1] * m.scales[j]); price > 0 {
			if m.prices[j] = min(price, rows[j].cap); rows[j].sharesCap {
				m.prices[j] = min(price, shared)
				shared -= m.prices[j]
			}
		}
	}
	for j, variable := range m.outside {
		if p := variable - (columns - 1); p >= 0 && p < len(m.mix) {
			m.mix[p] = max(m.tableau[(lines-1)*columns+j], 0)
		}
	}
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

// zeroed returns n zeros, in an old slice's memory if that will do.
func zeroed[T any](old []T, n int) []T { return append(old[:0], make([]T, n)...) }
