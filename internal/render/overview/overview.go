package overview

import (
	_ "embed"
	"math"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
	"pslp/internal/render/svg"
	"pslp/internal/render/words"
)

// Styles colours the overview, for a page or a file that shows one.
//
//go:embed overview.css
var Styles string

const fontSize, lineHeight = 11, 12

// Picture is the overview of one plan. Plan may be nil, or have no servers.
type Picture struct {
	Net  *network.Network
	Plan *plan.Plan
	// Word is the product's word for a server.
	Word          string
	Width, Height int
}

// facts is what a tile tells of one site, or of several.
type facts struct {
	sites, equipped int
	clients         int64
	// lateness is the greatest time of any of the sites: under a window as a share of its own, else in seconds.
	lateness float64
	marks    marks
	atFault  bool
}

func (f *facts) add(other facts) {
	f.sites, f.equipped, f.clients = f.sites+other.sites, f.equipped+other.equipped, f.clients+other.clients
	f.lateness, f.marks, f.atFault = max(f.lateness, other.lateness), f.marks|other.marks, f.atFault || other.atFault
}

// painter draws one picture.
type painter struct {
	*answer.Answer
	// By site: the facts of the site alone, and of its subtree.
	own, below []facts
	// limits holds the greatest lateness of each shade; nil for a plan without times.
	limits []float64
}

func newPainter(net *network.Network, found *plan.Plan) *painter {
	p := &painter{Answer: &answer.Answer{Net: net, Plan: found}, own: make([]facts, net.Size()), below: make([]facts, net.Size())}
	atFault := p.AtFault()
	for _, i := range slices.Backward(net.Preorder) {
		f := &p.own[i]
		f.sites, f.clients, f.marks, f.atFault = 1, network.Total(net.Facilities[i].Demand), marksAt(p.Answer, i), atFault[i]
		if p.At(i).Equipped() {
			f.equipped = 1
		}
		if p.Solved() && net.Windowed() {
			f.lateness = p.Share(i)
		} else if p.Solved() {
			f.lateness = float64(found.Sites[i].Seconds)
		}
		p.below[i].add(*f)
		if i != net.Root {
			p.below[net.Parent[i]].add(p.below[i])
		}
	}
	p.limits = p.shadeLimits()
	return p
}

func (p *painter) shadeLimits() []float64 {
	switch {
	case !p.Solved() || p.Plan.Delivery == nil:
		return nil
	case p.Net.Windowed():
		return []float64{0.25, 0.5, 0.75, 0.9, 1}
	}
	last := p.below[p.Net.Root].lateness
	first := last
	for _, f := range p.own {
		if f.lateness > 0 {
			first = min(first, f.lateness)
		}
	}
	step := (last - first) / 5
	return slices.Compact([]float64{first + step, first + 2*step, first + 3*step, first + 4*step, last})
}

// Draw draws the treemap and its legend. Each tile holds the index of its site in data-site.
func (p Picture) Draw() g.Node {
	painter := newPainter(p.Net, p.Plan)
	tiles := g.Map(newLayout(p.Net, box{0, 0, float64(p.Width), float64(p.Height)}).tiles, painter.tile)
	about := "All " + words.Count(p.Net.Size(), "site") + ", by region and sized by clients"
	return h.Div(h.Class("overview"), svg.Root("treemap", p.Width, p.Height, g.Attr("role", "img"), g.Attr("aria-label", about), tiles), painter.legend(p.Word))
}

func (p *painter) tile(t tile) g.Node {
	f, name := p.own[t.site], p.Net.Facilities[t.site].ID
	if t.frame {
		f = p.below[t.site]
	} else if t.subtrees != nil {
		f = facts{}
		for _, top := range t.subtrees {
			f.add(p.below[top])
		}
	}
	x, y := int(math.Round(t.x)), int(math.Round(t.y))
	width, height := int(math.Round(t.x+t.width))-x, int(math.Round(t.y+t.height))-y
	parts := g.Group{svg.Int("data-site", t.site), svg.Title(p.describe(t.site, f))}
	if t.frame {
		return g.El("g", svg.Class("region"), parts, svg.Rect("", x+1, y+1, width-2, height-2, 4), svg.Text("", x+5, y+12, fitted(name, width-8)))
	}
	parts = append(parts, svg.Rect("", x, y, width, height, 0))
	markY := y + height/2
	if f.sites == 1 {
		for n, line := range label(name, width-4, (height-signSize-3)/lineHeight) {
			parts, markY = append(parts, svg.Text("", x+2, y+(n+1)*lineHeight, line)), y+(height+(n+1)*lineHeight+1)/2
		}
	}
	room := width
	if height < signSize || f.sites > 1 {
		room = min(width, signSize-1)
	}
	return g.El("g", svg.Class("tile "+p.shade(f)), parts, f.marks.draw(x+width/2, markY, room))
}

func (p *painter) describe(site int, f facts) string {
	about, parts := p.Net.Facilities[site].ID, []string{words.Count(f.clients, "client")}
	switch {
	case f.sites > 1:
		about += " and " + words.Count(f.sites-1, "more site") + " (" + words.Int(f.equipped) + " equipped)"
		if f.lateness > 0 {
			parts = append(parts, "done within "+p.lateWords(f.lateness))
		}
	case p.Solved():
		if f.lateness > 0 {
			parts = append(parts, "done after "+p.Time(site))
		}
		if action := p.Action(site); action != "" {
			parts = append(parts, strings.ToLower(action[:1])+action[1:])
		}
	}
	return about + ": " + strings.Join(parts, ", ")
}

func (p *painter) lateWords(lateness float64) string {
	if p.Net.Windowed() {
		return words.Percent(lateness)
	}
	return words.Duration(math.Floor(lateness))
}

func (p *painter) shade(f facts) string {
	switch {
	case f.atFault:
		return "fault"
	case !p.Solved() || p.limits != nil && f.lateness == 0:
		return "plain"
	case p.limits == nil && f.sites > 2*f.equipped:
		return "shade-2"
	}
	shade, _ := slices.BinarySearch(p.limits, f.lateness)
	return "shade-" + strconv.Itoa(shade)
}
