package sitetable

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"pslp/internal/format/field"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// region is a carrier's network or a part of it. It is no site: its sites hang from its hub.
type region struct {
	name string
	// speed is the most that gets in from above, or network.NoLimit.
	speed int64
	// above is nil for a network that hangs from a site, which is then its hub.
	above *region
	hub   int
	sites []int
}

// wantsRegions says whether the values of a column Region are regions on a carrier, in a list without parents.
func (t *table) wantsRegions() bool {
	c := t.labelColumn(field.Region)
	if !t.windowed || c == nil || t.job.Answers["levels"] != "" {
		return false
	}
	for i, path := range t.paths([]*column{c}) {
		if len(path) > 0 && t.site.text(t.rows[i]) == "" { // the region's own row
			t.write(i, t.site, writeName(path[0]))
		}
		if len(path) > 0 {
			t.write(i, c, writeName(path[0]))
		}
	}
	return true
}

// askForRoot serves a table that starts from its carrier.
func (t *table) askForRoot() {
	if !t.windowed || t.root < 0 || t.job.Root != "" || !isCarrier(&t.in.Facilities[t.root]) || len(t.rows) == 1 {
		return
	}
	var sites []int
	for i := range t.in.Facilities {
		if !isCarrier(&t.in.Facilities[i]) {
			sites = append(sites, i)
		}
	}
	t.job.Preview.Roots = nil
	t.offerRoots(sites)
	t.fail(t.rows[t.root], nil, reading.Root, "%s is a carrier, and cannot send the packages; name the site that does", t.siteName(t.root))
}

// foldRegions takes the carriers' rows out of a valid network's instance, and says whether it has changed anything.
func (t *table) foldRegions(net *network.Network) bool {
	regions, rows := t.listRegions(net)
	if len(regions) == 0 {
		return false
	}
	t.setUploads(regions)
	for _, r := range regions {
		t.hang(r)
	}
	t.checkHubs(regions)
	var keptRows []sheet.Row
	var kept []network.Facility
	for i, site := range t.in.Facilities {
		if rows[i] == nil {
			keptRows, kept = append(keptRows, t.rows[i]), append(kept, site)
		}
	}
	if len(rows) > 0 {
		t.job.Note("", "a carrier's network is no site: %s", t.listSites(slices.Sorted(maps.Keys(rows))))
	}
	t.rows, t.in.Facilities = keptRows, kept
	if !t.in.WAN.Given {
		t.in.WAN = network.Given(network.CarrierWAN)
		t.job.Give("wan")
		t.job.Note("", "the sites are on a carrier: a copy uses only the circuits of its two ends")
	}
	return true
}

// listRegions lists them from the top down, and gives those that have rows by these.
func (t *table) listRegions(net *network.Network) (regions []*region, rows map[int]*region) {
	rows = map[int]*region{}
	named, top := map[string]*region{}, &region{hub: net.Root, speed: network.NoLimit}
	if t.byRegion { // the root is the hub of its own
		named[text.Fold(t.in.Facilities[net.Root].Region)], named[""] = top, top
	}
	for _, i := range net.Preorder[1:] {
		site, r := &t.in.Facilities[i], rows[net.Parent[i]]
		if key := text.Fold(site.Region); t.byRegion {
			if named[key] == nil {
				named[key] = &region{name: site.Region, speed: network.NoLimit, above: top}
				regions = append(regions, named[key])
			}
			r = named[key]
		}
		switch own := t.byRegion && text.Fold(site.ID) == text.Fold(site.Region) && network.Total(site.Demand) == 0; {
		case t.byRegion && r != top && (own || isCarrier(site)):
			rows[i], r.speed = r, site.Bandwidth
		case own:
			rows[i] = top
		case isCarrier(site) || t.made[i]:
			rows[i] = &region{name: site.ID, speed: site.Bandwidth, above: r, hub: net.Parent[i]}
			if r == top {
				rows[i].above = nil
			} else if r == nil && t.made[i] {
				rows[i].above = &region{hub: net.Parent[i], speed: network.NoLimit}
			}
			regions = append(regions, rows[i])
		case r != nil:
			r.sites, site.Region = append(r.sites, i), cmp.Or(site.Region, r.name)
		}
	}
	if len(regions) == 0 && len(rows) > 0 {
		regions = append(regions, top)
	}
	return regions, rows
}

