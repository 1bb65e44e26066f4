package sitetable

import (
	"fmt"
	"slices"
	"strings"

	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
	"pslp/internal/problem/suggest"
)

// Each suggestion reads every name, so only the first unknown parents get one.
const suggestionsMade = 5

// joinSites names each site and its parent. After a fault it patches the tree, so that finish finds only new ones.
func (t *table) joinSites() {
	ids := t.nameSites()
	names := reading.NewNames(ids)
	t.warnOfTwins(ids, names)
	var orphans, strays, nameless []int
	for i, row := range t.rows {
		switch parent, state := t.findParent(row, names); {
		case state == unknown:
			strays = append(strays, i)
		case state == absent && t.site.text(row) == "" && len(t.rows) > 1:
			nameless = append(nameless, i)
		case state == absent || parent == i:
			orphans = append(orphans, i)
		default:
			t.in.Facilities[i].Parent = ids[parent]
		}
	}
	orphans, loops := t.setLoopsAside(orphans)
	t.offerRoots(orphans)
	if len(orphans)+len(nameless) == 0 && len(strays) > 0 && t.addRoot(strays) {
		return
	}
	t.failStrays(strays, ids, names, len(orphans) == 0)
	t.chooseRoot(orphans, names, len(orphans) > 0 && len(orphans)+len(nameless) == len(t.rows))
	top := t.root
	for _, i := range slices.Concat(orphans, strays, nameless, loops) {
		if top < 0 {
			top = i
		} else if i != top {
			t.in.Facilities[i].Parent = ids[top]
		}
	}
}

// setLoopsAside refuses the sites that are their own parents, unless that is how the table marks its root.
func (t *table) setLoopsAside(orphans []int) (rest, loops []int) {
	for _, i := range orphans {
		row := t.rows[i]
		if written := t.parent.text(row); len(orphans) == 1 || written == "" || t.isRoot(row) || text.Fold(written) != text.Fold(t.site.text(row)) {
			rest = append(rest, i)
			continue
		}
		loops = append(loops, i)
		t.fail(row, t.parent, "", "%s is its own parent; name the site that its link goes to, or leave the cell empty if it is the root", t.siteName(i))
	}
	return rest, loops
}

func (t *table) nameSites() []string {
	ids, first := make([]string, len(t.rows)), make(map[string]int, len(t.rows))
	for i, row := range t.rows {
		id, _ := readName(t.site.text(row))
		earlier, taken := first[id]
		if taken && id != "" && t.site.cell(row).Text != t.site.cell(t.rows[earlier]).Text {
			// Outer spaces are all that tells the two apart.
			if id == t.site.cell(row).Text {
				ids[earlier] = t.site.cell(t.rows[earlier]).Text
				first[ids[earlier]], taken = earlier, false
			} else {
				id = t.site.cell(row).Text
				earlier, taken = first[id]
			}
		}
		switch {
		case !t.usable(row, t.site):
			id = placeholder(i)
		case id == "":
			t.fail(row, t.site, "", "the site has no name; give it one, or delete the row")
			id = placeholder(i)
		case taken:
			t.fail(row, t.site, "", "%s is the site of rows %d and %d; rename or remove one, since a site has one row and one parent",
				text.Name(id), t.rows[earlier].Number, row.Number)
			id = placeholder(i)
		}
		first[id], ids[i] = i, id
	}
	for i, id := range ids {
		t.in.Facilities[i].ID = id
	}
	return ids
}

// placeholder stands for a name that was refused.
func placeholder(i int) string { return fmt.Sprint("\x00", i) }

func (t *table) warnOfTwins(ids []string, names *reading.Names) {
	twins := names.Twins()
	if len(twins) > 0 {
		t.job.Warn("", "these differ only in letter case or spaces, and are read as different sites: %s", text.List(twins, func(i int) string {
			return fmt.Sprintf("%s (row %d)", text.Quote(ids[i]), t.rows[i].Number)
		}))
	}
}

type parentState int

const (
	found parentState = iota
	absent
	unknown
)

func (t *table) findParent(row sheet.Row, names *reading.Names) (int, parentState) {
	if !t.usable(row, t.parent) {
		return 0, unknown
	}
	name, exact := readName(t.parent.text(row))
	if name == "" {
		return 0, absent
	}
	if i, ok := names.Exact(t.parent.cell(row).Text); ok && !exact && name == t.parent.text(row) {
		return i, found
	}
	if i, ok := names.Find(name); ok {
		return i, found
	}
	if cell.IsNone(name) || noParentWords.Has(name) && !strings.HasPrefix(name, "#") {
		return 0, absent
	}
	return 0, unknown
}

