package network

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"pslp/internal/problem/suggest"
)

const (
	namesShown = 12
	// Each suggestion reads every id, so only the first unknown parents get one.
	suggestionsMade = 20
)

// link joins each facility to its parent, and reports what keeps the rows from being one tree.
func (n *Network) link() Faults {
	faults := n.indexIDs()
	n.Parent, n.Children = make([]int, n.Size()), make([][]int, n.Size())
	var roots []int
	unknown := 0
	for i := range n.Facilities {
		f := &n.Facilities[i]
		n.Parent[i] = -1
		if f.Parent == "" {
			roots = append(roots, i)
		} else if parent, ok := n.index[f.Parent]; ok {
			n.Parent[i], n.Children[parent] = parent, append(n.Children[parent], i)
		} else {
			unknown++
			faults.add(UnknownParent, []int{i}, "parent", -1, "facility %q, parent: no facility is named %q; %s",
				f.ID, f.Parent, n.parentCure(i, unknown <= suggestionsMade))
		}
	}
	if len(roots) > 1 {
		faults.add(ManyRoots, roots, "parent", -1,
			"facilities %s have no parent, but a network has one root; give a parent to all but one", n.names(roots, ", "))
	}
	faults = append(faults, n.cycles()...)
	if len(faults) > 0 {
		return faults
	}
	n.Root = roots[0]
	return n.walk()
}

func (n *Network) indexIDs() Faults {
	var faults Faults
	n.index = make(map[string]int, n.Size())
	for i := range n.Facilities {
		id := n.Facilities[i].ID
		if first, taken := n.index[id]; !taken {
			n.index[id] = i
		} else if id != "" {
			faults.add(DuplicateID, []int{first, i}, "id", -1,
				"facility %q, id: facilities number %d and %d share it; rename or remove one", id, first+1, i+1)
		}
	}
	return faults
}

func (n *Network) parentCure(child int, search bool) string {
	if search {
		others := make([]string, 0, n.Size())
		for i := range n.Facilities {
			if i != child {
				others = append(others, n.Facilities[i].ID)
			}
		}
		if near, ok := suggest.Nearest(n.Facilities[child].Parent, others); ok {
			return fmt.Sprintf("did you mean %q?", near)
		}
	}
	return "add it, or name another parent"
}

func (n *Network) cycles() Faults {
	var faults Faults
	reachedFrom := make([]int, n.Size()) // the start of the climb that first met a facility, plus one
	for start := range n.Facilities {
		i := start
		for i >= 0 && reachedFrom[i] == 0 {
			reachedFrom[i], i = start+1, n.Parent[i]
		}
		if i < 0 || reachedFrom[i] != start+1 {
			continue
		}
		ring := []int{i}
		for j := n.Parent[i]; j != i; j = n.Parent[j] {
			ring = append(ring, j)
		}
		faults.add(Cycle, ring, "parent", -1,
			"the parents form a cycle, %s → %q; give one of these facilities a parent outside it, or none if it is the root",
			n.names(ring, " → "), n.Facilities[i].ID)
	}
	return faults
}

func (n *Network) walk() Faults {
	n.Level, n.Reliable = make([]int, n.Size()), make([]bool, n.Size())
	n.Preorder = make([]int, 0, n.Size())
	n.Reliable[n.Root] = true
	for stack := []int{n.Root}; len(stack) > 0; {
		i := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if n.Level[i] > MaxLevels {
			var faults Faults
			faults.add(PastLimit, []int{i}, "parent", -1,
				"facility %q, parent: it lies deeper than the limit of %d levels; attach it nearer the root",
				n.Facilities[i].ID, MaxLevels)
			return faults
		}
		n.Preorder, n.Depth = append(n.Preorder, i), max(n.Depth, n.Level[i])
		for _, child := range slices.Backward(n.Children[i]) {
			n.Level[child], n.Reliable[child] = n.Level[i]+1, n.Reliable[i] && n.Facilities[child].Reliable
			stack = append(stack, child)
		}
	}
	return nil
}

func (n *Network) names(facilities []int, separator string) string {
	var names []string
	for _, i := range facilities[:min(len(facilities), namesShown)] {
		names = append(names, strconv.Quote(n.Facilities[i].ID))
	}
	if len(facilities) > namesShown {
		names = append(names, fmt.Sprintf("%d more", len(facilities)-namesShown))
	}
	return strings.Join(names, separator)
}
