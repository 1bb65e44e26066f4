package graphml

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// labelNames are the attributes that name a node, the best first.
var labelNames = []string{"label", "name", "site", "sitename", "nodegraphics"}

// readSites says whether the nodes are sound enough to go on.
func (g *graph) readSites() bool {
	g.dropGroups()
	if len(g.nodes) == 0 {
		g.job.Fail("", "the graph has no nodes; add one for each site")
		return false
	}
	var keys []*key
	for _, wanted := range labelNames {
		keys = append(keys, g.keysFor("node", func(name string) bool { return text.Letters(name) == wanted })...)
	}
	g.byID = make(map[string]int, len(g.nodes))
	for i, node := range g.nodes {
		if earlier, taken := g.byID[node.id]; taken && node.id != "" {
			g.job.Fail("", "line %d: the node of line %d has the id %s too; give each its own", node.line, g.nodes[earlier].line, text.Quote(node.id))
		} else if node.id == "" {
			g.job.Fail("", "line %d: the node has no id; give it one", node.line)
		}
		g.byID[node.id], g.labels = i, append(g.labels, cmp.Or(node.first(keys), node.id))
	}
	if g.job.Failed() {
		return false
	}
	g.keepLabelsApart()
	for _, name := range g.names {
		g.in.Facilities = append(g.in.Facilities, network.Facility{ID: name, Bandwidth: network.NoLimit, Reliable: true})
	}
	g.job.Preview.Sites = len(g.nodes)
	return true
}

// dropGroups removes the boxes that a drawing program puts around nodes, unless an edge ends at one.
func (g *graph) dropGroups() {
	if !slices.ContainsFunc(g.nodes, func(node *element) bool { return node.group }) {
		return
	}
	linked := map[string]bool{}
	for _, edge := range g.edges {
		linked[edge.source], linked[edge.target] = true, true
	}
	g.nodes = slices.DeleteFunc(g.nodes, func(node *element) bool { return node.group && !linked[node.id] })
}

func (g *graph) keepLabelsApart() {
	uses := make(map[string]int, len(g.labels))
	for _, label := range g.labels {
		uses[label]++
	}
	g.names = slices.Clone(g.labels)
	var renamed []int
	for i, label := range g.labels {
		if uses[label] == 1 {
			continue
		}
		for uses[g.names[i]] > 0 {
			g.names[i] = fmt.Sprintf("%s (%s)", g.names[i], g.nodes[i].id)
		}
		uses[g.names[i]], renamed = 1, append(renamed, i)
	}
	if len(renamed) > 0 {
		g.job.Note("", "nodes that share a label are told apart by their ids: %s", text.List(renamed, g.name))
	}
}

var clientWords = text.NewSet("clients devices computers")

// readClients makes a group of each attribute "clients" or "clients: GROUP".
func (g *graph) readClients() {
	keys := g.keysFor("node", func(name string) bool {
		noun, _, _ := strings.Cut(name, ":")
		return clientWords.Has(noun)
	})
	if len(keys) > network.MaxGroups {
		g.job.Fail("", "there are %d attributes of clients, past the limit of %d groups; remove some", len(keys), network.MaxGroups)
		return
	}
	if others := g.keysFor("node", cell.MachineKinds.Has); len(others) > 0 {
		g.job.Warn("", `the attribute %s may count more clients, and is ignored; name it "clients: GROUP" to count it`, text.Quote(others[0].name))
	}
	keys = g.settleClients(keys)
	g.nameGroups(keys)
	values := make([]*cell.Column, len(keys))
	for group, k := range keys {
		values[group] = g.column(k, g.nodes)
	}
	var empty []int
	var each int64
	if len(keys) == 0 {
		each = g.job.ClientsEach()
	} else {
		g.job.NoteUnusedClients()
	}
	for i, node := range g.nodes {
		demand := make([]int64, len(g.in.Groups))
		demand[0] = each
		for group, k := range keys {
			demand[min(group, len(demand)-1)] += g.count(i, k, values[group])
		}
		if slices.ContainsFunc(keys, func(k *key) bool { return cell.IsNone(node.cell(k).Text) }) {
			empty = append(empty, i)
		}
		g.in.Facilities[i].Demand = demand
	}
	if len(empty) > 0 {
		g.job.Warn("", "a count of clients is missing, and is read as 0, for %s", text.List(empty, g.name))
	}
}

// settleClients asks about attributes such as "clients" and "devices", which may count the same ones twice.
func (g *graph) settleClients(keys []*key) []*key {
	if len(keys) < 2 || !slices.ContainsFunc(keys, func(k *key) bool { return !strings.Contains(k.name, ":") }) {
		return keys
	}
	chosen := 0
	if slices.ContainsFunc(g.nodes, func(node *element) bool {
		return slices.ContainsFunc(keys, func(k *key) bool { return node.cell(k).Text != node.cell(keys[0]).Text })
	}) {
		chosen = g.choose("clients", keys, reading.Choice{Value: "all", Label: "all of them, as groups that do not overlap"})
	}
	if chosen == len(keys) {
		return keys
	}
	return keys[chosen : chosen+1]
}

func (g *graph) nameGroups(keys []*key) {
	for _, k := range keys {
		_, group, _ := strings.Cut(k.name, ":")
		if group = text.Trim(group); group == "" && len(keys) > 1 {
			group = k.name
		}
		g.in.Groups = append(g.in.Groups, cmp.Or(group, reading.DefaultGroup))
	}
	switch {
	case len(keys) == 0:
		g.in.Groups = []string{reading.DefaultGroup}
	case len(keys) > 1 && g.job.OneGroup:
		g.job.NoteOneGroup(g.in.Groups)
		g.in.Groups = []string{reading.DefaultGroup}
	case len(keys) > 1:
		g.job.NoteGroups(g.in.Groups)
	}
}

func (g *graph) count(site int, k *key, values *cell.Column) int64 {
	content := g.nodes[site].cell(k)
	if cell.IsNone(content.Text) {
		return 0
	}
	count, err := values.Count(content)
	if err != nil {
		g.job.Fail(reading.OptionFor(err), "line %d, %s, %s: %s %v", g.nodes[site].line, g.name(site), text.Name(k.name), text.Quote(content.Text), err)
	}
	return count
}
