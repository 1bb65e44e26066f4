// Package plantable lays a plan out as tables, for a workbook, for CSV and for the report.
package plantable

import (
	"cmp"
	"fmt"
	"math"
	"slices"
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
	return sheet.CSV(t.sites())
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
	fact("Spare capacity", share(t.Summary.SpareCapacity))
	for _, table := range []sheet.Sheet{t.Goals(), t.Types()} {
		s.Add()
		s.Append(table)
	}
	return s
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
	s.AddHeading("Server type", "Servers", "Capacity of one", "Cost of one", "Cost")
	for k, kind := range t.net.ServerTypes {
		count, cents := t.Summary.ByType[k], 0.0
		for i := range t.net.Facilities {
			cents += t.cents(i, k)
		}
		s.Add(sheet.String(kind.Name), sheet.Int(count), sheet.Int(kind.Capacity), money(float64(kind.Cost)), money(cents))
	}
	if t.net.HasMoney() {
		s.Add(sheet.String("Site costs"), sheet.Cell{}, sheet.Cell{}, sheet.Cell{}, money(t.siteCents()))
	}
	return s
}

// Install says what to install where. Servers that the network requires count as installed.
func (t *Tables) Install() sheet.Sheet {
	s := sheet.Sheet{Name: "Install"}
	s.AddHeading("Site", "Server type", "Servers", "Already installed", "To install", "Cost", "Reliable path")
	for _, i := range t.net.Preorder {
		for k, count := range t.sol.Servers[i] {
			if count > 0 {
				installed := min(count, max(t.net.Facilities[i].MinServers[k], t.net.Existing(i, k)))
				s.Add(t.site(i), sheet.String(t.net.ServerTypes[k].Name), sheet.Int(count), sheet.Int(installed), sheet.Int(count-installed),
					money(t.cents(i, k)), sheet.YesNo(t.net.Reliable[i]))
			}
		}
	}
	return s
}

// ServedBy says which server each site's clients use.
func (t *Tables) ServedBy() sheet.Sheet {
	s := sheet.Sheet{Name: "Served by"}
	s.AddHeading("Site", "Group", "Clients", "Served by", "Links away", "kbit/s per client")
	arriving := t.arriving()
	for _, i := range t.net.Preorder {
		for _, f := range arriving[i] {
			var rate sheet.Cell
			if f.From != i {
				rate = rounded(f.Bandwidth / float64(f.Connections))
			}
			s.Add(t.site(i), sheet.String(StageName(t.net, f.Stage)), sheet.Int(f.Connections), t.site(f.From),
				sheet.Int(int64(t.net.Level[i]-t.net.Level[f.From])), rate)
		}
	}
	return s
}

// arriving lists the flows to each site's clients, by group, the nearest server first.
func (t *Tables) arriving() [][]plan.Flow {
	flows := make([][]plan.Flow, t.net.Size())
	for _, f := range t.sol.Flows {
		if f.Stage > 0 && f.Connections > 0 {
			flows[f.To] = append(flows[f.To], f)
		}
	}
	for _, list := range flows {
		slices.SortStableFunc(list, func(a, b plan.Flow) int { return cmp.Or(a.Stage-b.Stage, t.net.Level[b.From]-t.net.Level[a.From]) })
	}
	return flows
}

// LinkLoads has a row for each link and each stage in which it carries anything.
func (t *Tables) LinkLoads() sheet.Sheet {
	s := sheet.Sheet{Name: "Link loads"}
	s.AddHeading("From", "To", "Receivers", "Connections", "Link (kbit/s)", "Used (kbit/s)", "Used", "Needed at minimum speed")
	loads := Loads(t.net, t.sol.Flows)
	for _, i := range t.net.Preorder[1:] {
		for stage := range loads {
			if load := loads[stage][i]; load.Connections > 0 {
				s.Add(t.site(t.net.Parent[i]), t.site(i), sheet.String(StageName(t.net, stage)), sheet.Int(load.Connections), t.link(i),
					rounded(load.Bandwidth), t.linkShare(i, load.Bandwidth), t.linkShare(i, float64(load.Connections)*float64(t.net.MinBandwidth)))
			}
		}
	}
	return s
}

// sites has a row for each site: its servers, who serves it, and its link in the busiest stage.
func (t *Tables) sites() sheet.Sheet {
	var s sheet.Sheet
	headers := []string{"site", "parent", "clients", "servers"}
	for _, kind := range t.net.ServerTypes {
		headers = append(headers, "servers: "+kind.Name)
	}
	headers = append(headers, "cost", "served by", "bandwidth (kbit/s)", "peak connections", "peak load (kbit/s)")
	// The columns of an instance without rules or money are as scripts have always known them.
	for _, header := range rolloutHeaders {
		if t.net.Extended() {
			headers = append(headers, strings.ToLower(header))
		}
	}
	s.AddHeading(headers...)
	arriving, loads := t.arriving(), Loads(t.net, t.sol.Flows)
	for i, f := range t.net.Facilities {
		cells := []sheet.Cell{t.site(i), sheet.String(f.Parent), sheet.Int(network.Total(f.Demand)), sheet.Int(network.Total(t.sol.Servers[i]))}
		for _, count := range t.sol.Servers[i] {
			cells = append(cells, sheet.Int(count))
		}
		cells = append(cells, money(t.net.Cost(i, t.sol.Servers[i])), sheet.String(t.sources(arriving[i])))
		if i != t.net.Root {
			var peak Load
			for _, stage := range loads {
				peak = Load{max(peak.Connections, stage[i].Connections), max(peak.Bandwidth, stage[i].Bandwidth)}
			}
			cells = append(cells, t.link(i), sheet.Int(peak.Connections), rounded(peak.Bandwidth))
		} else {
			cells = append(cells, make([]sheet.Cell, 3)...)
		}
		if t.net.Extended() {
			cells = append(cells, t.rolloutCells(i)...)
		}
		s.Add(cells...)
	}
	return s
}

// sources writes "Lyon", or "Lyon (500); Paris (20)" where several sites share the clients.
func (t *Tables) sources(flows []plan.Flow) string {
	var sites []int
	clients := map[int]int64{}
	for _, f := range flows {
		if clients[f.From] == 0 {
			sites = append(sites, f.From)
		}
		clients[f.From] += f.Connections
	}
	parts := make([]string, len(sites))
	for n, i := range sites {
		if parts[n] = t.net.Facilities[i].ID; len(sites) > 1 {
			parts[n] += fmt.Sprintf(" (%d)", clients[i])
		}
	}
	return strings.Join(parts, "; ")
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

func (t *Tables) link(i int) sheet.Cell {
	if t.net.LinkBandwidth(i) == network.Unlimited {
		return sheet.String("no limit")
	}
	return sheet.Int(t.net.LinkBandwidth(i))
}

func (t *Tables) linkShare(i int, kbits float64) sheet.Cell {
	if t.net.LinkBandwidth(i) == network.Unlimited {
		return sheet.Cell{}
	}
	return share(kbits / float64(t.net.LinkBandwidth(i)))
}

func money(cents float64) sheet.Cell { return sheet.Float(cents / 100) }
func rounded(x float64) sheet.Cell   { return sheet.Float(math.Round(100*x) / 100) }

func share(x float64) sheet.Cell {
	return sheet.Cell{Text: sheet.Float(math.Round(1e4*x) / 1e4).Text, Kind: sheet.Share}
}
