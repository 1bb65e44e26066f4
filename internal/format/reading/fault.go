package reading

import (
	"cmp"
	"fmt"
	"strings"

	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// ErrTooLarge refuses a file that is, or unpacks to, more than the limit.
var ErrTooLarge = fmt.Errorf("the input is past the limit of %d MiB, once unpacked; split the network, or remove what does not describe it",
	network.MaxInputBytes>>20)

// Fault is one thing wrong with a file.
type Fault struct {
	// Row, Column and Header are left empty where the fault has none.
	Row    int    `json:"row,omitempty"`
	Column string `json:"column,omitempty"`
	Header string `json:"header,omitempty"`
	// Message gives the cause and the cure.
	Message string `json:"message"`
	// Option is the one that would settle the fault, if any.
	Option Option `json:"option,omitempty"`
	// Question is the ID of the one in the preview whose answer would.
	Question string `json:"question,omitempty"`
	choices  string
}

// Place writes "row 3, column C (bandwidth)", or as much of it as the fault has.
func (f Fault) Place() string {
	var parts []string
	if f.Row > 0 {
		parts = append(parts, fmt.Sprintf("row %d", f.Row))
	}
	if f.Header != "" {
		parts = append(parts, fmt.Sprintf("column %s (%s)", f.Column, text.Name(f.Header)))
	} else if f.Column != "" {
		parts = append(parts, "column "+f.Column)
	}
	return strings.Join(parts, ", ")
}

// Error is the fault as the command prints it.
func (f Fault) Error() string {
	message := f.Message + cmp.Or(f.choices, f.Option.hint())
	if place := f.Place(); place != "" {
		return place + ": " + message
	}
	return message
}

// Faults is all that is wrong with a file.
type Faults []Fault

func (faults Faults) Error() string {
	lines := make([]string, len(faults))
	for i, fault := range faults {
		lines[i] = fault.Error()
	}
	return strings.Join(lines, "\n")
}
