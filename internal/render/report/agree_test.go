package report_test

import (
	"context"
	"encoding/csv"
	"fmt"
	"html"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/sheet"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
	"pslp/internal/render/report"
	"pslp/internal/render/words"
	"pslp/internal/solve"
	"pslp/internal/solve/whatif"
)

// runs gives a network's answers by the word that each verdict must start with.
func runs(t *testing.T, net *network.Network) map[string]*answer.Answer {
	crit := fixture.Criteria(t, "", net)
	best, err := solve.Solve(t.Context(), net, crit, solve.Options{})
	if err != nil || !best.Found() {
		return nil
	}
	others := whatif.Baselines(net, crit, 5)
	answers := map[string]*answer.Answer{"Optimal": {Net: net, Plan: best, Alternatives: others}}

	pair, err := criteria.CompileList("-cost,-conn[stage,1-]", net)
	if err != nil {
		t.Fatal(err)
	}
	front, err := solve.Front(t.Context(), net, pair, nil, solve.Options{})
	if err != nil || len(front.Points) == 0 {
		return answers
	}
	point := front.Points[len(front.Points)-1]
	answers["Trade-off"] = &answer.Answer{Net: net, Plan: point, Alternatives: others, Point: true}
	// This run is stopped before it can improve on that point.
	ended, stop := context.WithCancel(t.Context())
	stop()
	if stopped, err := solve.Solve(ended, net, crit, solve.Options{Engine: solve.MILP, Start: point}); err == nil && stopped.Status == plan.Feasible {
		answers["Feasible"] = &answer.Answer{Net: net, Plan: stopped, Alternatives: others}
	}
	return answers
}

func TestEveryViewAgreesOnCountsCostAndTime(t *testing.T) {
	rng, seen := rand.New(rand.NewPCG(18, 1)), map[string]int{}
	for n := range 120 {
		net := fixture.RandomEstate(rng, 2+rng.IntN(5))
		if n%2 == 0 {
			net = fixture.WithRules(rng, fixture.RandomNetwork(rng, 2+rng.IntN(5)))
		}
		for word, a := range runs(t, net) {
			kind := fmt.Sprint(word, ", window: ", net.Windowed())
			if seen[kind]++; !strings.HasPrefix(a.Verdict(), word+": ") {
				t.Errorf("case %d, %s: the verdict is %q", n, kind, a.Verdict())
			}
			for _, fault := range disagreements(t, a) {
				t.Fatalf("case %d, %s: %s", n, kind, fault)
			}
		}
	}
	for _, word := range []string{"Optimal", "Trade-off", "Feasible"} {
		if min(seen[word+", window: true"], seen[word+", window: false"]) < 5 {
			t.Errorf("too few cases of %s: %v", word, seen)
		}
	}
}

