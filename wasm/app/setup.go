//go:build js && wasm

package app

import (
	"pslp/web/setup"
	"pslp/web/shell"
)

func (a *App) mountSetUp() {
	set := func(field setup.Field, text string) { a.Set(field, text) }
	a.On(setup.TextAction, func(e Event) { set(setup.Field(e.Arg), e.Value()) })
	a.On(setup.SliderAction, func(e Event) { a.Slide(setup.Within, setup.DeadlineAt(e.Target.Get("valueAsNumber").Int())) })
	a.On(setup.CheckAction, func(e Event) {
		answer := setup.No
		if e.Target.Get("checked").Truthy() {
			answer = setup.Yes
		}
		set(setup.Field(e.Arg), answer)
	})
	a.On(shell.CureAction, func(e Event) {
		if a.Result == nil {
			return
		}
		a.SetSetUp(a.Result.Plan.Explanation.Cures[e.Number()].Text, a.SetUp().Cured(a.Result.Plan.Explanation.Cures[e.Number()].Setup))
		a.focus(shell.SolveID)
	})
	a.On(setup.GoToAction, func(e Event) { a.Reveal(setup.Field(e.Arg).ID()) })
}
