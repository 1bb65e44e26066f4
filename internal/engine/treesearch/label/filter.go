package label

// method is how a filter tests for dominance. The order and the labels decide which is the quickest that is right.
type method int

const (
	// byStaircase suits a lexicographic order and two residuals: a label survives unless an earlier one covers those.
	byStaircase method = iota
	// byStaircaseThenIndex does that against smaller first values, and looks up only the ties in the index.
	byStaircaseThenIndex
	// byIndex suits all else.
	byIndex
)

// filter keeps the labels that no other dominates. It takes them in batches, each of which has larger first values
// than the one before.
type filter struct {
	order       *Order
	method      method
	batch, kept Set
	ranking     ranking
	// varying lists the residuals that differ between labels.
	varying []int
	stairs  staircase
	index   index
	// closed counts the labels kept that have reached the staircase.
	closed int
}

// begin prepares for about so many labels within the given bounds.
func (f *filter) begin(o *Order, low, high []int64, lists, labels int) {
	f.order, f.varying = o, f.varying[:0]
	f.batch.empty(len(low), lists)
	f.kept.empty(len(low), lists)
	for c := range o.Residuals {
		if low[c] < high[c] {
			f.varying = append(f.varying, c)
		}
	}
	switch leading := o.lexicographic(lists > 0); {
	case len(f.varying) > 2 || !o.Leads(lists > 0):
		f.method = byIndex
		f.stairs.reset(0, Highest, 0)
		f.beginIndex(o.Rules, low, high)
		return
	case leading < len(o.Rules):
		f.method, f.closed = byStaircaseThenIndex, 0
		f.beginIndex(o.Rules[1:], low, high)
	default:
		f.method = byStaircase
	}
	lowX, _ := f.point(low)
	highX, _ := f.point(high)
	f.stairs.reset(lowX, highX, labels)
}

// beginIndex gives the index the cells in which a label is never larger than one that it dominates under some rules.
func (f *filter) beginIndex(rules []Rule, low, high []int64) {
	f.index.axes = f.index.axes[:0]
	f.index.restart(0)
	for _, c := range f.varying {
		f.index.addAxis(c, low[c], high[c])
	}
	for _, r := range rules {
		// Labels come in order of their first value, so it needs no axis.
		for c := f.order.Residuals + max(r.Members.From, 1); c < f.order.Residuals+r.Members.To; c++ {
			f.index.addAxis(c, low[c], high[c])
		}
		if r.Margin < Never {
			break
		}
	}
}

// point is a label's first two varying residuals.
func (f *filter) point(label []int64) (x, y int64) {
	switch len(f.varying) {
	case 0:
		return 0, 0
	case 1:
		return label[f.varying[0]], 0
	}
	return label[f.varying[0]], label[f.varying[1]]
}

// FilterWork is what sorting and testing a label costs, in pairs of labels tried.
const FilterWork = 16

// flush moves the batch's undominated labels to those kept.
func (w *Workspace) flush() {
	f := &w.filter
	keys, mask := f.ranking.rank(f.order, &f.batch)
	for _, key := range keys {
		if i := int(key & mask); f.admit(i) {
			f.kept.Add(&f.batch, i)
		}
		if !w.Spend(FilterWork + f.index.takeWork()) {
			break
		}
	}
	if f.method == byStaircaseThenIndex && f.kept.Len() > 0 {
		f.closeTies(f.kept.Label(f.kept.Len() - 1)[f.order.Residuals] + 1)
	}
	f.batch.empty(f.batch.Width, f.batch.gains.perLabel)
}

// admit enters a label of the batch in the staircase or the index, unless one that is kept dominates it.
func (f *filter) admit(i int) bool {
	label, first := f.batch.Label(i), f.order.Residuals
	x, y := f.point(label)
	switch f.method {
	case byStaircase:
		return f.stairs.insert(point{x: x, y: y})
	case byStaircaseThenIndex:
		f.closeTies(label[first])
		if f.stairs.covers(x, y) {
			return false
		}
	}
	f.index.locate(label)
	if f.index.find(func(k int) bool { return f.order.dominates(&f.kept, k, &f.batch, i) }) {
		return false
	}
	f.index.insert()
	return true
}

// closeTies puts on the staircase the labels that beat a first value by more than the margin. The index needs only the others.
func (f *filter) closeTies(value int64) {
	for ; f.closed < f.kept.Len() && f.kept.Label(f.closed)[f.order.Residuals] < value-f.order.Rules[0].Margin; f.closed++ {
		x, y := f.point(f.kept.Label(f.closed))
		f.stairs.insert(point{x: x, y: y})
	}
	if f.closed == f.kept.Len() {
		f.index.restart(f.closed)
	}
}

// Undominated filters a list of labels in any order. It shares its memory with Combine.
func (w *Workspace) Undominated(o *Order, labels *Set) *Set {
	c := &w.combiner
	c.low, c.high = resized(c.low, labels.Width), resized(c.high, labels.Width)
	labels.bound(c.low, c.high)
	w.filter.begin(o, c.low, c.high, labels.gains.perLabel, labels.Len())
	for i := range labels.Len() {
		w.filter.batch.Add(labels, i)
	}
	w.flush()
	return &w.filter.kept
}
