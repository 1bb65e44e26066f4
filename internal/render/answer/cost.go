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

// Cost says what the plan costs.
func (a *Answer) Cost() string {
	switch costs := a.Plan.Costs; {
	case !a.Priced():
		return ""
	case costs == nil:
		return "It costs " + a.Money(a.Plan.Summary.Cost) + "."
	default:
		return "It costs " + a.Money(costs.Once) + " once and " + a.Money(costs.Yearly) + " a year: " + a.Money(costs.Total) + " " + a.period() + "."
	}
}

// Costs sets the plan beside its alternatives.
func (a *Answer) Costs() []CostRow {
	own := a.costRow("This plan", a.Plan.Summary, a.Plan.Costs)
	own.Verdict, own.Works = a.delivers(a.Plan.Delivery), true
	rows := []CostRow{own}
	for _, b := range a.Others() {
		row := a.costRow(a.Name(b), b.Summary, b.Costs)
		row.Verdict, row.Works = a.verdictOf(b), b.Plan != nil
		rows = append(rows, row)
	}
	return rows
}

func (a *Answer) costRow(name string, summary *plan.Summary, costs *plan.Costs) CostRow {
	row := CostRow{Name: name}
	if summary.Pservers == 0 {
		return row
	}
	if a.Priced() && costs != nil {
		row = a.partRow(Part{name, costs.Cost})
	} else if a.Priced() {
		row.Total = a.Money(summary.Cost)
	}
	row.Servers = words.Int(summary.Pservers)
	return row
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

// CostParts is Parts in words.
func (a *Answer) CostParts() (rows []CostRow) {
	for _, part := range a.Parts() {
		if a.Priced() {
			rows = append(rows, a.partRow(part))
		}
	}
	return rows
}

func (a *Answer) partRow(p Part) CostRow {
	return CostRow{Name: p.Name, Once: a.Money(p.Once), Yearly: a.Money(p.Yearly), Total: a.Money(p.Total)}
}
