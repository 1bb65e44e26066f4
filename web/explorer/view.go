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
	ModeAction      = "tree.mode" // its argument is AsTree
	RegionAction    = "tree.region"
	OpenAllAction   = "tree.open-all"
	ZoomAction      = "tree.zoom" // its argument is 1, -1, or 0 to fit
	KeyAction       = "tree.key"
	SelectAction    = "tree.select" // its argument is a site's id; none closes the details
	PageAction      = "tree.page"
	SortAction      = "tree.sort"
	FilterAction    = "tree.filter" // its argument names the filter
	ChoicesAction   = "tree.choices"
	UncompareAction = "tree.uncompare"
)

// The ids of the elements that the browser's side fills: one scrolls over the tree, and one holds the overview.
const (
	ViewportID = "tree-viewport"
	OverviewID = "overview"
)

// FinderID is the id of the search above the picture.
const FinderID = "tree-find"

// View draws the frame of the overview or of the tree, with its controls, and the selected site with its other
// choices and its editor.
func (e *Explorer) View(choices, editor g.Node) g.Node {
	return h.Div(h.Class("explorer"), e.toolbar(), g.Iff(e.Scene.Before != nil, e.comparison),
		h.Div(h.Class("explorer-body"),
			h.Div(h.Class("picture"), g.Iff(e.AsTree, e.treeFrame), g.If(!e.AsTree, h.Div(h.ID(OverviewID), ui.Keep(), ui.OnClick(RegionAction)))),
			e.details(choices, editor)))
}

// OverviewHeight fills the room that the first screen has left, unless the sites are too few to need it. Where there is
// far too little, as on a phone, the page scrolls anyway.
func OverviewHeight(width, sites, room int) int {
	const least, most, areaPerSite = 200, 460, 12_000
	if room < least/2 {
		room = most
	}
	return max(least, min(most, room, sites*areaPerSite/width))
}

func (e *Explorer) treeFrame() g.Node {
	selected := e.Selected()
	return g.Group{
		h.Div(h.Class("canvas"),
			h.Div(h.ID(ViewportID), h.Class("viewport"), ui.Keep(), ui.OnKey(KeyAction), h.Role("tree"), h.TabIndex("0"),
				h.Aria("label", "Tree of sites"), h.Aria("describedby", "tree-keys"),
				g.If(selected != drawing.NoSite, h.Aria("activedescendant", drawing.CardID(selected))))),
		h.Div(h.Class("explorer-foot"), e.Scene.Legend(),
			h.P(h.ID("tree-keys"), h.Class("hint"),
				g.Text("Drag to move, and pinch or Ctrl+scroll to zoom. Arrow keys walk and fold the tree."))),
	}
}

func (e *Explorer) toolbar() g.Node {
	return h.Div(h.Class("explorer-tools"),
		h.Div(h.Class("switch"), h.Role("group"), h.Aria("label", "Show the sites as"), e.modeButton("All sites", false), e.modeButton("Tree", true)),
		e.finder(FinderID, "Search for a site"),
		g.If(!e.AsTree, h.Span(h.Class("hint"), g.Text("Click a site to see why, or to change it."))),
		g.Iff(e.AsTree, e.treeTools))
}

func (e *Explorer) modeButton(label string, asTree bool) g.Node {
	return ui.Button(label, ModeAction, h.Class("button small"), h.Aria("pressed", strconv.FormatBool(asTree == e.AsTree)), ui.Arg(strconv.FormatBool(asTree)))
}

func (e *Explorer) finder(id, label string) g.Node {
	return h.Div(h.Class("finder"),
		h.Input(h.ID(id), h.Type("search"), h.Aria("label", label), h.Placeholder(label),
			h.AutoComplete("off"), h.Value(e.search.query), ui.OnInput(FindAction), ui.OnKey(FindKeyAction)),
		h.Span(h.Class("hint"), h.Aria("live", "polite"), g.Text(e.search.outcome())),
		g.If(len(e.search.matches) > 1, ui.Button("Next", FindNextAction, h.Class("button small"), h.Aria("label", "Next match"))))
}

func (e *Explorer) treeTools() g.Node {
	unfold := "Unfold all"
	if e.allOpen {
		unfold = "Fold again"
	}
	return g.Group{
		g.Iff(e.Scene.Plan != nil && e.WithStages, e.stagePicker),
		g.If(!e.Scene.IsSmall() || e.region != "", ui.Button(unfold, OpenAllAction, h.Class("button small"), ui.Arg(strconv.FormatBool(!e.allOpen)))),
		h.Div(h.Class("zoom"), zoomButton("+", "Zoom in", "1"), zoomButton(words.Minus, "Zoom out", "-1")),
	}
}

func zoomButton(sign, label, direction string) g.Node {
	return ui.Button(sign, ZoomAction, h.Class("button quiet sign"), h.Aria("label", label), h.Title(label), ui.Arg(direction))
}

func (e *Explorer) stagePicker() g.Node {
	current := strconv.Itoa(e.Scene.Stage)
	options := g.Group{ui.Option(strconv.Itoa(drawing.NoStage), "Show no copies", current)}
	for stage := range e.Scene.Net.Stages() {
		options = append(options, ui.Option(strconv.Itoa(stage), "Copies to "+drawing.StageName(e.Scene.Net, stage), current))
	}
	return h.Select(h.ID("tree-stage"), h.Aria("label", "Copies on each link"), ui.OnChange(StageAction), options)
}

func (e *Explorer) comparison() g.Node {
	s := e.Scene
	text := "the " + e.answer.Words() + " differ at " + words.Count(s.ChangedSites(), "site") + "."
	if s.ChangedSites() == 0 {
		text = "every site has the same " + e.answer.Words() + "."
	}
	if s.Gone > 0 {
		text += " That plan also has " + e.answer.Servers(s.Gone) + " at sites that are not in this list."
	}
	return h.Div(h.Class("comparison"),
		h.P(h.Aria("live", "polite"), g.Text("Compared with "), h.Strong(g.Text(s.BeforeName)), g.Text(": "+text)),
		ui.Button("Hide the difference", UncompareAction, h.Class("button quiet small")))
}

// SiteLink is a site's name, which selects it.
func SiteLink(id string) g.Node { return ui.Button(id, SelectAction, h.Class("site-link"), ui.Arg(id)) }
