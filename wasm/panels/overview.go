//go:build js && wasm

package panels

import (
	"pslp/internal/render/overview"
	"pslp/wasm/app"
	"pslp/wasm/dom"
	"pslp/web/explorer"
)

// treemap keeps the overview drawn to the size of its frame.
type treemap struct {
	frame dom.Value
	drawn overview.Picture
	timer *dom.Timer
}

// The overview is drawn in a task of its own, so that it never adds to the time for which a result blocks the page.
func (t *tree) drawOverview() {
	m, frame := &t.treemap, dom.ByID(explorer.OverviewID)
	if !frame.Exists() {
		return
	}
	picture := overview.Picture{Net: t.subject.net, Plan: t.subject.plan, Word: t.Noun, Width: max(frame.Get("clientWidth").Int(), 200)}
	picture.Height = explorer.OverviewHeight(picture.Width, picture.Net.Size())
	isNew := !m.frame.Is(frame)
	// While a plan is on its way, the last one's picture stays, dimmed.
	waiting := picture.Plan == nil && m.drawn.Plan != nil && m.drawn.Net.Size() == picture.Net.Size() && (t.desk.Run != nil || t.desk.Due())
	frame.Get("classList").Call("toggle", "stale", waiting)
	if !isNew && (picture == m.drawn || waiting) {
		return
	}
	m.frame, m.drawn = frame, picture
	m.timer.Stop()
	m.timer = dom.After(0, func() { frame.SetHTML(picture.Draw()) })
}

func (t *tree) openRegion(e app.Event) {
	tile := e.Raw.Get("target").Closest("[data-site]")
	if site := t.Scene.Net.Size(); tile.Exists() && number(tile.Attr("data-site")) < site {
		t.OpenRegion(number(tile.Attr("data-site")))
		t.desk.focus = explorer.ViewportID
	}
}
