// Package editor changes what the page has read: one site, many at once, or the server types. Each edit says in words
// what it did; the page's state checks it, keeps it and can take it back.
package editor

import (
	"errors"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/web/ui"
)

var errStale = errors.New("the network has changed; try again")

// splitControl parts "capacity-2" into its name and its index. A control with no index has 0.
func splitControl(control string) (name string, index int) {
	name, number, _ := strings.Cut(control, "-")
	index, _ = strconv.Atoi(number)
	return name, index
}

func indexed(name string, index int) string { return name + "-" + strconv.Itoa(index) }

// form draws the controls of one action.
type form struct{ prefix, action string }

func (f form) control(control string) g.Node {
	return g.Group{h.ID(f.prefix + control), ui.OnChange(f.action), ui.Arg(control)}
}

func (f form) input(control, value string, extras ...g.Node) g.Node {
	return h.Input(f.control(control), h.Type("text"), h.Value(value), h.AutoComplete("off"), g.Group(extras))
}

func (f form) field(control, label, value string, extras ...g.Node) g.Node {
	return ui.Field(f.prefix+control, label, f.input(control, value, extras...))
}

func (f form) checkbox(control, label string, checked bool) g.Node {
	return ui.Check(label, checked, f.control(control))
}

func (f form) button(control, label string, extras ...g.Node) g.Node {
	return ui.Button(label, f.action, g.Group(extras), h.Class("button small"), ui.Arg(control))
}
