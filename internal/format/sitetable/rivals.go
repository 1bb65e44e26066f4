package sitetable

import (
	"fmt"
	"slices"
	"strings"

	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// Where several columns could fill one role, only their cells may settle it. Otherwise the user does.

// Each rival is compared with each other one, over all rows.
const mostRivals = 8

func isChosen(c *column) bool { return c.rank == chosen }
func isFree(c *column) bool   { return c.role == roleIgnore && !isChosen(c) && !c.aside }
func isFilled(c *column) bool { return len(c.samples) > 0 }

// rivals lists the columns of a role that hold something, the surest first. The user's choice leaves no others.
func (t *table) rivals(role string) []*column {
	rivals := narrow(narrow(t.withRole(role), isChosen), isFilled)
	slices.SortStableFunc(rivals, func(a, b *column) int { return int(b.rank - a.rank) })
	return rivals[:min(len(rivals), mostRivals)]
}

// distinct drops each column that repeats an earlier one.
func (t *table) distinct(columns []*column) (kept []*column) {
	for _, c := range columns {
		repeats := func(other *column) bool {
			return c.unit == other.unit && !slices.ContainsFunc(t.rows, func(row sheet.Row) bool { return text.Fold(c.text(row)) != text.Fold(other.text(row)) })
		}
		if !slices.ContainsFunc(kept, repeats) {
			kept = append(kept, c)
		}
	}
	return kept
}

func (t *table) asChoice(c *column, role string) reading.Choice {
	key := c.header
	if key == "" || strings.Contains(key, "=") || t.findColumn(key) != c {
		key = sheet.Letter(c.index)
	}
	return reading.Choice{Value: sheet.Letter(c.index), Label: "column " + c.String(), Flag: reading.Flag(reading.Columns, key+"="+role)}
}

func rivalry(rivals []*column, role string) string {
	return fmt.Sprintf("columns %s could each be the %s", text.List(rivals, (*column).String), role)
}

func (t *table) question(role string, rivals []*column) reading.Question {
	q := reading.Question{ID: role, Text: rivalry(rivals, role) + ", and they differ; say which it is"}
	for _, c := range rivals {
		q.Choices = append(q.Choices, t.asChoice(c, role))
	}
	return q
}

func (t *table) ask(q reading.Question) int { return t.job.Ask(reading.Fault{Row: t.header.Number}, q) }

// settle keeps one column of a role, and asks which where they differ. It gives nil where there is none.
func (t *table) settle(role string, rivals []*column) *column {
	if rivals = t.distinct(rivals); len(rivals) == 0 {
		return nil
	}
	kept := rivals[0]
	if len(rivals) > 1 {
		kept = rivals[t.ask(t.question(role, rivals))]
	}
	t.keepOnly(role, kept)
	return kept
}

// assumeFirst keeps the column that has pslp's own header, and names its rivals beside the answer.
func (t *table) assumeFirst(role string, rivals []*column) *column {
	q := t.question(role, rivals)
	q.Text = fmt.Sprintf("%s: %v was read", rivalry(rivals, role), rivals[0])
	kept := rivals[t.job.Assume(q)]
	t.keepOnly(role, kept)
	return kept
}

func (t *table) single(role string) *column { return t.settle(role, t.rivals(role)) }

// pairing is a column of sites with a column of parents, and the tree that they give.
type pairing struct {
	site, parent *column
	parents      []int // by row: the parent's row, or -1
	merit        []int
}

// chooseSiteAndParent takes the two columns of which one holds the most names of the other.
func (t *table) chooseSiteAndParent() {
	sites, parents := t.rivals(roleSite), t.rivals(roleParent)
	if len(parents) > 0 && !slices.ContainsFunc(sites, isChosen) {
		unknown := slices.DeleteFunc(t.withRole(roleIgnore), func(c *column) bool { return isChosen(c) || !t.holdsParents(c, parents) })
		sites = append(sites, unknown[:min(len(unknown), mostRivals)]...)
	}
	if len(parents) == 0 && len(sites) > 0 && !isChosen(sites[0]) && !slices.ContainsFunc(sites, t.holdsRoot) {
		sites = append(sites, slices.DeleteFunc(t.nameColumns(), func(c *column) bool { return !t.holdsRoot(c) })...)
	}
	if len(sites) == 0 {
		return
	}
	if len(parents) == 0 {
		parents = []*column{nil}
	}
	t.site, t.parent = sites[0], parents[0]
	if len(sites)*len(parents) > 1 {
		best := t.bestPairing(sites, parents)
		t.site, t.parent = best.site, best.parent
	}
	if t.site.role != roleSite {
		t.site.role, t.site.rank = roleSite, likely
	}
	if len(sites) > 1 {
		t.job.Note(reading.Columns, "columns %s could each name the sites: %v was read", text.List(sites, (*column).String), t.site)
	}
	t.keepOnly(roleSite, t.site)
	t.keepOnly(roleParent, t.parent)
}

// holdsParents says whether the first of the parents all stand in a column, each in one row.
func (t *table) holdsParents(c *column, parents []*column) bool {
	return isFilled(c) && slices.ContainsFunc(parents, func(p *column) bool {
		named := slices.DeleteFunc(slices.Clone(p.samples), cell.IsNone)
		return len(named) > 0 && !slices.ContainsFunc(named, func(name string) bool {
			return len(t.rowsWhere(func(row sheet.Row) bool { return strings.EqualFold(c.text(row), name) })) != 1
		})
	})
}

func (t *table) bestPairing(sites, parents []*column) pairing {
	var all []pairing
	for _, site := range sites {
		names := t.rowsByName(site)
		for _, parent := range parents {
			all = append(all, t.pairing(site, parent, names))
		}
	}
	slices.SortStableFunc(all, func(a, b pairing) int { return slices.Compare(b.merit, a.merit) })
	// A column that names fewer parents, such as that of the grandparents, gives no one tree.
	trees := all[:1:1]
	for _, p := range all[1:] {
		if p.merit[0] == all[0].merit[0] && !slices.ContainsFunc(trees, func(q pairing) bool { return q.parent == p.parent || slices.Equal(q.parents, p.parents) }) {
			trees = append(trees, p)
		}
	}
	if len(trees) == 1 {
		return trees[0]
	}
	var rivals []*column
	for _, p := range trees {
		rivals = append(rivals, p.parent)
	}
	return trees[t.ask(t.question(roleParent, rivals))]
}

// rowsByName counts the rows from 1.
func (t *table) rowsByName(site *column) map[string]int {
	rows := make(map[string]int, len(t.rows))
	for i, row := range t.rows {
		rows[text.Fold(site.text(row))] = i + 1
	}
	delete(rows, "")
	return rows
}

func (t *table) pairing(site, parent *column, names map[string]int) pairing {
	p, referred := pairing{site: site, parent: parent}, 0
	for i, row := range t.rows {
		above := names[text.Fold(parent.text(row))] - 1
		if p.parents = append(p.parents, above); above >= 0 && above != i {
			referred++
		}
	}
	if t.job.Root != "" && names[text.Fold(t.job.Root)] > 0 {
		referred++
	}
	// Among equals the names only label the sites, and a name tells a reader more than an id does.
	readable := 1
	if strings.HasSuffix(text.Letters(site.header), "id") || site.role != roleSite {
		readable = 0
	}
	if p.merit = []int{referred, len(names), readable, int(site.rank)}; site.rank == proper {
		p.merit[1] = len(t.rows) + 1
	}
	return p
}

// chooseClients finds the columns of clients: one, or one for each group.
func (t *table) chooseClients() []*column {
	// "No. of PCs" counts only where no plainer header does.
	all := narrow(t.withRole(roleClients), func(c *column) bool { return c.rank > guessed })
	for _, c := range t.withRole(roleClients) {
		if !slices.Contains(all, c) && slices.ContainsFunc(c.samples, cell.IsCount) && !t.isSum(c, all) {
			t.job.Warn(reading.Columns, "column %v may count the clients too, and is ignored", c)
		} else if c.header != "" {
			c.rank = max(c.rank, likely)
		}
	}
	if t.job.Clients != nil && !slices.ContainsFunc(all, func(c *column) bool { return c.rank > likely }) {
		return nil
	}
	all = narrow(all, func(c *column) bool { return c.rank > likely || slices.ContainsFunc(c.samples, cell.IsCount) })
	named := slices.DeleteFunc(slices.Clone(all), func(c *column) bool { return understand(c.header).rank != proper && !isChosen(c) })
	parts := slices.DeleteFunc(slices.Clone(all), func(c *column) bool { return !c.namesGroup() })
	switch {
	case len(parts) == len(all) || len(all) == 1:
		return all
	case len(named) > 0 && !slices.ContainsFunc(all, func(c *column) bool { return isChosen(c) && understand(c.header).role != roleClients }):
		return named
	case len(named) > 0:
		return narrow(all, func(c *column) bool { return c.rank > likely && !c.total })
	case len(parts) > 1 && !slices.ContainsFunc(all, func(c *column) bool { return !c.namesGroup() && !t.isSum(c, parts) }):
		return parts
	}
	rivals := t.distinct(narrow(all, isFilled))
	slices.SortStableFunc(rivals, func(a, b *column) int { return b.claim() - a.claim() })
	if len(rivals) == 1 {
		return rivals
	}
	if text.Letters(rivals[0].header) == roleClients && !slices.ContainsFunc(rivals[1:], func(c *column) bool { return c.rank > likely }) {
		return []*column{t.assumeFirst(roleClients, rivals)}
	}
	q := t.question(roleClients, rivals)
	q.Choices = append(q.Choices, reading.Choice{Value: "all", Label: "all of them, as groups that do not overlap"})
	if k := t.ask(q); k < len(rivals) {
		return rivals[k : k+1]
	}
	return narrow(all, isFilled)
}

// namesGroup is true of "clients: Office" and "Wired clients", and not of "Devices", "PCs" or "Total devices".
func (c *column) namesGroup() bool {
	m := understand(c.header)
	return m.role != roleClients || m.rank == proper || m.detail != "" && !m.total
}

// claim orders the choices: a total comes before a plain count, and that before a part.
func (c *column) claim() int {
	switch {
	case c.total:
		return int(chosen)
	case c.namesGroup():
		return 0
	}
	return int(c.rank)
}

func (t *table) isSum(total *column, parts []*column) bool {
	return !slices.ContainsFunc(t.rows, func(row sheet.Row) bool { return countIn(row, parts) != roughCount(total.cell(row)) })
}

func countIn(row sheet.Row, columns []*column) (sum int64) {
	for _, c := range columns {
		sum += roughCount(c.cell(row))
	}
	return sum
}
