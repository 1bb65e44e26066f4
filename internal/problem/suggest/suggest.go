// Package suggest finds the word that a user probably meant.
package suggest

import (
	"fmt"
	"strings"
)

// Longer texts are not misspelt words, and comparing them would be slow.
const longestWord = 80

// Nearest returns the candidate that the fewest edits make of word, ignoring letter case. It reports false where
// even that one is too far to be a slip: more than one edit per three letters, and one more.
func Nearest(word string, candidates []string) (string, bool) {
	typed := []rune(strings.ToLower(word))
	if len(typed) > longestWord {
		return "", false
	}
	best, fewest, found := "", min(len(typed)/3+2, len(typed)), false
	rows := make([]int, 3*(len(typed)+1))
	for _, candidate := range candidates {
		known := []rune(strings.ToLower(candidate))
		if max(len(known)-len(typed), len(typed)-len(known)) >= fewest {
			continue
		}
		if n := edits(known, typed, rows); n < fewest {
			best, fewest, found = candidate, n, true
		}
	}
	return best, found
}

// edits counts insertions, deletions, replacements and swaps of neighbours. rows is room for three rows of the table.
func edits(a, b []rune, rows []int) int {
	width := len(b) + 1
	older, last, row := rows[:width], rows[width:2*width], rows[2*width:]
	for j := range last {
		last[j] = j
	}
	for i := 1; i <= len(a); i++ {
		row[0] = i
		for j := 1; j <= len(b); j++ {
			replace := last[j-1]
			if a[i-1] != b[j-1] {
				replace++
			}
			row[j] = min(replace, last[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}

// Choose finds a word among the choices, in any letter case. Its error lists them.
func Choose(word string, choices []string) (int, error) {
	for i, choice := range choices {
		if strings.EqualFold(strings.TrimSpace(word), choice) {
			return i, nil
		}
	}
	return 0, fmt.Errorf("there is no %q; choose one of %s", word, strings.Join(choices, ", "))
}
