package drawing

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/network"
	"pslp/internal/render/svg"
	"pslp/internal/render/words"
)

const (
	sampleWidth = 28
	legendSize  = 12
	legendGap   = 18
	legendPitch = 24
)

// key is one entry of the legend.
type key struct {
	marks g.Node
	width int
	text  string
}

// StageName says who receives in a stage.
func StageName(net *network.Network, stage int) string {
	if stage == 0 {
		return "the servers"
	}
	if len(net.Groups) == 1 {
		return "the clients"
	}
	return net.Groups[stage-1]
}

func (s *Scene) keys() []key {
	keys := s.typeKeys()
	line := func(class string, bandwidth int64, more ...g.Node) g.Node {
		return g.El("g", svg.Class(class), svg.Path("line", svg.Steps("M0 0h", sampleWidth), thickness(bandwidth)), g.Group(more))
	}
	link := "Link: thicker is faster"
	if share := s.Net.LinkShare.Or(100); share < 100 {
		link += "; " + words.Int(share) + "% usable"
	}
	keys = append(keys, key{line("link", 100_000), sampleWidth, link})
	if s.Plan != nil && len(s.Plan.Upgrades) > 0 {
		keys = append(keys, key{line("link upgraded", 100_000), sampleWidth, "↑ Upgraded line"})
	}
	if slices.Contains(s.Net.Reliable, false) {
		keys = append(keys, key{line("link unreliable", 10_000), sampleWidth, "Unreliable link"})
	}
	if s.Stage != NoStage {
		arrow := svg.Path("arrow", svg.Steps("M", sampleWidth, 0)+arrowHead)
		keys = append(keys, key{line("link flowing", 10_000, arrow), sampleWidth, "Connections to " + StageName(s.Net, s.Stage)})
	}
	if s.Before != nil {
		keys = append(keys,
			key{deltaTag("+1", 0, sampleWidth), sampleWidth, "More than in " + s.BeforeName},
			key{deltaTag(words.Minus+"1", 0, sampleWidth), sampleWidth, "Fewer"})
	}
	if s.below[s.Net.Root].atFault > 0 {
		mark := g.El("g", svg.Class("site at-fault"), svg.Rect("plate", 1, -9, sampleWidth-2, 18, 5), svg.Text("name", 11, baseline, faultMark))
		keys = append(keys, key{mark, sampleWidth, "Cannot be served"})
	}
	return keys
}

// typeKeys lists the server types that are drawn anywhere.
func (s *Scene) typeKeys() []key {
	var keys []key
	for k, name := range s.Types {
		total, drawn := int64(0), false
		for site := range s.Servers {
			count, change := s.Count(site, k)
			total, drawn = total+count, drawn || count > 0 || change != 0
		}
		if drawn {
			keys = append(keys, key{symbol(k, symbolSize/2+1, false), symbolSize + 2, name + " (" + words.Int(total) + ")"})
		}
	}
	return keys
}

// Legend is the legend as an HTML list, which wraps with the page.
func (s *Scene) Legend() g.Node {
	return h.Ul(h.Class("legend"), h.Aria("label", "Legend"), g.Map(s.keys(), func(k key) g.Node {
		return h.Li(icon(k.width, k.marks), g.Text(k.text))
	}))
}

// legendRows sets the legend in rows no wider than width, the first at the height top, and gives the height of the last.
func (s *Scene) legendRows(top, width int) (rows g.Group, bottom int) {
	x, y := margin, top
	for _, k := range s.keys() {
		length := k.width + noteGap + svg.Width(k.text, legendSize)
		if x > margin && x+length > width-margin {
			x, y = margin, y+legendPitch
		}
		rows = append(rows, svg.At("key", x, y, k.marks, svg.Text("meaning", k.width+noteGap, baseline, k.text)))
		x += length + legendGap
	}
	return rows, y
}
