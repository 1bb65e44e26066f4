package milp

import (
	"math"

	"pslp/internal/engine/mip/milp/domain"
)

// mean is a running average.
type mean struct{ sum, count float64 }

func (m *mean) add(v float64) { m.sum, m.count = m.sum+v, m.count+1 }

func (m *mean) or(fallback float64) float64 {
	if m.count == 0 {
		return fallback
	}
	return m.sum / m.count
}

// experience is what raising one side of a column has done so far.
type experience struct {
	gain     mean // in objective, for each unit moved: the pseudocost
	deadEnds mean
	blame    float64 // its part in recent conflicts
}

// record is the experience with both sides of a column.
type record [2]experience

// history is the memory that branching draws on. It outlives restarts.
type history struct {
	records []record
	all     experience
	// nextBlame grows, so that older conflicts count for less.
	nextBlame float64
}

const (
	blameGrowth, largestBlame = 1.02, 1e50
	// leastScore keeps a product of two measures telling when one of them is zero.
	leastScore = 1e-6
	// The weights of conflicts and dead ends in a score, where gains have 1.
	blameWeight, deadEndWeight = 1e-2, 1e-4
)

func newHistory(records []record) history {
	h := history{records: records, nextBlame: 1}
	for j := range records {
		for k := range records[j] {
			e := &records[j][k]
			e.blame = 0
			if e.gain.count > 0 {
				e.gain = mean{e.gain.or(0), 1}
				h.all.gain.add(e.gain.sum)
			}
		}
	}
	return h
}

func (h *history) of(side domain.Side) *experience { return &h.records[side.Column()][side&1] }

func (h *history) noteGain(side domain.Side, gain, distance float64) {
	rate := max(gain, 0) / max(distance, 1e-3)
	h.of(side).gain.add(rate)
	h.all.gain.add(rate)
}

func (h *history) noteEnd(n *node, dead bool) {
	if n.parent == nil {
		return
	}
	outcome := 0.0
	if dead {
		outcome = 1
	}
	h.of(n.bounds[0].Side).deadEnds.add(outcome)
	h.all.deadEnds.add(outcome)
}

// blame marks the bounds of a conflict.
func (h *history) blame(bounds []domain.Bound) {
	for _, b := range bounds {
		h.of(b.Side).blame += h.nextBlame
		h.all.blame += h.nextBlame
	}
	if h.nextBlame *= blameGrowth; h.nextBlame > largestBlame {
		for j := range h.records {
			h.records[j][0].blame /= h.nextBlame
			h.records[j][1].blame /= h.nextBlame
		}
		h.all.blame, h.nextBlame = h.all.blame/h.nextBlame, 1
	}
}

func (h *history) rate(side domain.Side) float64 { return h.of(side).gain.or(h.all.gain.or(1)) }

// gains predicts what rounding a column down and up adds to the objective.
func (h *history) gains(column int, value float64) (down, up float64) {
	fraction := value - math.Floor(value)
	return fraction * h.rate(domain.SideOf(column, -1)), (1 - fraction) * h.rate(domain.SideOf(column, 1))
}

// observations is the number of gains seen on a column's less known side.
func (h *history) observations(column int) float64 {
	return min(h.records[column][0].gain.count, h.records[column][1].gain.count)
}

// score weighs a branching with the given gains, after T. Achterberg and T. Berthold, "Hybrid branching" (2009).
func (h *history) score(column int, down, up float64) float64 {
	r := &h.records[column]
	usualEnds := h.all.deadEnds.or(0)
	return product(down, up, h.all.gain.or(1)) +
		float64(blameWeight*product(r[0].blame, r[1].blame, h.all.blame/float64(2*len(h.records)))) +
		float64(deadEndWeight*product(r[0].deadEnds.or(usualEnds), r[1].deadEnds.or(usualEnds), usualEnds))
}

// product maps two measures, against the usual one, to between 0 and 1.
func product(a, b, usual float64) float64 {
	usual = max(usual, leastScore)
	p := math.Sqrt(max(a/usual, leastScore) * max(b/usual, leastScore))
	return p / (1 + p)
}
