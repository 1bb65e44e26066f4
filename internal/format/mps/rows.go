package mps

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"pslp/internal/engine/mip/linear"
)

// objectiveRow is the index under which the objective's name is filed.
const objectiveRow = -1

// rowCards is what the file says of a row.
type rowCards struct {
	kind             byte // N, L, G or E
	hasSide, hasSpan bool
	side, span       float64 // from RHS and from RANGES
}

func (r *rowCards) bounds() (lower, upper float64) {
	span := linear.Inf
	if r.hasSpan || r.kind == 'E' {
		span = math.Abs(r.span)
	}
	below := r.kind == 'L' || r.kind == 'E' && r.span < 0
	switch {
	case r.kind == 'N' || math.IsInf(r.side, 0):
		return -linear.Inf, linear.Inf
	case below:
		return r.side - span, r.side
	default:
		return r.side, r.side + span
	}
}

func (p *parser) readRow(fields []string) error {
	if len(fields) != 2 {
		return errors.New("a line of ROWS holds a type (N, L, G or E) and a name")
	}
	kind, name := strings.ToUpper(fields[0]), fields[1]
	if len(kind) != 1 || !strings.ContainsAny(kind, "NLGE") {
		return fmt.Errorf("%s is no type of row: use N, L, G or E", quote(fields[0]))
	}
	if _, taken := p.rowIndex[name]; taken {
		return fmt.Errorf("row %s is declared twice: rename one", quote(name))
	}
	if kind == "N" && !p.hasObjective && (p.objectiveName == "" || p.objectiveName == name) {
		p.rowIndex[name], p.hasObjective = objectiveRow, true
		return nil
	}
	p.rowIndex[name] = len(p.rows)
	p.rows = append(p.rows, rowCards{kind: kind[0]})
	p.problem.Rows = append(p.problem.Rows, linear.Row{Name: name})
	return nil
}

// readPairs passes on each row and number of a line.
func (p *parser) readPairs(pairs []string, take func(p *parser, row int, name string, value float64) error) error {
	for ; len(pairs) > 0; pairs = pairs[2:] {
		row, known := p.rowIndex[pairs[0]]
		if !known {
			return fmt.Errorf("there is no row %s: declare it under ROWS, or mend the name", quote(pairs[0]))
		}
		if len(pairs) == 1 {
			return fmt.Errorf("row %s has no number after it: add one", quote(pairs[0]))
		}
		value, err := parseLimit(pairs[1])
		if err != nil {
			return err
		}
		if err := take(p, row, pairs[0], value); err != nil {
			return err
		}
	}
	return nil
}

// readSet reads a line of RHS or RANGES, where the set's name may be left out.
func (p *parser) readSet(fields []string, take func(p *parser, row int, name string, value float64) error) error {
	if len(fields) < 2 || len(fields) > 5 {
		return fmt.Errorf("a line of %s holds a set's name, then one or two pairs of a row and a number", p.section.name)
	}
	_, startsWithRow := p.rowIndex[fields[0]]
	_, rowFollows := p.rowIndex[fields[1]]
	if len(fields)%2 == 1 || !startsWithRow && rowFollows {
		if !p.isFirstSet(fields[0]) {
			return nil
		}
		fields = fields[1:]
	}
	return p.readPairs(fields, take)
}

// isFirstSet tells whether a line counts. A section may offer several sets, of which the first is the model's.
func (p *parser) isFirstSet(name string) bool {
	if p.setName == "" {
		p.setName = name
	}
	return name == p.setName
}

func (p *parser) readRightHandSide(fields []string) error {
	return p.readSet(fields, (*parser).setSide)
}

func (p *parser) setSide(row int, name string, value float64) error {
	if row == objectiveRow {
		p.problem.Offset = -value
		return checkFinite(value, name)
	}
	cards := &p.rows[row]
	if cards.hasSide {
		return fmt.Errorf("row %s has two right-hand sides: remove one", quote(name))
	}
	cards.side, cards.hasSide = value, true
	if cards.kind == 'N' || cards.kind == 'L' && value > 0 || cards.kind == 'G' && value < 0 {
		return nil // an infinite side frees the row
	}
	return checkFinite(value, name)
}

func (p *parser) readRange(fields []string) error {
	return p.readSet(fields, (*parser).setSpan)
}

func (p *parser) setSpan(row int, name string, value float64) error {
	if row == objectiveRow {
		return fmt.Errorf("the objective %s cannot have a range: remove it", quote(name))
	}
	cards := &p.rows[row]
	if cards.hasSpan {
		return fmt.Errorf("row %s has two ranges: remove one", quote(name))
	}
	cards.span, cards.hasSpan = value, true
	return nil
}
