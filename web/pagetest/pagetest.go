// Package pagetest lets the tests of views work the page's state without a browser.
package pagetest

import (
	"html"
	"strings"
	"testing"

	g "maragu.dev/gomponents"

	"pslp/internal/format/input"
	"pslp/internal/solve"
	"pslp/internal/solve/whatif"
	"pslp/web/shell"
	"pslp/web/state"
)

// Estate is a small company with servers today, an upgrade on offer, the cloud and people at home.
const Estate = `Site,Parent,Speed,Clients,Existing,Kind,Internet,Upgrade speed,Upgrade yearly
Oslo,,,300,2,dc,,,
Bergen,Oslo,1 Gbit/s,230,2,dc,,,
Voss,Bergen,10 Mbit/s,8,1,shop,,,
Odda,Bergen,10 Mbit/s,20,0,shop,,40 Mbit/s,€300
Alta,Oslo,4 Mbit/s,10,0,shop,100 Mbit/s,,
Mo,Oslo,10 Mbit/s,400,0,plant,,,
Home,Oslo,100 Mbit/s,900,0,vpn,,,
`

// Paste gives the page once it has solved a list.
func Paste(t *testing.T, list string) *state.State {
	t.Helper()
	s := shell.Opening()
	s.Started = true
	s.Replace("Pasted a list", state.Source{Text: list})
	Settle(t, s)
	return s
}

// Settle does what the workers do after a change.
func Settle(t *testing.T, s *state.State) {
	t.Helper()
	for s.ToRead() {
		net, preview, err := input.Read(s.Work.Source.Data(), s.ReadOptions())
		if err != nil {
			t.Fatal(err)
		}
		s.SetReading(state.Reading{Net: net, Preview: preview})
	}
	if s.Granted(); !s.Solvable() {
		return
	}
	s.Begin(false)
	p, err := solve.Solve(t.Context(), s.Net, s.Crit, solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s.Finish(p)
	s.Baselines = whatif.Baselines(s.Net, s.Crit, 100)
}

// HTML renders a view.
func HTML(t *testing.T, view g.Node) string {
	t.Helper()
	var page strings.Builder
	if err := (g.Group{view}).Render(&page); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

// Text is what a view reads as, with single blanks.
func Text(t *testing.T, view g.Node) string {
	t.Helper()
	var text []string
	for piece := range strings.SplitSeq(HTML(t, view), "<") {
		_, after, _ := strings.Cut(piece, ">")
		text = append(text, strings.Fields(html.UnescapeString(after))...)
	}
	return strings.Join(text, " ")
}

// Holds fails unless a text has each of the parts.
func Holds(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in: %s", part, text)
		}
	}
}
