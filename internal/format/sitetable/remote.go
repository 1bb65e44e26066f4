package sitetable

import (
	"slices"
	"strings"

	"pslp/internal/format/cell"
	"pslp/internal/format/field"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

var (
	carrierWords = text.NewSet("carrier mpls sdwan vpls ipvpn transit cloud provider wan backbone operateur operador netzbetreiber")
	homeKinds    = text.NewSet(`remote vpn home wfh clientvpn vpnpool athome homebased remoteaccess workfromhome homeworking remoteworking homeworker homeworkers
		remoteworker teleworkers teletravail teletrabajo telearbeit thuiswerk`)
)

// isCarrierKind knows "SD-WAN" and "MPLS cloud".
func isCarrierKind(kind string) bool {
	return kind != "" && (carrierWords.Has(kind) || mentions(kind, carrierWords))
}

// isHomeKind knows "VPN" and "Remote users". A "Home office" may be the head office, unless it is one word, as in German.
func isHomeKind(kind string) bool {
	return kind != "" && (homeKinds.Has(kind) || strings.EqualFold(kind, "homeoffice") || mentions(kind, homeWords) && (mentions(kind, peopleWords) || mentions(kind, countNouns)))
}

// isCarrier knows a row that stands for a carrier's network. One with clients or servers is a site, whatever its kind.
func isCarrier(site *network.Facility) bool {
	return isCarrierKind(site.Kind) && network.Total(site.Demand)+network.Total(site.Existing)+network.Total(site.MinServers) == 0
}

// readKinds marks the people at home, and tells what becomes of the kinds that mean something.
func (t *table) readKinds() {
	var carriers, peopled, homes, unmarked []int
	for i := range t.in.Facilities {
		switch site := &t.in.Facilities[i]; {
		case isCarrier(site):
			carriers = append(carriers, i)
		case carrierWords.Has(site.Kind):
			peopled = append(peopled, i)
		case isHomeKind(site.Kind) && !site.Remote:
			homes = append(homes, i)
		case t.windowed && site.Parent != "" && !site.Remote &&
			(isHomeKind(site.ID) || text.HasAny(text.Letters(site.Kind), "vpn", "home") || network.Total(site.Demand) == 0 && isCarrierKind(site.ID)):
			unmarked = append(unmarked, i)
		}
	}
	if !t.windowed {
		if places := slices.Concat(carriers, homes); len(places) > 0 {
			t.job.Warn("", "no window is asked for, so these are read as sites with room for servers, and not as carriers or people at home: %s; give one, such as 8 h",
				t.listSites(places))
		}
		return
	}
	if len(unmarked) > 0 {
		t.job.Warn("", `read as sites with room for servers: %s; in a column "kind", write carrier for a carrier's network and remote for people at home`, t.listSites(unmarked))
	}
	if len(peopled) > 0 {
		t.job.Warn("", "of a carrier's kind, but read as sites since they have clients or servers: %s", t.listSites(peopled))
	}
	if len(homes) == 0 {
		return
	}
	home, office := reading.Choice{Value: "home", Label: "people at home, with no place for a server"}, reading.Choice{Value: "sites", Label: "sites that are linked that way"}
	q := reading.Question{ID: "remote", Text: "read as people at home, with no place for a server: " + t.listSites(homes), Choices: []reading.Choice{home, office}}
	if len(peopled) > 1 { // the column says how each site is linked
		q.Text, q.Choices = "read as sites, and not as people at home: "+t.listSites(homes), []reading.Choice{office, home}
	}
	if len(peopled) < 2 && labelHeaders[field.SiteKind][0].Has(t.labelColumn(field.SiteKind).header) {
		t.job.Note("", "%s", q.Text)
	} else if q.Choices[t.job.Assume(q)] != home {
		return
	}
	for _, i := range homes {
		t.in.Facilities[i].Remote = true
	}
}

// findRemoteClients takes a column such as "VPN users" out of those of the sites' own clients.
func (t *table) findRemoteClients() {
	isHome := func(c *column) bool {
		return t.windowed && !isChosen(c) && !strings.Contains(c.header, ":") && (c.role == roleClients || isFree(c)) && mentions(c.header, homeWords) &&
			slices.ContainsFunc(c.samples, cell.IsCount) && isPlainCount(c) &&
			(c.role == roleClients || homeWords.Has(c.header) || mentions(c.header, peopleWords) || mentions(c.header, countNouns) || countsMachines(c))
	}
	if t.job.Clients != nil || slices.ContainsFunc(t.withRole(roleClients), func(c *column) bool { return !isHome(c) }) {
		for _, c := range t.columns {
			if isHome(c) {
				c.meaning = meaning{role: roleRemote, rank: synonym}
			}
		}
	}
	if t.remote = t.single(roleRemote); t.remote == nil {
		return
	}
	for _, c := range t.withRole(roleClients) {
		if parts := slices.DeleteFunc(t.withRole(roleClients), func(part *column) bool { return part == c }); c.total && t.isSum(c, append(parts, t.remote)) {
			t.setAside(c)
		}
	}
}

// readRemoteClients adds them up into one site, which waits for its place under the root.
func (t *table) readRemoteClients() {
	if t.remote == nil {
		return
	}
	counts := make([]int64, len(t.rows))
	included := len(t.groups) == 1 && t.groups[0].total
	for i, row := range t.rows {
		counts[i] = t.value(field.Clients, row, t.remote)
		included = included && counts[i] <= t.in.Facilities[i].Demand[0]
	}
	total := network.Total(counts)
	if total == 0 {
		return
	}
	if included && t.job.Assume(reading.Question{ID: "remote-counted", Text: "column " + t.groups[0].String() + " is taken to count the remote clients too, so they are taken off it",
		Choices: []reading.Choice{{Value: "included", Label: "a total that counts them"}, {Value: "extra", Label: "a count of the others alone"}}}) == 0 {
		for i, count := range counts {
			t.in.Facilities[i].Demand[0] -= count
		}
	}
	home := field.NewSite(t.in, "Remote clients", "")
	for slices.ContainsFunc(t.in.Facilities, func(site network.Facility) bool { return text.Fold(site.ID) == text.Fold(home.ID) }) {
		home.ID += " (VPN)"
	}
	home.Remote, home.Demand[0], t.home, t.job.Preview.NeedsVPN = true, total, &home, true
	var err error
	if t.job.VPNSpeed == "" {
		t.fail(t.header, t.remote, reading.VPNSpeed, "the %d remote clients share the VPN, and the table does not say how fast that is; give its speed, such as 500 Mbit/s", total)
	} else if home.Bandwidth, err = field.Bandwidth.Parse(t.job.VPNSpeed); err != nil {
		t.job.Fail(reading.VPNSpeed, "the VPN's speed: %v", err)
	} else {
		t.job.Note(reading.VPNSpeed, "column %v adds up to %d people at home, who are the site %s under the root, behind a VPN of %s",
			t.remote, total, text.Quote(home.ID), field.Bandwidth.Text(home.Bandwidth))
	}
}

func (t *table) placeRemoteClients(root string) {
	t.home.Parent = root
	t.rows, t.in.Facilities = append(t.rows, sheet.Row{}), append(t.in.Facilities, *t.home)
}
