package corpus

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"pslp/internal/format/instancejson"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Problem is a row of a table of proven values. All values are minimised.
type Problem struct {
	Instance, Criteria string
	Levels             []float64
	// Slack and Points are set in fronts.tsv, in place of Levels.
	Slack  int64
	Points [][2]float64
}

// Expected reads a table of proven values, such as use-case.tsv or fronts.tsv.
func Expected(table string) ([]Problem, error) {
	rows, err := readTable(table)
	if err != nil {
		return nil, err
	}
	var problems []Problem
	for _, cells := range rows {
		values, err := numbers(strings.ReplaceAll(strings.Join(cells[2:], " "), ":", " "))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", table, err)
		}
		problem := Problem{Instance: cells[0], Criteria: cells[1], Levels: values}
		if isFront := len(cells) == 4; isFront {
			problem.Levels, problem.Slack = nil, int64(values[0])
			for pair := range slices.Chunk(values[1:], 2) {
				problem.Points = append(problem.Points, [2]float64(pair))
			}
		}
		problems = append(problems, problem)
	}
	return problems, nil
}

// OfficeProblem is a row of office.tsv. Its Instance is a name for Network, such as regions-400-1-1-real.
type OfficeProblem struct {
	Problem
	// Levels is empty where there is no plan, and where the optimum is Open.
	Infeasible, Open bool
}

// OfficeProblems reads office.tsv.
func OfficeProblems() ([]OfficeProblem, error) {
	rows, err := readTable("office.tsv")
	if err != nil {
		return nil, err
	}
	problems := make([]OfficeProblem, len(rows))
	for i, cells := range rows {
		p := &problems[i]
		p.Instance, p.Criteria, p.Infeasible, p.Open = cells[0]+"-"+cells[1], cells[2], cells[3] == "infeasible", cells[3] == "open"
		if p.Infeasible || p.Open {
			continue
		}
		if p.Levels, err = numbers(cells[3]); err != nil {
			return nil, fmt.Errorf("office.tsv: %w", err)
		}
	}
	return problems, nil
}

// Estate is a row of estates.tsv. Its Levels may be only the first, or none.
type Estate struct {
	Problem
	// AtMost says that Levels are those of a plan that was not proven.
	AtMost bool
}

// Estates reads estates.tsv.
func Estates() ([]Estate, error) {
	rows, err := readTable("estates.tsv")
	if err != nil {
		return nil, err
	}
	estates := make([]Estate, len(rows))
	for i, cells := range rows {
		e := &estates[i]
		e.Instance, e.Criteria = cells[0], cells[1]
		cells[2], e.AtMost = strings.CutPrefix(strings.TrimSuffix(cells[2], "open"), "at most")
		if e.Levels, err = numbers(cells[2]); err != nil {
			return nil, fmt.Errorf("estates.tsv: %w", err)
		}
	}
	return estates, nil
}

// Agrees says whether an optimum is as the row knows it.
func (e Estate) Agrees(values []float64) bool {
	return len(values) >= len(e.Levels) && (Same(values[:len(e.Levels)], e.Levels) || e.AtMost && values[0] < e.Levels[0])
}

// readTable returns the cells of each row below the header.
func readTable(table string) ([][]string, error) {
	data, err := Read("expected/" + table)
	if err != nil {
		return nil, err
	}
	var rows [][]string
	for _, line := range strings.Split(strings.TrimSpace(string(data)), "\n")[1:] {
		rows = append(rows, strings.Split(line, "\t"))
	}
	return rows, nil
}

func numbers(text string) ([]float64, error) {
	var values []float64
	for word := range strings.FieldsSeq(text) {
		value, err := strconv.ParseFloat(word, 64)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

// Case is random criteria on a small network, with the proven status and minimised values.
type Case struct {
	Net      *network.Network `json:"-"`
	Criteria string           `json:"criteria"`
	Status   plan.Status      `json:"status"`
	Levels   []float64        `json:"levels"`
	Instance json.RawMessage  `json:"instance"`
}

// LanguageCases reads language.jsonl: the criteria language on the paper's problem.
func LanguageCases() ([]Case, error) { return readCases("language.jsonl") }

// RuleCases reads rules.jsonl: deployment rules, money and time.
func RuleCases() ([]Case, error) { return readCases("rules.jsonl") }

// WindowCases reads windows.jsonl: delivery windows, with every field.
func WindowCases() ([]Case, error) { return readCases("windows.jsonl") }

// LargeValueCases reads large-values.jsonl: optima of 1e12 and more.
func LargeValueCases() ([]Case, error) { return readCases("large-values.jsonl") }

func readCases(file string) ([]Case, error) {
	data, err := Read("expected/" + file)
	if err != nil {
		return nil, err
	}
	var cases []Case
	for line := range bytes.Lines(data) {
		c := Case{Status: plan.Optimal}
		if err := json.Unmarshal(line, &c); err != nil {
			return nil, err
		}
		in, err := instancejson.Read(c.Instance)
		if err != nil {
			return nil, err
		}
		if c.Net, err = network.New(in); err != nil {
			return nil, err
		}
		cases = append(cases, c)
	}
	return cases, nil
}

// Minimised lists a plan's values in the form of the tables.
func Minimised(p *plan.Plan) []float64 {
	values := make([]float64, len(p.Levels))
	for i, level := range p.Levels {
		values[i] = level.Minimised()
	}
	return values
}

// Same compares values to the three decimals that the tables hold.
func Same(got, want []float64) bool {
	return slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= 1e-3 })
}
