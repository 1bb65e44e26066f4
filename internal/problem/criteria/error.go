package criteria

import (
	"fmt"
	"strings"
	"unicode"
)

// Error is a fault in a criteria text.
type Error struct {
	// Pos counts the characters before the fault.
	Pos     int
	Message string
}

func errorAt(pos int, format string, args ...any) *Error {
	return &Error{Pos: pos, Message: fmt.Sprintf(format, args...)}
}

func (e *Error) Error() string {
	return fmt.Sprintf("criteria, character %d: %s", e.Pos+1, e.Message)
}

// Pointer returns two lines for a fixed-width font: the text around the fault, and a caret under it.
func (e *Error) Pointer(text string) string {
	const context = 60
	runes := []rune(strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text))
	pos := min(e.Pos, len(runes))
	from, to := max(0, pos-context), min(len(runes), pos+context)
	return string(runes[from:to]) + "\n" + strings.Repeat(" ", pos-from) + "^"
}
