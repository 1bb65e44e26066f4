package treesearch_test

import (
	"cmp"
	"context"
	"testing"

	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/engine/treesearch"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
)

func solveWith(t testing.TB, net *network.Network, crit *criteria.Criteria, options solve.Options) *plan.Plan {
	t.Helper()
	options.Engine = cmp.Or(options.Engine, solve.Tree)
	p, err := solve.Solve(context.Background(), net, crit, options)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func sameValues(a, b *plan.Plan) bool { return corpus.Same(corpus.Minimised(a), corpus.Minimised(b)) }

func TestTheTablesOfProvenValues(t *testing.T) {
	for _, table := range []string{"use-case.tsv", "suite.tsv", "field.tsv"} {
		t.Run(table, func(t *testing.T) {
			if testing.Short() && table != "use-case.tsv" {
				t.Skip("too long for a short run")
			}
			var net *network.Network
			name := ""
			for _, problem := range fixture.Expected(t, table) {
				if problem.Instance != name {
					name, net = problem.Instance, fixture.Named(t, problem.Instance)
				}
				p := solveWith(t, net, fixture.Criteria(t, problem.Criteria, net), solve.Options{})
				if got := corpus.Minimised(p); p.Status != plan.Optimal || !corpus.Same(got, problem.Levels) {
					t.Errorf("%s %s: %s %v %v, want %v", name, problem.Criteria, p.Status, got, p.Warnings, problem.Levels)
				}
			}
		})
	}
}

func TestTheLanguageCasesThatItAccepts(t *testing.T) {
	accepted, cases := 0, fixture.Cases(t, corpus.LanguageCases)
	for i, c := range cases {
		crit := fixture.Criteria(t, c.Criteria, c.Net)
		if treesearch.Check(c.Net, crit) != nil {
			continue
		}
		accepted++
		p := solveWith(t, c.Net, crit, solve.Options{})
		if got := corpus.Minimised(p); p.Status != c.Status || !corpus.Same(got, c.Levels) {
			t.Errorf("case %d, %s: %s %v %v, want %s %v", i+1, c.Criteria, p.Status, got, p.Warnings, c.Status, c.Levels)
		}
	}
	if accepted < len(cases)*50/180 {
		t.Errorf("only %d cases were accepted", accepted)
	}
}

func TestTheTableOfFronts(t *testing.T) {
	problems := fixture.Expected(t, "fronts.tsv")
	if testing.Short() {
		problems = problems[:1]
	}
	for _, problem := range problems {
		net := fixture.Named(t, problem.Instance)
		crit := fixture.Criteria(t, "-lex["+problem.Criteria+"]", net)
		front, err := solve.Front(context.Background(), net, crit, &criteria.Slack{Amount: problem.Slack}, solve.Options{Engine: solve.Tree})
		if err != nil || !front.Complete || len(front.Points) != len(problem.Points) {
			t.Fatalf("%s %s: %v, %d points, want %d", problem.Instance, problem.Criteria, err, len(front.Points), len(problem.Points))
		}
		for i, point := range front.Points {
			if got := corpus.Minimised(point); !corpus.Same(got, problem.Points[i][:]) {
				t.Errorf("%s %s: point %d is %v, want %v", problem.Instance, problem.Criteria, i, got, problem.Points[i])
			}
		}
	}
}
