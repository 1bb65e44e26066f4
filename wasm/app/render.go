//go:build js && wasm

package app

import (
	"slices"
	"time"

	g "maragu.dev/gomponents"

	"pslp/wasm/dom"
	"pslp/web/shell"
)

// However fast a worker reports, the page is rendered no more often than this for it.
const updatePause = 50 * time.Millisecond

// screen is the views, and what they last rendered as.
type screen struct {
	frame                     region
	slots                     []*region
	tabViews                  []func() g.Node
	beforeRender, afterRender []func()
	painting, again           bool
	soon                      *dom.Timer
}

// region is an element that one view fills.
type region struct {
	id   string
	view func() g.Node
	html string
}

func (r *region) render() {
	if html := dom.HTML(r.view()); html != r.html {
		r.html = html
		dom.ByID(r.id).Patch(html)
	}
}

// Mount fills a slot of the page with a view.
func (a *App) Mount(slot shell.Slot, view func() g.Node) {
	a.slots = append(a.slots, &region{id: string(slot), view: view})
}

// AddTab adds a panel under the decision. Its view is called only while the tab is open.
func (a *App) AddTab(title string, view func() g.Node) {
	a.Tabs, a.tabViews = append(a.Tabs, title), append(a.tabViews, view)
	a.Tab = a.Tabs[0]
}

// BeforeRender adds a hook that brings a panel up to date with the state.
func (a *App) BeforeRender(hook func()) { a.beforeRender = append(a.beforeRender, hook) }

// AfterRender adds a hook that may measure or draw on the new elements.
func (a *App) AfterRender(hook func()) { a.afterRender = append(a.afterRender, hook) }

// Render makes the page show the state. Called during a render, it asks for one more.
func (a *App) Render() {
	if a.again = true; a.painting {
		return
	}
	a.painting = true
	a.soon.Stop()
	for a.again {
		a.again = false
		runAll(a.beforeRender)
		a.frame.render()
		for _, slot := range a.slots {
			slot.render()
		}
		runAll(a.afterRender)
	}
	a.painting = false
}

func (a *App) renderSoon() {
	if !a.soon.Pending() {
		a.soon = dom.After(updatePause, a.Render)
	}
}

// focus moves the keyboard to an element, which the state may only just have called for.
func (a *App) focus(id string) {
	a.Render()
	if element := dom.ByID(id); element.Exists() {
		element.Call("focus")
	}
}

func (a *App) mountTabs() {
	a.frame = region{id: shell.RootID, view: func() g.Node { return shell.Body(a.State) }}
	a.Mount(shell.SlotTabs, func() g.Node { return shell.TabPanel(a.State, a.tabViews[slices.Index(a.Tabs, a.Tab)]()) })
	a.On("tab", func(e Event) { a.Tab = a.Tabs[e.Number()] })
	a.On("tab-key", a.walkTabs)
}

func (a *App) walkTabs(e Event) {
	at, count := e.Number(), len(a.Tabs)
	to, moves := map[string]int{"ArrowRight": at + 1, "ArrowLeft": at + count - 1, "Home": 0, "End": count - 1}[e.Key()]
	if moves {
		e.PreventDefault()
		a.Tab = a.Tabs[to%count]
		a.focus(shell.TabID(to % count))
	}
}
