package drawing

import (
	"math"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"

	"pslp/internal/problem/network"
	"pslp/internal/render/answer"
	"pslp/internal/render/svg"
	"pslp/internal/render/words"
)

const (
	cornerRadius = 8
	// A link's label ends so far before its card, clear of the arrow.
	labelInset = 12
	arrowHead  = "l-8 -5v10z"
)

// trunks draws the lines that join each card to the branches of its children, cut to the window.
func (l *Layout) trunks(window Rect) g.Node {
	var all, flowing strings.Builder
	for at := range l.boxes {
		b := &l.boxes[at]
		if b.children == 0 || l.isLoneBundle(&l.boxes[b.first]) {
			continue
		}
		top, bottom := l.leavesTrunk(&l.boxes[b.first]), l.leavesTrunk(&l.boxes[b.last])
		if (Rect{b.x + b.width, top, b.trunkX(), bottom}).Overlaps(window) {
			all.WriteString(b.trunkSteps(max(top, window.Top), min(bottom, window.Bottom)))
		}
	}
	for at, span := range l.flowSpans() {
		if b := &l.boxes[at]; span.Right > 0 && span.Overlaps(window) {
			flowing.WriteString(b.trunkSteps(max(span.Top, window.Top), min(span.Bottom, window.Bottom)))
		}
	}
	return g.Group{svg.Path("trunk", all.String()), g.If(flowing.Len() > 0, svg.Path("trunk flowing", flowing.String()))}
}

// flowSpans gives, by box, the stretch of its trunk that carries connections; a zero Rect where none does.
func (l *Layout) flowSpans() []Rect {
	if l.scene.Through == nil {
		return nil
	}
	spans := make([]Rect, len(l.boxes))
	for at := 1; at < len(l.boxes); at++ {
		b := &l.boxes[at]
		if l.through(b) == 0 || l.isLoneBundle(b) {
			continue
		}
		parent, span := &l.boxes[b.parent], &spans[b.parent]
		if span.Right == 0 {
			*span = Rect{parent.x + parent.width, parent.y, parent.trunkX(), parent.y}
		}
		span.Top, span.Bottom = min(span.Top, l.leavesTrunk(b)), max(span.Bottom, l.leavesTrunk(b))
	}
	return spans
}

func (b *box) trunkSteps(top, bottom int) string {
	return svg.Steps("M", b.x+b.width, b.y) + svg.Steps("H", b.trunkX()) + svg.Steps("M", b.trunkX(), top) + svg.Steps("V", bottom)
}

// leavesTrunk is the height at which a box's branch starts to curve away from the trunk.
func (l *Layout) leavesTrunk(b *box) int {
	return b.y + max(-cornerRadius, min(cornerRadius, l.boxes[b.parent].y-b.y))
}

func (l *Layout) branchSteps(b *box) string {
	parent := &l.boxes[b.parent]
	if l.isLoneBundle(b) {
		return svg.Steps("M", parent.x+parent.width, b.y) + svg.Steps("H", b.x)
	}
	x := parent.trunkX()
	return svg.Steps("M", x, l.leavesTrunk(b)) + svg.Steps("Q", x, b.y, x+cornerRadius, b.y) + svg.Steps("H", b.x)
}

func (l *Layout) through(b *box) int64 {
	switch {
	case l.scene.Through == nil:
		return 0
	case b.bundle != nil:
		return b.bundle.through
	}
	return l.scene.Through[b.site]
}

// branch draws the link that leads to a box: thicker for more speed, dashed if unreliable, an arrow if it carries any flow.
func (l *Layout) branch(b *box) g.Node {
	class, through := "link", l.through(b)
	var parts g.Group
	if b.bundle != nil {
		parts = g.Group{svg.Path("line", l.branchSteps(b))}
	} else {
		chosen := l.scene.told.At(b.site)
		bandwidth := l.scene.Net.Link(b.site, chosen).Speed
		label := answer.Line(network.Line{Speed: bandwidth, Share: 100}) // the legend has the share
		if chosen.Upgraded {
			class, label = class+" upgraded", "↑ "+label
		}
		parts = g.Group{svg.Path("line", l.branchSteps(b), thickness(bandwidth)), svg.Text("speed", b.x-labelInset, b.y-5, label)}
		if !l.scene.Net.Facilities[b.site].Reliable {
			class += " unreliable"
		}
	}
	if through > 0 {
		class += " flowing"
		parts = append(parts, svg.Path("arrow", svg.Steps("M", b.x, b.y)+arrowHead))
		if !l.isLoneBundle(b) {
			parts = append(parts, svg.Text("flow", b.x-labelInset, b.y+13, words.Int(through)))
		}
	}
	return g.El("g", svg.Class(class), parts)
}

// thickness grows by a pixel for each factor of ten from 1 Mbit/s to 1 Gbit/s.
func thickness(bandwidth int64) g.Node {
	const thinnest, decades = 1.2, 3
	width := thinnest + max(0, min(decades, math.Log10(float64(max(bandwidth, 1))/1000)))
	return g.Attr("stroke-width", strconv.FormatFloat(width, 'f', 1, 64))
}
