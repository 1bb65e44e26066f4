package shell

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/format/input"
	"pslp/internal/format/inventory"
	"pslp/internal/format/reading"
	"pslp/internal/render/words"
	"pslp/web/state"
	"pslp/web/ui"
)

// A topic shows this many questions, and the next ones as those are answered.
const questionsListed = 25

// importReview shows what did not match among a company's exports, and lets the user settle each.
func importReview(i *state.Import) g.Node {
	if i == nil {
		return nil
	}
	var fields, notes, topics g.Group
	for _, q := range questions {
		calledFor := func(f input.Fault) bool { return f.Option == q.option }
		current := state.Source{Choices: i.Choices}.Choice(q.option)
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
		ui.Hint("Joined from "+strings.Join(i.Files, ", ")+". Only names of sites and counts are kept."),
		g.If(needsRoot, h.P(h.Class("note warn"), g.Text("Choose the site that packages start from."))),
		g.If(!needsRoot, faults(i.Faults)),
		g.Map(i.Preview.Questions, func(q reading.Question) g.Node { return asked("import-answer", q) }),
		g.If(fields != nil, h.Div(h.Class("fields"), fields)), topics,
		g.If(notes != nil, ui.Disclosure("What was left out", h.Ul(h.Class("assumptions"), notes))))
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
