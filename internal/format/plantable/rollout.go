package plantable

import (
	"strings"

	"pslp/internal/format/sheet"
	"pslp/internal/problem/network"
)

var rolloutHeaders = []string{"Action", "Fed by", "Fallback", "Finished after (s)"}

func (t *Tables) rolloutCells(i int) []sheet.Cell {
	site, finished := &t.Sites[i], sheet.Cell{}
	if site.Seconds > 0 {
		finished = sheet.Int(site.Seconds)
	}
	return []sheet.Cell{sheet.String(string(site.Action)), sheet.String(site.FedBy), sheet.String(site.Fallback), finished}
}

// Rollout says, for each site, what to do there and what its clients can expect.
func (t *Tables) Rollout() sheet.Sheet {
	s := sheet.Sheet{Name: "Sites"}
	s.AddHeading(append([]string{"Site", "Clients", "Served by"}, rolloutHeaders...)...)
	for _, i := range t.net.Preorder {
		cells := []sheet.Cell{t.site(i), sheet.Int(network.Total(t.net.Facilities[i].Demand)), sheet.String(strings.Join(t.Sites[i].ServedBy, "; "))}
		s.Add(append(cells, t.rolloutCells(i)...)...)
	}
	return s
}

// Losses says, for each server, where its clients go when it fails.
func (t *Tables) Losses() sheet.Sheet {
	s := sheet.Sheet{Name: "Failures"}
	s.AddHeading("If one fails at", "Server type", "Clients that move", "To", "Left without")
	for _, failure := range t.Failures {
		var moved int64
		var targets []string
		for _, move := range failure.Moves {
			moved, targets = moved+move.Clients, append(targets, move.To)
		}
		s.Add(sheet.String(failure.Facility), sheet.String(t.net.ServerTypes[failure.Type].Name), sheet.Int(moved),
			sheet.String(strings.Join(targets, "; ")), sheet.Int(failure.Unserved))
	}
	return s
}
