package cuts

import (
	"cmp"
	"math"
	"slices"

	"pslp/internal/engine/mip/linear"
	"pslp/internal/engine/mip/milp/domain"
	"pslp/internal/engine/mip/milp/num"
)

const (
	// leastDepth is how far the point must lie beyond a cut.
	leastDepth = 1e-4
	// mostParallel is the greatest cosine between two cuts of one round.
	mostParallel = 0.8
	// oldAge is the number of looks after which a cut that was never violated is forgotten.
	oldAge = 30
	// mostPoolEntries bounds the coefficients of the pool.
	mostPoolEntries = 1 << 20
)

// Cut is a row with only an upper side.
type Cut struct {
	linear.Row
	// Active says that the relaxation holds the cut.
	Active bool
	// Age counts the solves, or the looks at the pool, since the cut last mattered.
	Age int

	norm, score float64
	hash        uint64
}

// Pool keeps cuts for as long as they are violated now and then.
type Pool struct {
	// Observe, if set, sees every cut that is stored.
	Observe func(linear.Row)
	// Work counts the coefficients touched.
	Work int64

	columns []linear.Column
	domain  *domain.Domain
	longest int
	cuts    []*Cut
	byHash  map[uint64]*Cut
	entries int
	buffer  []linear.Entry
}

// NewPool makes an empty pool.
func NewPool(p *linear.Problem, d *domain.Domain) *Pool {
	return &Pool{
		columns: p.Columns, domain: d, byHash: map[uint64]*Cut{},
		longest: 100 + len(p.Columns)*15/100,
	}
}

// Entries counts the coefficients of all cuts.
func (p *Pool) Entries() int { return p.entries }

// Add stores a tidied copy of a row if x violates it and it is short and tame enough, and reports whether it did.
func (p *Pool) Add(r linear.Row, x []float64) bool { return p.add(r, x, p.longest) }

// AddLong is Add for a row of any length.
func (p *Pool) AddLong(r linear.Row, x []float64) bool { return p.add(r, x, math.MaxInt) }

func (p *Pool) add(r linear.Row, x []float64, longest int) bool {
	sign, limit := 1.0, r.Upper
	if r.Activity(x) < r.Lower {
		sign, limit = -1, -r.Lower
	}
	c, usable := p.draft(r.Entries, sign, limit, longest)
	return usable && c.cutsOff(c.Activity(x)-c.Upper) && p.store(c) != nil
}

// Inherit stores a cut of another pool, whatever the point. It returns nil if the cut is of no use.
func (p *Pool) Inherit(r linear.Row) *Cut {
	if c, usable := p.draft(r.Entries, 1, r.Upper, math.MaxInt); usable {
		return p.store(c)
	}
	return nil
}

func (c *Cut) cutsOff(excess float64) bool { return excess > max(leastDepth*c.norm, 10*num.Feasible) }

// draft makes the cut sign·entries ≤ limit in the pool's buffer.
func (p *Pool) draft(entries []linear.Entry, sign, limit float64, longest int) (c Cut, usable bool) {
	p.buffer = p.buffer[:0]
	for _, e := range entries {
		p.buffer = append(p.buffer, linear.Entry{Column: e.Column, Value: sign * e.Value})
	}
	c.Row = linear.Row{Lower: -linear.Inf, Upper: limit, Entries: p.buffer}
	if p.entries > mostPoolEntries || !p.tidy(&c.Row, longest) {
		return c, false
	}
	for _, e := range c.Entries {
		c.norm += float64(e.Value * e.Value)
	}
	c.norm = math.Sqrt(c.norm)
	return c, true
}

// store keeps a draft, unless the pool has a parallel cut that is as tight.
func (p *Pool) store(draft Cut) *Cut {
	for _, e := range draft.Entries {
		draft.hash += num.Mix(uint64(e.Column)<<32 | uint64(math.Float32bits(float32(e.Value/draft.norm))))
	}
	if twin := p.byHash[draft.hash]; twin != nil && twin.Upper/twin.norm <= draft.Upper/draft.norm+num.Feasible {
		return nil
	}
	c := new(draft)
	c.Entries = slices.Clone(c.Entries)
	if p.Observe != nil {
		p.Observe(c.Row)
	}
	p.cuts, p.byHash[c.hash] = append(p.cuts, c), c
	p.entries += len(c.Entries)
	return c
}

// Select picks cuts that x violates, deep ones first and no two alike, up to a number of cuts and of coefficients.
func (p *Pool) Select(x []float64, most, mostEntries int) []*Cut {
	violated := p.violated(x)
	slices.SortStableFunc(violated, func(a, b *Cut) int { return cmp.Compare(b.score, a.score) })
	var chosen []*Cut
	through := map[int][]linear.Entry{} // by column: the chosen cuts that have it, and their coefficients over their norms
	var cosines num.Sum
	for _, c := range violated {
		if len(chosen) == most || mostEntries <= 0 {
			break
		}
		for _, e := range c.Entries {
			cosines.AddAll(through[e.Column], e.Value/c.norm)
			p.Work += int64(len(through[e.Column])) + 4
		}
		p.buffer = cosines.Entries(p.buffer)
		cosines.Clear()
		if slices.ContainsFunc(p.buffer, func(e linear.Entry) bool { return e.Value > mostParallel }) {
			continue
		}
		for _, e := range c.Entries {
			through[e.Column] = append(through[e.Column], linear.Entry{Column: len(chosen), Value: e.Value / c.norm})
		}
		chosen, mostEntries = append(chosen, c), mostEntries-len(c.Entries)
	}
	return chosen
}

// violated scores the cuts that x violates, and forgets the old.
func (p *Pool) violated(x []float64) []*Cut {
	var found []*Cut
	p.cuts = slices.DeleteFunc(p.cuts, func(c *Cut) bool {
		if c.Active {
			return false
		}
		p.Work += int64(len(c.Entries))
		if excess := c.Activity(x) - c.Upper; c.cutsOff(excess) {
			c.score = p.score(c, x, excess)
			found = append(found, c)
		}
		if c.Age++; c.Age <= oldAge {
			return false
		}
		p.entries -= len(c.Entries)
		if p.byHash[c.hash] == c {
			delete(p.byHash, c.hash)
		}
		return true
	})
	return found
}

// score is a cut's depth among the columns that are free to ease it, marked down for length.
func (p *Pool) score(c *Cut, x []float64, excess float64) float64 {
	squares, free := num.Tiny, 1.0
	for _, e := range c.Entries {
		j := e.Column
		if e.Value > 0 && x[j] > p.domain.Lower(j)+num.Feasible || e.Value < 0 && x[j] < p.domain.Upper(j)-num.Feasible {
			squares += float64(e.Value * e.Value)
			free++
		}
	}
	return excess / math.Sqrt(squares*free)
}
