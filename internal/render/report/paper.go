package report

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/render/answer"
	"pslp/internal/render/svg"
)

// Sizes in print, in CSS pixels, as report.css has them. Within the margins A4 is the narrower sheet, and Letter the shorter.
const (
	paperWidth, paperHeight = 698, 960
	// The picture grows into the room that is left.
	pictureWidth, lowestPicture, highestPicture = 900, 250, 450
	// The picture, three lines of its legend, and the margins of the verdict.
	pictureRoom = paperWidth*lowestPicture/pictureWidth + 3*16 + 24
	// A list's heading with half an item, by which one column may be the longer, and the line that says that it goes on.
	headingRoom, continuedRoom = 24 + 13, 13
	cellPadding                = 8
)

// style is a kind of paragraph. A bold font counts as a larger one.
type style struct {
	element, class   string
	font, line, gaps int
}

var (
	titleStyle    = style{"h1", "", 20, 24, 0}
	decisionStyle = style{"p", "decision", 16, 19, 3}
	bodyStyle     = style{"p", "", 11, 15, 3}
	quietStyle    = style{"p", "quiet", 9, 12, 3}
	itemStyle     = style{"li", "", 10, 13, 0}
	cellStyle     = style{"td", "", 10, 13, 3}
)

// height is never less than a text takes in a column of that width, since svg.Width errs on the wide side.
func (s style) height(text string, width int) int {
	lines, used := 1, 0
	for word := range strings.FieldsSeq(text) {
		length := svg.Width(word, s.font)
		if used > 0 && used+length > width {
			lines, used = lines+1, 0
		}
		lines, used = lines+(used+length)/(width+1), (used+length)%(width+1)+s.font/3
	}
	return lines*s.line + s.gaps
}

func (s style) draw(text string) g.Node {
	return g.El(s.element, g.If(s.class != "", h.Class(s.class)), g.Text(text), g.Text("\n"))
}

// paper is the first page while it fills up. What has no room goes overleaf, so nothing is cut off.
type paper struct {
	room     int
	overleaf g.Group
}

func (p *paper) text(s style, text string) g.Node {
	const indent = 16 // that of the verdict
	switch height := s.height(text, paperWidth-indent); {
	case text == "":
	case height <= p.room:
		p.room -= height
		return s.draw(text)
	default:
		p.overleaf = append(p.overleaf, s.draw(text))
	}
	return nil
}

// split draws as many items as have room under a heading, and sends the others overleaf.
func split[T any](p *paper, items []T, height func(T) int, draw func([]T) g.Node) g.Node {
	fitting, room := 0, p.room-headingRoom-continuedRoom
	for ; fitting < len(items) && height(items[fitting]) <= room; fitting++ {
		room -= height(items[fitting])
	}
	if fitting < len(items) {
		p.overleaf = append(p.overleaf, draw(items[fitting:]))
	} else {
		room += continuedRoom
	}
	if fitting == 0 {
		return nil
	}
	p.room = room
	return g.Group{draw(items[:fitting]), g.If(fitting < len(items), h.P(h.Class("quiet continued"), g.Text("Continued overleaf.")))}
}

// list has two columns where its items are short, so that each takes half its height.
func (p *paper) list(list answer.List) g.Node {
	const indent = 24
	class, height := "columns", func(item string) int { return (itemStyle.height(item, paperWidth/2-indent) + 1) / 2 }
	if slices.ContainsFunc(list.Items, func(item string) bool { return height(item) > itemStyle.line }) {
		class, height = "plain", func(item string) int { return itemStyle.height(item, paperWidth-indent) }
	}
	return split(p, list.Items, height, func(items []string) g.Node {
		return section(list.Title, h.Ul(h.Class(class), g.Map(items, itemStyle.draw)))
	})
}

func (p *paper) table(class string, t *answer.Table) g.Node {
	t.Trim()
	height := func(r answer.Row) (tallest int) {
		for n, c := range t.Columns {
			tallest = max(tallest, cellStyle.height(r.Cells[n], paperWidth*c.Width/100-2*cellPadding))
		}
		return tallest
	}
	return split(p, t.Rows, height, func(rows []answer.Row) g.Node {
		return drawTable("fixed "+class, &answer.Table{Columns: t.Columns, Rows: rows})
	})
}
