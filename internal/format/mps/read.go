// Package mps reads and writes linear and mixed-integer programs as MPS files.
package mps

import (
	"fmt"
	"strings"

	"pslp/internal/engine/mip/linear"
)

// Error is a fault in an MPS file.
type Error struct {
	Line    int // from 1
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

// Read parses an MPS file, fixed or free, gzipped or not. A fault in its text is an *Error.
func Read(data []byte) (*linear.Problem, error) {
	text, err := decode(data)
	if err != nil {
		return nil, err
	}
	// Only names with spaces need the fixed columns, and they never pass for free format.
	problem, fault := parse(text, freeFields)
	if fault == nil {
		return problem, nil
	}
	problem, fixedFault := parse(text, fixedFields)
	if fixedFault == nil {
		return problem, nil
	}
	if fixedFault.Line > fault.Line {
		return nil, fixedFault
	}
	return nil, fault
}

// parser holds a problem in the making.
type parser struct {
	problem       linear.Problem
	section       *section
	objectiveName string // as OBJNAME asks, until ROWS has settled it
	hasObjective  bool
	rowIndex      map[string]int
	columnIndex   map[string]int
	rows          []rowCards
	columns       []columnCards
	inIntegers    bool
	setName       string // of the RHS, RANGES or BOUNDS set being read
	ended         bool
}

// section is a part of the file, with the reader of its lines.
type section struct {
	name string
	read func(p *parser, fields []string) error
}

var sections = []section{
	{"NAME", (*parser).readStray},
	{"OBJSENSE", (*parser).readSense},
	{"OBJSENS", (*parser).readSense},
	{"OBJNAME", (*parser).readObjectiveName},
	{"ROWS", (*parser).readRow},
	{"USERCUTS", (*parser).readRow},
	{"LAZYCONS", (*parser).readRow},
	{"COLUMNS", (*parser).readColumn},
	{"RHS", (*parser).readRightHandSide},
	{"RANGES", (*parser).readRange},
	{"BOUNDS", (*parser).readBound},
	{"ENDATA", (*parser).readStray},
}

// nonlinearSections are the extensions that a linear program cannot hold.
var nonlinearSections = []string{
	"SOS", "SETS", "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION", "INDICATORS", "GENCONS", "PWLOBJ",
}

func parse(text string, split splitter) (*linear.Problem, *Error) {
	p := parser{section: &sections[0], rowIndex: map[string]int{}, columnIndex: map[string]int{}}
	var fields []string
	number := 0
	for line := range strings.Lines(text) {
		number++
		line = strings.TrimRight(line, " \t\r\n")
		if sense, ok := strings.CutPrefix(line, "*SENSE:"); ok { // PuLP's only word on it
			p.problem.Maximise = strings.HasPrefix(strings.ToUpper(strings.TrimSpace(sense)), "MAX")
		}
		if line == "" || line[0] == '*' {
			continue
		}
		isHeader, err := p.readHeader(line)
		if !isHeader {
			if fields, err = split(line, fields[:0]); err == nil && len(fields) > 0 {
				err = p.section.read(&p, fields)
			}
		}
		if err != nil {
			return nil, &Error{number, err.Error()}
		}
		if p.ended {
			p.finish()
			return &p.problem, nil
		}
	}
	return nil, &Error{max(number, 1), "the file ends without ENDATA: check that it is a whole MPS file"}
}

// readHeader opens a section if the line names one. Some writers indent headers, and some do not indent data.
func (p *parser) readHeader(line string) (isHeader bool, err error) {
	word, rest := firstWord(line)
	if rest != "" && isBlank(line[0]) && (len(p.rowIndex) > 0 || !strings.EqualFold(word, "NAME")) {
		return false, nil
	}
	for _, name := range nonlinearSections {
		if strings.EqualFold(word, name) && !strings.ContainsAny(rest, " \t") {
			return true, fmt.Errorf("the section %s is not supported: only linear rows and integer columns are", name)
		}
	}
	for i := range sections {
		if strings.EqualFold(word, sections[i].name) {
			return p.open(&sections[i], rest)
		}
	}
	if rest == "" && !isBlank(line[0]) && !strings.HasPrefix(p.section.name, "OBJ") {
		return true, fmt.Errorf("%s is no section of an MPS file: use ROWS, COLUMNS, RHS, RANGES, BOUNDS or ENDATA", quote(word))
	}
	return false, nil
}

func (p *parser) open(s *section, argument string) (isHeader bool, err error) {
	switch {
	case s.name == "NAME" && len(p.rowIndex) == 0:
		p.problem.Name, _ = firstWord(argument)
	case strings.HasPrefix(s.name, "OBJ") && argument != "":
		fields, _ := freeFields(argument, nil)
		err = s.read(p, fields)
	case s.name == "ENDATA":
		p.ended = true
	case argument != "":
		return false, nil // a set or a column that is named like a section
	case s.name == "COLUMNS" && p.objectiveName != "" && !p.hasObjective:
		err = fmt.Errorf("OBJNAME names %s, which is no N row: add it under ROWS", quote(p.objectiveName))
	}
	p.section, p.setName = s, ""
	return true, err
}

func (p *parser) readStray(fields []string) error {
	return fmt.Errorf("%s stands before any section: an MPS file starts with NAME, then ROWS", quote(fields[0]))
}

func (p *parser) readSense(fields []string) error {
	switch strings.ToUpper(strings.Join(fields, " ")) {
	case "MAX", "MAXIMIZE", "MAXIMISE":
		p.problem.Maximise = true
	case "MIN", "MINIMIZE", "MINIMISE":
		p.problem.Maximise = false
	default:
		return fmt.Errorf("%s is no objective sense: write MIN or MAX", quote(strings.Join(fields, " ")))
	}
	return nil
}

func (p *parser) readObjectiveName(fields []string) error {
	if len(fields) != 1 || p.hasObjective {
		return fmt.Errorf("cannot take %s as the objective: give OBJNAME one row's name, before ROWS", quote(strings.Join(fields, " ")))
	}
	p.objectiveName = fields[0]
	return nil
}

// finish turns what the cards said into bounds.
func (p *parser) finish() {
	for i := range p.rows {
		row := &p.problem.Rows[i]
		row.Lower, row.Upper = p.rows[i].bounds()
	}
	for j, cards := range p.columns {
		// CPLEX, CBC, GLPK and HiGHS all take a marked column without bounds to be binary.
		if column := &p.problem.Columns[j]; column.Integer && !cards.hasBound {
			column.Upper = 1
		}
	}
}
