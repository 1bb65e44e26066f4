package setting

import (
	"slices"
	"strings"

	"pslp/internal/format/cell"
	"pslp/internal/format/sheet"
	"pslp/internal/problem/network"
	"pslp/internal/problem/setup"
)

// Spellings lists the labels of a setting's row in a table, if it has one.
func (s *Setting) Spellings() []string {
	if s.Row == "" {
		return nil
	}
	return append(strings.Fields(s.alsoRows), s.Row)
}

// ReadRow adds the value of a table's row to a set-up. Its error reads on from the quoted value.
func (s *Setting) ReadRow(value sheet.Cell, numbers *cell.Column, into *setup.Setup) error {
	return s.take(entry{value, numbers, new(string)}, into)
}

// Rows gives the values of the rows that a table needs to read back as the instance, with nothing assumed.
func (s *Setting) Rows(in *network.Instance) []string {
	if s.Row == "" {
		return nil
	}
	values := s.write(new(setup.Of(in)))
	if s.Choices != nil && s.unset == "" || s.Switch {
		return slices.DeleteFunc(values, func(value string) bool { return value == s.usual })
	}
	if values == nil && s.unset != "" && in.Windowed() {
		return []string{s.unset}
	}
	return values
}
