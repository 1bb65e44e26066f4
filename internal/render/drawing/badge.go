package drawing

import (
	"strconv"

	g "maragu.dev/gomponents"

	"pslp/internal/render/svg"
	"pslp/internal/render/words"
)

const (
	symbolSize = 20
	badgeGap   = 3
	colours    = 6
	// otherTypes is the type of the badge that stands for those with no room on the card.
	otherTypes = -1
)

// A type is told by its letter and its shape; colour only helps.
var shapes = []string{
	"M-5 -8h10q3 0 3 3v10q0 3 -3 3h-10q-3 0 -3 -3v-10q0 -3 3 -3z",
	"M-4.8 -8.3h9.6l4.8 8.3l-4.8 8.3h-9.6l-4.8 -8.3z",
	"M-8.7 0a8.7 8.7 0 1 0 17.4 0a8.7 8.7 0 1 0 -17.4 0z",
	"M-8 -8h16v11l-8 6.5l-8 -6.5z",
	"M0 -10.5l10 10.5l-10 10.5l-10 -10.5z",
}

// badge is the servers of one type on a card.
type badge struct {
	kind         int
	count, delta string
	gone         bool
}

func (s *Scene) badges(site int) []badge {
	var badges []badge
	for k := range s.Types {
		count, change := s.Count(site, k)
		if count == 0 && change == 0 {
			continue
		}
		b := badge{kind: k, gone: count == 0}
		if count > 1 {
			b.count = "×" + words.Int(count)
		}
		if change != 0 {
			b.delta = words.Change(float64(change))
		}
		badges = append(badges, b)
	}
	if extra := len(badges) - mostBadges; extra > 1 {
		badges = append(badges[:mostBadges], badge{kind: otherTypes, count: words.Int(extra) + " more"})
	}
	return badges
}

func (b badge) width() int {
	return badgeGap + symbolSize + svg.Width(b.count, noteSize+1) + b.deltaWidth()
}

func (b badge) deltaWidth() int {
	if b.delta == "" {
		return 0
	}
	return svg.Width(b.delta, noteSize) + 3*badgeGap
}

// drawBadges sets the badges in a row that ends at right.
func drawBadges(badges []badge, right int) g.Node {
	var row g.Group
	for _, b := range badges {
		right -= b.width()
	}
	for _, b := range badges {
		left := right + badgeGap
		right += b.width()
		if b.kind != otherTypes {
			row = append(row, symbol(b.kind, left+symbolSize/2, b.gone))
		}
		if b.count != "" {
			row = append(row, svg.Text("count", left+symbolSize, baseline, b.count))
		}
		if b.delta != "" {
			row = append(row, deltaTag(b.delta, right-b.deltaWidth()+badgeGap, b.deltaWidth()-badgeGap))
		}
	}
	return row
}

func deltaTag(delta string, x, width int) g.Node {
	class := "delta lost"
	if delta[0] == '+' {
		class = "delta gained"
	}
	return svg.At(class, x, 0, svg.Rect("tag", 0, -8, width, 16, 4), svg.Text("amount", width/2, baseline, delta))
}

func symbol(kind, x int, hollow bool) g.Node {
	class := "symbol colour-" + strconv.Itoa(kind%colours)
	if hollow {
		class += " hollow"
	}
	return svg.At(class, x, 0, svg.Path("shape", shapes[kind%len(shapes)]), svg.Text("letter", 0, baseline, letter(kind)))
}

func letter(kind int) string {
	const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	if kind < len(alphabet) {
		return alphabet[kind : kind+1]
	}
	return strconv.Itoa(kind - len(alphabet) + 1)
}

// Symbol is the mark of a server type, to set beside its name in a text or a table.
func Symbol(kind int) g.Node { return icon(symbolSize+2, symbol(kind, symbolSize/2+1, false)) }

// icon wraps marks that lie along y = 0 as a picture of their own.
func icon(width int, marks g.Node) g.Node {
	const height = symbolSize + 2
	return svg.Root("drawing icon", width, height, svg.Int("width", width), svg.Int("height", height),
		g.Attr("aria-hidden", "true"), svg.At("marks", 0, height/2, marks))
}
