package state_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"pslp/web/state"
)

func TestARowIsFoundPastCellsOfSeveralLines(t *testing.T) {
	const text = "Site,Notes\r\nParis,\"two\nlines, \"\"quoted\"\"\"\nLyon,a 19\" rack\n\nNice,"
	for row, want := range map[int]string{1: "Site,Notes", 3: `Lyon,a 19" rack`, 4: "", 5: "Nice,"} {
		if from, to := state.RowSpan(text, row); text[from:to] != want {
			t.Errorf("row %d is %q", row, text[from:to])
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
				state.PartAt(text, part.From) != i && text != "" || part.FirstLine != 1+strings.Count(joined.String(), "\n") {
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
