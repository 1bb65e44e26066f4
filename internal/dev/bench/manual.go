package main

import (
	"fmt"
	"os"
	"strings"
)

// manual holds each section's figures between two marks, from the top of the checkout.
const manual, endMark = "docs/performance.md", "<!-- end -->"

// written is what the section at hand has printed.
var written strings.Builder

// say prints a part of a section's figures.
func say(format string, args ...any) {
	fmt.Printf(format, args...)
	fmt.Fprintf(&written, format, args...)
}

// withFigures replaces a section's figures in a page. It returns the page as it is where that has no marks for them.
func withFigures(page, name, figures string) string {
	mark := "<!-- make bench ONLY=" + name + " -->"
	before, rest, marked := strings.Cut(page, mark)
	_, after, ended := strings.Cut(rest, endMark)
	if !marked || !ended {
		return page
	}
	return before + mark + "\n\n" + strings.TrimSpace(figures) + "\n\n" + endMark + after
}

func writeFigures(name string) error {
	page, err := os.ReadFile(manual)
	if err != nil {
		return err
	}
	if changed := withFigures(string(page), name, written.String()); changed != string(page) {
		return os.WriteFile(manual, []byte(changed), 0o644)
	}
	return nil
}
