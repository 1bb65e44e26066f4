package lp

import (
	"strings"
	"testing"

	"pslp/internal/engine/mip/linear"
)

func written(t *testing.T, p *linear.Problem) string {
	t.Helper()
	var text strings.Builder
	if err := Write(&text, p); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestNamesCannotBecomeSyntax(t *testing.T) {
	got := written(t, &linear.Problem{
		Name: "a\nEnd", Maximise: true, Offset: 2,
		Columns: []linear.Column{
			{Name: "x >= 1", Cost: -1, Upper: 4, Integer: true}, {Name: "free", Lower: -linear.Inf, Upper: linear.Inf},
			{Name: "e1", Cost: 0.5, Lower: 1, Upper: linear.Inf},
		},
		Rows: []linear.Row{{Name: "obj", Lower: 1, Upper: 3, Entries: []linear.Entry{{Column: 0, Value: 2}, {Column: 1, Value: -1}}}},
	})
	want := `\ a_End
Maximize
 obj: - x____1 + 0.5 _e1 + 2 constant
Subject To
 obj_2: + 2 x____1 - _free >= 1
 obj_3: + 2 x____1 - _free <= 3
Bounds
 0 <= x____1 <= 4
 _free free
 _e1 >= 1
 constant = 1
Generals
 x____1
End
`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestLinesStayShort(t *testing.T) {
	p := &linear.Problem{Rows: []linear.Row{{Name: strings.Repeat("r", 400)}}}
	for j := range 200 {
		p.AddColumn(linear.Column{Name: strings.Repeat("é", 2*j), Cost: 1.0 / 3, Integer: true})
		p.Rows[0].Entries = append(p.Rows[0].Entries, linear.Entry{Column: j, Value: -1e-7 / 3})
	}
	for line := range strings.Lines(written(t, p)) {
		if len(line) > 255 {
			t.Fatalf("a line of %d characters: %s", len(line), line)
		}
	}
}
