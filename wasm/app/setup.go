//go:build js && wasm

package app

import (
	"slices"

	"pslp/internal/format/setting"
	"pslp/web/setup"
	"pslp/web/shell"
)

func (a *App) mountSetUp() {
	a.On(setup.SetAction, func(e Event) { a.Set(setting.Key(e.Arg), e.Value()) })
	a.On(setup.PackageAction, func(e Event) {
		if setup.ChangePackage(a.State, e.Arg, e.Value()); e.Target.Call("matches", ".sign").Truthy() {
			a.focus(setup.AddPackageID)
		}
	})
	a.On(setup.WindowAction, func(Event) {
		a.UseWindow()
		a.focus(setup.ID(setting.Window))
	})
	a.On(setup.GoToAction, func(e Event) {
		if e.Arg == "" { // a further server type
			a.Tab = shell.TypesTab
			a.focus(shell.TabID(slices.Index(a.Tabs, a.Tab)))
			return
		}
		a.focus(setup.ID(setting.Key(e.Arg)))
	})
	a.On(shell.CureAction, func(e Event) {
		if a.Result != nil {
			a.Cure(a.Result.Plan.Explanation.Cures[e.Number()])
			a.focus(shell.SolveID)
		}
	})
}