// setUploads gives a site the speed of its circuit to the carrier. Of several, only the slowest is sure to be had.
func (t *table) setUploads(regions []*region) {
	used, circuits := map[*region]bool{}, map[int][]*region{}
	for _, r := range regions {
		used[r.above], used[r] = true, used[r] || len(r.sites) > 0
		if r.above == nil && r.speed != network.NoLimit {
			circuits[r.hub] = append(circuits[r.hub], r)
		}
	}
	for _, i := range slices.Sorted(maps.Keys(circuits)) {
		site, own := &t.in.Facilities[i], narrow(circuits[i], func(r *region) bool { return used[r] })
		slowest := slices.MinFunc(own, func(a, b *region) int { return cmp.Compare(a.speed, b.speed) })
		site.Upload = network.Given(min(slowest.speed, site.Upload.Or(slowest.speed)))
		if sends := field.Upload.Text(site.Upload.Value); len(own) > 1 {
			t.job.Warn("", "%s is on the carriers %s, and is taken to send at most %s to them all; join them in one row if their speeds add up",
				text.Name(site.ID), text.List(own, func(r *region) string { return text.Name(r.name) }), sends)
		} else {
			t.job.Note("", "%s sends at most %s to the sites on %s", text.Name(site.ID), sends, text.Name(slowest.name))
		}
	}
}

// hang links a region's sites to its hub, and the hub to the one above. A region with no site for a hub shares that one.
func (t *table) hang(r *region) {
	sites := t.in.Facilities
	if r.above == nil {
		r.speed = network.NoLimit // it has become the hub's upload
	} else {
		r.hub, r.speed = r.above.hub, slower(r.speed, r.above.speed)
		if hub, ok := t.chooseHub(r); ok {
			if own := sites[hub].Bandwidth; slower(own, r.speed) != own && !sites[hub].Upload.Given {
				field.Upload.Set(&sites[hub], 0, 1, own)
			}
			link(&sites[hub], &sites[r.hub], r.speed)
			r.hub, r.speed = hub, network.NoLimit
		}
	}
	for _, i := range r.sites {
		if i != r.hub {
			link(&sites[i], &sites[r.hub], r.speed)
		}
	}
}

func link(site, parent *network.Facility, most int64) {
	site.Parent, site.Bandwidth = parent.ID, slower(site.Bandwidth, most)
	if offer := &site.Upgrade.Value; site.Upgrade.Given {
		offer.Bandwidth = slower(offer.Bandwidth, most)
	}
}

func slower(a, b int64) int64 {
	if a == network.NoLimit || b != network.NoLimit && b < a {
		return b
	}
	return a
}

// chooseHub takes the site that the user has named, else that with the fastest link, then the most clients. A link
// whose speed is not given counts as the slowest.
func (t *table) chooseHub(r *region) (int, bool) {
	sites := t.in.Facilities
	fit := slices.DeleteFunc(slices.Clone(r.sites), func(i int) bool { return sites[i].Remote })
	if len(fit) == 0 {
		return 0, false
	}
	slices.SortStableFunc(fit, func(a, b int) int {
		return cmp.Or(cmp.Compare(sites[b].Bandwidth, sites[a].Bandwidth), cmp.Compare(network.Total(sites[b].Demand), network.Total(sites[a].Demand)))
	})
	q := reading.Question{ID: reading.HubOf + r.name, Text: "the hub of " + r.name}
	for _, i := range fit {
		q.Choices = append(q.Choices, reading.Choice{Value: sites[i].ID, Label: sites[i].ID})
	}
	k, named := t.job.ChooseHub(q)
	reached := ""
	if r.speed != network.NoLimit {
		reached = fmt.Sprintf("; nothing reaches it faster than %s", field.Bandwidth.Text(r.speed))
	}
	why := ", by its link and its clients"
	if named || len(fit) == 1 {
		why = ""
	}
	t.job.Note(reading.Hub, "the hub of %s is %s%s%s", text.Name(r.name), text.Name(sites[fit[k]].ID), why, reached)
	return fit[k], true
}

// checkHubs refuses a hub that was named for a region that the table does not have, or that has no hub to choose.
func (t *table) checkHubs(regions []*region) {
	regions = slices.DeleteFunc(slices.Clone(regions), func(r *region) bool { return r.above == nil })
	for _, hub := range t.job.UnusedHubs() {
		if len(regions) > 0 && slices.ContainsFunc(t.in.Facilities, func(site network.Facility) bool { return text.Fold(site.ID) == text.Fold(hub.Site) }) {
			t.job.Fail(reading.Hub, "%s cannot be the hub of %s; name a site of one of the regions %s", text.Quote(hub.Site), hub.Of(),
				text.List(regions, func(r *region) string { return text.Name(r.name) }))
		}
	}
}
