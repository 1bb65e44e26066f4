// Package explorer is the overview, the tree and the table of sites without their browser: what is folded, selected
// and searched for, how keys change that, and the details of a site.
package explorer

import (
	"slices"

	"pslp/internal/problem/network"
	"pslp/internal/render/answer"
	"pslp/internal/render/drawing"
)

// At first sight the tree has about so many cards at most. Deeper servers are counted in their bundles.
const firstSightCards = 120

// Comparison is another plan to mark the differences from.
type Comparison struct {
	Name    string
	Servers []drawing.Placement
}

// Explorer is the state of the tree. It knows sites by id, so that all of it outlives an edit or a new plan.
type Explorer struct {
	// Scene and Layout are nil until the first Show. Each is replaced whenever it would be drawn otherwise.
	Scene  *drawing.Scene
	Layout *drawing.Layout
	// AsTree shows the tree in place of the overview.
	AsTree bool
	// WithStages offers to draw the copies of each stage on the tree.
	WithStages bool
	// Networks counts those shown so far that had other sites than the one before.
	Networks int

	answer       *answer.Answer
	usual, folds *drawing.Folds
	chosen       map[string]bool // the sites that the user opened, or closed
	allOpen      bool
	stage        int
	selected     string
	region       string // the site to which the tree is narrowed, or empty
	revealed     string // stays unfolded when the selection moves on, or the tree would shift under the pointer
	search       search
	table        table
}

// New makes an explorer with nothing to show yet.
func New() *Explorer { return &Explorer{chosen: map[string]bool{}, stage: drawing.NoStage} }

// Show takes a network with its plan, if it has one, and a plan to compare with, or nil.
func (e *Explorer) Show(a *answer.Answer, against *Comparison) {
	net, p := a.Net, a.Plan
	scene := drawing.NewScene(net, p)
	if against != nil && scene.Plan != nil {
		scene.Compare(against.Name, against.Servers)
	}
	scene.ShowStage(e.stage)
	same := e.Scene != nil && sameSites(e.Scene.Net, net)
	if same && p == nil {
		// A plan is on its way: the tree keeps its shape meanwhile.
		e.usual = e.usual.For(scene)
	} else {
		e.usual = scene.Fold(firstSightCards)
	}
	if !same {
		e.Networks++
		e.forgetIfUnrelated(net)
		e.search = search{query: e.search.query}
		e.search.run(net)
	}
	e.answer, e.Scene, e.table.rows, e.table.facets = a, scene, nil, nil
	e.arrange()
}

// forgetIfUnrelated keeps the user's folds and selection from falling on sites of another network that share their ids.
func (e *Explorer) forgetIfUnrelated(net *network.Network) {
	const mostRowsTyped = 3
	if e.Scene == nil {
		return
	}
	if old := e.Scene.Net; old.Name != net.Name || max(old.Size()-net.Size(), net.Size()-old.Size()) > mostRowsTyped {
		e.chosen, e.allOpen, e.selected, e.revealed, e.region = map[string]bool{}, false, "", "", ""
		e.search.query, e.table = "", table{}
	}
}

func sameSites(a, b *network.Network) bool {
	return a == b || slices.EqualFunc(a.Facilities, b.Facilities, func(x, y network.Facility) bool {
		return x.ID == y.ID && x.Parent == y.Parent
	})
}

func (e *Explorer) arrange() {
	e.folds = e.usual.For(e.Scene)
	if e.allOpen {
		e.folds.OpenAll()
	}
	if region, ok := e.Scene.Net.Index(e.region); ok {
		for above := e.Scene.Net.Parent[region]; above >= 0; above = e.Scene.Net.Parent[above] {
			e.folds.Set(above, false)
		}
		e.folds.Reveal(region)
		e.folds.Set(region, true)
	}
	for id, open := range e.chosen {
		if site, ok := e.Scene.Net.Index(id); ok {
			e.folds.Set(site, open)
		}
	}
	for _, id := range []string{e.revealed, e.selected} {
		if site, ok := e.Scene.Net.Index(id); ok {
			e.folds.Reveal(site)
		}
	}
	e.Layout = e.folds.Layout()
}

// Selected is the selected site, or drawing.NoSite.
func (e *Explorer) Selected() int {
	if e.Scene == nil {
		return drawing.NoSite
	}
	if site, ok := e.Scene.Net.Index(e.selected); ok {
		return site
	}
	return drawing.NoSite
}

