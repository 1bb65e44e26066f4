//go:build js && wasm

package panels

import (
	g "maragu.dev/gomponents"

	"pslp/wasm/app"
	"pslp/web/goals"
	"pslp/web/shell"
	"pslp/web/ui"
)

// builder is the goal builder, whose only state is a refusal and the text that it was made on.
type builder struct {
	*desk
	fault   goals.Fault
	faultOn string
}

func mountGoals(d *desk) {
	b := &builder{desk: d}
	d.Mount(shell.SlotGoal, shell.Soon, b.view)
	d.On(goals.ChangeAction, b.change)
	d.On(goals.ResetAction, func(app.Event) { d.SetCriteria("") })
}

func (b *builder) view() g.Node {
	if !b.Researching {
		return nil
	}
	if b.faultOn != b.Goals() {
		b.fault = goals.Fault{}
	}
	return ui.Disclosure("Build your own goal", goals.View(b.Goals(), b.Base, b.fault))
}

func (b *builder) change(e app.Event) {
	change := goals.Change{Control: e.Arg, Value: e.Value()}
	if run := b.history.latest; run != nil {
		change.Readings = run.Levels
	}
	text, focus, err := goals.Apply(b.Goals(), b.Base, change)
	b.fault, b.faultOn = goals.Fault{Control: e.Arg, Message: message(err)}, text
	b.Reveal(focus)
	b.SetCriteria(text)
}
