package sitetable

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pslp/internal/format/field"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// levelColumns lists those such as Region and Country, in the order of the table.
func (t *table) levelColumns() []*column {
	return t.columnsBut(func(c *column) bool {
		return c.role != field.Region.Header && (!isFree(c) || !isFilled(c) || !levelWords[strings.TrimSuffix(strings.TrimRight(text.Letters(c.header), "0123456789"), "name")])
	})
}

// paths gives each row's values in the level columns, from the top, with the cells that a block leaves empty filled in.
func (t *table) paths(levels []*column) [][]string {
	once := make([]bool, len(levels))
	for k, c := range levels {
		once[k] = t.namedOnce(c)
	}
	paths, last := make([][]string, len(t.rows)), make([]string, len(levels))
	for i, row := range t.rows {
		depth, opened := len(levels), false
		for t.site.text(row) == "" && depth > 0 && levels[depth-1].text(row) == "" {
			depth--
		}
		for k, c := range levels {
			name, _ := readName(c.text(row))
			if name != "" || opened || !once[k] || k >= depth {
				last[k], opened = name, opened || name != last[k]
			}
			if last[k] != "" && !slices.Contains(paths[i], last[k]) {
				paths[i] = append(paths[i], last[k])
			}
		}
	}
	return paths
}

// readHierarchy makes a site of each region, country and so on that is not one already.
func (t *table) readHierarchy() bool {
	levels := t.levelColumns()
	if len(levels) == 0 || !t.wantsHierarchy(levels) {
		return false
	}
	// The widest comes first. A column with gaps, as in blocks, has as many values as one without.
	values := map[*column]int{}
	for _, c := range levels {
		seen := map[string]bool{"": true}
		for _, row := range t.rows {
			seen[c.text(row)] = true
		}
		values[c] = len(seen)
	}
	if !slices.ContainsFunc(levels, func(c *column) bool { return strings.ContainsAny(c.header, "0123456789") }) {
		slices.SortStableFunc(levels, func(a, b *column) int { return values[a] - values[b] })
	}
	h := hierarchy{table: t, byPath: map[string]int{}, taken: map[string]bool{}}
	h.build(t.paths(levels))
	t.levels = levels
	if t.windowed {
		for _, i := range h.added {
			t.made[i] = !t.isRoot(t.rows[i])
		}
	} else if len(h.added) > 0 {
		t.job.Warn("", "these have no row, so each is a site with no clients, no limit on its link, and room for servers: %s; give each a row if it is otherwise",
			text.List(h.added, t.siteName))
	}
	return true
}

// wantsHierarchy keeps a list of spokes as it is, where the user has named the hub and one column says where each lies.
func (t *table) wantsHierarchy(levels []*column) bool {
	named := "column " + text.List(levels, (*column).String)
	tree := reading.Choice{Value: "tree", Label: "a hierarchy, in which each site is linked to its " + cmp.Or(levels[len(levels)-1].header, "region")}
	flat := reading.Choice{Value: "flat", Label: "a list in which each site is linked to the root"}
	q := reading.Question{ID: "levels", Text: fmt.Sprintf("the table gives no parents, so its tree is read from %s", named), Choices: []reading.Choice{tree, flat}}
	if len(levels) == 1 && slices.ContainsFunc(t.rows, t.isRoot) {
		q.Text, q.Choices = fmt.Sprintf("%s is not read as a level of the tree", named), []reading.Choice{flat, tree}
	}
	return q.Choices[t.job.Assume(q)] == tree
}

// hierarchy turns paths into parents.
type hierarchy struct {
	*table
	byPath map[string]int // the row of each region
	taken  map[string]bool
	added  []int
}

func pathKey(path []string) string { return text.Fold(strings.Join(path, "\x00")) }

func (h *hierarchy) build(paths [][]string) {
	h.addParentColumn()
	root := slices.IndexFunc(h.rows, h.isRoot)
	for i, path := range paths {
		name, _ := readName(h.site.text(h.rows[i]))
		if at := slices.Index(path, name); at >= 0 {
			path = path[:at+1]
		} else if name != "" {
			path = nil
		}
		if len(path) > 0 { // the row is the region's own
			name, paths[i], h.byPath[pathKey(path)] = path[len(path)-1], path[:len(path)-1], i
			h.write(i, h.site, writeName(name))
		}
		h.taken[text.Fold(name)] = true
	}
	for i, path := range paths {
		if i != root && len(path) > 0 {
			h.link(i, h.region(path))
		}
	}
	tops := h.rowsWhere(func(row sheet.Row) bool { return h.parent.text(row) == "" })
	if root = slices.IndexFunc(h.rows, h.isRoot); root < 0 && h.job.Root != "" && len(tops) > 1 {
		root = h.add(h.job.Root)
	}
	for i, row := range h.rows {
		if root >= 0 && i != root && h.parent.text(h.rows[root]) == "" && h.parent.text(row) == "" {
			h.link(i, root)
		}
	}
}

func (h *hierarchy) link(i, parent int) { h.write(i, h.parent, h.site.text(h.rows[parent])) }

func (h *hierarchy) add(name string) int {
	i := len(h.rows)
	h.rows, h.added, h.taken[text.Fold(name)] = append(h.rows, sheet.Row{}), append(h.added, i), true
	h.write(i, h.site, writeName(name))
	return i
}

// region finds or makes the row at the end of a path. Two regions of one name are told apart by the level above.
func (h *hierarchy) region(path []string) int {
	i, known := h.byPath[pathKey(path)]
	if known {
		return i
	}
	name, above := path[len(path)-1], path[:len(path)-1]
	for h.taken[text.Fold(name)] {
		name += " (" + cmp.Or(strings.Join(above, ", "), "region") + ")"
	}
	i = h.add(name)
	if h.byPath[pathKey(path)] = i; len(above) > 0 {
		h.link(i, h.region(above))
	}
	return i
}
