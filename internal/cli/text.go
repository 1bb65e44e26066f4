package cli

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"

	"pslp/internal/format/reading"
	"pslp/internal/format/setting"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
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
		writeCures(&out, a)
	}
	return out.Bytes()
}

func writeStory(out *bytes.Buffer, a *answer.Answer) {
	for _, sentence := range a.Story() {
		writeLine(out, sentence.Text)
	}
}

func writeCures(out *bytes.Buffer, a *answer.Answer) {
	cures := answer.List{Title: answer.CuresTitle, Items: a.Cures()}
	for n := range cures.Items {
		cures.Items[n] += ": " + cureFlags(a.Plan.Explanation.Cures[n], a.Goals)
	}
	writeLists(out, cures)
}

// cureFlags writes a cure as the flags that ask for it.
func cureFlags(cure plan.Cure, goals string) string {
	var flags []string
	texts := setting.Written(cure.Setup)
	for _, s := range setting.All {
		for _, line := range texts.Lines(s.Key) {
			if s.Switch {
				flags = append(flags, "--"+string(s.Key)+"="+strconv.FormatBool(line == setting.Yes))
			} else {
				flags = append(flags, reading.Flag(reading.Option(s.Key), line))
			}
		}
	}
	if cure.Criteria != "" && cure.Goals(goals) != goals {
		flags = append(flags, reading.Flag("criteria", cure.Goals(goals)))
	}
	if cure.Setup.Packages != nil {
		flags = append(flags, "in place of your packages")
	}
	return strings.Join(flags, " ")
}

func writeLists(out *bytes.Buffer, lists ...answer.List) {
	for _, list := range lists {
		if len(list.Items) > 0 {
			fmt.Fprintf(out, "\n%s:\n  %s\n", list.Title, strings.Join(printable(list.Items), "\n  "))
		}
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
