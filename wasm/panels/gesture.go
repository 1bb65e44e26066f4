//go:build js && wasm

package panels

import (
	"math"

	"pslp/internal/render/drawing"
	"pslp/wasm/dom"
)

const (
	// A press that moves no further than this, in pixels, is a click.
	clickReach = 4
	// A turn of the wheel by so many pixels doubles the scale. One notch of a mouse counts as no more than wheelNotch.
	wheelPerDoubling, wheelNotch = 100, 35
)

type spot struct{ x, y float64 }

func spotOf(e dom.Value) spot { return spot{e.Get("clientX").Float(), e.Get("clientY").Float()} }

func (s spot) distance(other spot) float64 { return math.Hypot(s.x-other.x, s.y-other.y) }

// gesture is the pointers that are down. One finger is left to the browser, which scrolls.
type gesture struct {
	pointers map[int]spot
	dragged  bool
}

func (v *viewport) listen() (stops []func()) {
	v.gesture.pointers = map[int]spot{}
	for event, handle := range map[string]func(dom.Value){
		"pointerdown": v.pressed, "pointermove": v.moved, "pointerup": v.lifted, "pointercancel": v.lifted, "pointerleave": v.lifted,
		"click": v.clicked, "wheel": v.wheeled,
	} {
		stops = append(stops, v.element.Listen(event, func(e dom.Value) {
			if v.layout != nil {
				handle(e)
			}
		}))
	}
	return stops
}

func (v *viewport) pressed(e dom.Value) {
	at := v.within(spotOf(e))
	if camera := v.camera(); e.Get("button").Int() == 0 && at.x < camera.Width && at.y < camera.Height { // not on a scroll bar
		v.gesture.pointers[e.Get("pointerId").Int()], v.gesture.dragged = spotOf(e), false
	}
}

func (v *viewport) lifted(e dom.Value) { delete(v.gesture.pointers, e.Get("pointerId").Int()) }

func (v *viewport) moved(e dom.Value) {
	id := e.Get("pointerId").Int()
	from, down := v.gesture.pointers[id]
	if !down {
		return
	}
	to := spotOf(e)
	if !v.gesture.dragged && from.distance(to) <= clickReach {
		return
	}
	v.gesture.pointers[id], v.gesture.dragged = to, true
	for other, still := range v.gesture.pointers {
		if other != id {
			v.zoomAt(to.distance(still)/max(1, from.distance(still)), still)
			return
		}
	}
	if e.Get("pointerType").String() == "mouse" {
		v.element.Call("setPointerCapture", id)
		v.element.Call("scrollBy", from.x-to.x, from.y-to.y)
	}
}

// wheeled zooms only with Ctrl, which is also how a touchpad reports a pinch.
func (v *viewport) wheeled(e dom.Value) {
	if e.Get("ctrlKey").Truthy() || e.Get("metaKey").Truthy() {
		e.Call("preventDefault")
		turn := max(-wheelNotch, min(wheelNotch, e.Get("deltaY").Float()))
		v.zoomAt(math.Exp2(-turn/wheelPerDoubling), spotOf(e))
	}
}

func (v *viewport) within(at spot) spot {
	frame := v.element.Call("getBoundingClientRect")
	return spot{at.x - frame.Get("left").Float(), at.y - frame.Get("top").Float()}
}

func (v *viewport) zoomAt(factor float64, at spot) {
	at = v.within(at)
	v.zoomTo(v.camera().Zoom(v.layout, factor, at.x, at.y))
}

func (v *viewport) clicked(e dom.Value) {
	if v.gesture.dragged {
		v.gesture.dragged = false
		return
	}
	handle := e.Get("target").Closest("[data-fold],[data-open],[data-site]")
	switch {
	case !handle.Exists():
		v.tree.Select(drawing.NoSite)
	case handle.Attr("data-fold") != "":
		v.anchor = number(handle.Attr("data-fold"))
		v.tree.Toggle(v.anchor)
	case handle.Attr("data-open") != "":
		v.anchor = number(handle.Attr("data-open"))
		v.tree.Open(v.anchor)
	default:
		v.tree.Select(number(handle.Attr("data-site")))
	}
	v.render()
}
