//go:build js && wasm

package app

import (
	"pslp/internal/format/setting"
	"pslp/web/setup"
	"pslp/web/shell"
)

func (a *App) mountSetUp() {
	a.On(setup.TextAction, func(e Event) { a.Set(setting.Key(e.Arg), e.Value()) })
	a.On(shell.CureAction, func(e Event) {
		if a.Result != nil {
			a.Cure(a.Result.Plan.Explanation.Cures[e.Number()])
		}
	})
}
