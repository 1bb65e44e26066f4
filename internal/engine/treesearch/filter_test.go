package treesearch

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/transition"
)

func randomLabels(rng *rand.Rand, width int) *set {
	s, spread := &set{width: width}, []int64{3, 40, 1 << 40}[rng.IntN(3)]
	for range rng.IntN(150) {
		for c, label := 0, s.grow(pair{}); c < width; c++ {
			label[c] = rng.Int64N(spread)
		}
	}
	return s
}

// slowFilter compares every label with every other.
func slowFilter(o *order, s *set) (kept [][]int64) {
	for j := range s.len() {
		beaten := false
		for i := range s.len() {
			beaten = beaten || i != j && o.dominates(s, i, s, j) && (i < j || !o.dominates(s, j, s, i))
		}
		if !beaten {
			kept = append(kept, s.label(j))
		}
	}
	slices.SortFunc(kept, slices.Compare)
	return kept
}

func TestEveryMethodKeepsExactlyTheUndominated(t *testing.T) {
	w, used := newPool(Options{}).first(), map[method]bool{}
	for seed := range 400 {
		rng := rand.New(rand.NewPCG(uint64(seed), 1))
		var rules []rule
		for range 1 + rng.IntN(3) {
			from := membersOf(rules)
			rules = append(rules, rule{members: span{from, from + 1 + rng.IntN(4)/3}, margin: []int64{0, 0, 0, never}[rng.IntN(4)]})
		}
		if seed%4 == 0 {
			rules[0] = rule{rules[0].members, 1 + rng.Int64N(3)}
		}
		o := newOrder(1+rng.IntN(3), rules, make([][]int64, membersOf(rules)))
		width, resources := o.residuals+o.compared, slices.Repeat([]transition.Resource{{Stage: 1}}, o.residuals)
		if o.residuals > 1 {
			resources[1].Kind = transition.Kind(rng.IntN(3))
		}
		left := w.undominated(o, randomLabels(rng, width)).sealed(origin{})
		all := randomLabels(rng, width)
		right := w.undominated(o, all).sealed(origin{})
		if !reflect.DeepEqual(slowFilter(o, right), slowFilter(o, all)) || len(slowFilter(o, right)) != right.len() {
			t.Fatalf("seed %d: the filter keeps %d of %d labels, and not the right ones", seed, right.len(), all.len())
		}
		if left.len()*right.len() > 500 {
			continue
		}
		sums, f := &set{width: width}, w.newFrame(o, resources)
		for n := range left.len() * right.len() {
			f.join(sums.grow(pair{}), left.label(n%left.len()), right.label(n/left.len()))
		}
		got := w.combine(left, right, f)
		if used[w.filter.method] = true; !reflect.DeepEqual(slowFilter(o, got), slowFilter(o, sums)) || got.len() != len(slowFilter(o, sums)) {
			t.Fatalf("seed %d: combine gives %d sums, and not the undominated ones", seed, got.len())
		}
	}
	if len(used) != 3 {
		t.Errorf("only the methods %v were used", used)
	}
}

func TestALaterRuleCountsOnlyWhereTheEarlierDoNotEnd(t *testing.T) {
	labels := &set{width: 3, cells: []int64{5, 1, 9, 5, 2, 0}, pairs: make([]pair, 2)}
	for margin, want := range map[int64]bool{0: true, 1: false, never: false} {
		o := newOrder(1, []rule{{members: span{0, 1}, margin: margin}, {span{1, 2}, never}}, make([][]int64, 2))
		if o.dominates(labels, 0, labels, 1) != want || o.dominates(labels, 1, labels, 0) {
			t.Errorf("margin %v: want %v", margin, want)
		}
	}
}

// A field that is missing from the key of a shape would give two different sites one set of labels.
func TestEveryFieldOfASiteTellsShapesApart(t *testing.T) {
	changes := map[string]func(*network.Facility){
		"Bandwidth": func(f *network.Facility) { f.Bandwidth++ }, "Reliable": func(f *network.Facility) { f.Reliable = false },
		"Demand": func(f *network.Facility) { f.Demand[0]++ }, "MaxServers": func(f *network.Facility) { f.MaxServers[0]++ },
		"MinServers": func(f *network.Facility) { f.MinServers[0]++ }, "Existing": func(f *network.Facility) { f.Existing = []int64{1} },
		"SiteCost":  func(f *network.Facility) { f.SiteCost = 100 },
		"Costs":     func(f *network.Facility) { f.Costs = []network.Optional[network.Cents]{{Value: 300, Given: true}} },
		"LinkShare": func(f *network.Facility) { f.LinkShare = network.Given[int64](99) },
		"PeerShare": func(f *network.Facility) { f.PeerShare = network.Given[int64](50) },
		"ID":        nil, "Parent": nil,
	}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[network.Facility]()) {
		change, known := changes[field.Name]
		if !known {
			t.Fatalf("say here how to change %s, and see to it that stocks or treeBuilder.add reads it", field.Name)
		}
		in := &network.Instance{Groups: []string{"all"}, ServerTypes: []network.ServerType{{Capacity: 50, Cost: 100}}, MinBandwidth: 1, MaxBandwidth: 9}
		for _, id := range []string{"root", "a", "b"} {
			in.Facilities = append(in.Facilities, network.Facility{
				ID: id, Parent: "root", Bandwidth: 900, Reliable: true, Demand: []int64{10}, MaxServers: []int64{2}, MinServers: []int64{0},
			})
		}
		in.Facilities[0].Parent, in.PackageBytes = "", 1000
		if change != nil {
			change(&in.Facilities[2])
		}
		net, err := network.New(in)
		if err != nil {
			t.Fatal(err)
		}
		crit, _ := criteria.Compile("-lex[-cost,-sites[reliable,0]]", net)
		tree := New(net, crit.Levels, crit.Steps(), Options{Longest: transition.Schedule{99, 99}}).tree
		if shared := tree.of[1] == tree.of[2]; shared != (change == nil) {
			t.Errorf("%s: the two sites share a shape: %v", field.Name, shared)
		}
	}
}
