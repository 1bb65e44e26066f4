// Package svg holds the few SVG elements that the drawing and the charts use. Coordinates are whole pixels, and
// looks come from classes, since the page's content security policy forbids style attributes.
package svg

import (
	"strconv"
	"strings"
	"unicode"

	g "maragu.dev/gomponents"
)

// Int is an attribute that holds a whole number.
func Int(name string, value int) g.Node { return g.Attr(name, strconv.Itoa(value)) }

// Class is the class attribute.
func Class(names string) g.Node { return g.Attr("class", names) }

// Root is an svg element of the given size, in its own units.
func Root(class string, width, height int, children ...g.Node) g.Node {
	return g.El("svg", Class(class), g.Attr("viewBox", Steps("0 0 ", width, height)), g.Group(children))
}

// At is a group whose origin lies at x, y.
func At(class string, x, y int, children ...g.Node) g.Node {
	return g.El("g", Class(class), g.Attr("transform", Steps("translate(", x, y)+")"), g.Group(children))
}

// Path draws the steps of a path.
func Path(class, steps string, attributes ...g.Node) g.Node {
	return g.El("path", Class(class), g.Attr("d", steps), g.Group(attributes))
}

// Rect is a rectangle with round corners.
func Rect(class string, x, y, width, height, radius int) g.Node {
	return g.El("rect", Class(class), Int("x", x), Int("y", y), Int("width", width), Int("height", height), Int("rx", radius))
}

// Circle is a circle around x, y.
func Circle(class string, x, y, radius int) g.Node {
	return g.El("circle", Class(class), Int("cx", x), Int("cy", y), Int("r", radius))
}

// Text writes a line on the baseline y, and then any spans.
func Text(class string, x, y int, text string, spans ...g.Node) g.Node {
	return g.El("text", Class(class), Int("x", x), Int("y", y), g.Text(Printable(text)), g.Group(spans))
}

// Title is the tooltip of its parent.
func Title(text string) g.Node { return g.El("title", g.Text(Printable(text))) }

// Steps writes a command of a path and its numbers.
func Steps(command string, numbers ...int) string {
	text := make([]byte, 0, 32)
	text = append(text, command...)
	for i, n := range numbers {
		if i > 0 {
			text = append(text, ' ')
		}
		text = strconv.AppendInt(text, int64(n), 10)
	}
	return string(text)
}

// Printable replaces the characters that XML cannot hold, escaped or not.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, text)
}

// Width is a generous guess at the width of a text: no font is at hand where the layout is made.
func Width(text string, fontSize int) int {
	hundredths := 0
	for _, r := range text {
		hundredths += glyphWidth(r)
	}
	return (hundredths*fontSize + 99) / 100
}

// glyphWidth is in hundredths of the font's size.
func glyphWidth(r rune) int {
	const firstWideScript = 0x1100
	switch r {
	case ' ', '.', ',', ':', ';', '\'', '!', '|', '/', '(', ')', '-', 'I', 'f', 'i', 'j', 'l', 'r', 't':
		return 38
	case '+', '−', '×', '<', '>', '=':
		return 80
	case 'm', 'w', 'M', 'W', '@', '%':
		return 100
	}
	switch {
	case r >= firstWideScript:
		return 100
	case unicode.IsUpper(r):
		return 76
	}
	return 63
}
