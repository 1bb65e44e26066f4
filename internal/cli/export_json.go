package cli

import (
	"math"

	"pslp/internal/engine/mip/linear"
)

// modelJSON is a MILP for scripts: minimise offset + Σ cost·x. A bound that is absent is null.
type modelJSON struct {
	Format  string       `json:"format"`
	Offset  float64      `json:"offset"`
	Columns []columnJSON `json:"columns"`
	Rows    []rowJSON    `json:"rows"`
}

type columnJSON struct {
	Name    string   `json:"name"`
	Cost    float64  `json:"cost"`
	Lower   *float64 `json:"lower"`
	Upper   *float64 `json:"upper"`
	Integer bool     `json:"integer"`
}

type rowJSON struct {
	Lower   *float64  `json:"lower"`
	Upper   *float64  `json:"upper"`
	Columns []int     `json:"columns"`
	Values  []float64 `json:"values"`
}

func newModelJSON(problem *linear.Problem) modelJSON {
	finite := func(bound float64) *float64 {
		if math.IsInf(bound, 0) {
			return nil
		}
		return &bound
	}
	m := modelJSON{Format: "pslp-model/1", Offset: problem.Offset, Rows: []rowJSON{}}
	for _, c := range problem.Columns {
		m.Columns = append(m.Columns, columnJSON{c.Name, c.Cost, finite(c.Lower), finite(c.Upper), c.Integer})
	}
	for _, r := range problem.Rows {
		row := rowJSON{Lower: finite(r.Lower), Upper: finite(r.Upper)}
		for _, entry := range r.Entries {
			row.Columns, row.Values = append(row.Columns, entry.Column), append(row.Values, entry.Value)
		}
		m.Rows = append(m.Rows, row)
	}
	return m
}
