package goals

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/render/words"
	"pslp/web/ui"
)

func rangeOf(node *criteria.Node, property string) criteria.Range {
	for _, filter := range node.Filters {
		if filter.Property == property {
			return filter.Range
		}
	}
	return criteria.All
}

// setFilter sets a property to a range as the language writes it, or one end of it: "level-from", "level-to".
func setFilter(node *criteria.Node, field, value string) error {
	property, end, _ := strings.Cut(field, "-")
	low, high := value, value
	switch selected := rangeOf(node, property); end {
	case "from":
		high = endText(selected.High, criteria.Open)
	case "to":
		low = endText(selected.Low, 0)
	default:
		if from, to, isSpan := strings.Cut(value, "-"); isSpan {
			low, high = from, to
		}
	}
	from, fromErr := readEnd(low, 0)
	to, toErr := readEnd(high, criteria.Open)
	if fromErr != nil || toErr != nil {
		return errors.New("type a whole number of 0 or more, or nothing for no limit")
	}
	// The end that was just typed wins, so that a range can be moved one end at a time.
	if end == "from" {
		to = max(from, to)
	}
	selected := criteria.Range{Low: min(from, to), High: to}
	node.Filters = slices.DeleteFunc(node.Filters, func(f criteria.Filter) bool { return f.Property == property })
	if selected != criteria.All {
		node.Filters = append(node.Filters, criteria.Filter{Property: property, Range: selected})
	}
	return nil
}

func readEnd(text string, open int) (int, error) {
	if text == "" {
		return open, nil
	}
	end, err := strconv.ParseUint(text, 10, 31)
	return int(end), err
}

func endText(end, open int) string {
	if end == open {
		return ""
	}
	return strconv.Itoa(end)
}

// choice is one range of a property, in words.
type choice struct {
	selected criteria.Range
	words    string
}

func only(n int) criteria.Range { return criteria.Range{Low: n, High: n} }

// choicesFor labels a property, and lists its usual ranges; none for those that are typed as two numbers.
func choicesFor(term, property string, net *network.Network) (label string, choices []choice) {
	switch property {
	case "level":
		return "Links from the root", nil
	case "length":
		return "Links crossed", nil
	case "reliable":
		if term == "pserv" || term == "local" {
			return "Place", []choice{{criteria.All, "Anywhere"}, {only(0), "Behind an unreliable link"}, {only(1), "Behind reliable links only"}}
		}
		return "Path", []choice{{criteria.All, "Any path"}, {only(0), "Over an unreliable link"}, {only(1), "Over reliable links only"}}
	case "type":
		choices = []choice{{criteria.All, "Any type"}}
		for k := 0; net != nil && k < len(net.ServerTypes); k++ {
			choices = append(choices, choice{only(k), net.ServerTypes[k].Name})
		}
		return "Server type", choices
	}
	choices = []choice{{criteria.All, "Clients and servers"}, {criteria.Range{Low: 1, High: criteria.Open}, "All clients"}, {only(0), "Servers"}}
	for group := 0; net != nil && group < len(net.Groups); group++ {
		choices = append(choices, choice{only(group + 1), net.Groups[group]})
	}
	return "Delivery to", choices
}

// filterChoices adds the goal's own range to the usual ones, where it is none of them.
func filterChoices(node *criteria.Node, property string, net *network.Network) (label string, choices []choice, current choice) {
	label, choices = choicesFor(node.Name, property, net)
	selected := rangeOf(node, property)
	if i := slices.IndexFunc(choices, func(c choice) bool { return c.selected == selected }); i >= 0 {
		return label, choices, choices[i]
	}
	if choices == nil {
		return label, nil, choice{selected, label + ": " + spanWords(selected)}
	}
	var covered []string
	for _, c := range choices {
		if c.selected.Low == c.selected.High && selected.Has(c.selected.Low) {
			covered = append(covered, c.words)
		}
	}
	current = choice{selected, cmp.Or(words.List(covered), words.Capital(property)+" "+spanWords(selected))}
	return label, append(choices, current), current
}

func spanWords(r criteria.Range) string {
	switch r.High {
	case r.Low:
		return strconv.Itoa(r.Low)
	case criteria.Open:
		return strconv.Itoa(r.Low) + " or more"
	}
	return strconv.Itoa(r.Low) + " to " + strconv.Itoa(r.High)
}

func (at place) filter(property string, net *network.Network) g.Node {
	label, choices, current := filterChoices(at.node, property, net)
	if choices == nil {
		return h.Div(h.Class("pair"),
			at.input(property+"-from", label+", from", endText(current.selected.Low, 0), h.Placeholder("0")),
			at.input(property+"-to", "up to", endText(current.selected.High, criteria.Open), h.Placeholder("any")))
	}
	return ui.Field(at.id(property), label, h.Select(at.control(property), g.Map(choices, func(c choice) g.Node {
		return ui.Option(c.selected.String(), c.words, current.selected.String())
	})))
}
