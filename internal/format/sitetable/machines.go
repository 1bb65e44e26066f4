package sitetable

import (
	"slices"

	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

var (
	// deskWords count the machines that laptops and their like usually stand beside, and systemWords count them by system.
	deskWords   = text.NewSet("pcs pc terminals workstations postes rechner arbeitsplatze postazioni werkplekken")
	systemWords = text.NewSet("windows linux macos mac")
	userWords   = text.NewSet("users seats")
)

// countsMachines knows "Laptops", "No. of staff laptops", "Student PCs" and "Linux".
func countsMachines(c *column) bool {
	words := slices.DeleteFunc(splitWords(c.header), countWords.Has)
	if !isFree(c) || len(words) == 0 || !slices.ContainsFunc(c.samples, cell.IsCount) || !isPlainCount(c) || mentions(c.header, totalWords) {
		return false
	}
	last := words[len(words)-1]
	return cell.MachineKinds.Has(last) || systemWords.Has(last) && len(words) == 1 || deskWords.Has(last)
}

// countedNoun is "Laptops" of "No. of Laptops", and empty where a header says more than what it counts.
func countedNoun(header string) string {
	if rest := slices.DeleteFunc(splitWords(header), countWords.Has); len(rest) == 1 && len(header) <= longestHeader {
		return rest[0]
	}
	return ""
}

// addMachines serves a table that counts its machines by kind: "PCs" and "Laptops" add up, and "Devices" holds them all.
func (t *table) addMachines() {
	kinds := t.columnsBut(func(c *column) bool { return !countsMachines(c) })
	if len(kinds) == 0 || len(t.groups) == 0 && (t.job.Clients != nil || len(t.countColumns()) > len(kinds) && len(kinds) == 1) {
		return
	}
	if len(t.groups) > 1 || slices.ContainsFunc(t.groups, isChosen) {
		t.job.Warn(reading.Columns, "column %s may count more clients, and is ignored", text.List(kinds, (*column).String))
		return
	}
	readings := map[string][]*column{"sum": append(slices.Clone(t.groups), kinds...), "kinds": kinds, "count": t.groups}
	order := []string{"kinds"}
	if len(t.groups) == 1 {
		count := t.groups[0]
		noun := countedNoun(count.header)
		fewer := slices.ContainsFunc(t.rows, func(row sheet.Row) bool { return countIn(row, t.groups) < countIn(row, kinds) })
		switch {
		case t.isSum(count, kinds):
			return
		case userWords.Has(noun) && len(kinds) > 1:
			order = []string{"kinds", "count"}
		case mentions(count.header, deskWords) && !count.total && !mentions(count.header, totalWords) &&
			!slices.ContainsFunc(kinds, func(c *column) bool { return mentions(c.header, deskWords) || mentions(c.header, systemWords) }),
			fewer && !userWords.Has(noun) && understand(count.header).rank < proper && !count.total:
			order = []string{"sum", "count"}
		default:
			order = []string{"count", "sum"}
		}
	}
	q := reading.Question{ID: "machines"}
	for _, key := range order {
		label := "column " + readings[key][0].String() + " alone"
		if len(readings[key]) > 1 {
			label = "the sum of columns " + text.List(readings[key], (*column).String)
		}
		q.Choices = append(q.Choices, reading.Choice{Value: key, Label: label})
	}
	q.Text = "the clients are taken to be " + q.Choices[0].Label
	t.groups = readings[order[t.job.Assume(q)]]
	t.summed = len(t.groups) > 1
	for _, c := range t.groups {
		if c.role != roleClients {
			c.meaning = meaning{role: roleClients, rank: synonym}
		}
	}
}
