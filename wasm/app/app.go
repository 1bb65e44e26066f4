//go:build js && wasm

// Package app runs the page: it turns events into changes of the state, hands all slow work to workers, and renders
// the views again. Panels plug into it with views, actions and hooks.
package app

import (
	"runtime"
	"runtime/debug"
	"time"

	"pslp/wasm/dom"
	"pslp/wasm/pool"
	"pslp/wasm/task"
	"pslp/wasm/wire"
	"pslp/web/shell"
	"pslp/web/state"
)

// The collector runs on the thread that answers the keyboard, so it waits until the heap has grown by this much.
const collectAtPercent = 300

const collectPause = 200 * time.Millisecond

// To unpack more bytes than this takes so long that the keyboard gets a turn before the result is drawn.
const largeMessage = 100 << 10

// App is the running page.
type App struct {
	*state.State
	screen
	reader
	solver
	saver

	workers    pool.Pool
	collecting *dom.Timer
	// sharing says that a link has been asked for.
	sharing bool
	actions map[string]func(Event)
}

// New makes the page as a first visit shows it. Nothing happens until Open.
func New() *App {
	debug.SetGCPercent(collectAtPercent)
	a := &App{State: shell.Opening(), actions: map[string]func(Event){}}
	a.mountTabs()
	a.mountDisclosures()
	a.mountSource()
	a.mountSetUp()
	a.mountTextArea()
	a.mountFiles()
	a.mountImport()
	a.mountSolving()
	a.mountOffload()
	a.mountSaving()
	a.mountLinks()
	a.mountWorkFile()
	a.mountDownloads()
	a.mountHistory()
	a.On("dismiss", func(e Event) { a.Dismiss(e.Arg) })
	dom.OnPanic = a.reportFault
	return a
}

// Open takes up the saved work, a link, or what was typed while the program loaded, and starts to answer events.
func (a *App) Open() {
	typed, criteria := shownText(), dom.ByID(shell.CriteriaID).Get("value").String()
	opening := a.Work
	a.Started = true
	a.listen()
	a.resume()
	if a.inArea = typed; typed != opening.Source.Text {
		a.paste(typed)
	}
	if criteria != opening.Criteria {
		a.SetCriteria(criteria)
	}
	a.openLink()
	a.findHomeServer()
	a.keepForOffline()
	a.follow()
	a.Render()
}

// follow starts and ends what the state calls for, after anything that may have changed it.
func (a *App) follow() {
	if a.Run != a.followed {
		a.clearRun()
	}
	a.followSource()
	a.followText()
	a.followSharing()
	a.solveIfDue()
	a.save()
}

// act is for an event that names no action.
func (a *App) act(handle func()) {
	a.takeTyping()
	handle()
	a.follow()
	a.Render()
}

func (a *App) reportFault(err error) {
	a.Notify(state.Notice{Topic: "fault", Warning: true, Lasting: true, Text: "pslp met a fault of its own (" + err.Error() + "). If the page acts oddly, reload it."})
	a.renderNotices()
}

// Start runs a task in a worker, and renders the page after each callback. OnUpdate may be nil.
func Start[Request, Update, Result any](
	a *App, t task.Task[Request, Update, Result], request Request, onUpdate func(Update), onEnd func(Result, error),
) *pool.Job {
	return a.workers.Start(t.Module, t.Name, func() []byte { return wire.Encode(request) },
		func(data []byte) {
			if update, err := wire.Decode[Update](data); err == nil && onUpdate != nil {
				onUpdate(update)
				a.renderSoon()
			}
		},
		func(data []byte, err error) {
			var result Result
			if err == nil {
				result, err = wire.Decode[Result](data)
			}
			onEnd(result, err)
			if a.follow(); len(data) > largeMessage {
				a.renderSoon()
				a.collectSoon()
			} else {
				a.Render()
			}
		})
}

// collectSoon has the collector run in a turn of its own, or it would add its time to that of a later key.
func (a *App) collectSoon() {
	a.collecting.Stop()
	a.collecting = dom.After(collectPause, func() { go runtime.GC() })
}

func runAll(hooks []func()) {
	for _, hook := range hooks {
		hook()
	}
}
