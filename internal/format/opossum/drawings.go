package opossum

import (
	"fmt"

	"pslp/internal/format/dot"
	"pslp/internal/format/plantable"
	"pslp/internal/problem/plan"
)

// Drawings gives the Graphviz files of -v2 by their names: the problem, and if there is a plan, its pservers and for
// each stage its flows on links and its paths.
func (r *Run) Drawings(showIDs bool) (map[string][]byte, error) {
	d := &drawer{Run: r, showIDs: showIDs}
	files := map[string][]byte{"cplexpb.dot": d.problem()}
	if !r.found() {
		return files, nil
	}
	solution, err := r.Plan.Solution(r.Net)
	if err != nil {
		return nil, err
	}
	d.Solution = solution
	files["sol-pserv.dot"] = d.placement()
	for stage, loads := range plantable.Loads(r.Net, solution.Flows) {
		files[fmt.Sprintf("sol-flow-%d.dot", stage)] = d.flows(stage, loads)
		files[fmt.Sprintf("sol-path-%d.dot", stage)] = d.paths(stage)
	}
	return files, nil
}

type drawer struct {
	*Run
	*plan.Solution
	showIDs bool
}

func (d *drawer) node(g *dot.Graph, site int, lines ...string) {
	if d.showIDs {
		lines = append([]string{d.Net.Facilities[site].ID}, lines...)
	}
	style := ""
	if d.Solution != nil && sum(d.Servers[site]) > 0 {
		style, lines = dot.Equipped, append(lines, d.equipment(site, d.Servers[site]))
	}
	g.Node(site, style, lines...)
}

// tree draws every site and link, each with the caller's label.
func (d *drawer) tree(title string, site, link func(int) string) []byte {
	g := dot.NewGraph(title)
	for _, i := range d.Net.Preorder {
		if d.node(g, i, site(i)); i != d.Net.Root {
			g.Link(d.Net, i, link(i))
		}
	}
	return g.Bytes()
}

func (d *drawer) clients(site int) string { return join("%d", d.Net.Facilities[site].Demand, ",") }
func (d *drawer) speed(site int) string   { return dot.Speed(d.Net, site) }

func (d *drawer) demand(stage, site int) string {
	if stage == 0 {
		return fmt.Sprint(sum(d.Servers[site]))
	}
	return fmt.Sprint(d.Net.Facilities[site].Demand[stage-1])
}

func (d *drawer) problem() []byte {
	return d.tree("Clients by group {most pservers by type}", func(site int) string {
		return fmt.Sprintf("%s {%s}", d.clients(site), join("%d", d.Net.Max[site], ","))
	}, d.speed)
}

func (d *drawer) placement() []byte {
	return d.tree("Clients by group [pservers/most]{by type}", d.clients, d.speed)
}

func (d *drawer) flows(stage int, loads []plantable.Load) []byte {
	return d.tree(fmt.Sprintf("Stage %d: demand, and connections on each link", stage),
		func(site int) string { return d.demand(stage, site) },
		func(site int) string {
			if loads[site].Connections == 0 {
				return ""
			}
			return traffic(loads[site].Connections, loads[site].Bandwidth)
		})
}

// paths draws an arrow from each pserver to each other site that it serves.
func (d *drawer) paths(stage int) []byte {
	g, drawn := dot.NewGraph(fmt.Sprintf("Stage %d: demand, and connections on each path", stage)), map[int]bool{}
	for _, f := range d.Flows {
		if f.Stage != stage || f.Connections == 0 {
			continue
		}
		for _, site := range []int{f.From, f.To} {
			if !drawn[site] {
				drawn[site] = true
				d.node(g, site, d.demand(stage, site))
			}
		}
		if f.From != f.To {
			g.Edge(f.From, f.To, dot.Flowing, traffic(f.Connections, f.Bandwidth))
		}
	}
	return g.Bytes()
}

func traffic(connections int64, kbits float64) string {
	return fmt.Sprintf("%d (%.0f kbit/s)", connections, kbits)
}
