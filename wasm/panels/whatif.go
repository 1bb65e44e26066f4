//go:build js && wasm

package panels

import (
	g "maragu.dev/gomponents"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/solve/whatif"
	"pslp/wasm/app"
	"pslp/wasm/task"
	"pslp/web/outlook"
)

const whatIfTab = "What if"

type outlookRequest struct {
	Net          *network.Network
	Solution     *plan.Solution
	PackageBytes int64
}

var outlookTask = task.Define("outlook", func(r outlookRequest, _ func(task.None)) (*whatif.Outlook, error) {
	r.Net.PackageBytes = r.PackageBytes
	return whatif.Assess(r.Net, r.Solution), nil
})

// whatIf is the what-if form, and the outlook of the plan that is shown.
type whatIf struct {
	*desk
	form    outlook.WhatIf
	refused string
	outlook sideJob[outlookRequest, *whatif.Outlook]
}

func mountWhatIf(d *desk) *whatIf {
	w := &whatIf{desk: d}
	d.AddTab(whatIfTab, w.view)
	d.BeforeRender(w.assess)
	d.On(outlook.ChangeAction, func(e app.Event) { w.change(w.form.With(e.Arg, e.Value(), d.Base)) })
	d.On(outlook.ClearAction, func(app.Event) { w.change(outlook.WhatIf{Size: w.form.Size}, nil) })
	app.Remember(d.App, "whatIf", func() outlook.WhatIf { return w.form }, w.set)
	return w
}

func (w *whatIf) view() g.Node {
	return outlook.Panel{WhatIf: w.form, Refused: w.refused, Net: w.Net, Outlook: w.outlook.result}.View()
}

func (w *whatIf) assess() {
	scenario, err := w.form.Scenario()
	if err != nil || w.Tab != whatIfTab || w.Result == nil || w.Result.Solution == nil {
		w.outlook.drop()
		return
	}
	w.outlook.want(w.App, outlookTask, outlookRequest{w.Result.Net, w.Result.Solution, scenario.PackageBytes})
}

func (w *whatIf) change(form outlook.WhatIf, err error) {
	if err == nil && form.Binding() != w.form.Binding() && w.Base != nil && !w.Reading {
		w.changes.step(form.Title(), func() { w.set(form) })
	}
	if err == nil {
		w.set(form)
	}
	w.refused = message(err)
}

func (w *whatIf) set(form outlook.WhatIf) {
	before, binding := w.form.Binding(), form.Binding()
	switch w.form, w.refused = form, ""; binding {
	case before:
	case outlook.WhatIf{}:
		w.SetWhatIf(nil)
	default:
		w.SetWhatIf(binding.Apply)
	}
}
