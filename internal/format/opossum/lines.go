// Package opossum writes what oPoSSuM, the solver of the paper's authors, writes: the lines that their scripts read,
// and the Graphviz files.
package opossum

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

const sitesPerLine = 10

// Run is one problem, and what became of it.
type Run struct {
	Net      *network.Network
	Criteria *criteria.Criteria
	// Plan is nil where nothing was solved.
	Plan         *plan.Plan
	Nodes, Plans int64
}

// Status is the word of the first s line.
func (r *Run) Status() string {
	switch p := r.Plan; {
	case p == nil:
	case p.Status == plan.Optimal:
		return "OPTIMUM_FOUND"
	case p.Status == plan.Feasible:
		return "SAT"
	case p.Status == plan.Infeasible:
		return "UNSAT"
	case p.Stopped == plan.EngineFailure:
		return "ERROR"
	}
	return "UNKNOWN"
}

func (r *Run) found() bool { return r.Plan != nil && r.Plan.Found() }

// objective is the last level, minimised.
func (r *Run) objective() string {
	return strconv.FormatFloat(r.Plan.Levels[len(r.Plan.Levels)-1].Minimised(), 'f', -1, 64)
}

// Brief is the output of -v0.
func (r *Run) Brief() []byte {
	out := fmt.Appendln(nil, "s", r.Status())
	if r.found() {
		out = fmt.Appendln(out, "o", r.objective())
	}
	return out
}

// Lines is the output of -v1 and above.
func (r *Run) Lines() []byte {
	var out bytes.Buffer
	var room int64
	for _, most := range r.Net.Max {
		room += sum(most)
	}
	fmt.Fprintf(&out, "c %d FACILITIES    %d PSERVERS    %d CLIENTS\n", r.Net.Size(), room, r.Net.Clients())
	fmt.Fprintf(&out, "c %d OBJECTIVES %s\n", len(r.Criteria.Levels), r.writtenOut())
	out.Write(r.Brief())
	if r.Plan != nil {
		fmt.Fprintf(&out, "d RUNTIME %.2f\nd NODES %d\nd NBSOLS %d\n", r.Plan.Seconds, r.Nodes, r.Plans)
	}
	if r.found() {
		fmt.Fprintln(&out, "d OBJECTIVE", r.objective())
		r.writeServers(&out)
		writeSummary(&out, r.Plan.Summary)
	}
	return out.Bytes()
}

// writtenOut gives the criteria as one word and without aliases, which oPoSSuM does not know.
func (r *Run) writtenOut() string {
	text := r.Criteria.Text
	if node, err := criteria.Parse(text); err == nil && node.WrittenOut(r.Net).String() != node.String() {
		text = node.WrittenOut(r.Net).String()
	}
	return strings.Join(strings.Fields(text), "")
}

// servers counts the plan's pservers by site, then type.
func (r *Run) servers() [][]int64 {
	counts := r.Net.Table(len(r.Net.ServerTypes))
	for _, s := range r.Plan.Servers {
		site, _ := r.Net.Index(s.Facility)
		counts[site][s.Type] += s.Count
	}
	return counts
}

func (r *Run) writeServers(out *bytes.Buffer) {
	var sites []string
	for site, counts := range r.servers() {
		if sum(counts) > 0 {
			sites = append(sites, word(r.Net.Facilities[site].ID)+r.equipment(site, counts))
		}
	}
	for line := range slices.Chunk(sites, sitesPerLine) {
		fmt.Fprintln(out, "s", strings.Join(line, " "))
	}
}

// equipment writes [2/5]{0,1,1}: the count, the most unless the site is full, and the count by type.
func (r *Run) equipment(site int, counts []int64) string {
	most := ""
	if room := sum(r.Net.Max[site]); room != sum(counts) {
		most = fmt.Sprint("/", room)
	}
	return fmt.Sprintf("[%d%s]{%s}", sum(counts), most, join("%d", counts, ","))
}

func writeSummary(out *bytes.Buffer, s *plan.Summary) {
	fmt.Fprintf(out, "d FACILITIES %d\nd PSERVERS %d\n", s.Facilities, s.Pservers)
	if len(s.ByType) > 1 {
		fmt.Fprintln(out, "d VEC_PSERVERS", join("%d", s.ByType, " "))
	}
	fmt.Fprintf(out, "d REL_PSERVERS %d\nd SPARE_CAPA %.3f\n", s.ReliablePservers, s.SpareCapacity)
	if len(s.SpareByGroup) > 1 {
		fmt.Fprintln(out, "d VEC_SPARE_CAPA", join("%.3f", s.SpareByGroup, " "))
	}
}

// word quotes an id that would not read as one word of a line. Generated ids are numbers.
func word(id string) string {
	if quoted := strconv.QuoteToGraphic(id); quoted != `"`+id+`"` || strings.ContainsAny(id, " [") {
		return quoted
	}
	return id
}

func join[T any](format string, values []T, separator string) string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = fmt.Sprintf(format, value)
	}
	return strings.Join(texts, separator)
}

func sum(counts []int64) (total int64) {
	for _, count := range counts {
		total += count
	}
	return total
}
