// Package ui holds the small pieces that every view of the page is built from. A view names what an event should do
// with an action, such as OnClick("solve"); the page looks the action up when the event arrives.
package ui

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// OnClick names the action of a click.
func OnClick(action string) g.Node { return h.Data("click", action) }

// OnInput names the action of each keystroke in a control.
func OnInput(action string) g.Node { return h.Data("input", action) }

// OnChange names the action of a finished change to a control.
func OnChange(action string) g.Node { return h.Data("change", action) }

// OnKey names the action of a key pressed in the element.
func OnKey(action string) g.Node { return h.Data("keydown", action) }

// Arg is handed to the element's actions.
func Arg(value string) g.Node { return h.Data("arg", value) }

// Keep marks an element whose children are filled in by code, and left alone when its view is rendered again.
func Keep() g.Node { return h.Data("keep", "") }

// Whole marks an element whose children are replaced at one stroke unless one has the keyboard, which for many small
// changes is far quicker than to patch each.
func Whole() g.Node { return h.Data("whole", "") }

// Button is a plain button, unless one of the extras is a class of its own.
func Button(label, action string, extras ...g.Node) g.Node {
	// Of two attributes with one name, HTML keeps the first.
	return h.Button(h.Type("button"), g.Group(extras), h.Class("button"), OnClick(action), g.Text(label))
}

// Stepper leads to an index of a list. Past either end it stays focusable, so that the keyboard's place is not lost.
func Stepper(sign, label, action string, to, count int) g.Node {
	return Button(sign, action, h.Class("button quiet sign"), h.Aria("label", label), h.Title(label), Arg(strconv.Itoa(to)),
		g.If(to < 0 || to >= count, h.Aria("disabled", "true")))
}

// Close is the button that takes a banner or a panel away.
func Close(label, action, arg string) g.Node {
	return Button("×", action, h.Class("button quiet sign"), h.Aria("label", label), h.Title(label), Arg(arg))
}

// Field puts a label above the control that has the id.
func Field(id, label string, control ...g.Node) g.Node {
	return h.Div(h.Class("field"), h.Label(h.For(id), g.Text(label)), g.Group(control))
}

// Check is a checkbox. Its action gets the value that the click gives it: "yes" or "no".
func Check(label string, checked bool, wiring g.Node) g.Node {
	next := "yes"
	if checked {
		next = "no"
	}
	return h.Label(h.Class("check"), h.Input(wiring, h.Type("checkbox"), h.Value(next), g.If(checked, h.Checked())), g.Text(label))
}

// Option is one choice of a select, chosen if its value is the current one.
func Option(value, label, current string) g.Node {
	return h.Option(h.Value(value), g.If(value == current, h.Selected()), g.Text(label))
}

// Disclosure hides its children until the user opens it.
func Disclosure(title string, children ...g.Node) g.Node {
	return h.Details(h.Class("disclosure"), h.Summary(g.Text(title)), h.Div(h.Class("stack"), g.Group(children)))
}

// Scroll lets a wide table scroll sideways, by keyboard too.
func Scroll(label string, table g.Node) g.Node {
	return h.Div(h.Class("scroll"), h.Role("group"), h.Aria("label", label), h.TabIndex("0"), table)
}

// Hint is a line of quiet help.
func Hint(text string) g.Node { return h.P(h.Class("hint"), g.Text(text)) }
