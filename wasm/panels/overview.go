//go:build js && wasm

package panels

import (
	"strconv"

	"pslp/internal/render/drawing"
	"pslp/internal/render/overview"
	"pslp/wasm/app"
	"pslp/wasm/dom"
	"pslp/web/explorer"
)

// The pixels that the overview leaves under it for its legend and the tabs.
const legendHeight = 78

// treemap keeps the overview drawn to the size of its frame.
type treemap struct {
	frame    dom.Value
	drawn    overview.Picture
	selected int
	timer    *dom.Timer
}

// The overview is measured and drawn in a task of its own, so that it never adds to the time for which a result blocks the page.
func (t *tree) drawOverviewSoon() {
	if m := &t.treemap; !m.timer.Pending() && !t.desk.Awaiting() {
		m.timer = dom.After(0, t.drawOverview)
	}
}

func (t *tree) drawOverview() {
	m, frame := &t.treemap, dom.ByID(explorer.OverviewID)
	if !frame.Exists() {
		return
	}
	picture, selected := t.picture(frame), t.Selected()
	isNew := !m.frame.Is(frame)
	// While a plan is on its way, the last one's picture stays, dimmed.
	waiting := picture.Plan == nil && m.drawn.Plan != nil && m.drawn.Net.Size() == picture.Net.Size() && (t.desk.Run != nil || t.desk.Due())
	frame.Get("classList").Call("toggle", "stale", waiting)
	switch {
	case isNew || picture != m.drawn && !waiting:
		frame.SetHTML(picture.Draw())
		m.frame, m.drawn = frame, picture
	case selected == m.selected:
		return
	}
	markTile(frame, m.selected, false)
	markTile(frame, selected, true)
	m.selected = selected
}

func (t *tree) picture(frame dom.Value) overview.Picture {
	const narrowest = 200
	window, box := dom.Global(), frame.Call("getBoundingClientRect")
	room := window.Get("innerHeight").Int() - window.Get("scrollY").Int() - box.Get("top").Int() - legendHeight
	if t.Selected() != drawing.NoSite {
		room = 0 // beside a site's details, the page scrolls anyway
	}
	picture := overview.Picture{Net: t.subject.net, Plan: t.subject.plan, Word: t.subject.word, Width: max(box.Get("width").Int(), narrowest)}
	picture.Height = explorer.OverviewHeight(picture.Width, picture.Net.Size(), room)
	// A line more or less above it is no reason to move every tile.
	const steady = 12
	if was := t.treemap.drawn.Height; was <= picture.Height+steady && was >= picture.Height-4*steady {
		picture.Height = was
	}
	return picture
}

func markTile(frame dom.Value, site int, selected bool) {
	if tile := frame.Find(`.tile[data-site="` + strconv.Itoa(site) + `"]`); tile.Exists() {
		tile.Get("classList").Call("toggle", "selected", selected)
		tile.Get("parentNode").Call("append", tile) // so that no neighbour covers its outline
	}
}

// clickTile selects a site, or opens a region as a tree.
func (t *tree) clickTile(e app.Event) {
	tile := e.Raw.Get("target").Closest("[data-site]")
	if !tile.Exists() {
		return
	}
	switch site := number(tile.Attr("data-site")); {
	case site >= t.Scene.Net.Size():
	case tile.Call("matches", ".region").Truthy():
		t.OpenRegion(site)
		t.desk.Reveal(explorer.ViewportID)
	default:
		t.Select(site)
		t.desk.Reveal(explorer.DetailsID)
	}
}
