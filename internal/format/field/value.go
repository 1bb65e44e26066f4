package field

import (
	"errors"
	"fmt"
	"strconv"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

var errNotTruth = errors.New("is neither yes nor no; write one of them")

// Read gives the value in a cell of a column, and the field's default for a cell with none. An error reads on from the
// quoted cell.
func (f *Field) Read(column *cell.Column, c sheet.Cell) (int64, error) {
	written := text.Trim(c.Text)
	yes, isTruth := text.Truth(written)
	switch {
	case cell.IsNone(written), (f.Kind == Room || f == Bandwidth) && cell.IsAny(written):
		return f.Default, nil
	case f.Kind == Speed && cell.IsAny(written): // where None is no line, or the link's own speed
		return network.MaxBandwidth, nil
	case f.Kind == Speed && f != Bandwidth && isTruth && !yes && written != "0":
		return None, nil
	case (f.Kind == Tally || f.Kind == Truth && f.Default == 0) && text.Fold(written) == "x":
		return 1, nil
	}
	switch f.Kind {
	case Speed:
		speed, err := column.Speed(c, column.Unit)
		return speed.Kbits(), err
	case Seconds:
		return column.Window(c)
	case Truth:
		if !isTruth {
			return f.Default, errNotTruth
		}
		return OfTruth(yes), nil
	case Money:
		amount, _, err := column.Money(c)
		return int64(amount), err
	case Percent:
		share, ok := column.Percent(c)
		if !ok || share < f.Least || share > 100 {
			return f.Default, fmt.Errorf("is no whole percentage from %d to 100; give the %s, such as 50 or 50%%", f.Least, f.Meaning)
		}
		return share, nil
	case Tally:
		if isTruth {
			return OfTruth(yes), nil
		}
	case Count, Room:
	}
	return column.Count(c)
}

// Parse reads a value that was typed into a control or a flag. Its error quotes the text.
func (f *Field) Parse(typed string) (int64, error) {
	value, err := f.Read(cell.Alone(), sheet.String(typed))
	if errors.Is(err, bandwidth.ErrNoUnit) {
		err = errors.New("has no unit; type one, as in 10 Mbit/s")
	}
	if err != nil {
		return 0, fmt.Errorf("%s %w", text.Quote(text.Trim(typed)), err)
	}
	return value, nil
}

// Text spells a value so that Parse reads it back.
func (f *Field) Text(value int64) string {
	switch {
	case value == None && f == Bandwidth:
		return "no limit"
	case value == None && f.Kind == Room:
		return "any"
	case value == None:
		return ""
	case f.Kind == Speed:
		return bandwidth.Format(value)
	case f.Kind == Seconds:
		return network.Duration(value)
	case f.Kind == Truth:
		return sheet.YesNo(value != 0).Text
	case f.Kind == Money:
		return network.Cents(value).String()
	}
	return strconv.FormatInt(value, 10)
}

// Cell is a value as a table holds it. A speed is a bare number of kbit/s.
func (f *Field) Cell(value int64) sheet.Cell {
	switch {
	case value == None || f.Kind == Truth || f.Kind == Seconds:
		return sheet.String(f.Text(value))
	case f.Kind == Speed:
		return sheet.Int(value)
	}
	return sheet.Cell{Text: f.Text(value), Kind: sheet.Number}
}
