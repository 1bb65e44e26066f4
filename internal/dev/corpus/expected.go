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
	data, err := Read("expected/" + table)
	if err != nil {
		return nil, err
	}
	var problems []Problem
	for _, line := range strings.Split(strings.TrimSpace(string(data)), "\n")[1:] {
		cells := strings.Split(line, "\t")
		var values []float64
		for _, word := range strings.Fields(strings.ReplaceAll(strings.Join(cells[2:], " "), ":", " ")) {
			value, err := strconv.ParseFloat(word, 64)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", table, err)
			}
			values = append(values, value)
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

// Case is random criteria on a small network, with the proven status and minimised values.
type Case struct {
	Net      *network.Network `json:"-"`
	Criteria string           `json:"criteria"`
	Status   plan.Status      `json:"status"`
	Levels   []float64        `json:"levels"`
	Instance json.RawMessage  `json:"instance"`
}

// LanguageCases reads language.jsonl.
func LanguageCases() ([]Case, error) {
	data, err := Read("expected/language.jsonl")
	if err != nil {
		return nil, err
	}
	var cases []Case
	for line := range bytes.Lines(data) {
		var c Case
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
