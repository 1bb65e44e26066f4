package sitetable

import (
	"slices"
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/field"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// Where no header names a role, the cells may show it. Each such reading gets a warning.

var (
	siteWords   = text.NewSet("site name location branch office store school building facility premises campus town city place")
	parentWords = text.NewSet("uplink upstream via from feeds fed reports connected linked source served parent hub")
	// priceFillers may stand beside the word for a price and that for a server.
	priceFillers = text.NewSet("unit hardware hw purchase per of a new local initial estimated")
	priceWords   = text.NewSet("costs prices capex investment anschaffungskosten serverkosten serverpreis")
)

// isFigureCell knows a cell that no header would be.
func isFigureCell(c sheet.Cell) bool {
	const firstYear, lastYear = 1990, 2100
	count, ok := cell.Rough(c)
	return ok && (count < firstYear || count > lastYear) || bandwidth.IsSpeltOut(text.Trim(c.Text))
}

// mostly says whether a test holds for all rows but a few, such as totals and remarks.
func (t *table) mostly(test func(sheet.Row) bool) bool {
	const oneIn = 5
	failed := len(t.rowsWhere(func(row sheet.Row) bool { return !test(row) }))
	return failed < len(t.rows) && failed <= max(1, len(t.rows)/oneIn)
}

// holdsNames knows a column with another text in each row.
func (t *table) holdsNames(c *column) bool {
	seen := map[string]bool{"": true}
	return t.mostly(func(row sheet.Row) bool {
		name := c.text(row)
		fresh := !seen[name]
		seen[name] = true
		return fresh && !cell.IsCount(strings.TrimSuffix(name, ".")) && !bandwidth.IsSpeltOut(name)
	})
}

// nameColumns lists those with no role that could name the sites.
func (t *table) nameColumns() []*column {
	levels := t.levelColumns()
	return t.columnsBut(func(c *column) bool {
		return !isFree(c) || slices.Contains(levels, c) || len(t.columns) == 1 || !t.holdsNames(c)
	})
}

// holdsRoot knows a column in which the user's root stands.
func (t *table) holdsRoot(c *column) bool {
	return t.job.Root != "" && slices.ContainsFunc(t.rows, func(row sheet.Row) bool { return strings.EqualFold(c.text(row), t.job.Root) })
}

// guessSite takes a column of names, else the last of those such as Region and Country.
func (t *table) guessSite() {
	levels := t.levelColumns()
	named := narrow(narrow(t.nameColumns(), t.holdsRoot), func(c *column) bool { return mentions(c.header, siteWords) })
	switch {
	case len(levels) > 1 && (len(named) == 0 || !mentions(named[0].header, siteWords)):
		t.site = levels[len(levels)-1]
		t.site.role, t.site.rank = roleSite, likely
	case len(named) > 0:
		t.site = named[0]
		t.site.role, t.site.rank = roleSite, guessed
	}
}

// guessParent takes a column whose cells name other sites and make a tree of them. In a list whose root the user
// has named, it may as well be that of each site's stand-in, so its header must say more.
func (t *table) guessParent() {
	levels, rows := t.levelColumns(), t.rowsByName(t.site)
	for _, c := range t.columns {
		switch {
		case !isFree(c) || slices.Contains(levels, c) || !slices.ContainsFunc(c.samples, func(name string) bool { return rows[text.Fold(name)] > 0 }):
		case !isTree(t.pairing(t.site, c, rows).parents, mentions(c.header, parentWords)):
		case t.job.Root == "" || c.header == "" || mentions(c.header, parentWords):
			t.parent, c.role, c.rank = c, roleParent, guessed
			return
		default:
			t.job.Warn(reading.Columns, "column %v names other sites, and is ignored; read it as %q if their links go there", c, roleParent)
		}
	}
}

// isTree says whether nearly all rows have a parent, and none is above itself. Where a header suggests so, a few more
// rows may be totals.
func isTree(parents []int, suggested bool) bool {
	const oneIn, totals = 5, 3
	tops, visit, most := 0, make([]int, len(parents)), 1+(len(parents)+1)/oneIn
	if suggested {
		most += totals
	}
	for start := range parents {
		if parents[start] < 0 || parents[start] == start {
			tops++
		}
		for i := start; visit[i] == 0 && parents[i] >= 0 && parents[i] != i; i = parents[i] {
			if visit[i] = start + 1; visit[parents[i]] == start+1 {
				return false
			}
		}
	}
	return tops < len(parents) && tops <= most
}

// countColumns lists the columns with no role that hold counts, but for one that numbers the rows.
func (t *table) countColumns() []*column {
	return t.columnsBut(func(c *column) bool {
		return !isFree(c) || !slices.ContainsFunc(c.samples, cell.IsCount) || len(c.samples) > 1 && slices.Equal(c.samples, []string{"1", "2", "3"}[:len(c.samples)]) ||
			!t.mostly(func(row sheet.Row) bool { return cell.IsNone(c.text(row)) || cell.IsCount(c.text(row)) })
	})
}

// guessClients serves a table with no plain column of clients. It takes counts whose header mentions machines, or that have none.
func (t *table) guessClients() {
	counts := slices.DeleteFunc(t.countColumns(), func(c *column) bool {
		return t.header.Number > 0 && (!mentions(c.header, countNouns) || !isPlainCount(c) || mentions(c.header, cell.MachineKinds) || mentions(c.header, systemWords) ||
			t.windowed && mentions(c.header, homeWords))
	})
	if len(counts) == 0 || len(t.withRole(roleClients)) > 0 || t.job.Clients != nil || slices.ContainsFunc(t.columns, countsMachines) && len(counts) > 1 {
		return
	}
	// Every site has clients, and the root has no speed.
	empty := func(c *column) int { return len(t.rowsWhere(func(row sheet.Row) bool { return c.text(row) == "" })) }
	slices.SortStableFunc(counts, func(a, b *column) int { return empty(a) - empty(b) })
	c := counts[0]
	if len(counts) > 1 {
		c = counts[t.ask(t.question(roleClients, counts[:min(len(counts), mostRivals)]))]
	}
	c.meaning = meaning{role: roleClients, rank: guessed}
}

// isPlainCount is false of "PCs per floor", "Users (%)" and "Non-VPN users".
func isPlainCount(c *column) bool {
	return !strings.Contains(c.header, "%") && !mentions(c.header, notCounts) && !mentions(c.header, negations)
}

// guessFigures serves a table with no header: its counts are the clients, and a second column of them the speeds.
func (t *table) guessFigures() {
	t.guessClients()
	if counts := t.countColumns(); len(counts) == 1 && t.link == nil {
		t.link = counts[0]
		t.link.meaning = meaning{role: roleBandwidth, rank: guessed}
	}
}

// guessPrice reads a column named just "cost" as the price of a server at each site, where there is one type.
func (t *table) guessPrice() {
	for _, c := range t.columns {
		name, remark := cutRemark(c.header)
		rest := slices.DeleteFunc(splitWords(spaced(name)), func(word string) bool { return cell.IsCurrency(word) || priceFillers.Has(word) || isServerNoun(word) })
		if !isFree(c) || !isFilled(c) || len(rest) != 1 || !costWords.Has(rest[0]) && !priceWords.Has(rest[0]) ||
			remark != "" && !cell.IsCurrency(remark) {
			continue
		}
		unread := slices.ContainsFunc(t.rows, func(row sheet.Row) bool {
			_, err := field.Cost.Read(cell.Alone(), c.cell(row))
			return err != nil && !t.repeatsHeader(row)
		})
		if unread || len(t.withRole(roleMax)) > 1 || len(t.withRole(roleCost)) > 0 {
			t.job.Warn(reading.Columns, `column %v is ignored; for the price of a server at each site, head it "cost: TYPE" and write an amount in each cell`, c)
			continue
		}
		c.meaning = meaning{role: roleCost, rank: synonym}
		t.job.Warn(reading.Columns, "column %v is read as the price of a new server at each site; ignore it if it is the cost of something else", c)
	}
}
