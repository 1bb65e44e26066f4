// Package plantable lays a plan out as tables, for a workbook, for CSV and for the report.
package plantable

import (
	"math"
	"strings"

	"pslp/internal/format/sheet"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Tables holds a plan that has been verified on its network.
type Tables struct {
	net *network.Network
	*plan.Plan
	sol *plan.Solution
}

// New fails only for the plan of another network.
func New(net *network.Network, p *plan.Plan) (*Tables, error) {
	sol, err := p.Solution(net)
	if err == nil && p.Found() {
		err = plan.Verify(net, sol)
	}
	if err != nil {
		return nil, err
	}
	if p.Found() && len(p.Sites) != net.Size() { // a plan from before there were rules
		whole := *p
		whole.Sites, whole.Failures, p = plan.SiteRows(net, sol), plan.Failures(net, sol.Servers), &whole
	}
	return &Tables{net, p, sol}, nil
}

// Goals has a row for each level.
func (t *Tables) Goals() sheet.Sheet {
	var s sheet.Sheet
	s.AddHeading("Goal, in order", "Value", "Proven", "Best possible")
	for _, level := range t.Levels {
		var bound sheet.Cell
		if level.Bound != nil {
			bound = sheet.Float(*level.Bound)
		}
		s.Add(sheet.String(level.Label), sheet.Float(level.Value), sheet.YesNo(level.Proven), bound)
	}
	return s
}

// Types has a row for each server type.
func (t *Tables) Types() sheet.Sheet {
	var s sheet.Sheet
	s.AddHeading("Server type", "Servers", "Capacity of one", "Cost of one", "Cost", "Remark")
	for k, kind := range t.net.ServerTypes {
		count, cents := t.Summary.ByType[k], 0.0
		for i := range t.net.Facilities {
			cents += t.cents(i, k)
		}
		var remark sheet.Cell
		if kind.Unpriced {
			remark = sheet.String("no price was given: this cost is a placeholder")
		} else if cents != float64(count)*float64(kind.Cost) {
			remark = sheet.String("the cost counts what each site pays to buy, keep and run them")
		}
		s.Add(sheet.String(kind.Name), sheet.Int(count), sheet.Int(kind.Capacity), money(float64(kind.Cost)), money(cents), remark)
	}
	if t.net.HasMoney() {
		s.Add(sheet.String("Site costs"), sheet.Cell{}, sheet.Cell{}, sheet.Cell{}, money(t.siteCents()))
	}
	if t.Costs != nil {
		s.Add(sheet.String("Faster lines and the cloud"), sheet.Cell{}, sheet.Cell{}, sheet.Cell{}, rounded(t.Costs.Upgrades.Total+t.Costs.Cloud.Total))
	}
	return s
}

// Install says what to install where. A server that is required counts as installed only if it exists.
func (t *Tables) Install() sheet.Sheet {
	s := sheet.Sheet{Name: "Install"}
	s.AddHeading("Site", "Server type", "Servers", "Already installed", "To install", "Cost", "Reliable path")
	for _, i := range t.net.Preorder {
		for k, count := range t.sol.Servers[i] {
			if count > 0 {
				installed := min(count, t.net.Existing(i, k))
				s.Add(t.site(i), sheet.String(t.net.ServerTypes[k].Name), sheet.Int(count), sheet.Int(installed), sheet.Int(count-installed),
					money(t.cents(i, k)), sheet.YesNo(t.net.Reliable[i]))
			}
		}
	}
	return s
}

// FailureRows says, for each server, where its clients go when it fails, and under a window how long they then take.
func (t *Tables) FailureRows() sheet.Sheet {
	s := sheet.Sheet{Name: "Failures"}
	headers := []string{"If one fails at", "Server type", "Clients that move", "To", "Left without"}
	if t.net.Windowed() {
		headers = append(headers, "Then takes (h)", "Allowed (h)", "On time")
	}
	s.AddHeading(headers...)
	for _, failure := range t.Failures {
		var moved, seconds int64
		var targets []string
		for _, move := range failure.Moves {
			moved, targets = moved+move.Clients, append(targets, move.To)
		}
		if failure.Busiest != nil {
			seconds = failure.Busiest.Seconds
		}
		s.Add([]sheet.Cell{
			sheet.String(failure.Facility), sheet.String(t.net.ServerTypes[failure.Type].Name), sheet.Int(moved), sheet.String(strings.Join(targets, "; ")),
			sheet.Int(failure.Unserved), Hours(seconds), Hours(t.net.AllowedInFailure()), sheet.YesNo(!failure.Late),
		}[:len(headers)]...)
	}
	return s
}

func (t *Tables) site(i int) sheet.Cell { return sheet.String(t.net.Facilities[i].ID) }

// cents is what a site's servers of one type cost, without the site's own cost.
func (t *Tables) cents(i, k int) float64 {
	if t.sol.Servers[i][k] == 0 {
		return 0
	}
	alone := make([]int64, len(t.net.ServerTypes))
	alone[k] = t.sol.Servers[i][k]
	return t.net.Cost(i, alone) - float64(t.net.Facilities[i].SiteCost)
}

func (t *Tables) siteCents() (cents float64) {
	for i, servers := range t.sol.Servers {
		cents += float64(min(network.Total(servers), 1) * int64(t.net.Facilities[i].SiteCost))
	}
	return cents
}

func money(cents float64) sheet.Cell { return sheet.Float(cents / 100) }
func rounded(x float64) sheet.Cell   { return sheet.Float(math.Round(100*x) / 100) }

// Hours is a cell of a time, empty for none and for one that never ends.
func Hours(seconds int64) sheet.Cell {
	if seconds == 0 || seconds >= plan.Never {
		return sheet.Cell{}
	}
	return rounded(float64(seconds) / 3600)
}

// Share is a cell of a share of 1.
func Share(x float64) sheet.Cell {
	return sheet.Cell{Text: sheet.Float(math.Round(1e4*x) / 1e4).Text, Kind: sheet.Share}
}
