//go:build js && wasm

package app

import (
	"slices"
	"strconv"
	"time"

	g "maragu.dev/gomponents"

	"pslp/wasm/dom"
	"pslp/web/shell"
	"pslp/web/state"
)

// However fast a worker reports, the page is rendered no more often than this for it.
const updatePause = 50 * time.Millisecond

// The parts that are drawn Soon wait so long for a plan, since to draw them first would hold it up.
const quickSolve = 200 * time.Millisecond

// screen is the views, and what they last rendered as.
type screen struct {
	// regions holds the shell's parts, the notices first, and then the slots.
	regions                   []*region
	tabViews                  []func() g.Node
	beforeRender, afterRender []func()
	painting, again           bool
	soon                      *dom.Timer
	// focusing is the id of an element that gets the keyboard after the next render.
	focusing string
	// drawn is the result that the regions show, if any, and drawnFor the criteria that it answers.
	drawn    *state.Result
	drawnFor string
	// pace is the slowest that the last render drew.
	pace shell.Pace
}

// region is an element that one view fills.
type region struct {
	id   string
	view func() g.Node
	pace shell.Pace
	html *string // nil until the first render
	// madeOf, if set, gives a value that is source for as long as the view stays the same.
	madeOf func() any
	source any
}

func (r *region) render() {
	if r.madeOf != nil {
		source := r.madeOf()
		if source == r.source {
			return
		}
		r.source = source
	}
	if html := dom.HTML(r.view()); r.html == nil || html != *r.html {
		r.html = &html
		dom.ByID(r.id).Patch(html)
	}
}

// Mount fills a slot of the page with a view.
func (a *App) Mount(slot shell.Slot, pace shell.Pace, view func() g.Node) {
	a.regions = append(a.regions, &region{id: string(slot), view: view, pace: pace})
}

// Awaiting says that a plan for changed figures is expected at once. The last one stays meanwhile, dimmed, so that the
// page neither blinks nor is drawn twice.
func (a *App) Awaiting() bool {
	return a.drawn != nil && a.Result == nil && a.drawnFor == a.Work.Criteria && a.RunIsCurrent() && !a.Run.Slow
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
		a.renderRegions()
		runAll(a.afterRender)
	}
	a.painting = false
	a.moveFocus()
}

func (a *App) renderRegions() {
	last := a.pace
	switch {
	case !a.Awaiting():
		a.pace, a.drawn, a.drawnFor = shell.WithThePlan, a.Result, a.Work.Criteria
	case last == shell.WithThePlan && a.focusing == "":
		a.pace, a.soon = shell.AtOnce, dom.After(quickSolve, a.Render)
	default:
		a.pace = shell.Soon
	}
	if dimmed := a.pace == shell.Soon; dimmed != (last == shell.Soon) {
		dom.ByID(shell.ResultID).Set("ariaBusy", strconv.FormatBool(dimmed))
	}
	for _, r := range a.regions {
		if r.pace <= a.pace {
			r.render()
		}
	}
}

// renderNotices draws nothing else, for when a view or a hook has failed.
func (a *App) renderNotices() {
	a.painting = false
	a.regions[0].render()
}

func (a *App) renderSoon() {
	if !a.soon.Pending() {
		a.soon = dom.After(updatePause, a.Render)
	}
}

// focus moves the keyboard to an element, once the state that calls for it has been drawn.
func (a *App) focus(id string) {
	a.focusing = id
	a.renderSoon()
}

// Reveal moves the keyboard to an element, and opens the disclosures around it.
func (a *App) Reveal(id string) { a.focus(id) }

func (a *App) moveFocus() {
	if a.focusing == "" {
		return
	}
	target := dom.ByID(a.focusing)
	if a.focusing = ""; !target.Exists() {
		return
	}
	for closed := target.Closest("details:not([open])"); closed.Exists(); closed = target.Closest("details:not([open])") {
		closed.Set("open", true)
	}
	target.Call("focus")
}

func (a *App) mountTabs() {
	for _, part := range shell.Parts {
		r := &region{id: part.ID, view: func() g.Node { return part.View(a.State) }, pace: part.Pace}
		if part.ID == shell.Decision.ID {
			r.madeOf = func() any { return shell.DecisionSource(a.State) }
		}
		a.regions = append(a.regions, r)
	}
	a.Mount(shell.SlotTabs, shell.WithThePlan, func() g.Node { return shell.TabPanel(a.State, a.tabViews[slices.Index(a.Tabs, a.Tab)]()) })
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
