package state_test

import (
	"context"
	"strings"
	"testing"
	"unicode/utf8"

	"pslp/internal/format/input"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
	"pslp/web/shell"
	"pslp/web/state"
)

// solving gives the opening page with a run under way, and the plan that the run will end with.
func solving(t *testing.T) (*state.State, *plan.Plan) {
	t.Helper()
	s := shell.Opening()
	net, preview, err := input.Read(s.Work.Source.Data(), input.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s.Started = true
	s.ToRead()
	s.SetReading(state.Reading{Net: net, Preview: preview})
	s.Begin(false)
	p, err := solve.Solve(context.Background(), s.Net, s.Crit, solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s, p
}

func TestNoPlanOutlivesItsInput(t *testing.T) {
	for name, change := range map[string]func(*state.State){
		"the text":     func(s *state.State) { s.Type(s.Text() + "x") },
		"the criteria": func(s *state.State) { s.SetCriteria("-pserv") },
		"the set-up":   func(s *state.State) { s.Set("grow", "5") },
	} {
		after, p := solving(t)
		if after.Finish(p); after.Status().Headline != "Optimal" || !after.Offers(state.Downloads[0]) {
			t.Fatalf("the run ended with %+v", after.Status())
		}
		change(after)
		during, p := solving(t)
		change(during)
		during.Finish(p)
		for _, s := range []*state.State{after, during} {
			if s.Result != nil || s.Status().Headline == "Optimal" || s.Offers(state.Downloads[0]) {
				t.Errorf("the plan outlived a change of %s", name)
			}
		}
	}
}

func TestThePartsOfALongTextMakeItUp(t *testing.T) {
	for _, text := range []string{"", "short\n", strings.Repeat("Zürich,a row\r\n", 40_000), strings.Repeat("€", 100_000)} {
		var joined strings.Builder
		for i := range state.PartOf(text, 0).Count {
			part := state.PartOf(text, i)
			shown := text[part.From:part.To]
			if !utf8.ValidString(shown) || strings.HasSuffix(shown, "\r") || state.PartOf(shown, 0).Count > 1 ||
				part.FirstLine != 1+strings.Count(joined.String(), "\n") {
				t.Errorf("%+v is badly cut", part)
			}
			joined.WriteString(shown)
			if spliced, now := part.Spliced(text, "x"); spliced[now.From:now.To] != "x" || len(spliced) != len(text)-len(shown)+1 {
				t.Errorf("%+v is badly spliced", part)
			}
		}
		if joined.String() != text {
			t.Errorf("the parts of %d bytes make up %d", len(text), joined.Len())
		}
	}
}
