package explorer

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/network"
	"pslp/internal/render/words"
	"pslp/web/ui"
)

// The filters of the table, as FilterAction names them.
const (
	ByStep   = "step"
	ByKind   = "kind"
	ByRegion = "region"
	ByLeast  = "least"
	ByMost   = "most"
)

// A list of so many kinds or regions is no longer one to pick from; the search finds the rest.
const mostListed = 300

// step is something that a plan asks of a site. A site may have several.
type step struct {
	name  string
	holds func(e *Explorer, site int) bool
}

// steps are in the order in which the table lists their sites.
var steps = []step{
	{"In the way", func(e *Explorer, site int) bool { return e.Scene.AtFault(site) }},
	{"Install", func(e *Explorer, site int) bool {
		return e.anyType(site, func(today, planned int64) bool { return planned > today })
	}},
	{"Keep", func(e *Explorer, site int) bool {
		return e.anyType(site, func(today, planned int64) bool { return min(today, planned) > 0 })
	}},
	{"Retire", func(e *Explorer, site int) bool {
		return e.anyType(site, func(today, planned int64) bool { return planned < today })
	}},
	{"Upgrade", func(e *Explorer, site int) bool { return e.answer.At(site).Upgraded }},
	{"Cloud", func(e *Explorer, site int) bool { return e.answer.At(site).Cloud }},
	{"Exempt", func(e *Explorer, site int) bool { return e.Scene.Net.Windowed() && e.Scene.Net.Facilities[site].Exempt }},
}

func (e *Explorer) anyType(site int, holds func(today, planned int64) bool) bool {
	for k := 0; e.Scene.Plan != nil && k < len(e.Scene.Net.ServerTypes); k++ {
		if holds(e.Scene.Net.Existing(site, k), e.Scene.Servers[site][k]) {
			return true
		}
	}
	return false
}

// facets is what the table can be narrowed by, worked out once for each plan.
type facets struct {
	// By site: a bit for each of the steps, and its region.
	steps  []uint
	region []string
	// counts is by step.
	counts         []int
	kinds, regions []string
}

func (e *Explorer) facets() *facets {
	if e.table.facets != nil {
		return e.table.facets
	}
	net := e.Scene.Net
	f := &facets{steps: make([]uint, net.Size()), region: regionsOf(net), counts: make([]int, len(steps))}
	for site := range f.steps {
		for n, s := range steps {
			if s.holds(e, site) {
				f.steps[site] |= 1 << n
				f.counts[n]++
			}
		}
	}
	f.kinds = distinct(net, func(site int) string { return net.Facilities[site].Kind })
	f.regions = distinct(net, func(site int) string { return f.region[site] })
	e.table.facets = f
	return f
}

// regionsOf takes the list's own regions, or else lets each site under the root head one if it has sites below it.
func regionsOf(net *network.Network) []string {
	named := slices.ContainsFunc(net.Facilities, func(f network.Facility) bool { return f.Region != "" })
	regions := make([]string, net.Size())
	for _, site := range net.Preorder {
		switch {
		case named:
			regions[site] = net.Facilities[site].Region
		case net.Level[site] > 1:
			regions[site] = regions[net.Parent[site]]
		case net.Level[site] == 1 && len(net.Children[site]) > 0:
			regions[site] = net.Facilities[site].ID
		}
	}
	return regions
}

func distinct(net *network.Network, of func(site int) string) (values []string) {
	seen := map[string]bool{"": true}
	for site := 0; site < net.Size() && len(values) < mostListed; site++ {
		if value := of(site); !seen[value] {
			values, seen[value] = append(values, value), true
		}
	}
	slices.Sort(values)
	return values
}

// Filter sets one filter of the table. An empty value lifts it.
func (e *Explorer) Filter(by, value string) {
	if e.table.filters == nil {
		e.table.filters = map[string]string{}
	}
	if e.table.filters[by] = value; value == "" {
		delete(e.table.filters, by)
	}
	e.table.page, e.table.rows = 0, nil
}

// excludes says whether a site fails any filter.
func (e *Explorer) excludes() func(site int) bool {
	f, net := e.facets(), e.Scene.Net
	bound := func(by string, none float64) float64 {
		if clients, err := strconv.ParseFloat(e.table.filters[by], 64); err == nil {
			return clients
		}
		return none
	}
	least, most := bound(ByLeast, 0), bound(ByMost, float64(network.Unlimited))
	kind, region := e.table.filters[ByKind], e.table.filters[ByRegion]
	wanted := slices.IndexFunc(steps, func(s step) bool { return s.name == e.table.filters[ByStep] })
	return func(site int) bool {
		clients := float64(e.Scene.Clients(site))
		return clients < least || clients > most || wanted >= 0 && f.steps[site]&(1<<wanted) == 0 ||
			kind != "" && net.Facilities[site].Kind != kind || region != "" && f.region[site] != region
	}
}

// Narrowed lists the ids of the sites that the filters and the search leave. It is nil where there are none of those.
func (e *Explorer) Narrowed() (ids []string) {
	if len(e.table.filters) > 0 || e.search.active() {
		for _, site := range e.rows() {
			ids = append(ids, e.id(site))
		}
	}
	return ids
}

func (e *Explorer) filters() g.Node {
	f, chosen := e.facets(), e.table.filters
	list := func(by, label, all string, values []string) g.Node {
		if chosen[by] != "" && !slices.Contains(values, chosen[by]) {
			values = append(slices.Clip(values), chosen[by])
		}
		return g.If(len(values) > 0, h.Select(h.ID("filter-"+by), h.Aria("label", label), ui.OnChange(FilterAction), ui.Arg(by),
			ui.Option("", all, chosen[by]), g.Map(values, func(value string) g.Node { return ui.Option(value, value, chosen[by]) })))
	}
	bound := func(by, label, hint string) g.Node {
		return h.Input(h.ID("filter-"+by), h.Type("number"), h.Min("0"), h.Aria("label", label), h.Placeholder(hint), h.Value(chosen[by]),
			ui.OnInput(FilterAction), ui.Arg(by))
	}
	return g.Group{
		e.stepFilter(),
		h.Div(h.Class("explorer-tools"), e.finder("table-find", "Search the table"),
			list(ByKind, "Kind", "All kinds", f.kinds), list(ByRegion, "Region", "All regions", f.regions),
			h.Div(h.Class("range"), h.Span(h.Class("hint"), g.Text("Clients")), bound(ByLeast, "Fewest clients", "from"), bound(ByMost, "Most clients", "to"))),
	}
}

func (e *Explorer) stepFilter() g.Node {
	chosen := e.table.filters[ByStep]
	button := func(name string, count int) g.Node {
		return ui.Button(cmp.Or(name, "All")+" "+words.Int(count), FilterAction, h.Class("button small"), ui.Arg(ByStep), h.Value(name),
			h.Aria("pressed", strconv.FormatBool(name == chosen)))
	}
	buttons := g.Group{h.Span(h.Class("hint"), g.Text("Sites")), button("", e.Scene.Net.Size())}
	for n, count := range e.facets().counts {
		if count > 0 || steps[n].name == chosen {
			buttons = append(buttons, button(steps[n].name, count))
		}
	}
	return g.If(len(buttons) > 2, h.Div(h.Class("pills"), h.Role("group"), h.Aria("label", "List the sites by action"), buttons))
}
