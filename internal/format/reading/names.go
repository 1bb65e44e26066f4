package reading

import (
	"fmt"
	"slices"

	"pslp/internal/format/field"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
	"pslp/internal/problem/suggest"
)

// Names finds a site by its name, and forgives letter case and blanks where no two sites clash.
type Names struct {
	list   []string
	exact  map[string]int
	folded map[string][]int
}

// NewNames indexes a list. Of equal names the first counts.
func NewNames(list []string) *Names {
	names := &Names{list: list, exact: make(map[string]int, len(list)), folded: make(map[string][]int, len(list))}
	for i, name := range list {
		if _, seen := names.exact[name]; !seen {
			names.exact[name] = i
			key := text.Fold(name)
			names.folded[key] = append(names.folded[key], i)
		}
	}
	return names
}

// Find returns the place of a name in the list.
func (n *Names) Find(name string) (int, bool) {
	if i, ok := n.exact[name]; ok {
		return i, true
	}
	if alike := n.Alike(name); len(alike) == 1 {
		return alike[0], true
	}
	return -1, false
}

// Exact is Find with nothing forgiven.
func (n *Names) Exact(name string) (int, bool) {
	i, ok := n.exact[name]
	return i, ok
}

// Twins lists the places of all names that differ from another only in letter case or blanks.
func (n *Names) Twins() []int {
	var twins []int
	for _, alike := range n.folded {
		if len(alike) > 1 {
			twins = append(twins, alike...)
		}
	}
	slices.Sort(twins)
	return twins
}

// Alike lists the places of the names that differ from this one only in letter case or blanks.
func (n *Names) Alike(name string) []int { return n.folded[text.Fold(name)] }

// FindRoot looks up Options.Root, and fails where it names no site.
func (j *Job) FindRoot(names *Names) (int, bool) {
	root, ok := names.Find(j.Root)
	if !ok {
		cure := "choose one of " + text.List(names.list, text.Name)
		if near, ok := suggest.Nearest(j.Root, names.list); ok {
			cure = fmt.Sprintf("did you mean %s?", text.Quote(near))
		}
		j.Fail(Root, "the root %s is no site of this file; %s", text.Quote(j.Root), cure)
	}
	return root, ok
}

// MoveRoot makes the site that Options.Root names the root, if it is not already. It fails where there is no such site.
func (j *Job) MoveRoot(in *network.Instance) bool {
	if j.Root == "" {
		return true
	}
	ids := make([]string, len(in.Facilities))
	for i := range in.Facilities {
		ids[i] = in.Facilities[i].ID
	}
	names := NewNames(ids)
	root, ok := j.FindRoot(names)
	if ok {
		j.reroot(in, names, root)
	}
	return ok
}

// reroot turns round the links between a facility and the old root.
// Where its ancestors lead to no root it changes nothing, and leaves the fault for network.New to find.
func (j *Job) reroot(in *network.Instance, ids *Names, root int) {
	path := []int{root}
	for i := root; in.Facilities[i].Parent != ""; path = append(path, i) {
		var known bool
		if i, known = ids.exact[in.Facilities[i].Parent]; !known || len(path) > len(in.Facilities) {
			return
		}
	}
	if len(path) == 1 {
		return
	}
	for k := len(path) - 1; k > 0; k-- {
		upper, lower := &in.Facilities[path[k]], &in.Facilities[path[k-1]]
		upper.Parent = lower.ID
		for _, f := range field.All {
			if f.Link {
				f.Set(upper, 0, 1, f.Get(lower, 0))
				f.Reset(lower, 1)
			}
		}
	}
	f := &in.Facilities[root]
	f.Parent = ""
	j.Note(Root, "the root is %s in place of %s: the links between them were turned round",
		text.Name(f.ID), text.Name(in.Facilities[path[len(path)-1]].ID))
}
