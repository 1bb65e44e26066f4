package runs

import (
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"

	"pslp/internal/solve/whatif"
	"pslp/web/setup"
)

// StorageKey is where a browser keeps the history.
const StorageKey = "pslp/runs"

const (
	storedVersion = 2
	unnamedKept   = 10
)

// Question is the input that a run answers.
type Question struct {
	// Network is a digest of the network's text.
	Network  string     `json:"network"`
	Criteria string     `json:"criteria"`
	SetUp    setup.Form `json:"setUp,omitzero"`
}

// History is the runs so far, newest first.
type History struct {
	Version int    `json:"version"`
	Runs    []*Run `json:"runs"`
	// Made counts every run there has been, so that no id comes twice.
	Made int `json:"made"`
	// Threshold is the rule of thumb's number of clients.
	Threshold int64 `json:"threshold"`
}

// NewHistory has no runs.
func NewHistory() *History { return &History{Version: storedVersion, Threshold: whatif.UsualThreshold} }

// ReadHistory reads what Stored wrote, as far as that is still whole. Its error is for a later version's.
func ReadHistory(stored string) (*History, error) {
	h := NewHistory()
	_ = json.Unmarshal([]byte(stored), h)
	if h.Version > storedVersion {
		return nil, errors.New("they are of a newer pslp")
	}
	var old struct {
		Runs []struct {
			Question struct{ WhatIf json.RawMessage }
		}
	}
	if h.Version == 1 && json.Unmarshal([]byte(stored), &old) == nil {
		for i, run := range h.Runs {
			if run != nil && run.Question != nil {
				run.Question.SetUp = setup.FromWhatIf(old.Runs[i].Question.WhatIf)
			}
		}
	}
	h.Version = storedVersion
	h.Runs = slices.DeleteFunc(h.Runs, func(r *Run) bool { return r == nil || r.Question == nil || r.ID <= 0 })
	return h, nil
}

// Stored is the history as the browser keeps it.
func (h *History) Stored() string {
	stored, _ := json.Marshal(h) // it is plain data
	return string(stored)
}

// Adopt adds the named runs of another history.
func (h *History) Adopt(other *History) {
	for _, run := range other.Runs {
		if name := run.Name; run.Kept {
			h.Rename(h.Add(run).ID, name)
		}
	}
}

// Sharing makes the history hold the very runs of an older one, where it has the same, so that they stay selected.
func (h *History) Sharing(older *History) *History {
	for i, run := range h.Runs {
		if same := Find(older.Runs, run.ID); same != nil && *same.Question == *run.Question {
			same.Name, same.Kept, h.Runs[i] = run.Name, run.Kept, same
		}
	}
	return h
}

// Add records a run that has a Question, and returns it as the history holds it: the same answer to the same
// question is the same run.
func (h *History) Add(run *Run) *Run {
	for _, old := range h.Runs {
		if *old.Question == *run.Question && old.Proven == run.Proven && slices.Equal(old.Servers, run.Servers) {
			return old
		}
	}
	h.Made++
	run.ID, run.Name = h.Made, usualName(h.Made)
	unnamed := 0
	h.Runs = slices.DeleteFunc(slices.Insert(h.Runs, 0, run), func(r *Run) bool {
		if !r.Kept {
			unnamed++
		}
		return !r.Kept && unnamed > unnamedKept
	})
	return run
}

func usualName(id int) string { return "Run " + strconv.Itoa(id) }

// Find gives the run with the id, or nil.
func Find(runs []*Run, id int) *Run {
	if i := slices.IndexFunc(runs, func(r *Run) bool { return r.ID == id }); i >= 0 {
		return runs[i]
	}
	return nil
}

// Rename names a run, which keeps it for good; a blank name takes that back.
func (h *History) Rename(id int, name string) {
	if run := Find(h.Runs, id); run != nil {
		run.Name = strings.TrimSpace(name)
		if run.Kept = run.Name != ""; !run.Kept {
			run.Name = usualName(id)
		}
	}
}

// Remove forgets a run.
func (h *History) Remove(id int) {
	h.Runs = slices.DeleteFunc(h.Runs, func(r *Run) bool { return r.ID == id })
}
