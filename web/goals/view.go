package goals

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/render/words"
	"pslp/web/ui"
)

// The builder's actions. The argument of ChangeAction is a Change's Control.
const (
	ChangeAction = "goals.change"
	ResetAction  = "goals.reset"
)

// Fault is a change that was refused.
type Fault struct{ Control, Message string }

type builder struct {
	net   *network.Network
	fault Fault
}

// View draws the builder for a criteria text. The network, which names the types and groups, may be nil.
func View(text string, net *network.Network, fault Fault) g.Node {
	root, err := Read(text, net)
	if err != nil {
		return g.Group{
			ui.Hint("The list comes back once the text above can be read."),
			h.Div(ui.Button("Replace it by the usual goals", ResetAction, h.Class("button small"))),
		}
	}
	return g.Group{
		ui.Hint("The first goal matters most. Each later one chooses among the plans that are best so far."),
		builder{net, fault}.list(place{node: root}, "Add a goal"),
	}
}

func (b builder) list(group place, add string) g.Node {
	items := make(g.Group, len(group.node.Children))
	for i := range items {
		items[i] = b.goal(group.child(i))
	}
	return h.Div(h.Class("goals"), h.Ol(items),
		ui.Button(add, ChangeAction, h.Class("button small add"), h.ID(group.id("add")), ui.Arg(group.path(0)+":add")))
}

func (b builder) goal(at place) g.Node {
	name, last := "goal "+at.path(1), len(at.parent.Children)-1
	return h.Li(h.Class("goal"),
		h.Div(h.Class("goal-head"),
			g.If(at.isLevel(), h.Span(h.Class("rank"), h.Aria("hidden", "true"), g.Text(at.path(1)))),
			h.Select(at.control("kind"), h.Aria("label", words.Capital(name)), at.kindOptions()),
			g.If(last > 0, h.Div(h.Class("goal-tools"),
				g.If(at.isLevel() || at.parent.Name == "lexagregate", g.Group{
					at.tool("up", "↑", "Move "+name+" up", at.index() == 0),
					at.tool("down", "↓", "Move "+name+" down", at.index() == last),
				}),
				at.tool("remove", "×", "Remove "+name, false)))),
		h.Details(h.Class("goal-options"),
			h.Summary(g.Text("Options"), h.Span(h.Class("visually-hidden"), g.Text(" of "+name)),
				g.Map(at.settings(b.net), func(setting string) g.Node { return h.Span(h.Class("badge"), g.Text(setting)) })),
			h.Div(h.Class("stack"), h.Role("group"), h.Aria("label", "Options of "+name), at.options(b.net))),
		g.If(strings.HasPrefix(b.fault.Control, at.path(0)+":"), ui.Refusal(b.fault.Message)),
		g.Iff(isGroup(at.node), func() g.Node { return b.list(at, "Add to "+name) }),
	)
}

func (at place) control(field string) g.Node {
	return g.Group{h.ID(at.id(field)), ui.OnChange(ChangeAction), ui.Arg(at.path(0) + ":" + field)}
}

func (at place) input(field, label, value string, extras ...g.Node) g.Node {
	return ui.Field(at.id(field), label, h.Input(at.control(field), h.Type("text"), h.Value(value), h.AutoComplete("off"), g.Group(extras)))
}

func (at place) tool(field, sign, label string, disabled bool) g.Node {
	return ui.Button(sign, ChangeAction, h.Class("button quiet sign"), h.Aria("label", label), h.Title(label),
		ui.Arg(at.path(0)+":"+field), g.If(disabled, h.Disabled()))
}

func (at place) kindOptions() g.Node {
	var single, groups g.Group
	for i, template := range templates {
		text := kinds[i].Words
		if template.Name == at.node.Name && isReversed(at.node) {
			text = kinds[i].Opposite
		}
		switch option := ui.Option(template.Name, text, at.node.Name); {
		case !isGroup(template):
			single = append(single, option)
		case at.isLevel() || canBeMember(template):
			groups = append(groups, option)
		}
	}
	return g.Group{single, h.OptGroup(g.Attr("label", "Several at once"), groups)}
}

func (at place) options(net *network.Network) g.Node {
	node := at.node
	help := kinds[kindNamed(node.Name)].Help
	return g.Group{
		g.If(help != "", ui.Hint(help)),
		g.Map(criteria.Define(node.Name).Properties, func(property string) g.Node { return at.filter(property, net) }),
		g.If(takesWeight(node) && !at.isLevel() || node.Weight != "", at.input("weight", "Weight", node.Weight, h.Placeholder("1"))),
		g.If(node.Name == "owa", at.input("ranks", "Weights, the worst member’s first", rankWeights(node))),
		g.Iff(at.isLevel() && takesTolerance(node), at.tolerance),
		h.Label(h.Class("check"), h.Input(at.control("reverse"), h.Type("checkbox"), g.If(isReversed(node), h.Checked())), g.Text("Aim for the opposite")),
	}
}

func (at place) tolerance() g.Node {
	current, amount := toleranceOf(at.node), g.Node(nil)
	switch current {
	case withinPercent:
		amount = at.input("amount", "Percent", strconv.FormatInt(at.node.Slack.Amount, 10))
	case withinAmount:
		amount = at.input("amount", "Amount", strconv.FormatInt(at.node.Slack.Amount, 10))
	case budget:
		amount = at.input("amount", words.Capital(budgetSide(at.node)), strconv.FormatInt(*at.node.Limit, 10))
	}
	return h.Div(h.Class("pair"), ui.Field(at.id("tolerance"), "Settle for", h.Select(at.control("tolerance"),
		ui.Option(strict, "Only the best", current),
		ui.Option(withinPercent, "Within a %", current),
		ui.Option(withinAmount, "Within an amount", current),
		ui.Option(budget, "A budget", current))), amount)
}

func budgetSide(node *criteria.Node) string {
	if node.Maximises() {
		return "at least"
	}
	return "at most"
}

func rankWeights(node *criteria.Node) string {
	weights := make([]string, len(node.Weights))
	for i, weight := range node.Weights {
		weights[i] = strconv.FormatInt(weight, 10)
	}
	return strings.Join(weights, ", ")
}

// settings sums up a goal's options, so that none is hidden while they are closed.
func (at place) settings(net *network.Network) []string {
	var settings []string
	node := at.node
	for _, filter := range node.Filters {
		_, _, current := filterChoices(node, filter.Property, net)
		settings = append(settings, current.words)
	}
	if node.Weight != "" {
		settings = append(settings, "Weight "+node.Weight)
	}
	if len(node.Weights) > 0 {
		settings = append(settings, "Weights "+rankWeights(node))
	}
	if node.Slack != nil {
		settings = append(settings, "Within "+node.Slack.String()+" of the best")
	}
	if node.Limit != nil {
		settings = append(settings, "Budget: "+budgetSide(node)+" "+words.Int(*node.Limit))
	}
	return settings
}
