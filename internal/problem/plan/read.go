package plan

import (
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

// Solution puts the plan's rows in terms of a network. It does not verify them.
func (p *Plan) Solution(net *network.Network) (*Solution, error) {
	sol := &Solution{Servers: net.Table(len(net.ServerTypes)), Flows: make([]Flow, 0, len(p.Assignments))}
	unknown := func(list string, row int, id string) error {
		return &Violation{Message: fmt.Sprintf("%s[%d]: the network has no facility %q; correct the name, or use the network that the plan was made for", list, row, id)}
	}
	for row, server := range p.Servers {
		i, known := net.Index(server.Facility)
		if !known {
			return nil, unknown("servers", row, server.Facility)
		}
		if server.Type < 0 || server.Type >= len(net.ServerTypes) || server.Count < 0 || server.Count > network.Unlimited-sol.Servers[i][server.Type] {
			return nil, &Violation{Facility: server.Facility, Message: fmt.Sprintf(
				"servers[%d]: facility %q has %d pservers of type %d; give a count of 0 or more, and a type from 0 to %d",
				row, server.Facility, server.Count, server.Type, len(net.ServerTypes)-1)}
		}
		sol.Servers[i][server.Type] += server.Count
	}
	for row, a := range p.Assignments {
		from, known := net.Index(a.From)
		if !known {
			return nil, unknown("assignments", row, a.From)
		}
		to, known := net.Index(a.To)
		if !known {
			return nil, unknown("assignments", row, a.To)
		}
		sol.Flows = append(sol.Flows, Flow{a.Stage, from, to, a.Connections, a.Bandwidth})
	}
	return sol, nil
}
