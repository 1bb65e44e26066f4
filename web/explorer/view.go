package explorer

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/render/drawing"
	"pslp/internal/render/words"
	"pslp/web/ui"
)

// The explorer's actions.
const (
	FindAction      = "tree.find"
	FindKeyAction   = "tree.find-key"
	FindNextAction  = "tree.find-next"
	StageAction     = "tree.stage"
	ModeAction      = "tree.mode"
	OpenAllAction   = "tree.open-all"
	ZoomAction      = "tree.zoom" // its argument is 1, -1, or 0 to fit
	KeyAction       = "tree.key"
	SelectAction    = "tree.select" // its argument is a site's id; none closes the details
	PageAction      = "tree.page"
	UncompareAction = "tree.uncompare"
)

// ViewportID is the id of the element that scrolls over the drawing. The browser's side fills it.
const ViewportID = "tree-viewport"

// View draws all but the drawing itself. The editor goes under the details of the selected site.
func (e *Explorer) View(editor g.Node) g.Node {
	selected := e.Selected()
	return h.Div(h.Class("explorer"),
		e.toolbar(),
		g.Iff(e.Scene.Before != nil, e.comparison),
		h.Div(h.Class("explorer-body"),
			h.Div(h.Class("canvas"), g.If(e.AsTable, g.Attr("hidden")),
				h.Div(h.ID(ViewportID), h.Class("viewport"), ui.Keep(), ui.OnKey(KeyAction), h.Role("tree"), h.TabIndex("0"),
					h.Aria("label", "Tree of sites"), h.Aria("describedby", "tree-keys"),
					g.If(selected != drawing.NoSite, h.Aria("activedescendant", drawing.CardID(selected)))),
				h.Div(h.Class("zoom"), zoomButton("+", "Zoom in", "1"), zoomButton(words.Minus, "Zoom out", "-1"), zoomButton("Fit", "Fit the tree", "0"))),
			g.Iff(e.AsTable, e.tableView),
			g.Iff(selected != drawing.NoSite, func() g.Node { return e.details(selected, editor) })),
		g.If(!e.AsTable, h.Div(h.Class("explorer-foot"), e.Scene.Legend(),
			h.P(h.ID("tree-keys"), h.Class("hint"),
				g.Text("Select a site to see or change it. Drag to move, and pinch or Ctrl+scroll to zoom. Arrow keys walk and fold the tree.")))),
	)
}

func zoomButton(sign, label, direction string) g.Node {
	return ui.Button(sign, ZoomAction, h.Class("button quiet sign"), h.Aria("label", label), h.Title(label), ui.Arg(direction))
}

func (e *Explorer) toolbar() g.Node {
	unfold := "Unfold all"
	if e.allOpen {
		unfold = "Fold again"
	}
	return h.Div(h.Class("explorer-tools"),
		h.Div(h.Class("finder"),
			h.Input(h.ID("tree-find"), h.Type("search"), h.Aria("label", "Search for a site"), h.Placeholder("Search for a site"),
				h.AutoComplete("off"), h.Value(e.search.query), ui.OnInput(FindAction), ui.OnKey(FindKeyAction)),
			h.Span(h.Class("hint"), h.Aria("live", "polite"), g.Text(e.search.outcome())),
			g.If(len(e.search.matches) > 1, ui.Button("Next", FindNextAction, h.Class("button small"), h.Aria("label", "Next match")))),
		g.Iff(e.Scene.Plan != nil, e.stagePicker),
		g.If(!e.AsTable && !e.Scene.IsSmall(), ui.Button(unfold, OpenAllAction, h.Class("button small"), ui.Arg(strconv.FormatBool(!e.allOpen)))),
		h.Div(h.Class("switch"), h.Role("group"), h.Aria("label", "Show the sites as"), modeButton("Tree", !e.AsTable), modeButton("Table", e.AsTable)))
}

func modeButton(mode string, pressed bool) g.Node {
	return ui.Button(mode, ModeAction, h.Class("button small"), h.Aria("pressed", strconv.FormatBool(pressed)), ui.Arg(strconv.FormatBool(mode == "Table")))
}

func (e *Explorer) stagePicker() g.Node {
	current := strconv.Itoa(e.Scene.Stage)
	options := g.Group{ui.Option(strconv.Itoa(drawing.NoStage), "Show no flows", current)}
	for stage := range e.Scene.Net.Stages() {
		options = append(options, ui.Option(strconv.Itoa(stage), "Flows to "+drawing.StageName(e.Scene.Net, stage), current))
	}
	return h.Select(h.ID("tree-stage"), h.Aria("label", "Flows of a stage"), ui.OnChange(StageAction), options)
}

func (e *Explorer) comparison() g.Node {
	s := e.Scene
	text := "the servers differ at " + words.Count(s.ChangedSites(), "site") + "."
	if s.ChangedSites() == 0 {
		text = "every site has the same servers."
	}
	if s.Gone > 0 {
		text += " That plan also has " + words.Count(s.Gone, "server") + " at sites that are not in this tree."
	}
	return h.Div(h.Class("comparison"),
		h.P(h.Aria("live", "polite"), g.Text("Compared with "), h.Strong(g.Text(s.BeforeName)), g.Text(": "+text)),
		ui.Button("Hide the difference", UncompareAction, h.Class("button quiet small")))
}

// SiteLink is a site's name, which selects it in the tree.
func SiteLink(id string) g.Node { return ui.Button(id, SelectAction, h.Class("site-link"), ui.Arg(id)) }
