package overview

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/render/svg"
)

func (p *painter) legend(word string) g.Node {
	var keys g.Group
	key := func(class, text string, m marks) { keys = append(keys, h.Li(swatch(class, text, m))) }
	whole := p.below[p.Net.Root]
	for n, sign := range signs {
		if n == 0 {
			sign.meaning += " a " + word
		}
		if whole.marks&(1<<n) != 0 {
			key("plain", sign.meaning, 1<<n)
		}
	}
	switch {
	case whole.atFault:
		key("fault", "Stands in the way", 0)
	case !p.Solved():
	case p.limits == nil:
		key("shade-0", "Equipped", 0)
		key("shade-2", "Served from afar", 0)
	case p.Net.Windowed():
		keys = append(keys, p.scale("Share of its own window, up to "))
	default:
		keys = append(keys, p.scale("Has the package by "))
	}
	return g.If(keys != nil, h.Ul(h.Class("keys"), keys))
}

func (p *painter) scale(title string) g.Node {
	shades := g.Group{g.Text(title)}
	for shade, limit := range p.limits {
		shades = append(shades, swatch("shade-"+strconv.Itoa(shade), p.lateWords(limit), 0))
	}
	return h.Li(shades)
}

func swatch(class, text string, m marks) g.Node {
	sample := g.El("g", svg.Class("tile "+class), svg.Rect("", 0, 0, 14, 14, 3), m.draw(7, 7, signSize))
	return h.Span(svg.Root("key", 14, 14, g.Attr("aria-hidden", "true"), sample), g.Text(text+" "))
}
