package drawing

import (
	"strings"

	g "maragu.dev/gomponents"

	"pslp/internal/render/svg"
)

// NoSite is the selection of a view with none.
const NoSite = -1

// Past so many boxes in view, their text is too small to read and too slow to draw.
const mostDetailed = 160

// An outline draws no more than about so many rows, which is more than a screen can tell apart.
const mostOutlineRows = 600

// View is the part of a layout that a user sees and acts on.
type View struct {
	Window   Rect
	Selected int
}

// Draw draws what lies in the window, with the roles and handles of an interactive tree. The selected card is
// drawn wherever it lies, because the keyboard's focus refers to it.
func (l *Layout) Draw(view View) g.Node {
	var inView []int
	for at := range l.boxes {
		if l.reach(at).Overlaps(view.Window) || view.Selected != NoSite && at == l.boxOf[view.Selected] {
			inView = append(inView, at)
		}
	}
	if len(inView) > mostDetailed {
		return g.Group{l.trunks(view.Window), l.outline(inView, view)}
	}
	return g.Group{l.trunks(view.Window), l.details(inView, &view)}
}

// reach covers a box and the branch that leads to it.
func (l *Layout) reach(at int) Rect {
	r := l.boxes[at].rect()
	r.Left -= linkLength
	return r
}

// details draws boxes in full; view is nil in a still picture.
func (l *Layout) details(boxes []int, view *View) g.Node {
	var links, cards g.Group
	for _, at := range boxes {
		b := &l.boxes[at]
		if at > 0 {
			links = append(links, l.branch(b))
		}
		if b.bundle != nil {
			cards = append(cards, b.drawBundle(view != nil))
		} else {
			cards = append(cards, l.card(b, view))
		}
	}
	return g.Group{g.El("g", g.Attr("aria-hidden", "true"), links), cards}
}

// outline draws any number of boxes as three paths, with no text.
func (l *Layout) outline(boxes []int, view View) g.Node {
	var links, plain, equipped strings.Builder
	grain := (view.Window.Bottom - view.Window.Top) / mostOutlineRows
	// clearBelow is, by level, the height from which the next plain and the next equipped box would show.
	clearBelow := make([]struct{ plain, equipped int }, l.scene.Net.Depth+1)
	for _, at := range boxes {
		b := &l.boxes[at]
		column := &clearBelow[l.scene.Net.Level[b.site]]
		shapes, free := &plain, &column.plain
		if b.bundle == nil && l.scene.ServersAt(b.site) > 0 {
			shapes, free = &equipped, &column.equipped
		}
		if b.y < *free && grain > rowPitch {
			continue
		}
		*free = b.y + grain
		shapes.WriteString(svg.Steps("M", b.x, b.y) + svg.Steps("h", b.width))
		if at > 0 {
			links.WriteString(l.branchSteps(b))
		}
	}
	selected := view.Selected
	if selected == NoSite {
		selected = l.scene.Net.Root
	}
	return g.Group{
		svg.Path("trunk outline", links.String()), svg.Path("bars", plain.String()), svg.Path("bars equipped", equipped.String()),
		l.card(&l.boxes[l.boxOf[selected]], &View{Selected: selected}),
	}
}
