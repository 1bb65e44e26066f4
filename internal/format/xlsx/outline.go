package xlsx

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"pslp/internal/format/sheet"
	"pslp/internal/problem/network"
)

// maxCells counts, over all sheets, each row up to its last filled cell. 64 MiB of XML hold fewer filled ones.
const maxCells = 6_000_000

var (
	errTooManyCells = fmt.Errorf("the workbook is past the limit of %d cells; copy the columns that describe the network to a new one", maxCells)
	errDisorder     = errors.New("its rows or cells are out of order")
)

// outline is what excelize's stream of rows leaves out: the kind of each cell, and what is merged. Its other calls
// tell that only from a whole sheet in memory, which takes twenty times the sheet's size.
type outline struct {
	rows   []rowOutline // those with something in them
	merged []span
	area   int
}

type rowOutline struct {
	number int
	hidden bool
	cells  []cellOutline
}

type cellOutline struct {
	column, style         int32
	kind                  cellKind
	formula, sums, valued bool
}

type cellKind uint8

const (
	words cellKind = iota
	numeric
	boolean
	failure
	date
)

var cellKinds = map[string]cellKind{"": numeric, "n": numeric, "b": boolean, "e": failure, "d": date}

// span is the first column of cells that are merged over several rows.
type span struct{ column, top, bottom int }

type scanner struct {
	outline
	row  rowOutline
	cell cellOutline
	// header counts the rows up to the first that is wider than a title or a setting; 0 until there is one.
	header int
	// shared holds, for each formula that several cells have in common, whether it sums.
	shared map[string]bool
}

// scan looks at a worksheet's tags only, and so finds a sheet past a limit at once.
func scan(xml []byte, mostCells int) (*outline, error) {
	s := &scanner{shared: map[string]bool{}}
	for piece := range bytes.SplitSeq(xml, []byte("<")) {
		if len(piece) == 0 || piece[0] == '/' {
			continue
		}
		tag, content, _ := bytes.Cut(piece, []byte(">"))
		if err := s.take(tag, content); err != nil {
			return nil, err
		}
		if len(s.rows) > sheet.MaxRows || s.header > 0 && len(s.rows)-s.header > network.MaxFacilities {
			return nil, sheet.ErrTooManyRows
		} else if s.area > mostCells {
			return nil, errTooManyCells
		}
	}
	return &s.outline, nil
}

func (s *scanner) take(tag, content []byte) error {
	name := tag
	if end := bytes.IndexAny(tag, " \t\r\n/"); end >= 0 {
		name = tag[:end]
	}
	switch string(name[bytes.IndexByte(name, ':')+1:]) {
	case "row":
		return s.startRow(tag)
	case "c":
		return s.startCell(tag)
	case "f":
		s.cell.formula, s.cell.sums = true, sumsColumn(string(content), int(s.cell.column), s.row.number)
		if id := attribute(tag, "si"); id != "" && len(bytes.TrimSpace(content)) == 0 {
			s.cell.sums = s.shared[id]
		} else if id != "" {
			s.shared[id] = s.cell.sums
		}
		s.keepCell()
	case "v", "is":
		s.cell.valued = true
		s.keepCell()
	case "mergeCell":
		from, to, _ := strings.Cut(attribute(tag, "ref"), ":")
		column, top, err := excelize.CellNameToCoordinates(from)
		if _, bottom, _ := excelize.CellNameToCoordinates(to); err == nil && bottom > top {
			s.merged = append(s.merged, span{column - 1, top, bottom})
		}
	}
	return nil
}

func (s *scanner) startRow(tag []byte) error {
	number, err := strconv.Atoi(attribute(tag, "r"))
	if err != nil {
		number = s.row.number + 1
	}
	if number <= s.row.number || number > excelize.TotalRows {
		return errDisorder
	}
	hidden := attribute(tag, "hidden")
	s.row, s.cell = rowOutline{number: number, hidden: hidden == "1" || hidden == "true"}, cellOutline{column: -1}
	return nil
}

func (s *scanner) startCell(tag []byte) error {
	column := int(s.cell.column) + 1
	if letters := strings.TrimRight(attribute(tag, "r"), "0123456789"); letters != "" {
		number, _ := excelize.ColumnNameToNumber(letters)
		column = number - 1
	}
	if column <= int(s.cell.column) || column >= sheet.MaxColumns {
		return errDisorder
	}
	s.cell = cellOutline{column: int32(column), kind: cellKinds[attribute(tag, "t")]}
	if written := attribute(tag, "s"); written != "" {
		style, _ := strconv.ParseInt(written, 10, 32)
		s.cell.style = int32(style)
	}
	return nil
}

// keepCell records the current cell, now that it is known to hold something.
func (s *scanner) keepCell() {
	if s.row.number == 0 || s.cell.column < 0 {
		return
	}
	if len(s.rows) == 0 || s.rows[len(s.rows)-1].number != s.row.number {
		s.rows = append(s.rows, s.row)
	}
	row, width := &s.rows[len(s.rows)-1], 0
	if last := len(row.cells) - 1; last >= 0 {
		if width = int(row.cells[last].column) + 1; row.cells[last].column == s.cell.column {
			row.cells = row.cells[:last]
		}
	}
	row.cells, s.area = append(row.cells, s.cell), s.area+int(s.cell.column)+1-width
	if s.header == 0 && len(row.cells) > 2 {
		s.header = len(s.rows)
	}
}

func attribute(tag []byte, name string) string {
	for {
		before, after, found := bytes.Cut(tag, []byte("="))
		if after = bytes.TrimSpace(after); !found || len(after) == 0 {
			return ""
		}
		value, rest, _ := bytes.Cut(after[1:], after[:1])
		before = bytes.TrimSpace(before)
		if start := len(before) - len(name); start >= 0 && string(before[start:]) == name && (start == 0 || before[start-1] <= ' ') {
			return string(value)
		}
		tag = rest
	}
}
