package shell

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/plan"
	"pslp/internal/render/chart"
	"pslp/internal/render/words"
	"pslp/web/state"
	"pslp/web/ui"
)

// noFigure holds the place of a figure, so that the page does not jump when a plan comes or goes.
const noFigure = "–"

func statusLine(s *state.State) g.Node {
	status := s.Status()
	end := ". "
	if status.Tone == state.Working {
		end = "… "
	}
	return h.P(h.ID(StatusID), h.Role("status"), h.Class("status "+string(status.Tone)),
		h.Strong(g.Text(status.Headline+end)), g.Text(status.Detail))
}

// progress shows how a long run is going, and afterwards how it went.
func progress(s *state.State) g.Node {
	switch {
	case s.Run != nil && s.Run.Slow && s.Run.Progress != nil:
		p := s.Run.Progress
		return h.Div(h.ID("progress"), h.Class("card progress"),
			h.Dl(
				figure("Best so far", optional(p.Best), ""), figure("Bound", optional(p.Bound), ""),
				figure("Time", words.Duration(p.Seconds), ""), figure("Explored", words.Int(p.Nodes), ""),
			),
			convergence(s.Run.Trace),
		)
	case s.Run == nil && s.Result != nil && s.Result.Trace != nil:
		return h.Div(h.ID("course"), ui.Disclosure("How the best value and the bound moved", convergence(s.Result.Trace)))
	}
	return nil
}

func convergence(trace *state.Trace) g.Node {
	if trace == nil {
		return nil
	}
	return h.Div(h.Class("convergence-frame"), chart.Convergence(trace.Label, trace.Samples))
}

func optional(value *float64) string {
	if value == nil {
		return noFigure
	}
	return words.Number(*value)
}

// figure ends each part with a space, so that the text of the page never runs one number into the next.
func figure(label, value, detail string) g.Node {
	return h.Div(h.Class("figure"),
		h.Dt(g.Text(label+" ")), h.Dd(h.Class("value"), g.Text(value+" ")), g.If(detail != "", h.Dd(h.Class("detail"), g.Text(detail+" "))))
}

func levels(s *state.State) g.Node {
	var items g.Group
	switch {
	case !s.ShowsResearch():
		return nil
	case s.Result != nil && s.Result.Plan.Found():
		items = g.Map(s.Result.Plan.Levels, func(level plan.Level) g.Node {
			value := h.DataEl(h.Value(strconv.FormatFloat(level.Value, 'f', -1, 64)), g.Text(levelValue(s, level)))
			if s.Result.Origin != "" {
				return levelItem(level.Label, nil, value, nil)
			}
			return levelItem(level.Label, gap(level), value, proof(level))
		})
	case s.Crit != nil:
		for _, level := range s.Crit.Levels {
			items = append(items, levelItem(level.Label, nil, h.Span(g.Text(noFigure)), nil))
		}
	default:
		return nil
	}
	return h.Ol(h.ID("levels"), h.Class("levels"), h.Aria("label", "Levels, most important first"), items)
}

// levelValue writes a delivery time in hours and minutes, since the plan holds it in seconds.
func levelValue(s *state.State, level plan.Level) string {
	if s.Crit != nil && slices.ContainsFunc(s.Crit.Levels, func(l criteria.Level) bool { return l.Label == level.Label && l.IsTime() }) {
		return words.Duration(level.Value)
	}
	return words.Number(level.Value)
}

func levelItem(label string, gap, value, proof g.Node) g.Node {
	space := g.Text(" ")
	return h.Li(h.Span(h.Class("label"), g.Text(words.Capital(label)), gap), space, h.B(value), space, proof, space)
}

func gap(level plan.Level) g.Node {
	if level.Proven || level.Bound == nil || level.Gap == nil {
		return nil
	}
	return h.Small(g.Textf(" Bound %s, gap %s", words.Number(*level.Bound), words.Percent(*level.Gap)))
}

func proof(level plan.Level) g.Node {
	if level.Proven {
		return h.Span(h.Class("badge good"), g.Text("proven"))
	}
	return h.Span(h.Class("badge warn"), g.Text("not proven"))
}

// TypesTab is the title of the tab of server types.
const TypesTab = "Server types"

// TabID is the id of the tab at an index of State.Tabs.
func TabID(index int) string { return "tab-" + strconv.Itoa(index) }

const tabPanelID = "tab-panel"

// TabPanel frames the view of the open tab.
func TabPanel(s *state.State, view g.Node) g.Node {
	tab := TabID(slices.Index(s.Tabs, s.Tab))
	return h.Div(h.ID(tabPanelID), h.Role("tabpanel"), h.Aria("labelledby", tab), h.Div(h.ID(tab+"-view"), view))
}

func tabBar(s *state.State) g.Node {
	if !s.Started {
		return nil
	}
	var tabs g.Group
	for i, title := range s.Tabs {
		open := title == s.Tab
		tabs = append(tabs, ui.Button(title, "tab", h.ID(TabID(i)), h.Class("tab"), h.Role("tab"), ui.Arg(strconv.Itoa(i)),
			h.Aria("selected", strconv.FormatBool(open)), h.Aria("controls", tabPanelID), g.If(!open, h.TabIndex("-1")), ui.OnKey("tab-key")))
	}
	return h.Div(h.ID("tabs"), h.Class("tabs"), h.Role("tablist"), h.Aria("label", "More about the plan"), tabs)
}
