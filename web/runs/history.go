package runs

import (
	"encoding/json"
	"errors"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"pslp/internal/solve/whatif"
	"pslp/web/saved"
)

const (
	storedVersion = 3
	unnamedKept   = 10
)

// Question is the input that a run answers.
type Question struct {
	// Content is the id of its list's. Earlier versions kept no list, but only Network, a digest of it.
	Content string `json:"content,omitempty"`
	Network string `json:"network,omitempty"`
	saved.Form
}

func (q *Question) is(other *Question) bool {
	return q.Content == other.Content && q.Network == other.Network && (reflect.DeepEqual(q, other) || q.JSON() == other.JSON())
}

// History is the runs so far, newest first.
type History struct {
	Version int    `json:"version"`
	Runs    []*Run `json:"runs,omitempty"`
	// Made counts every run there has been, so that no id comes twice.
	Made int `json:"made"`
	// Threshold is the rule of thumb's number of clients.
	Threshold int64 `json:"threshold"`
	// Contents holds the runs' lists, in a file.
	Contents map[string]string `json:"contents,omitempty"`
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
		Runs []struct{ Question json.RawMessage }
	}
	if h.Version < storedVersion && json.Unmarshal([]byte(stored), &old) == nil {
		for i, run := range h.Runs {
			if run != nil && run.Question != nil {
				run.Question.Upgrade(h.Version, old.Runs[i].Question)
				run.Question.OfInstance = run.Question.OfLists // a run had one set-up
			}
		}
	}
	h.Version = storedVersion
	h.Runs = slices.DeleteFunc(h.Runs, func(r *Run) bool { return r == nil || r.Question == nil || r.ID <= 0 })
	return h, nil
}

// Stored is the history as the browser keeps it: every named run, and the newest others that fit in so many bytes.
func (h *History) Stored(room int) string {
	var list []string
	for _, run := range h.Runs {
		if run.stored == "" {
			data, _ := json.Marshal(run) // it is plain data
			run.stored = string(data)
		}
		if room -= len(run.stored); run.Kept || room >= 0 {
			list = append(list, run.stored)
		}
	}
	rest := *h
	rest.Runs = nil
	data, _ := json.Marshal(rest)
	return `{"runs":[` + strings.Join(list, ",") + "]," + string(data[1:])
}

// adopt adds the runs of another history, and drops none of its own for them.
func (h *History) adopt(other *History) {
	for _, run := range slices.Backward(other.Runs) {
		name, kept := run.Name, run.Kept
		if run = h.insert(run); kept {
			h.Rename(run.ID, name)
		}
	}
}

// Sharing makes the history hold the very runs of an older one, where it has the same, so that they stay selected.
func (h *History) Sharing(older *History) *History {
	for i, run := range h.Runs {
		if same := Find(older.Runs, run.ID); same != nil && same.Question.is(run.Question) {
			same.Name, same.Kept, same.stored, h.Runs[i] = run.Name, run.Kept, "", same
		}
	}
	return h
}

// Add records a run that has a Question, and returns it as the history holds it: the same answer to the same
// question is the same run.
func (h *History) Add(run *Run) *Run {
	held := h.insert(run)
	unnamed := slices.DeleteFunc(slices.Clone(h.Runs), func(r *Run) bool { return r.Kept })
	if held == run && len(unnamed) > unnamedKept {
		h.Runs = slices.DeleteFunc(h.Runs, func(r *Run) bool { return r == unnamed[len(unnamed)-1] })
	}
	return held
}

func (h *History) insert(run *Run) *Run {
	for _, old := range h.Runs {
		if old.Proven == run.Proven && slices.Equal(old.Servers, run.Servers) && old.Question.is(run.Question) {
			return old
		}
	}
	h.Made++
	run.ID, run.Name = h.Made, usualName(h.Made)
	h.Runs = slices.Insert(h.Runs, 0, run)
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
		run.Name, run.stored = strings.TrimSpace(name), ""
		if run.Kept = run.Name != ""; !run.Kept {
			run.Name = usualName(id)
		}
	}
}
