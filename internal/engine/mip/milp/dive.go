package milp

import (
	"math"

	"pslp/internal/engine/mip/milp/domain"
	"pslp/internal/engine/mip/simplex"
)

// divePivots is the most pivots for one step of a dive.
const divePivots = 1000

// diveRule says which way to round a fractional column, and at what risk. The least risk is taken first.
type diveRule func(s *search, column int, value float64) (up bool, risk float64)

var diveRules = []diveRule{byPseudocost, towardsGuide, upwards, byLocks, byCover}

func fractionOf(value float64) float64 { return value - math.Floor(value) }

func distanceTo(up bool, value float64) float64 {
	if up {
		return 1 - fractionOf(value)
	}
	return fractionOf(value)
}

// upwards rounds up what is nearest to it, which keeps covering rows satisfied.
func upwards(_ *search, _ int, value float64) (bool, float64) { return true, distanceTo(true, value) }

func towardsGuide(s *search, column int, value float64) (bool, float64) {
	up := fractionOf(value) > 0.5
	if s.guide != nil {
		up = s.guide[column] > value
	}
	return up, distanceTo(up, value)
}

func byLocks(s *search, column int, value float64) (bool, float64) {
	downLocks, upLocks := s.locksOf(column)
	up := upLocks < downLocks || upLocks == downLocks && fractionOf(value) > 0.5
	return up, float64(min(downLocks, upLocks)) + distanceTo(up, value)
}

func byPseudocost(s *search, column int, value float64) (bool, float64) {
	downGain, upGain := s.history.gains(column, value)
	fraction := fractionOf(value)
	if fraction > 0.7 || fraction >= 0.3 && upGain <= downGain {
		return true, (1 - fraction) * (upGain + leastScore) / (downGain + leastScore)
	}
	return false, fraction * (downGain + leastScore) / (upGain + leastScore)
}

// byCover pays the least for each row that the column is in.
func byCover(s *search, column int, value float64) (bool, float64) {
	cost := s.problem.Columns[column].Cost
	downLocks, upLocks := s.locksOf(column)
	return cost >= 0, distanceTo(cost >= 0, value) * (math.Abs(cost) + leastScore) / float64(1+downLocks+upLocks)
}

// dive rounds one column after another and solves again, until it has a solution, is stuck, or has done its work.
func (s *search) dive(rule diveRule, work int64) {
	if s.domain.Empty() {
		return
	}
	defer s.charge(&s.spent.diving)()
	s.checkpoint()
	defer s.rollback(s.domain.Depth())
	x, fractional := s.x, append([]int(nil), s.fractional...)
	for limit := s.work() + work; len(fractional) > 0; {
		b := s.leastRisk(rule, x, fractional)
		if s.work() > limit || !s.going() {
			return
		}
		if !s.step(b) {
			if s.domain.Backtrack(s.domain.Depth() - 1); s.domain.Empty() || !s.step(b.Not()) {
				return
			}
		}
		x = s.lp.Values()
		fractional = s.fractionalIn(x, fractional)
		s.roundByLocks(x)
	}
}

func (s *search) leastRisk(rule diveRule, x []float64, fractional []int) domain.Bound {
	var best domain.Bound
	least := math.Inf(1)
	for k, j := range fractional {
		if up, risk := rule(s, j, x[j]); k == 0 || risk < least {
			best, least = branches(j, x[j])[0], risk
			if up {
				best = best.Not()
			}
		}
	}
	return best
}

// step imposes a bound on a new level, and reports whether the relaxation still has an optimum below the cutoff.
func (s *search) step(b domain.Bound) bool {
	if !s.decide(b) {
		return false
	}
	status := s.solveLP(divePivots)
	if status == simplex.Infeasible {
		s.learnFromLP(status)
	}
	return status == simplex.Optimal
}
