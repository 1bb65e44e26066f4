//go:build js && wasm

package panels

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/render/drawing"
	"pslp/internal/render/svg"
	"pslp/wasm/dom"
	"pslp/web/explorer"
)

const (
	// So many pixels beyond the viewport are drawn too, so that most moves are the browser's own scrolling.
	drawnAhead = 160
	zoomFactor = 1.3
)

// viewport scrolls over an empty sheet of the layout's size, and draws on it only the part in view.
type viewport struct {
	element, sheet dom.Value
	tree           *explorer.Explorer
	render         func()
	stops          []func()
	gesture        gesture

	scale float64
	// zoomed says that the scale is the user's choice, which a new plan leaves alone.
	zoomed bool
	// anchor is a site that should stay where it is when the layout next changes.
	anchor int
	// tallest is the most that the viewport has had to show of this network: it does not shrink under the pointer.
	tallest float64

	layout   *drawing.Layout
	scene    *drawing.Scene
	network  int
	selected int
	drawn    drawing.Rect
	drawnAt  float64
	waiting  bool
}

func openViewport(element dom.Value, tree *explorer.Explorer, render func()) *viewport {
	element.SetHTML(h.Div(h.Class("sheet"), h.Role("none")))
	v := &viewport{element: element, sheet: element.Find(".sheet"), tree: tree, render: render, scale: 1, anchor: drawing.NoSite}
	v.stops = append(v.listen(), element.Listen("scroll", func(dom.Value) { v.drawSoon() }), onResize(element, v.drawSoon))
	return v
}

func (v *viewport) close() {
	for _, stop := range v.stops {
		stop()
	}
	v.stops = nil
}

func (v *viewport) camera() explorer.Camera {
	read := func(name string) float64 { return v.element.Get(name).Float() }
	return explorer.Camera{Scale: v.scale, Left: read("scrollLeft"), Top: read("scrollTop"), Width: read("clientWidth"), Height: read("clientHeight")}
}

// update follows the explorer after a render.
func (v *viewport) update() {
	layout, selected := v.tree.Layout, v.tree.Selected()
	if layout == v.layout && selected == v.selected {
		return
	}
	camera, newNetwork := v.camera(), v.network != v.tree.Networks
	if newNetwork {
		camera.Left, camera.Top, v.zoomed, v.tallest = 0, 0, false, 0
	} else {
		camera = v.held(camera, layout, selected)
	}
	if !v.zoomed && v.scene != v.tree.Scene && (newNetwork || selected == drawing.NoSite) {
		camera.Scale = camera.FirstScale(layout)
	}
	v.tallest = max(v.tallest, float64(layout.Height)*camera.Scale)
	v.element.Get("style").Call("setProperty", "--tree-height", pixels(v.tallest))
	camera.Height = v.element.Get("clientHeight").Float()
	if selected != drawing.NoSite && (selected != v.selected || v.anchor == drawing.NoSite) {
		camera = camera.Reveal(layout.Place(selected))
	}
	v.layout, v.scene, v.network, v.selected = layout, v.tree.Scene, v.tree.Networks, selected
	v.anchor, v.drawnAt = drawing.NoSite, 0
	v.move(camera)
	v.draw()
}

// held keeps the site that the user is working on where it is, while the tree changes shape around it.
func (v *viewport) held(camera explorer.Camera, layout *drawing.Layout, selected int) explorer.Camera {
	site := v.anchor
	if site == drawing.NoSite {
		site = selected
	}
	if site == drawing.NoSite || v.layout == nil || !v.layout.Shows(site) || !layout.Shows(site) {
		return camera
	}
	return camera.Follow(v.layout.Place(site), layout.Place(site))
}

func (v *viewport) move(camera explorer.Camera) {
	v.scale = camera.Scale
	style := v.sheet.Get("style")
	style.Set("width", pixels(float64(v.layout.Width)*v.scale))
	style.Set("height", pixels(float64(v.layout.Height)*v.scale))
	v.element.Call("scrollTo", camera.Left, camera.Top)
}

// zoomStep zooms in for 1 and out for -1, and fits the tree for 0.
func (v *viewport) zoomStep(direction int) {
	camera := v.camera()
	switch {
	case v.layout == nil:
	case direction == 0:
		v.zoomTo(camera.Fit(v.layout))
	case direction > 0:
		v.zoomTo(camera.Zoom(v.layout, zoomFactor, camera.Width/2, camera.Height/2))
	default:
		v.zoomTo(camera.Zoom(v.layout, 1/zoomFactor, camera.Width/2, camera.Height/2))
	}
}

func (v *viewport) zoomTo(camera explorer.Camera) {
	v.zoomed = true
	v.move(camera)
	v.drawSoon()
}

func (v *viewport) drawSoon() {
	if v.waiting {
		return
	}
	v.waiting = true
	dom.NextFrame(func() {
		if v.waiting = false; v.stops != nil && v.layout != nil {
			v.draw()
		}
	})
}

func (v *viewport) draw() {
	window := v.camera().Window()
	if v.drawnAt == v.scale && v.drawn.Holds(window) {
		return
	}
	v.drawn, v.drawnAt = window.Grow(int(drawnAhead/v.scale)), v.scale
	width, height := v.drawn.Right-v.drawn.Left, v.drawn.Bottom-v.drawn.Top
	v.sheet.SetHTML(g.El("svg", svg.Class("drawing"), h.Role("none"), g.Attr("viewBox", svg.Steps("", v.drawn.Left, v.drawn.Top, width, height)),
		v.layout.Draw(drawing.View{Window: v.drawn, Selected: v.selected})))
	style := v.sheet.Get("firstChild").Get("style")
	for name, length := range map[string]int{"left": v.drawn.Left, "top": v.drawn.Top, "width": width, "height": height} {
		style.Set(name, pixels(float64(length)*v.scale))
	}
}

func pixels(length float64) string { return strconv.FormatFloat(length, 'f', 2, 64) + "px" }
