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

// ServersAt counts a site's servers.
func (t *Tables) ServersAt(i int) int64 { return network.Total(t.sol.Servers[i]) }

// Rollout says, for each site, what to do there and who serves it. Scripts go by its headers.
func (t *Tables) Rollout() sheet.Sheet {
	s := sheet.Sheet{Name: "Sites"}
	s.AddHeading("site", "clients", "served by", "fallback", "fed by", "servers", "action")
	for _, i := range t.net.Preorder {
		site := &t.Sites[i]
		s.Add(t.site(i), sheet.Int(network.Total(t.net.Facilities[i].Demand)), sheet.String(strings.Join(site.ServedBy, "; ")),
			sheet.String(site.Fallback), sheet.String(site.FedBy), sheet.Int(t.ServersAt(i)), sheet.String(string(site.Action)))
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
