package cli

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"
	"unicode/utf8"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
	"pslp/internal/render/words"
)

// planText is a plan for a terminal. Scripts read its first word.
func planText(a *answer.Answer) []byte {
	if a.Net.Windowed() {
		return append([]byte(a.Verdict()+"\n"), planBody(a)...)
	}
	return append([]byte(verdict(a.Plan)+"\n"), planBody(a)...)
}

func planBody(a *answer.Answer) []byte {
	var out bytes.Buffer
	switch {
	case a.Net.Windowed():
		writeNights(&out, a)
	case a.Plan.Found():
		writeStory(&out, a)
		writeFigures(&out, a.Net, a.Plan)
	case a.Plan.Explanation != nil:
		fmt.Fprintf(&out, "\n%s\n", a.Plan.Explanation.Message)
	}
	return out.Bytes()
}

func writeStory(out *bytes.Buffer, a *answer.Answer) {
	for _, sentence := range a.Story() {
		writeLine(out, sentence.Text)
	}
}

// writeNights tells a plan under a window as an architect reads it, or what stands in its way.
func writeNights(out *bytes.Buffer, a *answer.Answer) {
	writeLine(out, a.Request())
	if !a.Plan.Found() {
		writeObstacles(out, a)
		writeList(out, "The assumptions:", a.Assumed())
		return
	}
	out.WriteByte('\n')
	writeStory(out, a)
	writeCosts(out, a)
	sites := [][]string{{"Site", "Action", "Why"}}
	for _, site := range a.Notable() {
		sites = append(sites, []string{a.Net.Facilities[site].ID, a.Action(site), a.Why(site)})
	}
	writeTable(out, sites)
	writeList(out, "The assumptions:", a.Assumed())
	goals := [][]string{{"Goal, in order", "Value", "Proof"}}
	for _, level := range a.Plan.Levels {
		goals = append(goals, []string{level.Label, plan.Figure(level.Value), proof(level)})
	}
	writeTable(out, goals)
}

func writeCosts(out *bytes.Buffer, a *answer.Answer) {
	costs := a.Costs()
	rows := [][]string{{"", words.Capital(a.Words()), "Once", "A year", a.TotalTitle(), "Delivery"}}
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
	writeList(out, "Each of these was tried, and gives a plan:", a.Cures())
}

func writeList(out *bytes.Buffer, title string, items []string) {
	if len(items) > 0 {
		fmt.Fprintf(out, "\n%s\n", title)
	}
	for _, item := range items {
		out.WriteString("  ")
		writeLine(out, item)
	}
}

func writeLine(out *bytes.Buffer, text string) { fmt.Fprintln(out, printable([]string{text})[0]) }

func verdict(p *plan.Plan) string {
	run := fmt.Sprintf("(%s engine, %s)", p.Engine, duration(p.Seconds))
	if p.ConfirmedBy != "" {
		run = fmt.Sprintf("(%s engine, confirmed by %s, %s)", p.Engine, p.ConfirmedBy, duration(p.Seconds))
	}
	switch p.Status {
	case plan.Optimal:
		return "Optimal: every level is proven " + run
	case plan.Feasible:
		return fmt.Sprintf("Feasible: a valid plan, not proven best; stopped: %s %s", p.Stopped, run)
	case plan.Infeasible:
		return "Infeasible: no plan exists " + run
	}
	return fmt.Sprintf("Unknown: no plan was found; stopped: %s %s", p.Stopped, run)
}

func duration(seconds float64) string {
	if seconds < 1 {
		return fmt.Sprintf("%.1f ms", seconds*1000)
	}
	return fmt.Sprintf("%.1f s", seconds)
}

// writeFigures writes the levels, the summary and the servers of a plan without a window.
func writeFigures(out *bytes.Buffer, net *network.Network, p *plan.Plan) {
	levels := [][]string{{"Level", "Value", "Proof", "Goal"}}
	for i, level := range p.Levels {
		levels = append(levels, []string{strconv.Itoa(i + 1), plan.Figure(level.Value), proof(level), level.Label})
	}
	writeTable(out, levels)

	s := p.Summary
	summary := [][]string{
		{"Servers", fmt.Sprintf("%d at %d of %d sites, %d of them behind unreliable links", s.Pservers, s.Facilities, net.Size(), s.Pservers-s.ReliablePservers)},
		{"Cost", plan.Figure(s.Cost)},
		{"Spare capacity", fmt.Sprintf("%.1f%%", 100*s.SpareCapacity)},
	}
	for k, count := range s.ByType {
		if count > 0 && len(s.ByType) > 1 {
			summary = append(summary, []string{net.ServerTypes[k].Name, fmt.Sprint(count)})
		}
	}
	writeTable(out, summary)

	servers := [][]string{{"Site", "Count", "Server type", "Action", "Fed by", "Fallback"}}
	for _, server := range p.Servers {
		i, _ := net.Index(server.Facility)
		site := p.Sites[i]
		servers = append(servers, []string{server.Facility, fmt.Sprint(server.Count), net.ServerTypes[server.Type].Name, string(site.Action), site.FedBy, site.Fallback})
	}
	for _, site := range p.Sites {
		if site.Action == plan.Retire {
			servers = append(servers, []string{site.Facility, "0", "", string(site.Action)})
		}
	}
	writeTable(out, servers)
}

func proof(level plan.Level) string {
	switch {
	case level.Proven:
		return "proven"
	case level.Bound != nil && level.Gap != nil:
		return fmt.Sprintf("not proven (bound %s, gap %.1f%%)", plan.Figure(*level.Bound), 100**level.Gap)
	}
	return "not proven"
}

func writeTable(out *bytes.Buffer, rows [][]string) {
	out.WriteByte('\n')
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintln(table, strings.Join(printable(row), "\t"))
	}
	table.Flush()
}

// printable quotes the texts that hold a control character, which would break a table or steer the terminal.
func printable(texts []string) []string {
	out := make([]string, len(texts))
	for i, text := range texts {
		if out[i] = text; strings.ContainsFunc(text, unicode.IsControl) {
			out[i] = strconv.Quote(text)
		}
	}
	return out
}
