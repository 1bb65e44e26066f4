package xlsx

import (
	"fmt"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

const (
	narrowestColumn, widestColumn = 9, 60
	// Built-in number formats. Under the one for text, a cell stays text when it is edited too.
	percentFormat, textFormat = 10, 49
	longestTextFormatted      = 255 // Excel shows a longer one as ####
)

// Write makes a workbook. Text is stored as text, so nothing in it runs as a formula.
func Write(sheets []sheet.Sheet) ([]byte, error) {
	file := excelize.NewFile()
	defer file.Close()
	w := &writer{file: file}
	if err := w.addStyles(); err != nil {
		return nil, err
	}
	for i, s := range sheets {
		var err error
		if i == 0 {
			err = file.SetSheetName(file.GetSheetName(0), s.Name)
		} else {
			_, err = file.NewSheet(s.Name)
		}
		if err == nil {
			err = w.fill(s)
		}
		if err != nil {
			return nil, fmt.Errorf("sheet %s: %w", text.Quote(s.Name), err)
		}
	}
	out, err := file.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

type writer struct {
	file                 *excelize.File
	heading, text, share int
}

func (w *writer) addStyles() (err error) {
	heading := &excelize.Style{
		NumFmt: textFormat, Font: &excelize.Font{Bold: true}, Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"E3EAF5"}},
	}
	if w.heading, err = w.file.NewStyle(heading); err != nil {
		return err
	}
	if w.text, err = w.file.NewStyle(&excelize.Style{NumFmt: textFormat}); err != nil {
		return err
	}
	w.share, err = w.file.NewStyle(&excelize.Style{NumFmt: percentFormat})
	return err
}

func (w *writer) fill(s sheet.Sheet) error {
	if len(s.Rows) > excelize.TotalRows {
		return fmt.Errorf("it has %d rows, and a workbook holds %d; choose CSV or JSON", len(s.Rows), excelize.TotalRows)
	}
	stream, err := w.file.NewStreamWriter(s.Name)
	if err != nil {
		return err
	}
	if err := arrange(stream, s); err != nil {
		return err
	}
	for _, row := range s.Rows {
		cells := make([]any, len(row.Cells))
		for i, cell := range row.Cells {
			if cells[i], err = w.cell(cell, row.Heading); err != nil {
				return err
			}
		}
		if err := stream.SetRow("A"+strconv.Itoa(row.Number), cells); err != nil {
			return err
		}
	}
	return stream.Flush()
}

func (w *writer) cell(cell sheet.Cell, heading bool) (any, error) {
	switch {
	case cell.Text == "":
		return nil, nil
	case cell.Kind == sheet.Number:
		return strconv.ParseFloat(cell.Text, 64)
	case cell.Kind == sheet.Share:
		share, err := strconv.ParseFloat(cell.Text, 64)
		return excelize.Cell{StyleID: w.share, Value: share}, err
	case heading && len(cell.Text) <= excelize.TotalCellChars:
		return excelize.Cell{StyleID: w.heading, Value: cell.Text}, nil
	case len(cell.Text) <= longestTextFormatted:
		return excelize.Cell{StyleID: w.text, Value: cell.Text}, nil
	case len(utf16.Encode([]rune(cell.Text))) > excelize.TotalCellChars:
		return nil, fmt.Errorf("%s is past a cell's limit of %d characters; choose CSV or JSON", text.Quote(cell.Text), excelize.TotalCellChars)
	}
	return cell.Text, nil
}

// arrange fits the columns to their cells, and keeps the heading in view where the sheet is one table.
func arrange(stream *excelize.StreamWriter, s sheet.Sheet) error {
	var widths, headings []int
	for _, row := range s.Rows {
		for i, cell := range row.Cells {
			if i == len(widths) {
				widths = append(widths, narrowestColumn)
			}
			widths[i] = max(widths[i], min(utf8.RuneCountInString(cell.Text)+2, widestColumn))
		}
		if row.Heading {
			headings = append(headings, row.Number)
		}
	}
	for i, width := range widths {
		if err := stream.SetColWidth(i+1, i+1, float64(width)); err != nil {
			return err
		}
	}
	if len(headings) != 1 {
		return nil
	}
	return stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: headings[0], TopLeftCell: "A" + strconv.Itoa(headings[0]+1), ActivePane: "bottomLeft"})
}
