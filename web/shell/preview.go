package shell

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/format/input"
	"pslp/internal/format/reading"
	"pslp/internal/problem/network"
	"pslp/internal/render/words"
	"pslp/web/examples"
	"pslp/web/state"
	"pslp/web/ui"
)

// RowAction goes to the row of the list whose number is its argument.
const RowAction = "go-to-row"

// A file can have a fault in each of its rows, and a sheet thousands of columns.
const faultsListed, columnsListed = 60, 110

var formatNames = map[string]string{
	"json": "JSON", "table": "a table", "xlsx": "a workbook", "graphml": "GraphML", "generator": "a generator file",
}

var roleNames = map[string]string{
	"site": "Site", "parent": "Parent", "bandwidth": "Bandwidth", "unit": "Bandwidth’s unit", "reliable": "Reliable",
	"clients": "Clients", "max": "Most servers", "min": "Servers required", "ignore": "Not used",
}

// understood shows what was made of the source. What needs an answer is in the open; the rest is a click away.
func understood(s *state.State) g.Node {
	p := s.Preview
	if p == nil {
		return h.Div(h.ID("understood"), h.Class("stack"), faults(s.Faults, true), g.If(!s.Started || s.Reading, ui.Hint("Reading…")))
	}
	var notes, open, tucked g.Group
	for _, note := range s.Notes() {
		notes = append(notes, h.Li(g.Text(words.Sentence(note.Text))))
	}
	for _, q := range questions {
		if isAsked(s, q.option) {
			open = append(open, q.field(s))
		} else if q.suits(s) && (s.Work.Source.Join == nil || q.option != reading.Root) {
			tucked = append(tucked, q.field(s))
		}
	}
	columnsAsked := isAsked(s, reading.Columns)
	return h.Div(h.ID("understood"), classes("stack", "stale", s.Reading),
		faults(s.Faults, true), g.Map(p.Questions, func(q reading.Question) g.Node { return g.If(q.Region() == "", asked("answer", q)) }),
		g.If(open != nil, h.Div(h.ID("asked"), h.Class("fields"), open)),
		g.Iff(s.ChoiceFault != nil, func() g.Node { return ui.Refusal(s.ChoiceFault.Error()) }),
		g.If(columnsAsked, columns(p)),
		g.If(p.Format != "", h.Div(h.ID("how-read"), ui.Disclosure(howReadTitle(len(notes)),
			ui.Hint(origin(s)),
			g.If(notes != nil, h.Ul(h.Class("assumptions"), notes)),
			g.If(!columnsAsked, columns(p)),
			g.If(tucked != nil, h.Div(h.Class("fields"), tucked))))))
}

// asked is a point on which the file can be read in several ways.
func asked(action string, q reading.Question) g.Node {
	options := g.Group{g.If(q.Answer == "", ui.Option("", "Choose…", ""))}
	for _, choice := range q.Choices {
		options = append(options, ui.Option(choice.Value, words.Capital(choice.Label), q.Answer))
	}
	return h.Label(classes("field question", "note warn", q.Answer == ""), h.Span(g.Text(words.Sentence(q.Text))),
		h.Select(ui.OnChange(action), ui.Arg(q.ID), options))
}

func howReadTitle(notes int) string {
	if notes == 0 {
		return "How it was read"
	}
	return "How it was read, with " + words.Count(notes, "note")
}

// isAsked says that a fault or a warning calls for the option, or that the user has set it.
func isAsked(s *state.State, option reading.Option) bool {
	return state.Choice(s.Work.Source.Choices, option) != "" && option != reading.Columns ||
		slices.ContainsFunc(s.Faults, func(f input.Fault) bool { return f.Option == option }) ||
		slices.ContainsFunc(s.Preview.Notes, func(n reading.Note) bool { return n.Warning && n.Option == option })
}

func counts(s *state.State) g.Node {
	net := s.Base
	if net == nil {
		return nil
	}
	count := func(n int64, noun string) g.Node {
		number, name, _ := strings.Cut(words.Count(n, noun), " ")
		return g.Group{h.B(g.Text(number)), g.Text(" " + name)}
	}
	comma, today := g.Text(", "), 0
	for i := range net.Facilities {
		today += int(min(network.Total(net.Facilities[i].Existing), 1))
	}
	return h.P(h.Class("counts"), count(int64(net.Size()), "site"), comma, count(net.Clients(), "client"),
		g.If(len(net.Groups) > 1, g.Group{g.Text(" in "), count(int64(len(net.Groups)), "group")}),
		g.If(len(net.ServerTypes) > 1, g.Group{comma, count(int64(len(net.ServerTypes)), "server type")}),
		g.If(today > 0, g.Group{comma, h.B(g.Text(words.Int(today))), g.Text(" equipped today")}))
}

func origin(s *state.State) string {
	p, text := s.Preview, "Read as "
	if name := s.Work.Source.FileName; name != "" {
		text = name + " was read as "
	}
	text += formatNames[p.Format]
	if p.Sheet != "" {
		text += ", sheet " + p.Sheet
	}
	if s.Work.Source.File != nil && p.Encoding != "" {
		text += ", in " + p.Encoding
	}
	if s.Base != nil {
		text += ". Packages start from " + s.Base.Facilities[s.Base.Root].ID
	}
	return text + "."
}

// faults leads to each row, where the rows are those of the text.
func faults(list []input.Fault, inText bool) g.Node {
	list = slices.DeleteFunc(slices.Clone(list), func(f input.Fault) bool { return f.Question != "" })
	if len(list) == 0 {
		return nil
	}
	return h.Div(h.ID("faults"), h.Class("note bad faults"), h.Role("alert"),
		h.Strong(g.Text(words.Count(len(list), "thing")+" to mend")),
		h.Ul(h.TabIndex("0"), h.Aria("label", "Things to mend"),
			g.Map(list[:min(len(list), faultsListed)], func(f input.Fault) g.Node {
				return h.Li(g.Text(words.Sentence(state.FaultText(f.Place(), f.Message))+" "),
					g.If(inText && f.Row > 0, ui.Button("Go to row "+strconv.Itoa(f.Row), RowAction, h.Class("button small"), ui.Arg(strconv.Itoa(f.Row)))))
			}),
			g.If(len(list) > faultsListed, h.Li(g.Text("And "+words.Int(len(list)-faultsListed)+" more.")))))
}

func columns(p *input.Preview) g.Node {
	if len(p.Columns) == 0 {
		return nil
	}
	roles := roleChoices(input.Roles)
	return h.Div(h.ID("columns"), h.Class("columns"), h.Role("group"), h.Aria("label", "What each column holds"),
		g.Map(p.Columns[:min(len(p.Columns), columnsListed)], func(c reading.Column) g.Node {
			id, samples := "column-"+c.Letter, strings.Join(c.Samples, ", ")
			if c.Detail != "" && !strings.Contains(c.Header, c.Detail) {
				samples = c.Detail + ": " + samples
			}
			return h.Div(h.Class("column-role"),
				h.Span(h.Class("column-name"), h.Title(c.Header), g.Text(c.Letter+" · "+c.Header)),
				h.Select(h.ID(id), h.Aria("label", "Column "+c.Letter), h.Title(c.Header), ui.OnChange("column"), ui.Arg(c.Letter), choices("", roles, c.Role)),
				h.Small(g.Text(samples)))
		}))
}

func roleChoices(roles []string) (list []examples.Choice) {
	for _, role := range roles {
		list = append(list, examples.Choice{Value: role, Label: cmp.Or(roleNames[role], words.Capital(role))})
	}
	return list
}
