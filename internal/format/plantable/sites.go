package plantable

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pslp/internal/format/sheet"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Column is a column of a table with a row for each site.
type Column struct {
	Header string
	At     func(site int) sheet.Cell
}

// BySite makes a table of some sites.
func BySite(name string, sites []int, columns ...Column) sheet.Sheet {
	s, headers := sheet.Sheet{Name: name}, make([]string, len(columns))
	for c := range columns {
		headers[c] = columns[c].Header
	}
	s.AddHeading(headers...)
	for _, site := range sites {
		cells := make([]sheet.Cell, len(columns))
		for c := range columns {
			cells[c] = columns[c].At(site)
		}
		s.Add(cells...)
	}
	return s
}

// Text is a column of words.
func Text(header string, at func(site int) string) Column {
	return Column{header, func(site int) sheet.Cell { return sheet.String(at(site)) }}
}

// Count is a column of whole numbers.
func Count(header string, at func(site int) int64) Column {
	return Column{header, func(site int) sheet.Cell { return sheet.Int(at(site)) }}
}

// Name is the column of the sites' names.
func (t *Tables) Name(header string) Column { return Column{header, t.site} }

// Clients is the column of the sites' clients.
func (t *Tables) Clients(header string) Column {
	return Count(header, func(i int) int64 { return network.Total(t.net.Facilities[i].Demand) })
}

// Cost is the column of all that each site pays. It adds up to the plan's cost.
func (t *Tables) Cost(header string) Column {
	return Column{header, func(i int) sheet.Cell { return money(t.net.ChoiceCost(i, t.sol.At(i))) }}
}

// PerSite is the CSV file's table: each site's servers, who serves it, and its link when that is busiest.
// Scripts go by its headers and their order, so a new column goes at the end.
func (t *Tables) PerSite(last ...Column) sheet.Sheet {
	net, arriving, loads := t.net, t.arriving(), Loads(t.net, t.sol.Flows)
	columns := []Column{t.Name("site"), Text("parent", func(i int) string { return net.Facilities[i].Parent }), t.Clients("clients"), Count("servers", t.ServersAt)}
	for k, kind := range net.ServerTypes {
		columns = append(columns, Count("servers: "+kind.Name, func(i int) int64 { return t.sol.Servers[i][k] }))
	}
	peak := func(i int) (most Load) {
		for _, stage := range loads {
			most = Load{max(most.Connections, stage[i].Connections), max(most.Bandwidth, stage[i].Bandwidth)}
		}
		return most
	}
	linked := func(i int) bool { return i != net.Root }
	columns = append(columns, t.Cost("cost"), Text("served by", func(i int) string { return t.sources(arriving[i]) }),
		Column{"bandwidth (kbit/s)", func(i int) sheet.Cell { return speed(t.link(i).Speed) }}.where(linked),
		Count("peak connections", func(i int) int64 { return peak(i).Connections }).where(linked),
		Column{"peak load (kbit/s)", func(i int) sheet.Cell { return rounded(peak(i).Bandwidth) }}.where(func(i int) bool { return linked(i) && !net.Windowed() }))
	if net.Extended() {
		columns = append(columns,
			Text("action", func(i int) string { return string(t.Sites[i].Action) }),
			Text("fed by", func(i int) string { return t.Sites[i].FedBy }),
			Text("fallback", func(i int) string { return t.Sites[i].Fallback }),
			positive("finished after (s)", func(i int) int64 { return t.Sites[i].Seconds }))
	}
	if t.sharesLinks() {
		columns = append(columns, Count("link share (%)", func(i int) int64 { return t.link(i).Share }).where(linked))
	}
	if net.Windowed() {
		columns = append(columns, Count("allowed (s)", net.Allowed),
			Column{"upgrade", func(i int) sheet.Cell { return sheet.YesNo(t.sol.At(i).Upgraded) }},
			Column{"cloud", func(i int) sheet.Cell { return sheet.YesNo(t.sol.At(i).Cloud) }},
			Column{"remote", func(i int) sheet.Cell { return sheet.YesNo(net.Facilities[i].Remote) }},
			Column{"exempt", func(i int) sheet.Cell { return sheet.YesNo(net.Facilities[i].Exempt) }},
			positive("exempt link needs (s)", func(i int) int64 { return t.Sites[i].ExemptSeconds }))
	}
	rows := make([]int, net.Size())
	for i := range rows {
		rows[i] = i
	}
	return BySite("", rows, append(columns, last...)...)
}

// where leaves the column empty at the other sites.
func (c Column) where(holds func(site int) bool) Column {
	return Column{c.Header, func(site int) sheet.Cell {
		if !holds(site) {
			return sheet.Cell{}
		}
		return c.At(site)
	}}
}

func positive(header string, at func(site int) int64) Column {
	return Count(header, at).where(func(site int) bool { return at(site) > 0 })
}

// ServedBy says which server each site's clients use.
func (t *Tables) ServedBy() sheet.Sheet {
	s := sheet.Sheet{Name: "Served by"}
	s.AddHeading("Site", "Group", "Clients", "Served by", "Links away", "kbit/s per client")
	arriving := t.arriving()
	for _, i := range t.net.Preorder {
		for g, clients := range t.net.Demand[i] {
			if clients > 0 && t.sol.At(i).Cloud {
				s.Add(t.site(i), sheet.String(t.net.Groups[g]), sheet.Int(clients), sheet.String("(cloud)"))
			}
		}
		for _, f := range arriving[i] {
			var rate sheet.Cell
			if f.From != i && !t.net.Windowed() {
				rate = rounded(f.Bandwidth / float64(f.Connections))
			}
			s.Add(t.site(i), sheet.String(StageName(t.net, f.Stage)), sheet.Int(f.Connections), t.site(f.From),
				sheet.Int(int64(t.net.Level[i]-t.net.Level[f.From])), rate)
		}
	}
	return s
}

// arriving lists the flows to each site's clients, by group, the nearest server first.
func (t *Tables) arriving() [][]plan.Flow {
	flows := make([][]plan.Flow, t.net.Size())
	for _, f := range t.sol.Flows {
		if f.Stage > 0 && f.Connections > 0 {
			flows[f.To] = append(flows[f.To], f)
		}
	}
	for _, list := range flows {
		slices.SortStableFunc(list, func(a, b plan.Flow) int { return cmp.Or(a.Stage-b.Stage, t.net.Level[b.From]-t.net.Level[a.From]) })
	}
	return flows
}

// sources writes "Lyon", or "Lyon (500); Paris (20)" where several sites share the clients.
func (t *Tables) sources(flows []plan.Flow) string {
	var sites []int
	clients := map[int]int64{}
	for _, f := range flows {
		if clients[f.From] == 0 {
			sites = append(sites, f.From)
		}
		clients[f.From] += f.Connections
	}
	parts := make([]string, len(sites))
	for n, i := range sites {
		if parts[n] = t.net.Facilities[i].ID; len(sites) > 1 {
			parts[n] += fmt.Sprintf(" (%d)", clients[i])
		}
	}
	return strings.Join(parts, "; ")
}
