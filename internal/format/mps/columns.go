package mps

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"pslp/internal/engine/mip/linear"
)

// columnCards is what the file has said of a column so far.
type columnCards struct {
	hasCost, hasBound, hasLower bool
}

func (p *parser) readColumn(fields []string) error {
	if len(fields) >= 3 && strings.EqualFold(fields[len(fields)-2], "'MARKER'") {
		return p.readMarker(fields[len(fields)-1])
	}
	if len(fields) < 2 || len(fields) > 5 {
		return errors.New("a line of COLUMNS holds a column's name, then one or two pairs of a row and a number")
	}
	name := fields[0]
	if count := len(p.columns); count == 0 || p.problem.Columns[count-1].Name != name {
		if _, taken := p.columnIndex[name]; taken {
			return fmt.Errorf("column %s comes back after other columns: keep its lines together", quote(name))
		}
		p.columnIndex[name] = p.problem.AddColumn(linear.Column{Name: name, Upper: linear.Inf, Integer: p.inIntegers})
		p.columns = append(p.columns, columnCards{})
	}
	return p.readPairs(fields[1:], (*parser).setCoefficient)
}

func (p *parser) readMarker(kind string) error {
	switch strings.ToUpper(kind) {
	case "'INTORG'":
		p.inIntegers = true
	case "'INTEND'":
		p.inIntegers = false
	default:
		return fmt.Errorf("the marker %s is not supported: use 'INTORG' or 'INTEND'", quote(kind))
	}
	return nil
}

// setCoefficient gives the latest column its value in a row.
func (p *parser) setCoefficient(row int, name string, value float64) error {
	j := len(p.columns) - 1
	var repeated bool
	if row == objectiveRow {
		repeated = p.columns[j].hasCost
		p.problem.Columns[j].Cost, p.columns[j].hasCost = value, true
	} else if value != 0 {
		r := &p.problem.Rows[row]
		repeated = len(r.Entries) > 0 && r.Entries[len(r.Entries)-1].Column == j
		r.Entries = append(r.Entries, linear.Entry{Column: j, Value: value})
	}
	if repeated {
		return fmt.Errorf("column %s is in row %s twice: add the two numbers up", quote(p.problem.Columns[j].Name), quote(name))
	}
	return checkFinite(value, name)
}

func (p *parser) readBound(fields []string) error {
	kind := strings.ToUpper(fields[0])
	needsValue := true
	switch kind {
	case "UP", "LO", "FX", "UI", "LI":
	case "FR", "MI", "PL", "BV":
		needsValue = false
	case "SC", "SI":
		return errors.New("semi-continuous columns are not supported: model one with a binary column")
	default:
		return fmt.Errorf("%s is no type of bound: use UP, LO, FX, FR, MI, PL, BV, UI or LI", quote(fields[0]))
	}
	if fields = fields[1:]; len(fields) == 0 || len(fields) > 3 {
		return errors.New("a line of BOUNDS holds a type, a set's name, a column and a number")
	}
	if p.namesBoundSet(fields, needsValue) {
		if !p.isFirstSet(fields[0]) {
			return nil
		}
		fields = fields[1:]
	}
	j, known := p.columnIndex[fields[0]]
	if !known {
		return fmt.Errorf("there is no column %s: list it under COLUMNS, or mend the name", quote(fields[0]))
	}
	if !needsValue {
		return p.setBound(j, kind, 0)
	}
	if len(fields) == 1 {
		return fmt.Errorf("the bound %s of column %s has no number: add one", kind, quote(fields[0]))
	}
	value, err := parseLimit(fields[1])
	if err != nil {
		return err
	}
	return p.setBound(j, kind, value)
}

// namesBoundSet tells whether the fields after a bound's type start with the set's name, which may be left out.
func (p *parser) namesBoundSet(fields []string, needsValue bool) bool {
	if len(fields) != 2 {
		return len(fields) == 3
	}
	_, firstIsColumn := p.columnIndex[fields[0]]
	_, secondIsColumn := p.columnIndex[fields[1]]
	if needsValue {
		return secondIsColumn && !firstIsColumn
	}
	return secondIsColumn || !firstIsColumn
}

func (p *parser) setBound(j int, kind string, value float64) error {
	column, cards := &p.problem.Columns[j], &p.columns[j]
	switch kind {
	case "UP", "UI":
		column.Upper = value
		if value < 0 && !cards.hasLower {
			column.Lower = -linear.Inf
		}
	case "PL":
		column.Upper = linear.Inf
	case "LO", "LI":
		column.Lower, cards.hasLower = value, true
	case "MI":
		column.Lower, cards.hasLower = -linear.Inf, true
	case "FX":
		column.Lower, column.Upper, cards.hasLower = value, value, true
	case "FR":
		column.Lower, column.Upper, cards.hasLower = -linear.Inf, linear.Inf, true
	case "BV":
		column.Lower, column.Upper, cards.hasLower = 0, 1, true
	}
	cards.hasBound = true
	column.Integer = column.Integer || kind == "BV" || kind == "UI" || kind == "LI"
	if math.IsInf(column.Lower, 1) || math.IsInf(column.Upper, -1) {
		return fmt.Errorf("the bound %s of column %s is too large: keep it below %g", kind, quote(column.Name), infinite)
	}
	return nil
}
