package label

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pslp/internal/engine/objective"
	"pslp/internal/problem/transition"
)

func randomLabels(rng *rand.Rand, width int) *Set {
	s, spread := &Set{Width: width}, []int64{3, 40, 1 << 40}[rng.IntN(3)]
	for range rng.IntN(150) {
		for c, label := 0, s.Grow(Pair{}); c < width; c++ {
			label[c] = rng.Int64N(spread)
		}
	}
	return s
}

// slowFilter compares every label with every other.
func slowFilter(o *Order, s *Set) (kept [][]int64) {
	for j := range s.Len() {
		beaten := false
		for i := range s.Len() {
			beaten = beaten || i != j && o.dominates(s, i, s, j) && (i < j || !o.dominates(s, j, s, i))
		}
		if !beaten {
			kept = append(kept, s.Label(j))
		}
	}
	slices.SortFunc(kept, slices.Compare)
	return kept
}

func TestEveryMethodKeepsExactlyTheUndominated(t *testing.T) {
	w, used := NewWorkspace(func() bool { return true }, nil), map[method]bool{}
	for seed := range 400 {
		rng := rand.New(rand.NewPCG(uint64(seed), 1))
		var rules []Rule
		for range 1 + rng.IntN(3) {
			from := MembersOf(rules)
			rules = append(rules, Rule{Members: objective.Span{From: from, To: from + 1 + rng.IntN(4)/3}, Margin: []int64{0, 0, 0, Never}[rng.IntN(4)]})
		}
		if seed%4 == 0 {
			rules[0] = Rule{rules[0].Members, 1 + rng.Int64N(3)}
		}
		o := NewOrder(1+rng.IntN(3), rules)
		width, resources := o.Residuals+o.compared, slices.Repeat([]transition.Resource{{Stage: 1}}, o.Residuals)
		if o.Residuals > 1 {
			resources[1].Kind = transition.Kind(rng.IntN(3))
		}
		left := w.Undominated(o, randomLabels(rng, width)).Sealed(Origin{})
		all := randomLabels(rng, width)
		right := w.Undominated(o, all).Sealed(Origin{})
		if !reflect.DeepEqual(slowFilter(o, right), slowFilter(o, all)) || len(slowFilter(o, right)) != right.Len() {
			t.Fatalf("seed %d: the filter keeps %d of %d labels, and not the right ones", seed, right.Len(), all.Len())
		}
		if left.Len()*right.Len() > 500 {
			continue
		}
		sums, f := &Set{Width: width}, w.NewExtension(o, resources)
		for n := range left.Len() * right.Len() {
			Join(resources, sums.Grow(Pair{}), left.Label(n%left.Len()), right.Label(n/left.Len()))
		}
		got := w.Combine(left, right, f)
		if used[w.filter.method] = true; !reflect.DeepEqual(slowFilter(o, got), slowFilter(o, sums)) || got.Len() != len(slowFilter(o, sums)) {
			t.Fatalf("seed %d: combine gives %d sums, and not the undominated ones", seed, got.Len())
		}
	}
	if len(used) != 3 {
		t.Errorf("only the methods %v were used", used)
	}
}

func TestALaterRuleCountsOnlyWhereTheEarlierDoNotEnd(t *testing.T) {
	labels := &Set{Width: 3, Cells: []int64{5, 1, 9, 5, 2, 0}, Pairs: make([]Pair, 2)}
	for margin, want := range map[int64]bool{0: true, 1: false, Never: false} {
		o := NewOrder(1, []Rule{{Members: objective.Span{To: 1}, Margin: margin}, {objective.Span{From: 1, To: 2}, Never}})
		if o.dominates(labels, 0, labels, 1) != want || o.dominates(labels, 1, labels, 0) {
			t.Errorf("margin %v: want %v", margin, want)
		}
	}
}
