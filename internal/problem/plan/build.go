package plan

import (
	"fmt"
	"math"
	"slices"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

// New verifies a solution, the criteria's limits included, and scores it. The plan is Feasible, with nothing proven.
// Its error is a *Violation.
func New(net *network.Network, crit *criteria.Criteria, sol *Solution) (*Plan, error) {
	scored, err := Score(net, crit, sol)
	if err != nil {
		return nil, err
	}
	return scored.Plan()
}

// Plan is New for a solution that is scored already.
func (s *Scored) Plan() (*Plan, error) {
	net, crit, sol, p := s.net, s.crit, s.solution, Without(s.crit, Feasible)
	for i, value := range s.values {
		level := &crit.Levels[i]
		if level.Limit != nil && value > float64(*level.Limit)+bandwidthTolerance {
			return nil, &Violation{Message: fmt.Sprintf("level %d asks for %s, and the plan has %s", i+1, level.Label, Reading(level, value))}
		}
		row := Level{Label: level.Label, Measure: level.Measure, Sense: "min", Value: tidy(level.Read(value))}
		if level.Maximise {
			row.Sense = "max"
		}
		p.Levels = append(p.Levels, row)
	}
	p.Servers, p.Assignments = ServerRows(net, sol.Servers), assignmentRows(net, sol.Flows)
	if net.Windowed() {
		a := assess(net, sol)
		p.Summary, p.Costs, p.Sites, p.Delivery, p.Failures = a.Summary, a.Costs, a.Sites, a.Delivery, a.Failures
		p.Upgrades, p.Cloud = marked(net, sol.Upgraded), marked(net, sol.Cloud)
		return p, nil
	}
	p.Summary, p.Sites, p.Failures = Summarise(net, sol.Servers), SiteRows(net, sol), Failures(net, sol.Servers)
	if net.PackageBytes > 0 {
		times := newLinkTimes(net, sol)
		p.Delivery = times.delivery()
		times.finish(p.Delivery, sol, p.Sites)
	}
	return p, nil
}

// Without makes a plan that has no servers, for a run that ends Infeasible or Unknown.
func Without(crit *criteria.Criteria, status Status) *Plan {
	return &Plan{
		Format: Format, Status: status, Criteria: crit.Text, Warnings: slices.Clone(crit.Warnings),
		Levels: []Level{}, Servers: []Server{}, Assignments: []Assignment{},
	}
}

// SetBound records what an engine knows of a level: a minimised bound in units, which may be infinite.
// The bound of a proven level is its value.
func (p *Plan) SetBound(crit *criteria.Criteria, level int, bound float64, proven bool) {
	row := &p.Levels[level]
	row.Proven, row.Bound, row.Gap = proven, nil, nil
	if proven {
		value := row.Value
		row.Bound = &value
		return
	}
	if math.IsInf(bound, 0) || math.IsNaN(bound) {
		return
	}
	// With a slack, or an unproven level before it, the plan can lie beyond a bound that held for other plans.
	compiled := &crit.Levels[level]
	row.setBound(tidy(compiled.Read(min(bound, row.Minimised()*float64(compiled.Scale)))))
}

// TightenBound takes a level's bound, as a person reads it, if that is nearer to its value than the one it has.
func (p *Plan) TightenBound(level int, bound float64) {
	if !p.Found() || level >= len(p.Levels) || p.Levels[level].Proven {
		return
	}
	row := &p.Levels[level]
	if row.Sense == "max" {
		bound = max(bound, row.Value)
	} else {
		bound = min(bound, row.Value)
	}
	if row.Bound == nil || math.Abs(row.Value-bound) < math.Abs(row.Value-*row.Bound) {
		row.setBound(bound)
	}
}

func (l *Level) setBound(bound float64) {
	gap := 0.0
	if bound != l.Value {
		gap = math.Abs(l.Value-bound) / max(math.Abs(l.Value), math.Abs(bound))
	}
	l.Bound, l.Gap = &bound, &gap
}

// Summarise gives the figures of a placement, whether or not it serves everyone.
func Summarise(net *network.Network, servers [][]int64) *Summary {
	s := &Summary{ByType: make([]int64, len(net.ServerTypes))}
	var cents, capacity float64
	for i, counts := range servers {
		var here int64
		for k, count := range counts {
			s.ByType[k] += count
			here += count
		}
		s.Pservers += here
		cents += net.Cost(i, counts)
		if here > 0 {
			s.Facilities++
		}
		if net.Reliable[i] {
			s.ReliablePservers += here
		}
	}
	for k, count := range s.ByType {
		capacity += float64(float64(count) * float64(net.ServerTypes[k].Capacity))
	}
	s.Cost = cents / 100
	for _, clients := range net.Below[net.Root] {
		s.SpareByGroup = append(s.SpareByGroup, (capacity-float64(clients))/max(capacity, 1))
	}
	s.SpareCapacity = slices.Min(s.SpareByGroup)
	return s
}

// ServerRows lists a placement as a plan does.
func ServerRows(net *network.Network, servers [][]int64) []Server {
	var rows []Server
	for i, counts := range servers {
		for k, count := range counts {
			if count > 0 {
				rows = append(rows, Server{Facility: net.Facilities[i].ID, Type: k, Count: count})
			}
		}
	}
	return rows
}

func assignmentRows(net *network.Network, flows []Flow) []Assignment {
	order, _ := sortedBy(nil, len(flows), net.Size(), func(f int32) int { return flows[f].To })
	order, _ = sortedBy(order, len(flows), net.Size(), func(f int32) int { return flows[f].From })
	order, _ = sortedBy(order, len(flows), net.Stages(), func(f int32) int { return flows[f].Stage })
	rows := make([]Assignment, 0, len(flows))
	for _, at := range order {
		f := flows[at]
		if f.From == f.To {
			f.Bandwidth = 0
		}
		row := Assignment{f.Stage, net.Facilities[f.From].ID, net.Facilities[f.To].ID, f.Connections, f.Bandwidth}
		if last := len(rows) - 1; last >= 0 && rows[last].Stage == row.Stage && rows[last].From == row.From && rows[last].To == row.To {
			rows[last].Connections += row.Connections
			rows[last].Bandwidth += row.Bandwidth
		} else if row.Connections > 0 {
			rows = append(rows, row)
		}
	}
	return rows
}
