package drawing

import "slices"

// Sizes, in pixels at a scale of 1.
const (
	margin     = 16
	rowPitch   = 32
	cardHeight = 26
	// The room between two columns, for a link and its label.
	linkLength = 114
	// From a card to the trunk that its children branch from, and to a bundle that is its only child.
	trunkOffset, loneBundleOffset = 26, 34
	// A parent is centred on its children, but stays so near the first that a hub is seen with its first spokes.
	mostParentDrop = 9 * rowPitch
)

// Rect is a part of a layout.
type Rect struct{ Left, Top, Right, Bottom int }

// Overlaps says whether the two share a point.
func (r Rect) Overlaps(other Rect) bool {
	return r.Left <= other.Right && other.Left <= r.Right && r.Top <= other.Bottom && other.Top <= r.Bottom
}

// Holds says whether the other lies wholly inside.
func (r Rect) Holds(other Rect) bool {
	return r.Left <= other.Left && other.Right <= r.Right && r.Top <= other.Top && other.Bottom <= r.Bottom
}

// Grow moves every side outwards.
func (r Rect) Grow(by int) Rect { return Rect{r.Left - by, r.Top - by, r.Right + by, r.Bottom + by} }

// box is a site's card, or the bundle of a site's hidden children. Boxes refer to each other by index.
type box struct {
	site                int
	bundle              *bundle
	parent, first, last int // first and last are children, and 0 for none
	rank, children      int // its place among its parent's boxes, from 1, and the number of its own
	x, y, width         int // y is the middle
}

// bundle sums up the hidden children of a site.
type bundle struct {
	tally
	through int64
}

func (b *box) rect() Rect { return Rect{b.x, b.y - cardHeight/2, b.x + b.width, b.y + cardHeight/2} }

func (b *box) trunkX() int { return b.x + b.width + trunkOffset }

// Layout gives each shown site its place.
type Layout struct {
	Width, Height int

	scene *Scene
	boxes []box // parents before children, top to bottom
	boxOf []int // by site; 0, the root's, for a hidden site
}

// Layout places the sites that are shown: a column for each level, and a row for each box with none to its right.
func (f *Folds) Layout() *Layout {
	l := &Layout{scene: f.scene, boxOf: make([]int, f.scene.Net.Size())}
	l.boxes = make([]box, 0, f.countShown()+1)
	l.collect(f)
	l.placeRows()
	l.placeColumns()
	return l
}

func (l *Layout) collect(f *Folds) {
	for stack := []box{{site: l.scene.Net.Root}}; len(stack) > 0; {
		b, at := stack[len(stack)-1], len(l.boxes)
		stack, l.boxes = stack[:len(stack)-1], append(l.boxes, b)
		if at > 0 {
			l.adopt(at)
		}
		if b.bundle != nil {
			continue
		}
		l.boxOf[b.site] = at
		if hidden := f.hidden(b.site); hidden != nil {
			stack = append(stack, box{site: b.site, bundle: hidden, parent: at})
		}
		for _, child := range slices.Backward(l.scene.Net.Children[b.site]) {
			if f.shown[child] {
				stack = append(stack, box{site: child, parent: at})
			}
		}
	}
}

func (l *Layout) adopt(child int) {
	parent := &l.boxes[l.boxes[child].parent]
	if parent.first == 0 {
		parent.first = child
	}
	parent.last = child
	parent.children++
	l.boxes[child].rank = parent.children
}

func (f *Folds) hidden(site int) (hidden *bundle) {
	for _, child := range f.scene.Net.Children[site] {
		if f.shown[child] {
			continue
		}
		if hidden == nil {
			hidden = &bundle{}
		}
		hidden.add(f.scene.below[child])
		if f.scene.Through != nil {
			hidden.through += f.scene.Through[child]
		}
	}
	return hidden
}

func (l *Layout) placeRows() {
	top := margin
	for i := range l.boxes {
		if b := &l.boxes[i]; b.children == 0 {
			b.y, top = top+rowPitch/2, top+rowPitch
		}
	}
	l.Height = top + margin
	for i := len(l.boxes) - 1; i >= 0; i-- {
		if b := &l.boxes[i]; b.children > 0 {
			first, last := l.boxes[b.first].y, l.boxes[b.last].y
			b.y = min((first+last)/2, first+mostParentDrop)
		}
	}
}

func (l *Layout) placeColumns() {
	level := l.scene.Net.Level
	widths := make([]int, l.scene.Net.Depth+1)
	for i := range l.boxes {
		if b := &l.boxes[i]; b.bundle == nil {
			widths[level[b.site]] = max(widths[level[b.site]], l.scene.cardWidth(b.site))
		}
	}
	for i := range l.boxes {
		b := &l.boxes[i]
		parent := &l.boxes[b.parent]
		switch {
		case i == 0:
			b.x = margin
		case l.isLoneBundle(b):
			b.x = parent.x + parent.width + loneBundleOffset
		default:
			b.x = parent.x + parent.width + linkLength
		}
		if b.width = widths[level[b.site]]; b.bundle != nil {
			b.width = b.bundle.width()
		}
		l.Width = max(l.Width, b.x+b.width+margin)
	}
}

func (l *Layout) isLoneBundle(b *box) bool { return b.bundle != nil && l.boxes[b.parent].children == 1 }

// Shows says whether the site has a card.
func (l *Layout) Shows(site int) bool { return site == l.scene.Net.Root || l.boxOf[site] != 0 }

// Place is where the card of a shown site lies.
func (l *Layout) Place(site int) Rect { return l.boxes[l.boxOf[site]].rect() }

// Step goes from a shown site by so many cards in reading order, and stops at either end.
func (l *Layout) Step(site, cards int) int {
	direction := 1
	if cards < 0 {
		direction, cards = -1, -cards
	}
	for at := l.boxOf[site] + direction; cards > 0 && at >= 0 && at < len(l.boxes); at += direction {
		if l.boxes[at].bundle == nil {
			site, cards = l.boxes[at].site, cards-1
		}
	}
	return site
}

// Hides says whether a shown site has children in a bundle.
func (l *Layout) Hides(site int) bool {
	b := &l.boxes[l.boxOf[site]]
	return b.children > 0 && l.boxes[b.last].bundle != nil
}
