//go:build js && wasm

package panels

import (
	"errors"
	"maps"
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
	Net       *network.Network
	Criteria  string
	Threshold int64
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
	all := scored{Runs: runs.Baselines(r.Net, baselines), Baselines: baselines}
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
	list   *runs.History
	latest *runs.Run
	// networks holds, by digest, those of the runs made since the page was opened.
	networks  map[string]app.Snapshot
	digest    string
	digestOf  *network.Network
	baselines sideJob[baselineRequest, scored]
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
		if e.Get("key").String() == runs.StorageKey {
			h.load()
			h.Render()
		}
	})
	d.OnRuns(func(stored string) {
		if others, err := runs.ReadHistory(stored); err == nil {
			h.list.Adopt(others)
			h.keep()
		}
	})
	h.load()
	return h
}

func (h *history) view() g.Node {
	return runs.Panel{
		History: h.list, Baselines: h.baselines.result.Runs, Shown: h.shownRun(), Against: h.against,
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
	run.Question = &runs.Question{Network: h.networkDigest(), Criteria: h.Work.Criteria, SetUp: h.SetUp()}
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
	} else if h.Run == nil && !h.Due() && (h.Result != nil || h.Tab == historyTab || compared) {
		h.baselines.want(h.App, baselineTask, baselineRequest{h.Net, h.Crit.Text, h.list.Threshold})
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
	if h.against != nil && h.against.ID == e.Number() {
		h.against = nil
	}
	h.list.Remove(e.Number())
	h.focus = runs.TableID
}

func (h *history) compare(e app.Event) {
	run := runs.Find(slices.Concat(h.list.Runs, h.baselines.result.Runs), e.Number())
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
	to := input{Network: h.Snapshot(), Criteria: run.Question.Criteria, SetUp: run.Question.SetUp}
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
	list, err := runs.ReadHistory(dom.Local.Get(runs.StorageKey))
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
		if h.unsaved = !h.foreign && dom.Local.Set(runs.StorageKey, h.list.Stored()) != nil; h.unsaved && !failedBefore {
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
