package plantable

import (
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/sheet"
	"pslp/internal/problem/network"
)

// ChoiceAt is what the plan chooses at a site.
func (t *Tables) ChoiceAt(i int) network.Choice { return t.sol.At(i) }

// ServersAt counts a site's servers.
func (t *Tables) ServersAt(i int) int64 { return network.Total(t.sol.Servers[i]) }

// Rollout says, for each site, what to do there and who serves it. Scripts go by its headers.
func (t *Tables) Rollout() sheet.Sheet {
	s := sheet.Sheet{Name: "Sites"}
	headers := []string{"site", "clients", "served by", "fallback", "fed by", "servers", "action"}
	if t.net.Windowed() {
		headers = append(headers, "cloud", "line to order")
	}
	s.AddHeading(headers...)
	for _, i := range t.net.Preorder {
		site, f, line := &t.Sites[i], &t.net.Facilities[i], sheet.Cell{}
		if t.ChoiceAt(i).Upgraded {
			line = sheet.String(bandwidth.Format(f.Upgrade.Value.Bandwidth))
		}
		s.Add([]sheet.Cell{t.site(i), sheet.Int(network.Total(f.Demand)), sheet.String(strings.Join(site.ServedBy, "; ")), sheet.String(site.Fallback),
			sheet.String(site.FedBy), sheet.Int(t.ServersAt(i)), sheet.String(string(site.Action)), sheet.YesNo(t.ChoiceAt(i).Cloud), line}[:len(headers)]...)
	}
	return s
}
