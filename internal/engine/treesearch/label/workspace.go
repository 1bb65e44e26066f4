// Package label holds the labels of the tree search, and says how they add up and which dominate which.
//
// A label (r, v) sums up one way to equip a subtree. Its cells are its residuals r, the connections of each stage that
// it leaves to the sites above, and then its values v, one per member of the levels. An option is one configuration of
// a site's servers, written as a label: r is the site's clients less their capacity. An inflow is a sum of one label of
// each child, and a total is an inflow plus an option.
//
// Adding up only grows with r and v. So if label A has no larger residual than B, putting A in B's place keeps a plan
// valid, and changes its values by at most A's less B's. Where that change cannot hurt (order.go), B is not needed.
package label

// Meter counts one thread's work, in pairs of labels tried or as much other work.
type Meter struct {
	Work, nextPoll int64
	poll           func() bool
	fits           func(bytes int64) bool
	// Made counts the labels made.
	Made int64
}

const workPerPoll = 1 << 17

// Spend counts work, and says whether to go on. Whatever is worked out after a no is incomplete.
func (m *Meter) Spend(work int) bool {
	m.Work += int64(work)
	return m.Work < m.nextPoll || m.pollNow()
}

func (m *Meter) pollNow() bool {
	goOn := m.poll()
	if goOn {
		m.nextPoll = m.Work + workPerPoll
	}
	return goOn
}

// Restart counts from 0 again.
func (m *Meter) Restart() { m.Work, m.nextPoll = 0, workPerPoll }

// Halted says whether the work must end.
func (m *Meter) Halted() bool { return !m.Spend(0) }

// Affords says whether the work goes on with so many more bytes in use.
func (m *Meter) Affords(bytes int64) bool {
	if !m.fits(bytes) {
		m.nextPoll = 0
	}
	return !m.Halted()
}

// Workspace is one thread's scratch memory. A set that a method returns holds until that method is next called, unless sealed.
type Workspace struct {
	Meter
	filter          filter
	combiner        combiner
	extension       Extension
	picked, drafted Set
	waiting         []run
	arena           arena
}

// NewWorkspace prepares a workspace whose Meter asks poll about once a millisecond whether to go on, and fits
// whether so many more bytes may be in use. Once either has said no, poll must, and it is asked at each step.
func NewWorkspace(poll func() bool, fits func(bytes int64) bool) *Workspace {
	w := &Workspace{Meter: Meter{poll: poll, fits: fits, nextPoll: workPerPoll}}
	w.filter.kept.arena, w.picked.arena, w.drafted.arena = &w.arena, &w.arena, &w.arena
	return w
}

// FreshArena lets go of the blocks in use. Each refers to older sets, which would otherwise be kept for good.
func (w *Workspace) FreshArena() { w.arena = arena{} }

// ScratchBytes is the memory that the latest sums have needed.
func (w *Workspace) ScratchBytes() int64 { return w.filter.batch.Bytes() + w.filter.kept.Bytes() }

// Draft returns an empty set to write labels into.
func (w *Workspace) Draft(width int) *Set {
	w.drafted.empty(width, 0)
	return &w.drafted
}

// Pick returns the labels that pass a test.
func (w *Workspace) Pick(s *Set, passes func(i int) bool) *Set {
	w.picked.empty(s.Width, s.gains.perLabel)
	for i := range s.Len() {
		if passes(i) {
			w.picked.Add(s, i)
		}
	}
	return &w.picked
}

// Sorted returns some labels in ascending order of their first value. It shares its memory with Pick.
func (w *Workspace) Sorted(o *Order, s *Set) *Set {
	for i := 1; i < s.Len(); i++ {
		if s.Label(i)[o.Residuals] < s.Label(i - 1)[o.Residuals] {
			w.picked.empty(s.Width, 0)
			keys, mask := w.filter.ranking.rank(o, s)
			for _, key := range keys {
				w.picked.Add(s, int(key&mask))
			}
			return &w.picked
		}
	}
	return s
}

// SetWork is what setting up the smallest sets costs.
const SetWork = 512
