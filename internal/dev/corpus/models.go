package corpus

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Model is a row of the optima.tsv of a set of MPS files. All of them minimise.
type Model struct {
	Name string
	// File is within the reference material.
	File     string
	Nonzeros int
	// Objective is the optimum, or only the best known value where Open.
	Objective        float64
	Infeasible, Open bool
}

// Models lists the set netlib, infeasible or miplib3.
func Models(set string) ([]Model, error) {
	data, err := Read("mps/" + set + "/optima.tsv")
	if err != nil {
		return nil, err
	}
	var models []Model
	for _, line := range strings.Split(strings.TrimRight(string(data), "\n"), "\n")[1:] {
		cells := strings.Split(line, "\t")
		m := Model{Name: cells[0], File: "mps/" + set + "/" + cells[0] + ".mps.gz", Infeasible: cells[4] == "infeasible", Open: cells[4] == "upper bound"}
		if m.Nonzeros, err = strconv.Atoi(cells[3]); err == nil && !m.Infeasible {
			m.Objective, err = strconv.ParseFloat(cells[5], 64)
		}
		if err != nil {
			return nil, fmt.Errorf("%s of %s: %w", m.Name, set, err)
		}
		models = append(models, m)
	}
	return models, nil
}

// Tolerance is how far a right answer may lie from the published value.
func (m Model) Tolerance() float64 { return 1e-6 * max(1, math.Abs(m.Objective)) }
