package main

import "testing"

func TestOnlyASectionsOwnFiguresAreReplaced(t *testing.T) {
	const other = "Text.\n<!-- make bench ONLY=miplib -->\nold\n<!-- end -->\n"
	const page = other + "<!-- make bench ONLY=office -->\nold\n<!-- end -->\nMore."
	if got, want := withFigures(page, "office", "\nnew\n"), other+"<!-- make bench ONLY=office -->\n\nnew\n\n<!-- end -->\nMore."; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := withFigures(page, "miplib-quick", "new"); got != page {
		t.Errorf("got %q, want the page as it was", got)
	}
}
