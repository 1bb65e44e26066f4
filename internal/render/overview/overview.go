package overview

import (
	_ "embed"
	"math"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/svg"
	"pslp/internal/render/words"
)

// Styles colours the overview, for a page or a file that shows one.
//
//go:embed overview.css
var Styles string

const shades, fontSize = 5, 11

// Picture is the overview of one plan. Plan may be nil, or have no servers.
type Picture struct {
	Net  *network.Network
	Plan *plan.Plan
	// Word is the product's word for a server.
	Word          string
	Width, Height int

	// first and last are the times at which the first and the last site have the package.
	first, last int64
}

// facts is what a tile tells of one site, or of several.
type facts struct {
	sites, equipped, afar int
	clients, seconds      int64
	action                plan.Action
	atFault               bool
}

func (f *facts) add(other facts) {
	f.sites, f.equipped, f.afar, f.clients = f.sites+other.sites, f.equipped+other.equipped, f.afar+other.afar, f.clients+other.clients
	f.seconds, f.atFault = max(f.seconds, other.seconds), f.atFault || other.atFault
}

func (p Picture) solved() bool { return p.Plan != nil && len(p.Plan.Sites) == p.Net.Size() }

func (p Picture) facts() (own, below []facts) {
	own, below = make([]facts, p.Net.Size()), make([]facts, p.Net.Size())
	if p.Plan != nil && p.Plan.Explanation != nil {
		for _, id := range p.Plan.Explanation.Facilities {
			if i, known := p.Net.Index(id); known {
				own[i].atFault = true
			}
		}
	}
	for _, i := range slices.Backward(p.Net.Preorder) {
		f := &own[i]
		f.sites, f.clients = 1, network.Total(p.Net.Facilities[i].Demand)
		if p.solved() {
			f.seconds, f.action, f.afar = p.Plan.Sites[i].Seconds, p.Plan.Sites[i].Action, 1
			if f.action != "" && f.action != plan.Retire {
				f.equipped, f.afar = 1, 0
			}
		}
		below[i].add(*f)
		if i != p.Net.Root {
			below[p.Net.Parent[i]].add(below[i])
		}
	}
	return own, below
}

// Draw draws the treemap and its legend. Each tile holds the index of its site in data-site.
func (p Picture) Draw() g.Node {
	own, below := p.facts()
	if p.solved() {
		p.first, p.last = p.span()
	}
	var tiles g.Group
	for _, t := range newLayout(p.Net, box{0, 0, float64(p.Width), float64(p.Height)}).tiles {
		f, name := own[t.site], p.Net.Facilities[t.site].ID
		if t.frame {
			f = below[t.site]
		} else if t.subtrees != nil {
			f = facts{}
			for _, top := range t.subtrees {
				f.add(below[top])
			}
		}
		tiles = append(tiles, p.tile(t, name, f))
	}
	label := "All " + words.Count(p.Net.Size(), "site") + ", by region and sized by clients"
	return h.Div(h.Class("overview"), svg.Root("treemap", p.Width, p.Height, g.Attr("role", "img"), g.Attr("aria-label", label), tiles), p.legend())
}

func (p Picture) tile(t tile, name string, f facts) g.Node {
	x, y := int(math.Round(t.x)), int(math.Round(t.y))
	width, height := int(math.Round(t.x+t.width))-x, int(math.Round(t.y+t.height))-y
	about := name
	if f.sites > 1 {
		about += " and " + words.Count(f.sites-1, "more site") + " (" + words.Int(f.equipped) + " equipped)"
	}
	about += ": " + words.Count(f.clients, "client")
	if f.seconds > 0 {
		about += ", done after " + words.Duration(float64(f.seconds))
	}
	if f.action != "" {
		about += ", " + string(f.action)
	}
	parts := g.Group{svg.Int("data-site", t.site), svg.Title(about)}
	if t.frame {
		return g.El("g", svg.Class("region"), parts, svg.Rect("", x+1, y+1, width-2, height-2, 4), svg.Text("", x+5, y+12, fitted(name, width-8)))
	}
	parts = append(parts, svg.Rect("", x, y, width, height, 0))
	markY := y + height/2
	if text := fitted(name, width-5); height >= 30 && text != "" && f.sites == 1 {
		parts, markY = append(parts, svg.Text("", x+3, y+12, text)), y+(height+13)/2
	}
	return g.El("g", svg.Class("tile "+p.shade(f)), parts, mark(f, x+width/2, markY, max(2, min(4, min(width, height)/3))))
}

