// Package xlsx reads and writes workbooks with excelize. The page loads it as a module of its own, so nothing that
// the main module links may import it.
package xlsx

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// Read gives the sheets of a workbook. A sheet past a limit has a Refusal in place of its rows.
func Read(data []byte) (sheets []sheet.Sheet, err error) {
	defer func() {
		// excelize trusts the indices that a workbook holds.
		if cause := recover(); cause != nil {
			sheets, err = nil, damaged(fmt.Errorf("%v", cause))
		}
	}()
	parts, err := openArchive(data)
	if err != nil {
		return nil, err
	}
	// Equal limits keep every part in memory, since a browser has no temporary files.
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{
		RawCellValue: true, UnzipSizeLimit: network.MaxInputBytes, UnzipXMLSizeLimit: network.MaxInputBytes,
	})
	if err != nil {
		return nil, damaged(err)
	}
	defer file.Close()
	b := &book{file: file, formats: map[int]numberFormat{}, cellsLeft: maxCells}
	for _, tab := range parts {
		s := sheet.Sheet{Name: tab.name, Hidden: tab.hidden}
		if s.Rows, err = b.rows(tab); errors.Is(err, sheet.ErrTooManyRows) || errors.Is(err, errTooManyCells) {
			s.Refusal = err.Error()
		} else if err != nil {
			return nil, damaged(err)
		}
		sheets = append(sheets, s)
	}
	return sheets, nil
}

func damaged(cause error) error {
	return fmt.Errorf("the workbook is damaged or cut short (%s); open it in a spreadsheet program and save it again", text.Cut(cause.Error()))
}

type book struct {
	file      *excelize.File
	formats   map[int]numberFormat // by style
	cellsLeft int
}

func (b *book) rows(t tab) ([]sheet.Row, error) {
	shape, err := scan(t.xml, b.cellsLeft)
	if err != nil || len(shape.rows) == 0 {
		return nil, err
	}
	b.cellsLeft -= shape.area
	stream, err := b.file.Rows(t.name)
	if err != nil {
		return nil, err
	}
	defer stream.Close()
	rows, at := make([]sheet.Row, 0, len(shape.rows)), 0
	for _, outline := range shape.rows {
		for at < outline.number && stream.Next() {
			at++
		}
		values, err := stream.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, err
		}
		if cells := b.cells(outline, values); len(cells) > 0 {
			rows = append(rows, sheet.Row{Number: outline.number, Hidden: outline.hidden, Totals: t.totals[outline.number], Cells: cells})
		}
	}
	if t.stale {
		markUncalculated(rows, shape.rows)
	}
	if err := b.fillMerged(rows, shape.merged); err != nil {
		return nil, err
	}
	return rows, stream.Error()
}

func (b *book) cells(outline rowOutline, values []string) []sheet.Cell {
	var cells []sheet.Cell
	for _, c := range outline.cells {
		cell, column := sheet.Cell{}, int(c.column)
		if column < len(values) {
			cell.Text = values[column]
		}
		switch {
		case c.formula && cell.Text == "" && (c.kind == numeric || !c.valued):
			cell = sheet.Cell{Text: "=", Kind: sheet.Uncomputed}
		case text.Trim(cell.Text) == "":
			continue
		case c.kind == numeric:
			cell = b.format(int(c.style)).apply(cell.Text)
		case c.kind == boolean && cell.Text == "0":
			cell.Text = "FALSE"
		case c.kind == boolean && cell.Text == "1":
			cell.Text = "TRUE"
		case c.kind == failure:
			cell.Kind = sheet.Error
		case c.kind == date:
			cell.Kind = sheet.Date
		}
		style := b.format(int(c.style))
		cell.Indent, cell.Struck, cell.Sums = style.indent, style.struck, c.sums
		cells = put(cells, column, cell)
	}
	return cells
}

func put(cells []sheet.Cell, column int, cell sheet.Cell) []sheet.Cell {
	if column >= len(cells) {
		cells = append(cells, make([]sheet.Cell, column+1-len(cells))...)
	}
	cells[column] = cell
	return cells
}

// markUncalculated finds the columns in which every formula has the 0 that a program puts in place of a result.
func markUncalculated(rows []sheet.Row, outlines []rowOutline) {
	formulas, calculated, at := map[int32][]*sheet.Cell{}, map[int32]bool{}, 0
	for _, outline := range outlines {
		if at == len(rows) || rows[at].Number != outline.number {
			continue
		}
		for _, c := range outline.cells {
			if c.formula && int(c.column) < len(rows[at].Cells) {
				cell := &rows[at].Cells[c.column]
				figure, _, _ := strings.Cut(cell.Text, " ")
				formulas[c.column], calculated[c.column] = append(formulas[c.column], cell), calculated[c.column] || strings.Trim(figure, "0=") != ""
			}
		}
		at++
	}
	for column, cells := range formulas {
		for _, cell := range cells {
			if !calculated[column] {
				*cell = sheet.Cell{Text: "=", Kind: sheet.Uncomputed}
			}
		}
	}
}

// fillMerged repeats a cell in the rows that it is merged over, as with one parent beside all of its sites.
func (b *book) fillMerged(rows []sheet.Row, merged []span) error {
	for _, m := range merged {
		top, found := slices.BinarySearchFunc(rows, m.top, func(row sheet.Row, number int) int { return row.Number - number })
		if !found || rows[top].Cell(m.column).Text == "" {
			continue
		}
		cell := rows[top].Cell(m.column)
		cell.Merged = true
		for i := top + 1; i < len(rows) && rows[i].Number <= m.bottom; i++ {
			if b.cellsLeft -= max(m.column+1-len(rows[i].Cells), 1); b.cellsLeft < 0 {
				return errTooManyCells
			}
			rows[i].Cells = put(rows[i].Cells, m.column, cell)
		}
	}
	return nil
}
