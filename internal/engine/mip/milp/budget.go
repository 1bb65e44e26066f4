package milp

import (
	"math"
	"time"

	"pslp/internal/engine/mip/linear"
)

const reportEvery = 250 * time.Millisecond

// What a search takes for its copies of a problem: in presolve, the domain, the simplex method and the cuts.
const bytesPerNonzero, bytesPerLine = 160, 600

// budget holds the limits that a solve shares with the searches inside it.
type budget struct {
	deadline  time.Time
	cancelled func() bool
	// memory is what is left of the limit, in bytes. It is reckoned rather than measured, to be the same everywhere.
	memory     int64
	iterations int64
	// work is the most that the outermost task may do; 0 for no limit.
	work int64

	report     func()
	lastReport time.Time

	ended  bool
	reason linear.Status
}

func newBudget(options linear.Options) *budget {
	b := &budget{
		deadline: options.Deadline, cancelled: options.Cancelled, memory: options.MemoryLimit, work: options.WorkLimit,
		report: func() {}, lastReport: time.Now(),
	}
	if b.memory <= 0 {
		b.memory = math.MaxInt64
	}
	return b
}

// spent reads the clock, reports progress when that is due, and says whether the solve must end.
func (b *budget) spent() bool {
	if b.ended {
		return true
	}
	now := time.Now()
	if now.Sub(b.lastReport) >= reportEvery {
		b.lastReport = now
		b.report()
	}
	if b.cancelled != nil && b.cancelled() {
		b.end(linear.Cancelled)
	} else if !b.deadline.IsZero() && !now.Before(b.deadline) {
		b.end(linear.TimeLimit)
	}
	return b.ended
}

func (b *budget) end(reason linear.Status) {
	if !b.ended {
		b.ended, b.reason = true, reason
	}
}

func footprint(p *linear.Problem) int64 {
	return bytesPerNonzero*int64(p.Nonzeros()) + bytesPerLine*int64(len(p.Rows)+len(p.Columns))
}
