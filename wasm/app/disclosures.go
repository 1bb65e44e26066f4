//go:build js && wasm

package app

import (
	"pslp/wasm/dom"
	"pslp/web/shell"
)

// researchKey remembers, for all work in this browser, that the researcher's controls are open.
const researchKey = "pslp/research"

func (a *App) mountDisclosures() {
	research := dom.ByID(shell.ResearchID)
	if dom.Local.Get(researchKey) != "" || research.Get("open").Truthy() {
		research.Set("open", true)
		a.Researching = true
	}
	research.Listen("toggle", func(dom.Value) {
		if a.Researching = research.Get("open").Truthy(); a.Researching {
			_ = dom.Local.Set(researchKey, "open") // a refused storage is reported when the work is saved
		} else {
			dom.Local.Remove(researchKey)
		}
		a.Render()
	})
	a.On("help", func(Event) {
		a.HelpOpen = !a.HelpOpen
		if a.HelpOpen {
			a.focus(shell.HelpID)
		} else {
			a.focus(shell.HelpButtonID)
		}
	})
}
