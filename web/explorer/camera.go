package explorer

import (
	"math"

	"pslp/internal/render/drawing"
)

const (
	largestScale = 2
	// At first sight a tree shrinks to fit its width, but only while its text can be read.
	readableScale = 0.78
	// A card that is brought into view gets so much room around it.
	revealMargin = 24
)

// Camera is the part of a layout that a viewport shows. All but Scale are in pixels of the screen.
type Camera struct {
	Scale                    float64
	Left, Top, Width, Height float64
}

// Window is the part in view, in the layout's units.
func (c Camera) Window() drawing.Rect {
	return drawing.Rect{
		Left: int(c.Left / c.Scale), Top: int(c.Top / c.Scale),
		Right: int(math.Ceil((c.Left + c.Width) / c.Scale)), Bottom: int(math.Ceil((c.Top + c.Height) / c.Scale)),
	}
}

// FirstScale is the scale at which a layout is first seen.
func (c Camera) FirstScale(l *drawing.Layout) float64 {
	return max(readableScale, min(1, c.Width/float64(l.Width)))
}

// Fit shows the whole layout.
func (c Camera) Fit(l *drawing.Layout) Camera {
	c.Scale, c.Left, c.Top = min(1, c.Width/float64(l.Width), c.Height/float64(l.Height)), 0, 0
	return c
}

// Zoom scales by a factor, around a point of the viewport that stays where it is.
func (c Camera) Zoom(l *drawing.Layout, factor, x, y float64) Camera {
	smallest := min(c.Scale, c.Fit(l).Scale, readableScale)
	scale := max(smallest, min(largestScale, c.Scale*factor))
	c.Left, c.Top = (c.Left+x)*scale/c.Scale-x, (c.Top+y)*scale/c.Scale-y
	c.Scale = scale
	return c
}

// Follow moves with a card, so that it stays at the same place in the viewport.
func (c Camera) Follow(from, to drawing.Rect) Camera {
	c.Left += float64(to.Left-from.Left) * c.Scale
	c.Top += float64(to.Top-from.Top) * c.Scale
	return c
}

// Reveal brings a card into view at a scale that can be read: by as little as it can if it is near, else to the middle.
func (c Camera) Reveal(card drawing.Rect) Camera {
	if c.Scale < readableScale/2 {
		c.Scale = readableScale
	}
	card = card.Grow(revealMargin)
	c.Left = revealed(c.Left, c.Width, float64(card.Left)*c.Scale, float64(card.Right)*c.Scale)
	c.Top = revealed(c.Top, c.Height, float64(card.Top)*c.Scale, float64(card.Bottom)*c.Scale)
	return c
}

func revealed(start, length, from, to float64) float64 {
	nearest := min(from, max(start, to-length))
	if math.Abs(nearest-start) > length/2 {
		return min(from, (from+to-length)/2)
	}
	return nearest
}
