package cli

import (
	"bytes"
	"fmt"
	"slices"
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
	writeCosts(out, a)
	writeLists(out, a.Grounds()...)
	writeSites(out, a)
	goals := [][]string{{"Goal, in order", "Value", "Proof"}}
	for _, level := range a.Plan.Levels {
		goals = append(goals, []string{level.Label, plan.Figure(level.Value), proof(level)})
	}
	writeTable(out, goals)
}

// writeSites gives the reason for each server, faster line and exemption. The many sites that lose a server or take
// the cloud are only named.
func writeSites(out *bytes.Buffer, a *answer.Answer) {
	rows := [][]string{{"Site", "Action", "Why"}}
	var retired, cloud []string
	for _, site := range a.Notable() {
		name, chosen, gone := a.Net.Facilities[site].ID, a.At(site), a.ChangeAt(site).Retire
		if chosen.Equipped() || chosen.Upgraded || a.IsExempt(site) {
			rows = append(rows, []string{name, a.Action(site), a.Why(site)})
		}
		if chosen.Cloud {
			cloud = append(cloud, name)
		}
		if gone > 1 || gone == 1 && chosen.Equipped() {
			name += fmt.Sprintf(" (%d of %d)", gone, network.Total(a.Net.Facilities[site].Existing))
		}
		if gone > 0 {
			retired = append(retired, name)
		}
	}
	writeTable(out, rows)
	writeLists(out, answer.List{Title: "Retire " + a.Servers(a.Change().Retire) + ", at", Items: filledLines(retired)},
		answer.List{Title: "Serve " + words.Count(len(cloud), "site") + " from the cloud", Items: filledLines(cloud)})
	fmt.Fprintln(out, "\nFor every site's time and reason, add -o plan.html, plan.xlsx or plan.csv to pslp solve.")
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

func writeCosts(out *bytes.Buffer, a *answer.Answer) {
	costs := a.Costs()
	rows := [][]string{{"", "Servers", "Once", "A year", a.TotalTitle(), "Delivery"}}
	add := func(indent string, list []answer.CostRow) {
		for _, c := range list {
			rows = append(rows, []string{indent + c.Name, c.Servers, c.Once, c.Yearly, c.Total, c.Verdict})
		}
	}
	add("", costs[:1])
	add("  ", a.CostParts())
	add("", costs[1:])
	for n := range rows {
		if !a.Priced() {
			rows[n] = slices.Delete(rows[n], 2, 5)
		}
	}
	alignRight(rows, 1, len(rows[0])-1)
	writeTable(out, rows)
}

func alignRight(rows [][]string, from, to int) {
	for column := from; column < to; column++ {
		width := 0
		for _, row := range rows {
			width = max(width, utf8.RuneCountInString(row[column]))
		}
		for _, row := range rows {
			row[column] = fmt.Sprintf("%*s", width, row[column])
		}
	}
}

func writeObstacles(out *bytes.Buffer, a *answer.Answer) {
	if why := a.NoPlan(); why != "" {
		out.WriteByte('\n')
		writeLine(out, why)
	}
	rows := [][]string{answer.ObstacleHeaders}
	for _, o := range a.Obstacles() {
		rows = append(rows, []string{o.Name, o.Has, o.Needs, o.HeldBy})
	}
	if len(rows) > 1 {
		writeTable(out, rows)
	}
	writeCures(out, a)
}