func disagreements(t *testing.T, a *answer.Answer) (faults []string) {
	tables := tablesOf(t, a)
	page, book, file := html.UnescapeString(pageOf(t, a)), map[string]grid{}, gridOf(t, report.CSV(a, tables))
	for _, s := range report.Workbook(a, tables) {
		book[s.Name] = gridOf(t, sheet.CSV(s))
	}
	summary := book["Summary"]
	equal := func(what string, want float64, got ...float64) {
		if slices.ContainsFunc(got, func(x float64) bool { return math.Abs(x-want) > 0.0051 }) {
			faults = append(faults, fmt.Sprintf("%s: got %v, want %v", what, got, want))
		}
	}
	says := func(text, want string) {
		if !strings.Contains(text, want) {
			faults = append(faults, fmt.Sprintf("%q is not in %.400q", want, text))
		}
	}
	var today int64
	for _, f := range a.Net.Facilities {
		today += network.Total(f.Existing)
	}
	change, totals := a.Change(), a.Plan.Summary
	equal("servers", float64(totals.Pservers), float64(change.Install+change.Keep), summary.figure("Servers"), file.sum("servers"),
		book["Install"].sum("Servers"), book["Sites"].sum("servers"), book["Decisions"].sum("Servers"))
	equal("to install", float64(change.Install), summary.figure("To install"), book["Install"].sum("To install"))
	equal("today", float64(today), float64(change.Keep+change.Retire), book["Install"].sum("Already installed")+summary.figure("To retire"))
	equal("cost", totals.Cost, summary.figure("Cost"), file.sum("cost"), book["Decisions"].sum(a.TotalTitle()))
	story := ""
	for _, sentence := range a.Story() {
		says(page, sentence.Text)
		says(summary.text(string(sentence.Topic)), sentence.Text)
		story += sentence.Text
	}
	says(story, a.Money(totals.Cost))
	says(page, a.Verdict())
	says(summary.text("Status"), a.Verdict())
	for _, b := range a.Alternatives {
		if shown := strings.Contains(page, a.Name(b)); shown == a.Point || shown != (summary.text(a.Name(b)) != "") {
			faults = append(faults, fmt.Sprintf("%s is shown: %v", a.Name(b), shown))
		}
	}
	if d := a.Plan.Delivery; d != nil && a.Net.Clients() > 0 {
		longest := slices.Max(file.column("finished after (s)"))
		equal("hours", longest/3600, slices.Max(book["Decisions"].column("Done after (h)")))
		if equal("seconds", float64(d.Seconds), longest); !a.Net.Windowed() {
			says(story, words.Duration(longest))
		} else if last, _ := a.Net.Index(d.Last); longest > 0 {
			says(story, " takes "+words.Hours(int64(file.column("finished after (s)")[last])))
		}
	}
	if a.Net.Windowed() {
		equal("upgrades", float64(len(a.Plan.Upgrades)), summary.figure("Lines to upgrade"), file.sum("upgrade"))
		equal("cloud", float64(len(a.Plan.Cloud)), summary.figure("Sites on the cloud"), file.sum("cloud"))
		equal("once", a.Plan.Costs.Once, summary.figure("In all"))
	}
	return faults
}

// grid is a table as a script reads it.
type grid [][]string

func gridOf(t *testing.T, data []byte) grid {
	reader := csv.NewReader(strings.NewReader(strings.TrimPrefix(string(data), "\ufeff")))
	reader.FieldsPerRecord = -1
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func number(text string) float64 {
	value, _ := strconv.ParseFloat(strings.Replace(text, "yes", "1", 1), 64) // 0 for no, and for nothing
	return value
}

func (g grid) column(header string) (values []float64) {
	at := slices.Index(g[0], header)
	for _, row := range g[1:] {
		values = append(values, number(row[at]))
	}
	return values
}

func (g grid) sum(header string) (total float64) {
	for _, value := range g.column(header) {
		total += value
	}
	return total
}

func (g grid) text(name string) string {
	if at := slices.IndexFunc(g, func(row []string) bool { return row[0] == name }); at >= 0 {
		return g[at][1]
	}
	return ""
}

func (g grid) figure(name string) float64 { return number(g.text(name)) }

func TestWithoutAPlanEveryViewListsTheSitesInTheWayAndTheCures(t *testing.T) {
	rng, listed := rand.New(rand.NewPCG(19, 3)), 0
	for range 150 {
		net := fixture.RandomEstate(rng, 2+rng.IntN(6))
		p, err := solve.Solve(t.Context(), net, fixture.Criteria(t, "", net), solve.Options{})
		if err != nil || p.Found() {
			continue
		}
		a := &answer.Answer{Net: net, Plan: p}
		page, rows := html.UnescapeString(pageOf(t, a)), gridOf(t, report.CSV(a, tablesOf(t, a)))
		for _, need := range p.Explanation.Needs {
			at := slices.IndexFunc(rows, func(row []string) bool { return row[0] == need.Facility })
			if listed++; at < 0 || need.Window > 0 && rows[at][2] != words.Hours(need.Window) || !strings.Contains(page, strings.Join(rows[at][:3], "</td><td>")) {
				t.Fatalf("%+v is not told alike in %q and in the report", need, rows)
			}
		}
		for _, cure := range p.Explanation.Cures {
			if !strings.Contains(page, cure.Text) || !strings.Contains(fmt.Sprint(rows), cure.Text) {
				t.Fatalf("%q is missing", cure.Text)
			}
		}
	}
	if listed < 20 {
		t.Errorf("only %d sites were in the way", listed)
	}
}
