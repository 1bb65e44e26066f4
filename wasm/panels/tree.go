//go:build js && wasm

package panels

import (
	g "maragu.dev/gomponents"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/drawing"
	"pslp/wasm/app"
	"pslp/wasm/dom"
	"pslp/web/explorer"
	"pslp/web/runs"
	"pslp/web/shell"
)

// subject is what the explorer was last given.
type subject struct {
	net     *network.Network
	plan    *plan.Plan
	against *runs.Run
	// name is that of the plan that it is compared with, and word the product's for a server.
	name, word string
}

// tree is the explorer and its viewport.
type tree struct {
	*explorer.Explorer
	desk     *desk
	subject  subject
	viewport *viewport
	treemap  treemap
}

func mountTree(d *desk) *tree {
	t := &tree{Explorer: explorer.New(), desk: d}
	d.Mount(shell.SlotTree, shell.WithThePlan, t.view)
	d.AddTab("Sites", t.table)
	d.BeforeRender(t.follow)
	d.AfterRender(t.draw)
	dom.Global().Listen("resize", func(dom.Value) { t.drawOverviewSoon() })
	t.on(explorer.FindAction, func(e app.Event) { t.Find(e.Value()) })
	t.on(explorer.FindKeyAction, t.findKey)
	t.on(explorer.FindNextAction, func(app.Event) { t.FindNext(1) })
	t.on(explorer.StageAction, func(e app.Event) { t.ShowStage(number(e.Value())) })
	t.on(explorer.ModeAction, func(e app.Event) { t.ShowAs(e.Arg == "true") })
	t.on(explorer.RegionAction, t.clickTile)
	t.on(explorer.SortAction, func(e app.Event) { t.SortBy(e.Arg) })
	t.on(explorer.FilterAction, func(e app.Event) { t.Filter(e.Arg, e.Value()) })
	t.on(explorer.OpenAllAction, func(e app.Event) { t.OpenAll(e.Arg == "true") })
	t.on(explorer.PageAction, func(e app.Event) { t.TurnPage(e.Number()) })
	t.on(explorer.ZoomAction, func(e app.Event) { t.viewport.zoomStep(e.Number()) })
	t.on(explorer.KeyAction, t.press)
	t.on(explorer.SelectAction, t.choose)
	t.on(explorer.UncompareAction, func(app.Event) {
		d.against = nil
		d.Reveal(explorer.FinderID)
	})
	return t
}

// on ignores an event that comes while there is no tree.
func (t *tree) on(action string, handle func(app.Event)) {
	t.desk.On(action, func(e app.Event) {
		if t.subject.net != nil {
			handle(e)
		}
	})
}

func (t *tree) follow() {
	d := t.desk
	if d.Awaiting() {
		return
	}
	if d.Net == nil {
		t.subject = subject{}
		return
	}
	a := d.request()
	t.WithStages = d.ShowsResearch()
	now := subject{net: a.Net, plan: a.Plan, word: a.Word()}
	var comparison *explorer.Comparison
	if d.against != nil && d.shownRun() != nil && d.against != d.shownRun() {
		now.against, now.name = d.against, d.against.Name
		comparison = &explorer.Comparison{Name: d.against.Name, Servers: d.against.Servers}
	}
	if now != t.subject {
		t.subject = now
		t.Show(a, comparison)
	}
}

func (t *tree) view() g.Node {
	if t.subject.net == nil {
		return nil
	}
	rules, fields := t.desk.changes.siteControls(t.SelectedID())
	return t.View(g.Group{t.desk.choices.view(), rules}, fields)
}

func (t *tree) table() g.Node {
	if t.subject.net == nil {
		return nil
	}
	return t.Table(t.desk.changes.manyControls(len(t.Narrowed())))
}

func (t *tree) draw() {
	element := dom.ByID(explorer.ViewportID)
	if t.viewport != nil && !t.viewport.element.Is(element) {
		t.viewport.close()
		t.viewport = nil
	}
	if t.viewport == nil && element.Exists() {
		t.viewport = openViewport(element, t.Explorer, t.desk.Render)
	}
	if t.viewport != nil {
		t.viewport.update()
	}
	t.drawOverviewSoon()
}

func (t *tree) findKey(e app.Event) {
	switch {
	case e.Key() != "Enter":
	case e.Raw.Get("shiftKey").Truthy():
		t.FindNext(-1)
	default:
		t.FindNext(1)
	}
}

func (t *tree) press(e app.Event) {
	if e.Raw.Get("ctrlKey").Truthy() || e.Raw.Get("metaKey").Truthy() || e.Raw.Get("altKey").Truthy() {
		return
	}
	if direction, zooms := map[string]int{"+": 1, "=": 1, "-": -1, "0": 0}[e.Key()]; zooms {
		t.viewport.zoomStep(direction)
	} else if t.Press(e.Key()) {
		e.PreventDefault()
	}
}

func (t *tree) choose(e app.Event) {
	site, known := t.Scene.Net.Index(e.Arg)
	if !known {
		t.Select(drawing.NoSite)
		t.desk.Reveal(explorer.FinderID)
		return
	}
	t.Select(site)
	t.desk.Reveal(explorer.DetailsID)
}
