package overview

import (
	g "maragu.dev/gomponents"

	"pslp/internal/render/answer"
	"pslp/internal/render/svg"
)

// marks is a set of the signs that a tile bears, a bit for each of signs.
type marks uint8

// A sign's shape lies around the origin, within signSize pixels.
const signSize = 12

// signs are in the order in which a small tile keeps them.
var signs = []struct {
	class, meaning, shape string
	holds                 func(a *answer.Answer, site int) bool
}{
	{"install", "Install", "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0 -9 0z", func(a *answer.Answer, site int) bool { return a.ChangeAt(site).Install > 0 }},
	{"keep", "Keep", "M-3.5 -3.5h7v7h-7z", func(a *answer.Answer, site int) bool { return a.ChangeAt(site).Keep > 0 }},
	{"upgrade", "Faster line", "M0 -5.5l5.5 6h-3.5v4.5h-4v-4.5h-3.5z", func(a *answer.Answer, site int) bool { return a.At(site).Upgraded }},
	{"cloud", "Cloud", "M-3.3 4a2.7 2.7 0 0 1 -.4 -5.4a3.7 3.7 0 0 1 7.2 -.1a2.75 2.75 0 0 1 -.2 5.5z", func(a *answer.Answer, site int) bool { return a.At(site).Cloud }},
	{"retire", "Retire", "M-3.5 -3.5l7 7m0 -7l-7 7", func(a *answer.Answer, site int) bool { return a.Solved() && a.ChangeAt(site).Retire > 0 }},
	{"exempt", "Exempt", "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0 -9 0m1.3 3.2l6.4 -6.4", (*answer.Answer).IsExempt},
	{"remote", "At home", "M-4 4.5v-5l4 -4l4 4v5z", (*answer.Answer).IsRemote},
}

func marksAt(a *answer.Answer, site int) (m marks) {
	for n, sign := range signs {
		if sign.holds(a, site) {
			m |= 1 << n
		}
	}
	return m
}

// draw sets as many marks as the width holds, and at least one, in a row around x, y.
func (m marks) draw(x, y, width int) g.Node {
	var shown []int
	for n := range signs {
		if m&(1<<n) != 0 && len(shown) < max(width/signSize, 1) {
			shown = append(shown, n)
		}
	}
	var row g.Group
	for place, n := range shown {
		at := svg.Steps("translate(", x+(2*place+1-len(shown))*signSize/2, y) + ")"
		if width < signSize {
			at += " scale(.6)"
		}
		row = append(row, svg.Path(signs[n].class, signs[n].shape, g.Attr("transform", at)))
	}
	return row
}
