package shell

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/format/input"
	"pslp/internal/format/inventory"
	"pslp/internal/format/reading"
	"pslp/internal/render/words"
	"pslp/web/examples"
	"pslp/web/state"
	"pslp/web/ui"
)

// A topic shows this many questions, and the next ones as those are answered.
const questionsListed = 25

// importReview shows what a company's exports were taken for and what did not match, and lets the user settle each.
func importReview(source state.Source) g.Node {
	i := source.Join
	if i == nil {
		return g.Iff(source.Import != nil && source.Import.Files != nil, func() g.Node {
			return ui.Hint("Joined from " + strings.Join(source.Import.Files, ", ") + ". Exports are not stored: to change an answer, drop them all again.")
		})
	}
	var fields, notes, topics g.Group
	for _, q := range questions {
		calledFor := func(f input.Fault) bool { return f.Option == q.option }
		current := state.Choice(i.Choices, q.option)
		if current != "" || slices.ContainsFunc(i.Faults, calledFor) || slices.ContainsFunc(i.Preview.Notes, func(n reading.Note) bool { return n.Option == q.option }) {
			q.blank = "Choose…"
			fields = append(fields, q.control("import-choice", i.Preview, current))
		}
	}
	for _, note := range i.Preview.Notes {
		notes = append(notes, h.Li(g.Text(words.Sentence(note.Text))))
	}
	for n, topic := range i.Review {
		topics = append(topics, importTopic("import-"+strconv.Itoa(n), topic, i.Choices.Answers))
	}
	needsRoot := i.Choices.Root == "" && len(i.Faults) == 1 && i.Faults[0].Option == reading.Root
	return h.Section(h.ID("import"), h.Class("stack"), h.Aria("label", "Import"),
		exports(i), ui.Hint("The exports are not stored. Of the devices only counts are kept."),
		g.If(needsRoot, h.P(h.Class("note warn"), g.Text("Choose the site that packages start from."))),
		g.If(!needsRoot, faults(i.Faults, false)),
		g.Map(i.Preview.Questions, func(q reading.Question) g.Node { return asked("import-answer", q) }),
		g.If(fields != nil, h.Div(h.Class("fields"), fields)), topics,
		g.If(notes != nil, ui.Disclosure("What was left out", h.Ul(h.Class("assumptions"), notes))))
}

// exports lists each file with what it was taken for.
func exports(j *state.Join) g.Node {
	var items, accounts g.Group
	for _, file := range j.Files {
		var kinds []string
		for _, list := range j.Lists {
			if list.Name == file.Name || strings.HasPrefix(list.Name, file.Name+", ") {
				kinds = append(kinds, cmp.Or(string(list.Kind), "not recognised"))
			}
		}
		items = append(items, h.Li(h.Span(g.Text(file.Name+" "), h.Small(g.Text(strings.Join(kinds, ", ")+" "))),
			ui.Close("Take away "+file.Name, "import-remove", file.Name)))
	}
	for n, list := range j.Lists {
		accounts = append(accounts, account("export-"+strconv.Itoa(n), list))
	}
	if !slices.ContainsFunc(j.Faults, func(f input.Fault) bool { return f.Option == reading.Columns }) {
		accounts = g.Group{ui.Disclosure("What each file and column gave", accounts)}
	}
	return g.Group{h.Ul(h.Class("exports"), h.Aria("label", "Exports"), items), h.Div(h.ID("accounts"), h.Class("stack"), accounts)}
}

func account(id string, list inventory.Account) g.Node {
	var kinds []examples.Choice
	for _, kind := range inventory.Kinds {
		kinds = append(kinds, examples.Choice{Value: string(kind), Label: words.Capital(string(kind))})
	}
	roles := roleChoices(list.Kind.Roles())
	return h.Div(h.ID(id), h.Class("stack"),
		ui.Field(id+"-kind", list.Name+" lists", h.Select(h.ID(id+"-kind"), ui.OnChange("import-answer"), ui.Arg(list.KindID()),
			choices(blankUnless(list.Kind != "", "Choose…"), kinds, string(list.Kind)))),
		g.If(list.Kind != inventory.Ignored, h.Div(h.Class("columns"), g.Map(list.Columns[:min(len(list.Columns), columnsListed)], func(c reading.Column) g.Node {
			return h.Div(h.Class("column-role"), h.Span(h.Class("column-name"), h.Title(c.Header), g.Text(c.Letter+" · "+c.Header)),
				h.Select(h.Aria("label", list.Name+", column "+c.Letter), ui.OnChange("import-column"), ui.Arg(list.ColumnID(c)), choices("", roles, c.Role)))
		}))))
}

func importTopic(id string, topic inventory.Topic, answers map[string]string) g.Node {
	var controls g.Group
	open := 0
	for n, q := range topic.Questions {
		if answers[q.ID] == "" {
			if open++; open > questionsListed {
				continue
			}
		}
		id := id + "-" + strconv.Itoa(n)
		controls = append(controls, ui.Field(id, q.Text,
			h.Input(h.ID(id), h.Type("text"), h.Value(answers[q.ID]), h.Placeholder(topic.Placeholder), plainTyping(),
				ui.OnChange("import-answer"), ui.Arg(q.ID), g.If(q.Choices != nil, h.List(id+"-choices"))),
			g.If(q.Choices != nil, h.DataList(h.ID(id+"-choices"), g.Map(q.Choices, func(c reading.Choice) g.Node { return ui.Option(c.Value, c.Label, "") })))))
	}
	title := "Settled by you"
	if topic.Summary != "" {
		title = topic.Summary
	}
	return h.Div(h.ID(id), ui.Disclosure(title,
		g.If(len(topic.Names) > 0, h.P(h.Class("hint names"), h.TabIndex("0"), g.Text(strings.Join(topic.Names, ", ")))), h.Div(h.Class("fields"), controls)))
}
