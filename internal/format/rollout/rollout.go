// Package rollout writes a plan as the settings of a deployment product.
package rollout

import (
	"fmt"
	"slices"
	"strconv"

	"pslp/internal/format/plantable"
	"pslp/internal/format/sheet"
	"pslp/internal/format/subnet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// Refusal says why a plan cannot be written as a product's settings, and what to change.
type Refusal struct {
	Message string
	// flag is the command's way to make the change, if it has one.
	flag string
}

// Error is the refusal as the command prints it.
func (r *Refusal) Error() string { return r.Message + r.flag }

// site is a row of the plan.
type site struct {
	*network.Facility
	network.Choice
	// nearest is the equipped site at or above it, and above the next one above that, if there is one.
	nearest, above *site
	// fedBy is nil where it takes no copy from another site's servers.
	fedBy *site
	// addresses are its subnets, less any narrower ones of other sites. No product picks the longest prefix itself.
	addresses []subnet.Range
	// sendsOut says that its servers have clients at other sites.
	sendsOut bool
}

func (s *site) servers() int { return int(network.Total(s.Servers)) }

// kept names the servers of today that stay, and retired those that go.
func (s *site) kept() []string    { return s.Hosts[:min(len(s.Hosts), s.servers())] }
func (s *site) retired() []string { return s.Hosts[len(s.kept()):] }

// needsServing is false of a place that only links others.
func (s *site) needsServing() bool { return network.Total(s.Demand) > 0 || s.addresses != nil }

// sitesOf lists the sites from the root down. It refuses a plan in which some clients pass their nearest server.
func sitesOf(net *network.Network, t *plantable.Tables) ([]*site, error) {
	sites, byIndex := make([]*site, 0, net.Size()), make([]site, net.Size())
	for _, i := range net.Preorder {
		s, servedBy := &byIndex[i], t.Sites[i].ServedBy
		*s = site{Facility: &net.Facilities[i], Choice: t.ChoiceAt(i), nearest: s}
		if parent := net.Parent[i]; i != net.Root && s.Equipped() {
			s.above = byIndex[parent].nearest
		} else if i != net.Root {
			s.nearest, s.above = byIndex[parent].nearest, byIndex[parent].above
			s.nearest.sendsOut = s.nearest.sendsOut || !s.Cloud
		}
		if s.Equipped() && net.Feeding == network.FeedRelay {
			s.fedBy = s.above
		}
		if !s.Cloud && !slices.Equal(servedBy, []string{s.nearest.ID}) {
			return nil, &Refusal{fmt.Sprintf("the clients of %s are served from %s, and this format needs the nearest server site alone; "+
				"choose a product, or set serving to nearest", text.Name(s.ID), text.List(servedBy, text.Name)), " (--serving nearest)"}
		}
		sites = append(sites, s)
	}
	return sites, nil
}

// addressedSitesOf is sitesOf with each site's addresses.
func addressedSitesOf(net *network.Network, t *plantable.Tables) ([]*site, error) {
	sites, err := sitesOf(net, t)
	var claims []subnet.Claim
	owners := map[subnet.Range]*site{}
	for k, s := range sites {
		for _, written := range s.Subnets {
			r, ok := subnet.Parse(written)
			if !ok {
				return nil, &Refusal{Message: fmt.Sprintf("%s, at %s, is no subnet; write one such as 10.1.0.0/24 or 10.1.0.1-10.1.0.99", text.Quote(written), text.Name(s.ID))}
			}
			if other := owners[r]; other != nil && other != s {
				return nil, &Refusal{Message: fmt.Sprintf("both %s and %s have the subnet %v; take it from one", text.Name(other.ID), text.Name(s.ID), r)}
			}
			owners[r], claims = s, append(claims, subnet.Claim{Range: r, Site: k})
		}
	}
	for _, part := range subnet.Divide(claims) {
		sites[part.Site].addresses = append(sites[part.Site].addresses, part.Range)
	}
	return sites, err
}

// distinctNames spells sites' names for a product, and numbers those that it could not tell apart.
func distinctNames(sites []*site, spell func(string) string, reserved ...string) map[*site]string {
	names, taken := map[*site]string{}, map[string]bool{}
	for _, name := range reserved {
		taken[text.Fold(name)] = true
	}
	for _, equipped := range []bool{true, false} {
		for _, s := range sites {
			if s.Equipped() != equipped {
				continue
			}
			name := spell(s.ID)
			for n, stem := 2, name; taken[text.Fold(name)]; n++ {
				name = stem + "-" + strconv.Itoa(n)
			}
			names[s], taken[text.Fold(name)] = name, true
		}
	}
	return names
}

// SitesCSV has a row for each site.
func SitesCSV(net *network.Network, t *plantable.Tables) ([]byte, error) {
	if _, err := sitesOf(net, t); err != nil {
		return nil, err
	}
	return sheet.CSV(t.Rollout()), nil
}
