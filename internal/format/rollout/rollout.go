// Package rollout writes a plan as the settings of a deployment product.
package rollout

import (
	"fmt"

	"pslp/internal/format/plantable"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// Refusal says why a plan cannot be written as a product's settings, and what to change.
type Refusal struct{ message string }

func (r *Refusal) Error() string { return r.message }

// site is a row of the plan. All the names in it are those of sites.
type site struct {
	name, servedBy, fallback, fedBy string
	servers, today                  int64
}

// sitesOf lists the sites from the root down. It refuses a plan in which some clients pass their nearest server.
func sitesOf(net *network.Network, t *plantable.Tables) ([]site, error) {
	sites, nearest := make([]site, 0, net.Size()), make([]string, net.Size())
	for _, i := range net.Preorder {
		f, row := &net.Facilities[i], &t.Sites[i]
		s := site{f.ID, row.ServedBy[0], row.Fallback, row.FedBy, t.ServersAt(i), network.Total(f.Existing)}
		if nearest[i] = f.ID; s.servers == 0 {
			nearest[i] = nearest[net.Parent[i]]
		}
		if len(row.ServedBy) > 1 || s.servedBy != nearest[i] {
			return nil, &Refusal{fmt.Sprintf("the clients of %s are served from %s, and this format needs the nearest server site alone; "+
				"set serving to nearest (--serving nearest), or choose a product", text.Name(f.ID), text.List(row.ServedBy, text.Name))}
		}
		sites = append(sites, s)
	}
	return sites, nil
}

// SitesCSV has a row for each site.
func SitesCSV(net *network.Network, t *plantable.Tables) ([]byte, error) {
	if _, err := sitesOf(net, t); err != nil {
		return nil, err
	}
	return sheet.CSV(t.Rollout()), nil
}
