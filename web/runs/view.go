package runs

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/render/words"
	"pslp/web/ui"
)

// The panel's actions. All but the last take a run's id.
const (
	RenameAction    = "runs.rename"
	CompareAction   = "runs.compare"
	ReopenAction    = "runs.reopen"
	RemoveAction    = "runs.remove"
	ThresholdAction = "runs.threshold"
)

// The ids of the parts that can be given the focus.
const (
	TableID      = "runs"
	SideBySideID = "side-by-side"
	thresholdID  = "runs-threshold"
)

// Panel is the table of runs and baselines.
type Panel struct {
	History   *History
	Baselines []*Run
	// Shown is the plan on the tree, and Against the one that it is compared with; either may be nil.
	Shown, Against *Run
	// CanReopen says whether the network that a run was of is still at hand.
	CanReopen func(*Run) bool
	Refused   string
}

// View draws the panel.
func (p Panel) View() g.Node {
	if len(p.History.Runs)+len(p.Baselines) == 0 {
		return h.P(h.Class("empty-state"), g.Text("Each plan that you solve for is listed here, beside two baselines."))
	}
	var shown []figure
	var titles []string
	for _, f := range figures {
		if slices.ContainsFunc(slices.Concat(p.History.Runs, p.Baselines), func(r *Run) bool {
			_, known := f.of(r)
			return known
		}) {
			shown, titles = append(shown, f), append(titles, f.title)
		}
	}
	row := func(run *Run) g.Node { return p.row(run, shown) }
	return h.Div(h.Class("panel"),
		ui.Hint("The last "+words.Int(unnamedKept)+" runs are listed. Give one a name to keep it for good."),
		ui.Scroll("Runs and baselines", h.Table(h.ID(TableID), h.Class("data runs"), h.TabIndex("-1"),
			h.THead(h.Tr(ui.Columns("Run"), ui.NumberColumns(titles...))),
			g.If(len(p.History.Runs) > 0, h.TBody(g.Map(p.History.Runs, row))),
			g.If(len(p.Baselines) > 0, h.TBody(h.Class("baselines"), g.Map(p.Baselines, row))))),
		h.Div(h.Class("sentence"), h.Label(h.For(thresholdID), g.Text("Rule of thumb: a server at every site above")),
			h.Input(h.ID(thresholdID), h.Type("text"), g.Attr("inputmode", "numeric"), h.AutoComplete("off"),
				h.Value(words.Int(p.History.Threshold)), ui.OnChange(ThresholdAction)),
			g.Text("clients")),
		ui.Refusal(p.Refused),
		g.Iff(p.Shown != nil && p.Against != nil && p.Against != p.Shown, func() g.Node { return sideBySide(p.Against, p.Shown) }))
}

func (p Panel) row(run *Run, figures []figure) g.Node {
	return h.Tr(h.ID("run"+strconv.Itoa(run.ID)), g.If(run == p.Shown, h.Aria("current", "true")),
		h.Th(h.Scope("row"), h.Div(h.Class("run"), p.title(run), h.P(h.Class("hint"), g.If(run.Change != "", h.Strong(g.Text(run.Change+". "))), g.Text(run.About)),
			g.If(run.Broken != "", h.P(h.Class("broken"), h.Span(h.Class("badge bad"), g.Text("Does not work")), g.Text(" "+words.Capital(run.Broken)+"."))),
			p.tools(run))),
		g.Map(figures, func(f figure) g.Node {
			text := "–"
			if value, known := f.of(run); known {
				text = f.write(value, run)
			}
			return h.Td(h.Class("num"), h.Data("title", f.title), g.Text(text+" "))
		}))
}

func (p Panel) title(run *Run) g.Node {
	if run.IsBaseline() {
		return h.Div(h.Class("run-title"), h.Strong(g.Text(run.Name+" ")), h.Span(h.Class("badge"), g.Text("baseline")))
	}
	id := strconv.Itoa(run.ID)
	return h.Div(h.Class("run-title"),
		h.Input(h.ID("run-name-"+id), h.Type("text"), h.Aria("label", "Name of run "+id), h.Value(run.Name), h.MaxLength("80"),
			h.AutoComplete("off"), ui.OnChange(RenameAction), ui.Arg(id)),
		g.If(run == p.Shown, h.Span(h.Class("badge good"), g.Text("shown"))),
		g.If(!run.Proven, h.Span(h.Class("badge warn"), g.Text("not proven"))))
}

func (p Panel) tools(run *Run) g.Node {
	if run == p.Shown {
		return nil
	}
	tool := func(label, action, class string, extras ...g.Node) g.Node {
		return ui.Button(label, action, h.Class(class), h.Aria("label", label+": "+run.Name), ui.Arg(strconv.Itoa(run.ID)), g.Group(extras))
	}
	return h.Div(h.Class("row"),
		g.If(p.Shown != nil, tool("Compare", CompareAction, "button small", h.Aria("pressed", strconv.FormatBool(run == p.Against)))),
		g.If(run.Question != nil && p.CanReopen(run), tool("Go back to it", ReopenAction, "button small quiet")),
		g.If(run.Question != nil, tool("Delete", RemoveAction, "button small quiet")))
}