// addRoot serves a list of links, in which the root has no row of its own, once the user has named it.
func (t *table) addRoot(strays []int) bool {
	name, _ := readName(t.parent.text(t.rows[strays[0]]))
	if slices.ContainsFunc(strays, func(i int) bool {
		other, _ := readName(t.parent.text(t.rows[i]))
		return text.Fold(other) != text.Fold(name)
	}) || name == "" {
		return false
	}
	if t.job.OfferRoot(name); text.Fold(t.job.Root) != text.Fold(name) {
		return false
	}
	for _, i := range strays {
		t.in.Facilities[i].Parent = name
	}
	t.root = len(t.rows)
	t.rows, t.in.Facilities = append(t.rows, sheet.Row{}), append(t.in.Facilities, network.Facility{ID: name})
	t.job.Note(reading.Root, "the root, %s, has no row: it gets no clients, and room for servers of the first type", text.Name(name))
	return true
}

func (t *table) failStrays(strays []int, ids []string, names *reading.Names, rootless bool) {
	for n, i := range strays {
		row := t.rows[i]
		name, _ := readName(t.parent.text(row))
		if t.job.Full() || t.parent.cell(row).Kind > sheet.Number {
			continue
		}
		cure, option := "add a row for it, or name another parent", reading.Option("")
		if alike := names.Alike(name); len(alike) > 1 {
			cure = "it could be any of " + text.List(alike, func(k int) string { return text.Quote(ids[k]) }) + ", so spell it exactly"
		} else if near, ok := nearest(name, ids, i, n < suggestionsMade); ok {
			cure = fmt.Sprintf("did you mean %s?", text.Quote(near))
		} else if rootless {
			cure, option = "add a row for it, or name it as the root", reading.Root
		}
		t.fail(row, t.parent, option, "no site is named %s; %s", text.Quote(name), cure)
	}
}

func nearest(name string, ids []string, except int, search bool) (string, bool) {
	if !search {
		return "", false
	}
	return suggest.Nearest(name, slices.Concat(ids[:except], ids[except+1:]))
}

// chooseRoot picks among the sites that have no parent. The others will hang from it.
func (t *table) chooseRoot(orphans []int, names *reading.Names, isList bool) {
	if len(orphans) == 1 {
		t.root = orphans[0]
		if written := t.parent.text(t.rows[t.root]); written != "" {
			t.job.Note("", "row %d is the root: its parent, %s, is read as none", t.rows[t.root].Number, text.Quote(written))
		}
		return
	}
	if t.job.Root != "" {
		root, ok := t.job.FindRoot(names)
		if !ok {
			return
		}
		if slices.Contains(orphans, root) {
			t.root, orphans = root, slices.DeleteFunc(slices.Clone(orphans), func(i int) bool { return i == root })
			if isList && !t.byRegion {
				t.job.Note(reading.Root, "the table gives no parents: every other site is linked to %s", text.Name(t.in.Facilities[root].ID))
			} else if !isList {
				t.job.Warn(reading.Root, "linked to %s for want of a parent: %s", text.Name(t.in.Facilities[root].ID), t.listSites(orphans))
			}
			return
		}
	}
	if isList {
		t.job.Fail(reading.Root, `the table gives no parents; add a column "parent", or name the hub that all other sites are linked to, such as %s`,
			text.Quote(t.job.Preview.Roots[0]))
	} else if len(orphans) > 1 {
		t.fail(t.rows[orphans[1]], t.parent, reading.Root,
			"%s have no parent, but a network has one root; give a parent to all but one, or name the root to link the others to", t.listSites(orphans))
	}
}

// listSites writes "Paris and Lyon (rows 2 and 3)".
func (t *table) listSites(sites []int) string {
	written := slices.DeleteFunc(slices.Clone(sites), func(i int) bool { return t.rows[i].Number == 0 })
	if len(written) == 0 {
		return text.List(sites, t.siteName)
	}
	return fmt.Sprintf("%s (%s)", text.List(sites, t.siteName), t.rowsOf(written))
}

func (t *table) siteName(i int) string {
	name, _ := readName(t.site.text(t.rows[i]))
	return text.Name(name)
}

func (t *table) rowsOf(sites []int) string {
	numbers := make([]int, len(sites))
	for k, i := range sites {
		numbers[k] = t.rows[i].Number
	}
	slices.Sort(numbers)
	return text.Rows(numbers)
}
