package shell

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/format/input"
	"pslp/internal/format/reading"
	"pslp/web/examples"
	"pslp/web/state"
	"pslp/web/ui"
)

// question is the control of an option that says how to read a file.
type question struct {
	option reading.Option
	label  string
	// blank words the empty answer.
	blank string
	// answers lists those to pick from; the answer is typed where it is nil or gives none.
	answers func(*input.Preview) []examples.Choice
	// suits says that the option means something for the source, even if nothing calls for it.
	suits func(*state.State) bool
}

// Past so many sites, the root's name is quicker to type than to find.
const rootsListed = 300

var questions = []question{
	{reading.Sheet, "Sheet", "Automatic", func(p *input.Preview) []examples.Choice { return asChoices(p.Sheets) },
		func(s *state.State) bool { return len(s.Preview.Sheets) > 1 }},
	{reading.Root, "Root site", "Automatic", rootAnswers, func(s *state.State) bool { return len(s.Preview.Roots) > 0 }},
	{reading.BandwidthUnit, "Unit of bare speeds", "Not given", fixed(asChoices(input.Units)...), isTable},
	{reading.Decimal, "Decimal mark", "Automatic",
		fixed(examples.Choice{Value: "point", Label: "Point: 1.5"}, examples.Choice{Value: "comma", Label: "Comma: 1,5"}), isTable},
	{reading.HeaderRow, "Header row", "Automatic", headerAnswers, isTable},
	{reading.Encoding, "Encoding", "Automatic", fixed(asChoices(input.Encodings())...),
		func(s *state.State) bool { return s.Work.Source.File != nil && s.Preview.Encoding != "" }},
	{reading.Clients, "Clients at each site", "None", nil, func(s *state.State) bool { return s.Base != nil && s.Base.Clients() == 0 }},
	{reading.OneGroup, "Groups of clients", "Served in turn", fixed(examples.Choice{Value: state.Yes, Label: "Added up as one"}),
		func(s *state.State) bool { return len(s.Preview.Groups) > 1 }},
	{reading.SpanningTree, "Loops of links", "Refuse them", fixed(examples.Choice{Value: state.Yes, Label: "Keep the widest tree"}),
		func(s *state.State) bool { return s.Preview.Format == "graphml" }},
	{reading.VPNSpeed, "Speed of the VPN", "such as 1 Gbit/s", nil, func(s *state.State) bool { return s.Preview.NeedsVPN }},
	{reading.Seed, "Seed", "1", nil, func(s *state.State) bool { return s.Preview.Format == "generator" }},
}

func isTable(s *state.State) bool { return s.Preview.Format == "table" || s.Preview.Format == "xlsx" }

func fixed(answers ...examples.Choice) func(*input.Preview) []examples.Choice {
	return func(*input.Preview) []examples.Choice { return answers }
}

func rootAnswers(p *input.Preview) []examples.Choice {
	if len(p.Roots) > rootsListed {
		return nil
	}
	return asChoices(p.Roots)
}

func headerAnswers(p *input.Preview) []examples.Choice {
	const rowsListed = 20
	answers := []examples.Choice{{Value: strconv.Itoa(reading.NoHeader), Label: "None"}}
	for row := 1; row <= p.HeaderRow+rowsListed; row++ {
		if row <= rowsListed || row >= p.HeaderRow {
			answers = append(answers, examples.Choice{Value: strconv.Itoa(row), Label: "Row " + strconv.Itoa(row)})
		}
	}
	return answers
}

func (q question) field(s *state.State) g.Node {
	return q.control("choice", s.Preview, state.Choice(s.Work.Source.Choices, q.option))
}

func (q question) control(action string, preview *input.Preview, current string) g.Node {
	id := "read-" + string(q.option)
	if action != "choice" {
		id = action + "-" + string(q.option)
	}
	control := g.Group{h.ID(id), ui.OnChange(action), ui.Arg(string(q.option))}
	var answers []examples.Choice
	if q.answers != nil {
		answers = q.answers(preview)
	}
	if len(answers) == 0 {
		return ui.Field(id, q.label, h.Input(control, h.Type("text"), h.Value(current), h.Placeholder(q.blank), plainTyping()))
	}
	if current != "" && !slices.ContainsFunc(answers, func(c examples.Choice) bool { return c.Value == current }) {
		answers = slices.Concat(answers, asChoices([]string{current}))
	}
	return ui.Field(id, q.label, h.Select(control, choices(q.blank, answers, current)))
}
