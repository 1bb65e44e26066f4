package cli

import (
	"bytes"
	"cmp"
	"fmt"
	"unicode/utf8"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
	"pslp/internal/render/words"
)

// writeNights tells a plan under a window as an architect reads it, or what stands in its way.
func writeNights(out *bytes.Buffer, a *answer.Answer) {
	writeLine(out, a.Request())
	if !a.Plan.Found() {
		writeObstacles(out, a)
		writeLists(out, a.Grounds()...)
		return
	}
	out.WriteByte('\n')
	writeStory(out, a)
	writeColumns(out, a.CostTable())
	writeLists(out, a.Grounds()...)
	writeSites(out, a)
	goals := [][]string{{"Goal, in order", "Value", "Proof"}}
	for _, level := range a.Plan.Levels {
		goals = append(goals, []string{level.Label, plan.Figure(level.Value), proof(level)})
	}
	writeTable(out, goals)
}

// writeSites gives the reason for each server, faster line and exemption. Many sites with one action for one reason are only named.
func writeSites(out *bytes.Buffer, a *answer.Answer) {
	const many = 6
	alike := map[string][]string{}
	for _, site := range a.Notable() {
		title := slowLinkTitle(a, site)
		alike[title] = append(alike[title], a.Net.Facilities[site].ID)
	}
	table := &answer.Table{Columns: []answer.Column{{Header: "Site"}, {Header: "Action"}, {Header: "Then has"}, {Header: "Why"}}}
	var lists []answer.List
	for _, site := range a.Notable() {
		name, chosen, title := a.Net.Facilities[site].ID, a.At(site), slowLinkTitle(a, site)
		switch names := alike[title]; {
		case title != "" && len(names) >= many:
			if name == names[0] {
				lists = append(lists, answer.List{Title: fmt.Sprintf("%s at each of %s, whose own link would be too slow otherwise", title, words.Count(len(names), "site")), Items: filledLines(names)})
			}
		case chosen.Equipped() || chosen.Upgraded || a.IsExempt(site):
			table.Add(name, a.Action(site), serverTypes(a, site), a.Why(site))
		}
	}
	writeColumns(out, table)
	writeLists(out, append(lists, retiredList(a), answer.List{Title: "Serve " + words.Count(len(a.Plan.Cloud), "site") + " from the cloud", Items: filledLines(a.Plan.Cloud)})...)
	fmt.Fprintln(out, "\nFor one site's reason, add --why SITE. For every site's time and reason, solve with -o plan.html, plan.xlsx or plan.csv.")
}

// slowLinkTitle says what to do at a site that only gets or keeps a server, because its own link would overrun; else nothing.
func slowLinkTitle(a *answer.Answer, site int) string {
	why, c := a.Plan.Sites[site].Why, a.ChangeAt(site)
	if why == nil || why.Reason != plan.Overrun || why.Resource != plan.Link || why.Facility != a.Net.Facilities[site].ID ||
		c.Retire > 0 || min(c.Install, c.Keep) > 0 || a.At(site).Upgraded || a.IsExempt(site) {
		return ""
	}
	servers := cmp.Or(serverTypes(a, site), a.Servers(c.Install+c.Keep))
	if c.Keep > 0 {
		return "Keep " + servers
	}
	return "Install " + servers
}

// serverTypes lists a site's servers, where there are types to tell apart.
func serverTypes(a *answer.Answer, site int) string {
	var types []string
	for k, count := range a.At(site).Servers {
		if count > 0 && len(a.Net.ServerTypes) > 1 {
			types = append(types, words.Int(count)+" × "+a.Net.ServerTypes[k].Name)
		}
	}
	return words.List(printable(types))
}

func retiredList(a *answer.Answer) answer.List {
	var names []string
	for site, f := range a.Net.Facilities {
		if gone := a.ChangeAt(site).Retire; gone > 1 || gone == 1 && a.At(site).Equipped() {
			names = append(names, fmt.Sprintf("%s (%d of %d)", f.ID, gone, network.Total(f.Existing)))
		} else if gone == 1 {
			names = append(names, f.ID)
		}
	}
	return answer.List{Title: "Retire " + a.Servers(a.Change().Retire) + ", at", Items: filledLines(names)}
}

// filledLines sets names side by side, in lines that a terminal holds.
func filledLines(names []string) (lines []string) {
	const width = 100
	for n, name := range printable(names) {
		if n < len(names)-1 {
			name += ","
		}
		if last := len(lines) - 1; last >= 0 && len(lines[last])+len(name) < width {
			lines[last] += " " + name
		} else {
			lines = append(lines, name)
		}
	}
	return lines
}

// writeColumns writes a table that has rows, without its empty columns and with its figures to the right.
func writeColumns(out *bytes.Buffer, t *answer.Table) {
	if len(t.Rows) == 0 {
		return
	}
	t.Trim()
	rows := [][]string{t.Headers()}
	for _, row := range t.Rows {
		if rows = append(rows, row.Cells); row.Role == answer.PartRow {
			row.Cells[0] = "  " + row.Cells[0]
		}
	}
	for n, column := range t.Columns {
		width := 0
		for _, row := range rows {
			width = max(width, utf8.RuneCountInString(row[n]))
		}
		for _, row := range rows {
			if column.Figures {
				row[n] = fmt.Sprintf("%*s", width, row[n])
			}
		}
	}
	writeTable(out, rows)
}

func writeObstacles(out *bytes.Buffer, a *answer.Answer) {
	if why := a.NoPlan(); why != "" {
		out.WriteByte('\n')
		writeLine(out, why)
	}
	writeColumns(out, a.ObstacleTable())
	writeCures(out, a)
}
