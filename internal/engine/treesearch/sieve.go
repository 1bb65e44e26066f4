package treesearch

// sieve keeps the labels that no other dominates. It takes them in batches, each of which has larger first values
// than the one before.
type sieve struct {
	*order
	batch, kept set
	ranking
	// varying lists the residuals that differ between labels. With at most two, a staircase can hold them.
	varying []int
	stairs  staircase
	index   index
	// chain says that the staircase alone decides, and guards that it holds all earlier batches and outranks this one.
	chain, guards bool
	// terraced says that the terrace holds the second values of all earlier batches.
	terrace  terrace
	terraced bool
}

// begin prepares for about so many labels within the given bounds.
func (s *sieve) begin(o *order, low, high []int64, lists, labels int) {
	s.order, s.varying = o, s.varying[:0]
	s.batch.empty(len(low), lists)
	s.kept.empty(len(low), lists)
	for c := range o.residuals {
		if low[c] < high[c] {
			s.varying = append(s.varying, c)
		}
	}
	planar, exact := len(s.varying) <= 2, lists == 0 || !o.lossy
	s.chain, s.guards = planar && o.total && exact, planar && o.leads && (exact || o.perLoss[0] == nil)
	lowX, lowY := s.point(low)
	highX, highY := s.point(high)
	s.terraced = planar && o.trades && (exact || o.perLoss[0] == nil && o.perLoss[1] == nil) && terraceSuits(highX-lowX, labels)
	if s.guards {
		s.stairs.reset(lowX, highX, labels)
	} else if s.terraced {
		s.terrace.reset(lowX, lowY, highX, highY, labels)
	}
	if s.chain {
		return
	}
	s.index.axes = s.index.axes[:0]
	s.index.restart(0)
	for _, c := range s.varying {
		s.index.addAxis(c, low[c], high[c])
	}
	if s.guards || !o.leads {
		for _, c := range o.needed {
			s.index.addAxis(c, low[c], high[c])
		}
	}
}

// point is a label's first two varying residuals.
func (s *sieve) point(label []int64) (x, y int64) {
	switch len(s.varying) {
	case 0:
		return 0, 0
	case 1:
		return label[s.varying[0]], 0
	}
	return label[s.varying[0]], label[s.varying[1]]
}

// screen drops the batch's last label if no permit allows it or an earlier batch dominates it, which spares sorting it.
func (w *worker) screen(permits *set) {
	s, last := &w.sieve, w.sieve.batch.len()-1
	if permits != nil && !allows(permits, s.batch.label(last), s.residuals) || !s.guards && s.kept.len() > 0 && s.outranked(last, true) {
		s.batch.dropLast()
	}
	w.spend(sieveWork/2 + s.index.takeWork())
}

// outranked says whether a label that is kept dominates one of the batch. earlier says that none of this batch is kept yet.
func (s *sieve) outranked(i int, earlier bool) bool {
	label := s.batch.label(i)
	if s.terraced {
		x, y := s.point(label)
		switch order := s.terrace.compare(x, y, label[s.residuals+1]); {
		case order > 0 || len(s.rules) == 2:
			return order <= 0
		case order < 0 && (earlier || s.rules[0].members.from == 0):
			return true
		}
	}
	s.index.locate(label)
	return s.index.find(func(k int) bool { return s.dominates(&s.kept, k, &s.batch, i) })
}

// flush moves the batch's undominated labels to those kept.
func (w *worker) flush() {
	s := &w.sieve
	keys, mask := s.rank(s.order, &s.batch)
	for _, key := range keys {
		if i := int(key & mask); s.admits(i) {
			s.kept.add(&s.batch, i)
		}
		if !w.spend(sieveWork + s.index.takeWork()) {
			break
		}
	}
	if s.guards && !s.chain {
		s.closeLead()
	}
	s.batch.empty(s.batch.width, s.batch.gains.perLabel)
}

// sieveWork is what sorting and testing a label costs, in pairs of labels tried.
const sieveWork = 16

func (s *sieve) admits(i int) bool {
	label := s.batch.label(i)
	x, y := s.point(label)
	if s.chain {
		return s.stairs.insert(step{x: x, y: y})
	}
	if s.guards {
		if s.index.count > 0 && s.kept.label(s.index.first)[s.residuals] < label[s.residuals] {
			s.closeLead()
		}
		if s.stairs.covers(x, y) {
			return false
		}
	}
	if s.outranked(i, false) {
		return false
	}
	s.index.locate(label)
	if s.index.insert(); s.terraced {
		s.terrace.insert(x, y, label[s.residuals+1])
	}
	return true
}

// closeLead moves the labels with the latest first value from the index to the staircase.
func (s *sieve) closeLead() {
	for k := s.index.first; k < s.kept.len(); k++ {
		x, y := s.point(s.kept.label(k))
		s.stairs.insert(step{x: x, y: y})
	}
	s.index.restart(s.kept.len())
}

// sift returns the undominated labels of a list in any order. Like combine's, they hold until the worker's next sieve.
func (w *worker) sift(o *order, labels *set) *set {
	c := &w.combiner
	c.low, c.high = resized(c.low, labels.width), resized(c.high, labels.width)
	labels.bound(c.low, c.high)
	w.sieve.begin(o, c.low, c.high, labels.gains.perLabel, labels.len())
	for i := range labels.len() {
		w.sieve.batch.add(labels, i)
	}
	w.flush()
	return &w.sieve.kept
}
