package answer

import (
	"slices"

	"pslp/internal/problem/plan"
	"pslp/internal/render/words"
)

// CostRow is a row of a table of costs. Once and Yearly are empty without a window, and all money without prices.
type CostRow struct {
	Name, Servers, Once, Yearly, Total string
	// Verdict says in a few words whether it delivers, and Works that it keeps to every rule.
	Verdict string
	Works   bool
}

// TotalTitle heads the column of totals.
func (a *Answer) TotalTitle() string {
	if !a.Net.Windowed() {
		return "Cost"
	}
	return words.Capital(a.period())
}

func (a *Answer) period() string { return "over " + words.Count(a.Net.CostYears(), "year") }

// Cost says what a plan costs under a window. Without one, the Story has the sum beside the decision.
func (a *Answer) Cost() string {
	c := a.Plan.Costs
	if c == nil || !a.Priced() {
		return ""
	}
	return "It costs " + a.Money(c.Once) + " once and " + a.Money(c.Yearly) + " a year: " + a.Money(c.Total) + " " + a.period() + "."
}

// Costs sets the plan beside its alternatives.
func (a *Answer) Costs() []CostRow {
	rows := []CostRow{a.costRow(CostRow{Name: "This plan", Verdict: a.delivers(a.Plan.Delivery), Works: true}, a.Plan.Summary, a.Plan.Costs)}
	for _, b := range a.Others() {
		rows = append(rows, a.costRow(CostRow{Name: a.Name(b), Verdict: a.verdictOf(b), Works: b.Plan != nil}, b.Summary, b.Costs))
	}
	return rows
}

func (a *Answer) costRow(row CostRow, summary *plan.Summary, costs *plan.Costs) CostRow {
	if summary.Pservers == 0 {
		return row
	}
	if row.Servers = words.Int(summary.Pservers); a.Priced() {
		if row.Total = a.Money(summary.Cost); costs != nil {
			row.Once, row.Yearly = a.Money(costs.Once), a.Money(costs.Yearly)
		}
	}
	return row
}

// CostTable is the Costs, with the Parts under the plan's own row.
func (a *Answer) CostTable() *Table {
	t := &Table{Columns: []Column{{"", 26, false}, {"Servers", 8, true}, {"Once", 14, true}, {"A year", 14, true}, {a.TotalTitle(), 15, true}, {"Delivery", 23, false}}}
	for _, c := range a.Costs() {
		t.Add(c.Name, c.Servers, c.Once, c.Yearly, c.Total, c.Verdict)
	}
	t.Rows[0].Role = OwnRow
	for n, p := range a.Parts() {
		if a.Priced() {
			t.Rows = slices.Insert(t.Rows, n+1, Row{PartRow, []string{p.Name, "", a.Money(p.Once), a.Money(p.Yearly), a.Money(p.Total), ""}})
		}
	}
	return t
}

// Part is one part of a plan's cost.
type Part struct {
	Name string
	plan.Cost
}

// Parts lists the parts of the cost under a window, but for those that are nothing.
func (a *Answer) Parts() []Part {
	c := a.Plan.Costs
	if c == nil {
		return nil
	}
	return slices.DeleteFunc([]Part{
		{"New " + a.Words(), c.NewServers}, {"Running " + a.Words(), c.Running}, {"Site costs", c.Sites}, {"Faster lines", c.Upgrades}, {"Cloud traffic", c.Cloud},
	}, func(p Part) bool { return p.Total == 0 })
}
