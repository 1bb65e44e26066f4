//go:build js && wasm

package panels

import (
	"errors"
	"maps"
	"slices"

	g "maragu.dev/gomponents"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/render/words"
	"pslp/wasm/app"
	"pslp/wasm/dom"
	"pslp/wasm/task"
	"pslp/web/runs"
	"pslp/web/state"
)

const historyTab, historyKey = "Runs", "pslp/runs"

type baselineRequest struct {
	Net       *network.Network
	Criteria  string
	Threshold int64
}

var baselineTask = task.Define("baselines", func(r baselineRequest, _ func(task.None)) ([]*runs.Run, error) {
	crit, err := criteria.Compile(r.Criteria, r.Net)
	if err != nil {
		return nil, err
	}
	return runs.Baselines(r.Net, crit, r.Threshold), nil
})

// history is the runs side by side.
type history struct {
	*desk
	list   *runs.History
	latest *runs.Run
	// networks holds, by digest, those of the runs made since the page was opened.
	networks  map[string]app.Snapshot
	digest    string
	digestOf  *network.Network
	baselines sideJob[baselineRequest, []*runs.Run]
	refused   string
	// foreign says that the stored runs are of a newer release, and must not be written over.
	foreign, unsaved bool
}

func mountHistory(d *desk) *history {
	h := &history{desk: d, list: runs.NewHistory(), networks: map[string]app.Snapshot{}}
	d.AddTab(historyTab, h.view)
	d.OnResult(h.record)
	d.BeforeRender(h.scoreBaselines)
	h.on(runs.RenameAction, func(e app.Event) { h.list.Rename(e.Number(), e.Value()) })
	h.on(runs.RemoveAction, h.remove)
	d.On(runs.CompareAction, h.compare)
	d.On(runs.ReopenAction, h.reopen)
	h.on(runs.ThresholdAction, h.setThreshold)
	dom.Global().Listen("storage", func(e dom.Value) {
		if e.Get("key").String() == historyKey {
			h.load()
			h.Render()
		}
	})
	h.load()
	return h
}

func (h *history) view() g.Node {
	return runs.Panel{
		History: h.list, Baselines: h.baselines.result, Shown: h.shownRun(), Against: h.against,
		CanReopen: h.canReopen, Refused: h.refused,
	}.View()
}

func (h *history) networkDigest() string {
	if h.digestOf != h.Base {
		h.digestOf, h.digest = h.Base, h.Work.Source.Digest()
	}
	return h.digest
}

func (h *history) record(result *state.Result) {
	run := h.shownRun()
	if run == nil {
		return
	}
	run.Question = &runs.Question{Network: h.networkDigest(), Criteria: h.Work.Criteria, WhatIf: h.whatIf.form.Binding()}
	run.Describe(result.Net, result.Crit, h.changes.lastChange())
	h.shown = h.list.Add(run)
	h.keep()
	h.latest, h.networks[run.Question.Network] = h.shown, h.Snapshot()
	maps.DeleteFunc(h.networks, func(digest string, _ app.Snapshot) bool {
		return !slices.ContainsFunc(h.list.Runs, func(r *runs.Run) bool { return r.Question.Network == digest })
	})
}

func (h *history) scoreBaselines() {
	compared := h.against != nil && h.against.IsBaseline()
	if !h.Solvable() {
		h.baselines.drop()
	} else if h.Tab == historyTab || compared {
		h.baselines.want(h.App, baselineTask, baselineRequest{h.Net, h.Work.Criteria, h.list.Threshold})
	}
	if compared && h.baselines.result != nil {
		h.against = runs.Find(h.baselines.result, h.against.ID)
	}
}

func (h *history) remove(e app.Event) {
	if h.against != nil && h.against.ID == e.Number() {
		h.against = nil
	}
	h.list.Remove(e.Number())
	h.focus = runs.TableID
}

func (h *history) compare(e app.Event) {
	run := runs.Find(slices.Concat(h.list.Runs, h.baselines.result), e.Number())
	if run == h.against {
		run = nil
	}
	if h.against = run; run != nil {
		h.focus = runs.SideBySideID
	}
}

func (h *history) canReopen(run *runs.Run) bool {
	_, kept := h.networks[run.Question.Network]
	return kept || h.Base != nil && !h.Reading && run.Question.Network == h.networkDigest()
}

func (h *history) reopen(e app.Event) {
	run := runs.Find(h.list.Runs, e.Number())
	if run == nil || !h.canReopen(run) {
		return
	}
	to := input{Network: h.Snapshot(), Criteria: run.Question.Criteria, WhatIf: run.Question.WhatIf}
	if kept, ok := h.networks[run.Question.Network]; ok {
		to.Network = kept
	}
	h.changes.step("Went back to "+run.Name, func() { h.changes.restore(to) })
	h.focus = runs.TableID
}

func (h *history) setThreshold(e app.Event) {
	clients, err := words.ReadWhole(e.Value())
	if err == nil && clients < 0 {
		err = errors.New("give a number of clients of 0 or more")
	}
	if h.refused = message(err); err == nil {
		h.list.Threshold = clients
	}
}

// load takes the stored runs, which all tabs share.
func (h *history) load() {
	list, err := runs.ReadHistory(dom.Local.Get(historyKey))
	if h.foreign = err != nil; h.foreign {
		h.Notify(state.Notice{Topic: "runs", Warning: true, Text: "The saved runs are left as they are, and new ones are not saved: " + err.Error() + "."})
		return
	}
	h.list = list.Sharing(h.list)
}

// keep stores the runs, once the change has been drawn.
func (h *history) keep() {
	dom.After(0, func() {
		failedBefore := h.unsaved
		if h.unsaved = !h.foreign && dom.Local.Set(historyKey, h.list.Stored()) != nil; h.unsaved && !failedBefore {
			h.Notify(state.Notice{Topic: "unsaved-runs", Warning: true, Text: "The runs could not be saved, and will be gone after a reload."})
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
