// Package graphml reads a network from GraphML, as the Internet Topology Zoo, NetworkX, Gephi and yEd write it.
//
// Reading goes in steps: the XML (document.go), the sites (sites.go), the links between them (links.go, speed.go),
// and the tree that hangs from the root (tree.go).
package graphml

import (
	"slices"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/reading"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// graph is a document on its way to a network. Site i is nodes[i] and in.Facilities[i].
type graph struct {
	*document
	job           *reading.Job
	in            *network.Instance
	byID          map[string]int
	labels, names []string
	links         []*link
	around        [][]*link // by site
}

// Read makes an instance of GraphML in UTF-8. It returns nil where the job has failed.
func Read(job *reading.Job, data []byte) *network.Instance {
	doc, err := parse(data)
	if err != nil {
		job.FailWith(err)
		return nil
	}
	g := &graph{document: doc, job: job, in: &network.Instance{}}
	if !g.readSites() {
		return nil
	}
	g.readClients()
	g.dropIdleEdges()
	g.readLinks()
	root, rooted := g.chooseRoot()
	g.readSettings()
	if g.checkShape() && rooted {
		g.hang(root)
	}
	if job.Failed() {
		return nil
	}
	return g.in
}

var (
	networkWords = text.NewSet("network name label")
	minWords     = text.NewSet("minbandwidth minimumbandwidth")
	maxWords     = text.NewSet("maxbandwidth maximumbandwidth")
)

func (g *graph) readSettings() {
	g.in.Name = g.graph.first(g.keysFor("graph", networkWords.Has))
	g.in.MinBandwidth, g.in.MaxBandwidth = g.setting(minWords), g.setting(maxWords)
	g.job.DefaultBandwidths(g.in)
	g.in.ServerTypes = g.job.DefaultTypes()
	for i := range g.in.Facilities {
		g.in.Facilities[i].MaxServers, g.in.Facilities[i].MinServers = []int64{network.Any}, []int64{0}
	}
}

// setting reads a bandwidth that holds for the whole graph, or gives 0.
func (g *graph) setting(names text.Set) int64 {
	keys := g.keysFor("graph", names.Has)
	written := g.graph.first(keys)
	if written == "" {
		return 0
	}
	speed, err := g.job.Numbers.Single().Speed(g.graph.cell(keys[slices.IndexFunc(keys, func(k *key) bool { return g.graph.cell(k).Text != "" })]), g.job.Unit)
	if err != nil {
		g.job.Fail(reading.OptionFor(err), "the graph's %s: %s %v", text.Name(keys[0].name), text.Quote(written), err)
	} else if speed < bandwidth.Speed(1000) {
		g.job.Fail("", "the graph's %s: %s is less than 1 kbit/s; give 1 kbit/s or more", text.Name(keys[0].name), text.Quote(written))
	}
	return speed.Kbits()
}

// chooseRoot takes the user's word, or else the one site of a directed graph that no edge leads to.
func (g *graph) chooseRoot() (int, bool) {
	hubs := g.hubs()
	for _, i := range hubs[:min(len(hubs), reading.MostRoots)] {
		g.job.OfferRoot(g.names[i])
	}
	if g.job.Root != "" {
		return g.findRoot(hubs)
	}
	sources := slices.DeleteFunc(slices.Clone(hubs), g.isReached)
	if len(sources) == 1 {
		g.job.Note(reading.Root, "the root is %s, the one site that no edge leads to", g.name(sources[0]))
		return sources[0], true
	}
	g.job.Fail(reading.Root, "a graph does not say where packages start; name the root, such as %s, which has the most links", text.Quote(g.names[hubs[0]]))
	return 0, false
}

// hubs lists the sites, those with the most links first.
func (g *graph) hubs() []int {
	sites := make([]int, len(g.nodes))
	for i := range sites {
		sites[i] = i
	}
	slices.SortStableFunc(sites, func(a, b int) int { return len(g.around[b]) - len(g.around[a]) })
	return sites
}

func (g *graph) isReached(site int) bool {
	return slices.ContainsFunc(g.around[site], func(l *link) bool { return l.both.edges > 0 || l.toward(site).edges > 0 })
}

// findRoot looks for a label, else a node's id.
func (g *graph) findRoot(hubs []int) (int, bool) {
	names := reading.NewNames(g.names)
	if root, ok := names.Find(g.job.Root); ok {
		return root, true
	}
	if root, ok := g.byID[g.job.Root]; ok {
		return root, true
	}
	wanted := text.Fold(g.job.Root)
	alike := slices.DeleteFunc(hubs, func(i int) bool { return text.Fold(g.labels[i]) != wanted })
	if len(alike) < 2 {
		return g.job.FindRoot(names)
	}
	g.job.Fail(reading.Root, "%d nodes are labelled %s; choose one of %s, of which the first has the most links", len(alike), text.Quote(g.job.Root),
		text.List(alike, func(i int) string { return text.Quote(g.names[i]) }))
	return 0, false
}

func (g *graph) name(site int) string { return text.Name(g.names[site]) }
