package plantable

import (
	"cmp"
	"fmt"

	"pslp/internal/format/sheet"
	"pslp/internal/problem/plan"
)

// Fact is a row of the first sheet.
type Fact struct{ Name, Text string }

// Workbook leads with some facts. It has only its first sheet where there is no plan.
func (t *Tables) Workbook(lead []Fact) []sheet.Sheet {
	if !t.Found() {
		return []sheet.Sheet{t.Overview(lead)}
	}
	return []sheet.Sheet{t.Overview(lead), t.Install(), t.ServedBy(), t.LinkLoads(), t.Rollout(), t.Losses()}
}

// CSV has a row for each site, since a file holds one table. Where there is no plan, it says why.
func (t *Tables) CSV() []byte {
	if !t.Found() {
		return sheet.CSV(t.Overview(nil))
	}
	return sheet.CSV(t.PerSite())
}

// Verdict is the plan's status in a sentence.
func Verdict(p *plan.Plan) string {
	switch p.Status {
	case plan.Optimal:
		return "Optimal: no better plan exists, and that is proven for every goal."
	case plan.Feasible:
		if p.Stopped == "" {
			return "Valid, but not proven best."
		}
		return fmt.Sprintf("Valid, but not proven best (stopped: %s).", p.Stopped)
	case plan.Infeasible:
		return "No plan exists."
	}
	return fmt.Sprintf("No plan was found (stopped: %s).", p.Stopped)
}

// Overview is the status, the totals, the goals and the servers by type.
func (t *Tables) Overview(lead []Fact) sheet.Sheet {
	s := sheet.Sheet{Name: "Summary"}
	fact := func(name string, value sheet.Cell) { s.Add(sheet.String(name), value) }
	s.AddHeading("Network", cmp.Or(t.net.Name, "(no name)"))
	for _, f := range lead {
		fact(f.Name, sheet.String(f.Text))
	}
	fact("Status", sheet.String(Verdict(t.Plan)))
	if t.Explanation != nil {
		fact("Why", sheet.String(t.Explanation.Message))
	}
	fact("Criteria", sheet.String(t.Criteria))
	fact("Sites", sheet.Int(int64(t.net.Size())))
	fact("Clients", sheet.Int(t.net.Clients()))
	if !t.Found() {
		return s
	}
	fact("Servers", sheet.Int(t.Summary.Pservers))
	fact("Sites with a server", sheet.Int(int64(t.Summary.Facilities)))
	fact("Servers behind unreliable links", sheet.Int(t.Summary.Pservers-t.Summary.ReliablePservers))
	fact("Cost", sheet.Float(t.Summary.Cost))
	fact("Spare capacity", Share(t.Summary.SpareCapacity))
	for _, table := range []sheet.Sheet{t.Goals(), t.Types()} {
		s.Add()
		s.Append(table)
	}
	return s
}
