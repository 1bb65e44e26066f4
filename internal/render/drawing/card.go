package drawing

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"

	"pslp/internal/render/svg"
	"pslp/internal/render/words"
)

const (
	nameSize, noteSize = 14, 11 // for measuring; the name is set a size smaller, but bold
	cardPadding        = 10
	noteGap            = 7
	baseline           = 4
	longestName        = 26
	mostBadges         = 5
	faultMark          = "! "
)

// CardID is the id of a site's card in an interactive tree.
func CardID(site int) string { return "site-" + strconv.Itoa(site) }

func (s *Scene) name(site int) string {
	name := s.Net.Facilities[site].ID
	if len(name) > longestName {
		if letters := []rune(name); len(letters) > longestName {
			// Site names tend to differ at their ends.
			name = string(letters[:longestName-9]) + "…" + string(letters[len(letters)-8:])
		}
	}
	if s.atFault[site] {
		return faultMark + name
	}
	return name
}

func (s *Scene) note(site int) string {
	if clients := s.Clients(site); clients > 0 {
		return words.Count(clients, "client")
	}
	return ""
}

// tag is a word on a card, for what its servers do not show.
type tag struct{ class, text string }

func (s *Scene) tags(site int) (tags []tag) {
	if retired := s.told.ChangeAt(site).Retire; retired > 0 {
		tags = append(tags, tag{"retire", "retire " + words.Int(retired)})
	}
	if s.told.IsRemote(site) {
		tags = append(tags, tag{"remote", "at home"})
	}
	if s.told.At(site).Cloud {
		tags = append(tags, tag{"cloud", "cloud"})
	}
	if s.told.IsExempt(site) {
		tags = append(tags, tag{"exempt", "exempt"})
	}
	return tags
}

func (s *Scene) cardWidth(site int) int {
	if s.widths[site] != 0 {
		return s.widths[site]
	}
	clients := s.Clients(site)
	note, measured := s.noteWidths[clients]
	if !measured {
		note = svg.Width(s.note(site), noteSize)
		s.noteWidths[clients] = note
	}
	s.widths[site] = 2*cardPadding + svg.Width(s.name(site), nameSize) + noteGap + note
	if s.below[site].notable() {
		for _, t := range s.tags(site) {
			s.widths[site] += noteGap + svg.Width(t.text, noteSize+1)
		}
		for _, b := range s.badges(site) {
			s.widths[site] += b.width()
		}
	}
	return s.widths[site]
}

func (l *Layout) card(b *box, view *View) g.Node {
	s, class := l.scene, "site"
	if s.ServersAt(b.site) > 0 {
		class += " equipped"
	}
	if s.Changed(b.site) {
		class += " changed"
	}
	if s.atFault[b.site] {
		class += " at-fault"
	}
	if view != nil && view.Selected == b.site {
		class += " selected"
	}
	description := s.Describe(b.site)
	return svg.At(class, b.x, b.y,
		svg.Title(description),
		svg.Rect("plate", 0, -cardHeight/2, b.width, cardHeight, 7),
		svg.Text("name", cardPadding, baseline, s.name(b.site),
			span("note", s.note(b.site)), g.Map(s.tags(b.site), func(t tag) g.Node { return span("word "+t.class, t.text) })),
		drawBadges(s.badges(b.site), b.width-cardPadding),
		g.Iff(view != nil, func() g.Node { return l.handles(b, view) }),
	)
}

func span(class, text string) g.Node {
	return g.El("tspan", svg.Class(class), svg.Int("dx", noteGap), g.Text(text))
}

// handles makes a card an item of a tree, with a knob that folds it.
func (l *Layout) handles(b *box, view *View) g.Node {
	item := g.Group{
		g.Attr("id", CardID(b.site)), g.Attr("role", "treeitem"), svg.Int("data-site", b.site),
		svg.Int("aria-level", l.scene.Net.Level[b.site]+1), g.Attr("aria-selected", strconv.FormatBool(view.Selected == b.site)),
	}
	if b.rank > 0 {
		item = append(item, svg.Int("aria-posinset", b.rank), svg.Int("aria-setsize", l.boxes[b.parent].children))
	}
	if b.children == 0 {
		return item
	}
	open, sign := l.boxes[b.first].bundle == nil, "M-3 0h6"
	if !open {
		sign += "M0 -3v6"
	}
	return append(item, g.Attr("aria-expanded", strconv.FormatBool(open)),
		svg.At("knob", b.width, 0, svg.Int("data-fold", b.site), svg.Circle("reach", 3, 0, 13), svg.Circle("disc", 0, 0, 7), svg.Path("sign", sign)))
}

// Describe says in words all that a site's card and link show.
func (s *Scene) Describe(site int) string {
	f := &s.Net.Facilities[site]
	parts := []string{words.Count(s.Clients(site), "client")}
	if servers := s.ServerWords(site); servers != "" {
		parts = append(parts, servers)
	}
	for _, t := range s.tags(site) {
		parts = append(parts, t.text)
	}
	if site != s.Net.Root {
		link := "link " + s.told.Link(site)
		if s.told.At(site).Upgraded {
			link = "upgraded " + link
		}
		if !f.Reliable {
			link = "unreliable " + link
		}
		if s.Through != nil {
			link += ", carrying " + words.Count(s.Through[site], "connection")
		}
		parts = append(parts, link)
	}
	if s.atFault[site] {
		parts = append(parts, "cannot be served")
	}
	return f.ID + ": " + strings.Join(parts, "; ")
}

// ServerWords lists a site's servers, with any change from the compared plan: "2 × Relay (+1), 1 × Proxy".
func (s *Scene) ServerWords(site int) string {
	var parts []string
	for k, name := range s.Types {
		count, change := s.Count(site, k)
		if change != 0 {
			name += " (" + words.Change(float64(change)) + ")"
		}
		if count > 0 || change != 0 {
			parts = append(parts, words.Int(count)+" × "+name)
		}
	}
	return strings.Join(parts, ", ")
}

func (b *bundle) text() string {
	text := "+" + words.Count(b.sites, "site") + ", " + words.Count(b.clients, "client")
	if b.servers > 0 {
		text += ", " + words.Count(b.servers, "server")
	}
	if b.changed > 0 {
		text += ", " + words.Int(b.changed) + " changed"
	}
	return text
}

func (b *bundle) width() int { return 2*cardPadding + svg.Width(b.text(), noteSize) }

func (b *box) drawBundle(interactive bool) g.Node {
	const height = cardHeight - 6
	class := "bundle"
	if b.bundle.servers > 0 {
		class += " equipped"
	}
	return svg.At(class, b.x, b.y,
		g.If(interactive, g.Group{svg.Int("data-open", b.site), g.Attr("aria-hidden", "true")}),
		svg.Rect("pill", 0, -height/2, b.width, height, height/2),
		svg.Text("note", b.width/2, baseline, b.bundle.text()))
}
