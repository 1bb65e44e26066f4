package sheet

import (
	"fmt"
	"iter"
	"strings"

	"pslp/internal/format/text"
)

// Separators are the ones that people's tables have, the likeliest first.
const Separators = ",;\t|"

// QuoteError is the error for a quote that is never closed.
type QuoteError struct{ Row, Column int }

func (e *QuoteError) Error() string {
	return fmt.Sprintf("row %d, column %s: %s", e.Row, Letter(e.Column), e.Cause())
}

// Cause is the message without its place.
func (*QuoteError) Cause() string { return "a quote opens and never closes; close it or remove it" }

// Split reads delimited text, with any line ends. Unlike encoding/csv it counts empty lines as rows, as a
// spreadsheet does, and keeps quotes that do not enclose a whole cell, as in text pasted from one.
func Split(data string, separator byte) (Sheet, error) {
	// A first pass keeps nothing, so that a table past a limit is refused without filling the memory.
	rows, cells := 0, 0
	measure := splitter{rest: data, separator: separator}
	for measure.next() {
		if rows, cells = rows+1, cells+len(measure.row.Cells); rows > MaxRows {
			return Sheet{}, ErrTooManyRows
		} else if cells > MaxCells {
			return Sheet{}, ErrTooManyCells
		}
	}
	if measure.err != nil {
		return Sheet{}, measure.err
	}
	return collect(data, separator, rows, cells), nil
}

// Head reads as many of the first rows as it can, up to most.
func Head(data string, separator byte, most int) Sheet {
	const longestHead = 1 << 20
	return collect(data[:min(len(data), longestHead)], separator, most, 0)
}

// Rows reads any number of rows without keeping them: each lasts until the next.
func Rows(data string, separator byte) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		s := splitter{rest: data, separator: separator}
		for s.next() {
			if !yield(s.row, nil) {
				return
			}
		}
		if s.err != nil {
			yield(Row{}, s.err)
		}
	}
}

func collect(data string, separator byte, rows, cells int) Sheet {
	out := Sheet{Separator: string(separator), Rows: make([]Row, 0, rows)}
	store := make([]Cell, 0, cells)
	for s := (splitter{rest: data, separator: separator}); len(out.Rows) < rows && s.next(); {
		row, start := s.row, len(store)
		store = append(store, row.Cells...)
		row.Cells = store[start:len(store):len(store)]
		out.Rows = append(out.Rows, row)
	}
	return out
}

type splitter struct {
	rest      string
	separator byte
	row       Row // its cells last until the next call of next
	err       error
}

// next moves to the next row that has something in it.
func (s *splitter) next() bool {
	for s.rest != "" && s.err == nil {
		s.row.Number++
		if !s.skipLineEnd() && s.readRow() {
			return s.err == nil
		}
	}
	return false
}

func (s *splitter) skipLineEnd() bool {
	switch {
	case strings.HasPrefix(s.rest, "\r\r\n"): // a line end that was converted twice
		s.rest = s.rest[3:]
	case strings.HasPrefix(s.rest, "\r\n"):
		s.rest = s.rest[2:]
	case s.rest != "" && (s.rest[0] == '\n' || s.rest[0] == '\r'):
		s.rest = s.rest[1:]
	default:
		return false
	}
	return true
}

func (s *splitter) readRow() (filled bool) {
	cells, used := s.row.Cells[:0], 0
	for {
		content := s.readField(len(cells))
		if cells = append(cells, Cell{Text: content}); content != "" && text.Trim(content) != "" {
			used = len(cells)
		}
		if len(cells) > MaxColumns {
			s.err = ErrTooManyCells
		}
		if s.err != nil || s.rest == "" || s.skipLineEnd() {
			break
		}
		s.rest = s.rest[1:]
	}
	s.row.Cells, s.row.Width = cells[:used], len(cells)
	return used > 0
}

func (s *splitter) endsField(c byte) bool { return c == s.separator || c == '\n' || c == '\r' }

func (s *splitter) readField(column int) string {
	if s.rest != "" && (s.rest[0] == '"' || s.rest[0] == ' ') {
		if content, ok := s.readQuoted(column); ok {
			return content
		}
	}
	end := 0
	for end < len(s.rest) && !s.endsField(s.rest[end]) {
		end++
	}
	content := s.rest[:end]
	s.rest = s.rest[end:]
	return content
}

var unquoter = strings.NewReplacer(`""`, `"`, "\r\n", "\n", "\r", "\n")

func (s *splitter) readQuoted(column int) (string, bool) {
	body, ok := strings.CutPrefix(strings.TrimLeft(s.rest, " "), `"`)
	if !ok {
		return "", false
	}
	end := closingQuote(body)
	if end >= 0 {
		after := strings.TrimLeft(body[end+1:], " ")
		if after == "" || s.endsField(after[0]) {
			s.rest, body = after, body[:end]
			if strings.ContainsAny(body, "\"\r") {
				body = unquoter.Replace(body)
			}
			return body, true
		}
	}
	if end < 0 || strings.ContainsAny(body[:end], "\r\n") {
		s.err = &QuoteError{s.row.Number, column}
	}
	return "", false
}

func closingQuote(body string) int {
	for at := 0; ; at += 2 {
		next := strings.IndexByte(body[at:], '"')
		if next < 0 {
			return -1
		}
		if at += next; !strings.HasPrefix(body[at:], `""`) {
			return at
		}
	}
}