// SelectedID is the id of the selected site, or empty.
func (e *Explorer) SelectedID() string { return e.selected }

// Select selects a site, and unfolds the way to it; drawing.NoSite selects none.
func (e *Explorer) Select(site int) {
	if e.selected = ""; site == drawing.NoSite {
		return
	}
	e.selected = e.id(site)
	if !e.Layout.Shows(site) {
		e.revealed = e.selected
		e.arrange()
	}
}

// OpenRegion selects a site, and shows as a tree only the region that it heads, or else lies in.
func (e *Explorer) OpenRegion(site int) {
	net, region := e.Scene.Net, site
	if len(net.Children[site]) == 0 && site != net.Root {
		region = net.Parent[site]
	}
	e.AsTree, e.region, e.selected, e.revealed, e.allOpen = true, e.id(region), e.id(site), "", false
	clear(e.chosen)
	e.arrange()
}

// ShowAs picks the whole tree, or the overview.
func (e *Explorer) ShowAs(tree bool) {
	if e.AsTree = tree; e.region != "" {
		e.region = ""
		e.arrange()
	}
}

func (e *Explorer) id(site int) string { return e.Scene.Net.Facilities[site].ID }

// ShowStage picks the stage whose flows are drawn, or drawing.NoStage.
func (e *Explorer) ShowStage(stage int) {
	e.stage = stage
	e.Scene.ShowStage(stage)
	e.arrange()
}

// Toggle closes an open site, and opens a closed one: as far as at first sight, or else wholly.
func (e *Explorer) Toggle(site int) {
	switch {
	case e.folds.IsOpen(site):
		e.close(site)
	case e.usual.IsOpen(site):
		delete(e.chosen, e.id(site))
		e.arrange()
	default:
		e.Open(site)
	}
}

// Open shows all the children of a site.
func (e *Explorer) Open(site int) {
	e.chosen[e.id(site)] = true
	e.arrange()
}

func (e *Explorer) close(site int) {
	e.chosen[e.id(site)] = false
	if e.isBelow(e.revealed, site) {
		e.revealed = e.id(site)
	}
	if e.isBelow(e.selected, site) {
		e.selected = e.id(site)
	}
	e.arrange()
}

func (e *Explorer) isBelow(id string, site int) bool {
	i, ok := e.Scene.Net.Index(id)
	for ok && i >= 0 && i != site {
		i = e.Scene.Net.Parent[i]
	}
	return ok && i == site
}

// OpenAll shows every site, or goes back to the folds of first sight.
func (e *Explorer) OpenAll(open bool) {
	e.allOpen, e.revealed, e.region = open, "", ""
	clear(e.chosen)
	e.arrange()
}

// cardsPerPage is how far the page keys move the selection.
const cardsPerPage = 15

// Press acts on a key, named as browsers do, as trees usually do. It says whether the key meant anything.
func (e *Explorer) Press(key string) bool {
	net, site := e.Scene.Net, e.Selected()
	steps := map[string]int{"ArrowDown": 1, "ArrowUp": -1, "PageDown": cardsPerPage, "PageUp": -cardsPerPage, "End": net.Size(), "Home": -net.Size()}
	switch {
	case key == "Escape":
		e.Select(drawing.NoSite)
	case steps[key] == 0 && !slices.Contains([]string{"ArrowLeft", "ArrowRight", "Enter", " "}, key):
		return false
	case site == drawing.NoSite && key != "End":
		e.Select(net.Root)
	case site == drawing.NoSite:
		e.Select(e.Layout.Step(net.Root, net.Size()))
	case steps[key] != 0:
		e.Select(e.Layout.Step(site, steps[key]))
	case key == "ArrowRight":
		e.goRight(site)
	case key == "ArrowLeft":
		e.goLeft(site)
	default:
		e.Toggle(site)
	}
	return true
}

func (e *Explorer) goRight(site int) {
	if e.Layout.Hides(site) {
		e.Open(site)
	} else if e.folds.IsOpen(site) {
		e.Select(e.Layout.Step(site, 1))
	}
}

func (e *Explorer) goLeft(site int) {
	if e.folds.IsOpen(site) {
		e.close(site)
	} else if site != e.Scene.Net.Root {
		e.Select(e.Scene.Net.Parent[site])
	}
}
