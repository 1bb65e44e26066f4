package text

import (
	"fmt"
	"strconv"
	"strings"
)

const (
	longestQuote = 80
	itemsListed  = 12
)

// Cut shortens a long text.
func Cut(s string) string {
	runes := 0
	for at := range s {
		if runes++; runes > longestQuote {
			return s[:at] + "…"
		}
	}
	return s
}

// Quote puts a user's text in a message: in quotes, with control characters spelt out, and cut short if long.
func Quote(s string) string { return strconv.QuoteToGraphic(Cut(s)) }

// Name is Quote without the quotes, where the name's ends are plain without them.
func Name(s string) string {
	if quoted := Quote(s); s == "" || s != Trim(s) || quoted != `"`+s+`"` || strings.Contains(s, ",") {
		return quoted
	}
	return s
}

// List writes "a, b and c", and counts what a long list leaves out.
func List[T any](items []T, show func(T) string) string { return ListUpTo(itemsListed, items, show) }

// ListUpTo is List with a length of the caller's.
func ListUpTo[T any](most int, items []T, show func(T) string) string {
	var shown []string
	for _, item := range items[:min(len(items), most)] {
		shown = append(shown, show(item))
	}
	if len(items) > most {
		shown = append(shown, fmt.Sprintf("%d more", len(items)-most))
	}
	if len(shown) < 2 {
		return strings.Join(shown, "")
	}
	return strings.Join(shown[:len(shown)-1], ", ") + " and " + shown[len(shown)-1]
}

// Rows writes "row 2" or "rows 2, 3 and 7".
func Rows(numbers []int) string {
	if len(numbers) == 1 {
		return "row " + strconv.Itoa(numbers[0])
	}
	return "rows " + List(numbers, strconv.Itoa)
}
