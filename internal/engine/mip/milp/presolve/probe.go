package presolve

import (
	"cmp"
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/domain"
	"pslp/internal/engine/mip/milp/num"
)

const (
	// Probing gives up once this share of its work has passed with nothing found.
	patienceShare = 5
	// Another round of probing follows one that settles one column in this many.
	fruitfulShare = 50
)

// prober tries both values of binary columns, and keeps what follows from either.
type prober struct {
	*domain.Domain
	down, up []domain.Bound
	ifDown   []float64 // by side; NaN where the lower value changes nothing
	tied     []bool    // by column: it follows another
	ties     []linear.Row
	found    int
}

// probe reports whether it has found enough for another round.
func (s *presolver) probe() bool {
	if s.err != nil || s.options.ProbingWork <= 0 {
		return false
	}
	problem, kept := s.compact()
	p := &prober{
		Domain: domain.New(problem),
		ifDown: slices.Repeat([]float64{math.NaN()}, 2*len(kept)), tied: make([]bool, len(kept)),
	}
	p.Propagate()
	lastFind := p.Work
	for _, j := range s.probingOrder(p, kept) {
		if p.Empty() || p.Work > s.options.ProbingWork || p.Work-lastFind > s.options.ProbingWork/patienceShare {
			break
		}
		if s.poll(); s.err != nil {
			return false
		}
		if before := p.found; !p.Fixed(j) && !p.tied[j] {
			if p.try(j); p.found > before {
				lastFind = p.Work
			}
		}
	}
	s.options.ProbingWork -= p.Work
	s.work += p.Work
	if p.Empty() {
		s.err = ErrInfeasible
		return false
	}
	s.adopt(p, kept)
	s.reduce()
	return p.found*fruitfulShare > len(kept)
}

// probingOrder lists the binary columns, those in most rows first.
func (s *presolver) probingOrder(p *prober, kept []int) []int {
	var order []int
	for j := range kept {
		if p.Binary(j) {
			order = append(order, j)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Compare(len(s.columns[kept[b]].cells), len(s.columns[kept[a]].cells))
	})
	return order
}

func (s *presolver) adopt(p *prober, kept []int) {
	for j, original := range kept {
		c := &s.columns[original]
		lower, upper := p.Lower(j), p.Upper(j)
		switch {
		case c.Integer:
			s.narrow(original, lower, upper)
		case upper <= c.Lower+num.Tiny:
			s.narrow(original, c.Lower, c.Lower)
		case lower >= c.Upper-num.Tiny:
			s.narrow(original, c.Upper, c.Upper)
		}
	}
	for _, tie := range p.ties {
		for k := range tie.Entries {
			tie.Entries[k].Column = kept[tie.Entries[k].Column]
		}
		s.addRow(tie)
	}
}

func (p *prober) try(j int) {
	down := domain.AtMost(j, p.Lower(j))
	if !p.follow(down, &p.down) || !p.follow(down.Not(), &p.up) {
		return
	}
	for _, b := range p.down {
		p.ifDown[b.Side] = b.Value
	}
	for _, b := range p.up {
		if b.Side.Column() != j {
			p.compare(j, b)
		}
	}
	for _, b := range p.down {
		p.ifDown[b.Side] = math.NaN()
	}
	p.Propagate()
}

// follow gathers what an assumption implies. If it is impossible, follow imposes the opposite and reports false.
func (p *prober) follow(b domain.Bound, into *[]domain.Bound) bool {
	possible := p.Decide(b)
	*into = p.Consequences(*into)
	p.Backtrack(0)
	if !possible {
		p.Tighten(b.Not())
		p.Propagate()
		p.found++
	}
	return possible
}

// compare sets a bound that follows from the upper value of column j against what follows from the lower.
func (p *prober) compare(j int, ifUp domain.Bound) {
	k := ifUp.Side.Column()
	if ifDown := p.ifDown[ifUp.Side]; !math.IsNaN(ifDown) {
		p.Tighten(domain.Bound{Side: ifUp.Side, Value: min(ifDown, ifUp.Value)})
	}
	least, most := divide(p.Lower(k), p.Upper(k), ifUp.Side.Sign())
	if p.tied[k] || p.Fixed(k) || !(ifUp.Value >= most-num.Tiny && -p.ifDown[ifUp.Side.Other()] <= least+num.Tiny) {
		return
	}
	// The side sits at its least with j down and at its most with j up.
	constant := least - float64((most-least)*p.Lower(j))
	p.ties = append(p.ties, linear.Row{Lower: constant, Upper: constant, Entries: []linear.Entry{
		{Column: k, Value: ifUp.Side.Sign()}, {Column: j, Value: least - most},
	}})
	p.tied[k] = true
	p.found++
}
