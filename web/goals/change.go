package goals

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/words"
)

// Change is what a user did to one control.
type Change struct {
	// Control is the path of a goal, a colon and a field: "1.0:weight" is the weight of the second goal's first member.
	Control string
	Value   string
	// Readings are the levels of the last plan, which a new budget starts from.
	Readings []plan.Level
}

const defaultSlackPercent = 5

// Apply gives the criteria text after a change, and the id of the control that should then have the focus, if the
// change moved it. The error says what to type instead.
func Apply(text string, net *network.Network, change Change) (changed, focus string, err error) {
	root, err := Read(text, net)
	if err != nil {
		return text, "", err
	}
	path, field, _ := strings.Cut(change.Control, ":")
	at, ok := locate(root, path)
	if !ok {
		return text, "", errors.New("that goal is no longer in the list")
	}
	switch field {
	case "add", "remove", "up", "down":
		focus = at.rearrange(field)
	default:
		if err := at.set(field, change, net); err != nil {
			return text, "", err
		}
	}
	changed = root.String()
	if _, err := criteria.Parse(changed); err != nil {
		var fault *criteria.Error
		if errors.As(err, &fault) {
			err = errors.New(fault.Message)
		}
		return text, "", err
	}
	return changed, focus, nil
}

// place is a goal and where it stands. The list itself has no parent.
type place struct {
	node, parent *criteria.Node
	indices      []int
}

func locate(root *criteria.Node, path string) (place, bool) {
	at := place{node: root}
	for step := range strings.FieldsFuncSeq(path, func(r rune) bool { return r == '.' }) {
		index, err := strconv.Atoi(step)
		if err != nil || index < 0 || index >= len(at.node.Children) {
			return at, false
		}
		at = at.child(index)
	}
	return at, true
}

func (at place) child(index int) place {
	return place{at.node.Children[index], at.node, append(slices.Clone(at.indices), index)}
}

func (at place) index() int { return at.indices[len(at.indices)-1] }

func (at place) sibling(index int) place {
	return place{node: at.parent, indices: at.indices[:len(at.indices)-1]}.child(index)
}

func (at place) isLevel() bool { return len(at.indices) == 1 }

// path joins the indices, counted from first.
func (at place) path(first int) string {
	steps := make([]string, len(at.indices))
	for i, index := range at.indices {
		steps[i] = strconv.Itoa(first + index)
	}
	return strings.Join(steps, ".")
}

func (at place) id(field string) string {
	return "goal-" + strings.ReplaceAll(at.path(0), ".", "-") + "-" + field
}

func (at place) rearrange(how string) (focus string) {
	if how == "add" {
		at.node.Children = append(at.node.Children, unusedIn(at.node))
		return at.child(len(at.node.Children) - 1).id("kind")
	}
	list, i := at.parent.Children, at.index()
	other := i + 1
	if how == "up" {
		other = i - 1
	}
	switch {
	case how == "remove" && len(list) > 1:
		at.parent.Children = slices.Delete(list, i, i+1)
		at.parent.Weights = at.parent.Weights[:min(len(at.parent.Weights), len(list)-1)]
		return at.sibling(min(i, len(list)-2)).id("kind")
	case how != "remove" && other >= 0 && other < len(list):
		list[i], list[other] = list[other], list[i]
		return at.sibling(other).id("kind")
	}
	return ""
}

// unusedIn makes a goal of the first kind that a group lacks.
func unusedIn(group *criteria.Node) *criteria.Node {
	for i, template := range templates {
		if !isGroup(template) && !slices.ContainsFunc(group.Children, func(n *criteria.Node) bool { return n.Name == template.Name }) {
			return kinds[i].fresh()
		}
	}
	return kinds[0].fresh()
}

func (at place) set(field string, change Change, net *network.Network) (err error) {
	node, value := at.node, strings.TrimSpace(change.Value)
	switch field {
	case "kind":
		if k := kindNamed(value); k >= 0 && value != node.Name {
			*node = *converted(node, kinds[k].fresh())
		}
	case "reverse":
		reverse(node)
	case "weight":
		if node.Weight = value; value == "1" {
			node.Weight = ""
		}
		if _, err := criteria.Parse("pserv[" + cmp.Or(value, "1") + "]"); err != nil || strings.ContainsAny(value, ",[]") {
			return errors.New("a weight is a number with at most two decimals, such as 3 or 0.5")
		}
	case "ranks":
		node.Weights, err = wholeNumbers(value)
	case "tolerance":
		setTolerance(node, value, startingAmount(value, node, reading(node, net, change.Readings)))
	case "amount":
		var amount int64
		amount, err = words.ReadWhole(value)
		setTolerance(node, toleranceOf(node), amount)
	default:
		err = setFilter(node, field, value)
	}
	return err
}

// converted turns a goal into one of another kind, and keeps all of it that still has a meaning.
func converted(old, fresh *criteria.Node) *criteria.Node {
	if takesTolerance(fresh) {
		fresh.Slack = old.Slack
	}
	switch {
	case isGroup(fresh) && isGroup(old):
		fresh.Children = old.Children
	case isGroup(fresh):
		member := *old
		member.Slack, member.Limit = nil, nil
		fresh.Children = []*criteria.Node{&member}
		return fresh
	}
	if takesWeight(fresh) {
		fresh.Weight = old.Weight
	}
	return fresh
}

// The ways in which a goal can give way to those after it.
const (
	strict        = "strict"
	withinPercent = "percent"
	withinAmount  = "amount"
	budget        = "budget"
)

func toleranceOf(node *criteria.Node) string {
	switch {
	case node.Limit != nil:
		return budget
	case node.Slack == nil:
		return strict
	case node.Slack.Percent:
		return withinPercent
	}
	return withinAmount
}

// reading is a goal's value in the last plan, or 0 if that had no such goal.
func reading(node *criteria.Node, net *network.Network, levels []plan.Level) float64 {
	if net == nil {
		return 0
	}
	bare := *node
	bare.Slack, bare.Limit = nil, nil
	for _, goal := range []*criteria.Node{node, &bare} {
		crit, err := criteria.Compile(goal.String(), net)
		for _, level := range levels {
			if err == nil && level.Label == crit.Levels[0].Label {
				return level.Value
			}
		}
	}
	return 0
}

func startingAmount(tolerance string, node *criteria.Node, reading float64) int64 {
	switch {
	case tolerance == withinPercent:
		return defaultSlackPercent
	case tolerance == withinAmount:
		return 1
	case node.Maximises():
		return int64(math.Floor(reading))
	}
	return int64(math.Ceil(reading))
}

func setTolerance(node *criteria.Node, tolerance string, amount int64) {
	node.Slack, node.Limit = nil, nil
	switch tolerance {
	case budget:
		node.Limit = &amount
	case withinPercent, withinAmount:
		node.Slack = &criteria.Slack{Amount: amount, Percent: tolerance == withinPercent}
	}
}

func wholeNumbers(text string) ([]int64, error) {
	var numbers []int64
	for _, field := range strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' || r == ';' }) {
		number, err := words.ReadWhole(field)
		if err != nil {
			return nil, err
		}
		numbers = append(numbers, number)
	}
	if len(numbers) == 0 {
		return nil, errors.New("give at least one weight, such as 3, 2, 1")
	}
	return numbers, nil
}
