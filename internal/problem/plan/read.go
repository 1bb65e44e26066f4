package plan

import (
	"cmp"
	"fmt"

	"pslp/internal/problem/jsontext"
	"pslp/internal/problem/network"
)

// Read decodes pslp-plan/1. A plan written by hand needs only its servers and assignments.
func Read(data []byte) (*Plan, error) {
	var p Plan
	if err := jsontext.Decode(data, &p); err != nil {
		return nil, err
	}
	if p.Format != "" && p.Format != Format {
		return nil, fmt.Errorf("format: %q is not a plan that this version reads; give a %s file", p.Format, Format)
	}
	return &p, nil
}

func unknownFacility(list string, row int, id string) error {
	return &Violation{Message: fmt.Sprintf("%s[%d]: the network has no facility %q; correct the name, or use the network that the plan was made for", list, row, id)}
}

// Placement puts the plan's choices in terms of a network. It does not verify them.
func (p *Plan) Placement(net *network.Network) (network.Placement, error) {
	placed := net.NewPlacement()
	for row, server := range p.Servers {
		i, known := net.Index(server.Facility)
		if !known {
			return placed, unknownFacility("servers", row, server.Facility)
		}
		if server.Type < 0 || server.Type >= len(net.ServerTypes) || server.Count < 0 || server.Count > network.Unlimited-placed.Servers[i][server.Type] {
			return placed, &Violation{Facility: server.Facility, Message: fmt.Sprintf(
				"servers[%d]: facility %q has %d pservers of type %d; give a count of 0 or more, and a type from 0 to %d",
				row, server.Facility, server.Count, server.Type, len(net.ServerTypes)-1)}
		}
		placed.Servers[i][server.Type] += server.Count
	}
	mark := func(list string, ids []string, marks []bool) error {
		for row, id := range ids {
			i, known := net.Index(id)
			if !known {
				return unknownFacility(list, row, id)
			}
			marks[i] = true
		}
		return nil
	}
	return placed, cmp.Or(mark("upgrades", p.Upgrades, placed.Upgraded), mark("cloud", p.Cloud, placed.Cloud))
}

// Solution is Placement with the plan's connections. Under a window these follow from the placement, and are not read.
func (p *Plan) Solution(net *network.Network) (*Solution, error) {
	placed, err := p.Placement(net)
	if err != nil {
		return nil, err
	}
	if net.Windowed() {
		return Place(net, placed), nil
	}
	sol := &Solution{placed, make([]Flow, 0, len(p.Assignments))}
	for row, a := range p.Assignments {
		from, known := net.Index(a.From)
		if !known {
			return nil, unknownFacility("assignments", row, a.From)
		}
		to, known := net.Index(a.To)
		if !known {
			return nil, unknownFacility("assignments", row, a.To)
		}
		sol.Flows = append(sol.Flows, Flow{a.Stage, from, to, a.Connections, a.Bandwidth})
	}
	return sol, nil
}