func mark(f facts, x, y, size int) g.Node {
	switch {
	case f.action == plan.Retire:
		return svg.Path("retire", svg.Steps("M", x-size, y-size)+svg.Steps("l", 2*size, 2*size)+svg.Steps("m", 0, -2*size)+svg.Steps("l", -2*size, 2*size))
	case f.action == plan.Keep:
		return svg.Rect("keep", x-size, y-size, 2*size, 2*size, 0)
	case f.equipped > 0:
		return svg.Circle("install", x, y, size)
	}
	return nil
}

func (p Picture) span() (first, last int64) {
	first = math.MaxInt64
	for i := range p.Plan.Sites {
		if seconds := p.Plan.Sites[i].Seconds; seconds > 0 {
			first, last = min(first, seconds), max(last, seconds)
		}
	}
	return min(first, last), last
}

func (p Picture) shade(f facts) string {
	switch {
	case f.atFault:
		return "fault"
	case !p.solved() || p.Plan.Delivery != nil && f.seconds == 0:
		return "plain"
	case p.Plan.Delivery == nil && f.afar > f.equipped:
		return "shade-2"
	case p.Plan.Delivery == nil:
		return "shade-0"
	}
	return "shade-" + strconv.FormatInt(min((f.seconds-p.first)*shades/max(p.last-p.first, 1), shades-1), 10)
}

func (p Picture) legend() g.Node {
	if !p.solved() {
		return nil
	}
	key := func(class, text string, f facts) g.Node {
		return h.Li(svg.Root("key", 14, 14, g.Attr("aria-hidden", "true"), g.El("g", svg.Class("tile "+class), svg.Rect("", 0, 0, 14, 14, 3), mark(f, 7, 7, 4))), g.Text(text+" "))
	}
	keys := g.Group{key("plain", "Install a "+p.Word, facts{equipped: 1})}
	for _, action := range []plan.Action{plan.Keep, plan.Retire} {
		if slices.ContainsFunc(p.Plan.Sites, func(s plan.Site) bool { return s.Action == action }) {
			keys = append(keys, key("plain", words.Capital(string(action)), facts{action: action}))
		}
	}
	if p.Plan.Delivery == nil {
		return h.Ul(h.Class("keys"), keys, key("shade-0", "Equipped", facts{}), key("shade-2", "Served from afar", facts{}))
	}
	keys = append(keys, h.Li(g.Text("Has the package by ")))
	for shade := int64(0); shade < shades && (shade == 0 || p.last > p.first); shade++ {
		keys = append(keys, key("shade-"+strconv.FormatInt(shade, 10), words.Duration(float64(p.first+(p.last-p.first)*(shade+1)/shades)), facts{}))
	}
	return h.Ul(h.Class("keys"), keys)
}

// fitted cuts a name to a width, and leaves out one of which too little would be left.
func fitted(name string, width int) string {
	const fewestLetters = 4
	letters := []rune(name)
	// svg.Width errs on the wide side.
	for shown := min(len(letters), width/3); shown == len(letters) || shown >= fewestLetters; shown-- {
		text := string(letters[:shown])
		if shown < len(letters) {
			text += "…"
		}
		if svg.Width(text, fontSize-1) <= width {
			return text
		}
	}
	return ""
}
