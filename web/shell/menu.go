package shell

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/web/setup"
	"pslp/web/state"
	"pslp/web/ui"
)

// CommandAction copies the command line that gives the page's plan.
const CommandAction = setup.CommandAction

var subjectTitles = map[state.Subject]string{state.OfPlan: "This plan", state.OfNetwork: "Your sites", state.OfTemplate: "Templates"}

func downloadMenu(s *state.State) g.Node {
	return h.Div(h.Class("menu"), ui.OnKey("menu-key"),
		ui.Button("Download", "menu", h.ID(MenuID), h.Class("button small icon-download"),
			h.Aria("expanded", strconv.FormatBool(s.MenuOpen)), disabledIf(!s.Started)),
		g.Iff(s.MenuOpen, func() g.Node { return menuItems(s) }))
}

func menuItems(s *state.State) g.Node {
	var items g.Group
	for i, d := range state.Downloads {
		if i == 0 || state.Downloads[i-1].Of != d.Of {
			items = append(items, h.H3(g.Text(subjectTitles[d.Of])))
		}
		items = append(items, h.Button(h.Type("button"), ui.OnClick("download"), ui.Arg(d.ID()), disabledIf(!s.Offers(d)),
			g.Text(d.Label+" "), h.Small(g.Text(strings.ToUpper(d.Ending)))))
	}
	items = append(items, h.H3(g.Text("Your work")),
		h.Button(h.Type("button"), ui.OnClick("save-all"), g.Text("All of it, to open again "), h.Small(g.Text("JSON"))),
		h.Button(h.Type("button"), ui.OnClick(CommandAction), disabledIf(!s.Solvable()), g.Text("Copy as command")))
	return h.Div(h.Class("menu-items"), h.Role("group"), h.Aria("label", "Files to download"), items)
}
