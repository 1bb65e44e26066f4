//go:build js && wasm

package panels

import (
	"errors"
	"slices"

	g "maragu.dev/gomponents"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
	"pslp/wasm/app"
	"pslp/wasm/dom"
	"pslp/wasm/task"
	"pslp/web/runs"
	"pslp/web/state"
)

const historyTab = "Runs"

type baselineRequest struct {
	Net               *network.Network
	Product, Criteria string
	Threshold         int64
}

type scored struct {
	Runs      []*runs.Run
	Baselines []*whatif.Baseline
}

var baselineTask = task.Define("baselines", func(r baselineRequest, _ func(task.None)) (scored, error) {
	crit, err := criteria.Compile(r.Criteria, r.Net)
	if err != nil {
		return scored{}, err
	}
	baselines := whatif.Baselines(r.Net, crit, r.Threshold)
	all := scored{Runs: runs.Baselines(r.Net, r.Product, baselines), Baselines: baselines}
	for _, b := range baselines { // the page needs only their figures
		b.Servers = nil
		if b.Plan != nil {
			b.Plan = &plan.Plan{Status: b.Plan.Status}
		}
	}
	return all, nil
})

// history is the runs side by side.
type history struct {
	*desk
	latest    *runs.Run
	baselines sideJob[baselineRequest, scored]
	refused   string
}

func mountHistory(d *desk) *history {
	h := &history{desk: d}
	d.AddTab(historyTab, h.view)
	d.OnResult(h.record)
	d.BeforeRender(h.scoreBaselines)
	h.on(runs.RenameAction, func(e app.Event) { h.Runs.Rename(e.Number(), e.Value()) })
	h.on(runs.RemoveAction, h.remove)
	d.On(runs.CompareAction, h.compare)
	d.On(runs.ReopenAction, func(e app.Event) {
		h.Runs.Reopen(e.Number())
		h.Reveal(runs.TableID)
	})
	h.on(runs.ThresholdAction, h.setThreshold)
	dom.Global().Listen("storage", func(e dom.Value) {
		if e.Get("key").String() == runs.StorageKey {
			h.Runs.Load()
			h.Render()
		}
	})
	return h
}

func (h *history) view() g.Node {
	return runs.Panel{
		History: h.Runs.History, Baselines: h.baselines.result.Runs, Shown: h.shownRun(), Against: h.against,
		CanReopen: h.Runs.CanReopen, Refused: h.refused,
	}.View()
}

func (h *history) record(*state.Result) {
	if run := h.shownRun(); run != nil {
		h.shown = h.Runs.Record(run)
		h.latest = h.shown
		h.keep()
	}
}

func (h *history) scoreBaselines() {
	compared := h.against != nil && h.against.IsBaseline()
	if !h.Solvable() {
		h.baselines.drop()
	} else if h.Run == nil && !h.Due() && (h.Result != nil || h.Tab == historyTab || compared) {
		h.baselines.want(h.App, baselineTask, baselineRequest{h.Net, h.Applied.Product.Name, h.Crit.Text, h.Runs.Threshold})
	}
	h.Baselines = nil
	if h.baselines.request.Net == h.Net {
		h.Baselines = h.baselines.result.Baselines
	}
	if compared && h.baselines.result.Runs != nil {
		h.against = runs.Find(h.baselines.result.Runs, h.against.ID)
	}
}

func (h *history) remove(e app.Event) {
	if e.Repeated() {
		return
	}
	if h.against != nil && h.against.ID == e.Number() {
		h.against = nil
	}
	h.Runs.Delete(e.Number())
	h.Reveal(runs.TableID)
}

func (h *history) compare(e app.Event) {
	run := runs.Find(slices.Concat(h.Runs.Runs, h.baselines.result.Runs), e.Number())
	if run == h.against {
		run = nil
	}
	if h.against = run; run != nil {
		h.Reveal(runs.SideBySideID)
	}
}

func (h *history) setThreshold(e app.Event) {
	clients, err := words.ReadWhole(e.Value())
	if err == nil && clients < 0 {
		err = errors.New("give a number of clients of 0 or more")
	}
	if h.refused = message(err); err == nil {
		h.Runs.Threshold = clients
	}
}

// keep stores the runs, once the change has been drawn.
func (h *history) keep() {
	dom.After(0, func() {
		notices := len(h.Notices)
		if h.Runs.Keep(); len(h.Notices) != notices {
			h.Render()
		}
	})
}

// on is for an action that changes the list.
func (h *history) on(action string, change func(app.Event)) {
	h.On(action, func(e app.Event) {
		change(e)
		h.keep()
	})
}
