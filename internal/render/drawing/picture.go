package drawing

import (
	_ "embed"
	"io"
	"strings"

	g "maragu.dev/gomponents"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/svg"
	"pslp/internal/render/words"
)

// Styles is the drawing's style sheet. Every colour in it is a var() whose fallback is the light theme's.
//
//go:embed drawing.css
var Styles string

const (
	narrowestPicture = 640
	headingSize      = 17
	headingBaseline  = 32
	legendTop        = 58
)

// WriteSVG writes Picture as a file.
func WriteSVG(w io.Writer, net *network.Network, p *plan.Plan) error {
	return g.Group{g.Raw(`<?xml version="1.0" encoding="UTF-8"?>` + "\n"), Picture(net, p), g.Raw("\n")}.Render(w)
}

// Picture is a still drawing that needs nothing else: a heading, the legend, and every site that holds a server.
// The plan may be nil.
func Picture(net *network.Network, p *plan.Plan) g.Node {
	scene := NewScene(net, p)
	folds := scene.Fold(net.Size())
	if !scene.below[net.Root].notable() {
		folds.OpenAll()
	}
	layout, heading := folds.Layout(), scene.heading()
	width := max(layout.Width, narrowestPicture, 2*margin+svg.Width(heading, headingSize))
	legend, top := scene.legendRows(legendTop, width)
	top += margin / 2
	height := top + layout.Height
	every := make([]int, len(layout.boxes))
	for at := range every {
		every[at] = at
	}
	return svg.Root("drawing", width, height,
		g.Attr("xmlns", "http://www.w3.org/2000/svg"), svg.Int("width", width), svg.Int("height", height), g.Attr("role", "img"),
		svg.Title(heading), g.El("style", g.Raw(withFallbacks(Styles))),
		svg.Rect("paper", 0, 0, width, height, 0), svg.Text("heading", margin, headingBaseline, heading), legend,
		svg.At("tree", 0, top, layout.trunks(Rect{0, 0, width, layout.Height}), layout.details(every, nil)))
}

func (s *Scene) heading() string {
	heading := words.Count(s.Net.Size(), "site") + ", " + words.Count(s.Net.Clients(), "client")
	if s.Plan != nil && s.Plan.Summary != nil {
		heading = words.Count(s.Plan.Summary.Pservers, "server") + " for " + heading
		if s.told.Priced() {
			heading += "; cost " + s.told.Money(s.Plan.Summary.Cost)
		}
	}
	if s.Net.Name != "" {
		heading = s.Net.Name + ": " + heading
	}
	return heading
}

// withFallbacks replaces each var(--name, value) by its value, because slide and drawing programs know no variables.
func withFallbacks(styles string) string {
	var out strings.Builder
	for {
		before, rest, found := strings.Cut(styles, "var(")
		out.WriteString(before)
		if !found {
			return out.String()
		}
		_, rest, _ = strings.Cut(rest, ", ")
		value, after, _ := strings.Cut(rest, ")")
		out.WriteString(value)
		styles = after
	}
}
