package answer

import "slices"

// Table is words in rows and columns, which the command and the report each set in their own way.
type Table struct {
	Columns []Column
	Rows    []Row
}

// Column heads one of a Table. Width is its percentage of a printed page, or 0 for what its cells need.
type Column struct {
	Header  string
	Width   int
	Figures bool
}

// Row has a cell for each column.
type Row struct {
	Role  Role
	Cells []string
}

// Role sets a row apart from the others. It is the row's class in HTML.
type Role string

// The roles in a table of costs: the plan's own row, and the parts under it.
const (
	OwnRow  Role = "own"
	PartRow Role = "part"
)

// Add appends an ordinary row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, Row{Cells: cells}) }

// Headers lists those of the columns.
func (t *Table) Headers() (headers []string) {
	for _, c := range t.Columns {
		headers = append(headers, c.Header)
	}
	return headers
}

// Trim drops the columns that are empty.
func (t *Table) Trim() {
	for n := len(t.Columns) - 1; n >= 0; n-- {
		if slices.ContainsFunc(t.Rows, func(r Row) bool { return r.Cells[n] != "" }) {
			continue
		}
		t.Columns = slices.Delete(t.Columns, n, n+1)
		for r := range t.Rows {
			t.Rows[r].Cells = slices.Delete(t.Rows[r].Cells, n, n+1)
		}
	}
}
