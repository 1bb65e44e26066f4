package saved

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"pslp/web/state"
)

// The keys of what a tab keeps through a reload.
const (
	tabKey, momentKey, momentContentKey = "pslp/tab", "pslp/moment/", "pslp/moment-content/"
	// pieceKey holds the id of the tab's piece on the shelf.
	pieceKey = "pslp/piece"
)

// roomOfTab is what the lists of the history may take of a tab's storage, which holds some five million letters.
const roomOfTab = 2_500_000

// tabRecord is where a tab stands.
type tabRecord struct {
	Version int              `json:"version"`
	At      int              `json:"at"`
	Places  map[string]place `json:"places"`
	Standing
}

type storedMoment struct {
	From    int    `json:"from"`
	Words   string `json:"words"`
	Piece   string `json:"piece"`
	Content string `json:"content"`
	Form
}

// tab keeps one tab's history through a reload.
type tab struct {
	Storage
	contents Contents
	// stored holds the id of the content of each moment that is in the storage.
	stored map[int]string
}

func storedSize(source state.Source) int { return len(source.Text) + len(source.File)*4/3 }

// save keeps as many of the newest moments as there is room for. Without the present one, it keeps nothing to resume.
func (t *tab) save(h *state.History, record tabRecord) {
	moments := h.Moments[h.Overflow(roomOfTab, storedSize):]
	if storedSize(moments[0].Work.Source) > roomOfTab {
		moments = nil
	}
	for t.keep(moments) != nil && len(moments) > 0 {
		moments = moments[(len(moments)+1)/2:]
	}
	record.Version, record.At = version, h.At.ID
	if !slices.Contains(moments, h.At) || t.Set(tabKey, jsonOf(record)) != nil {
		t.Remove(tabKey)
	}
}

func (t *tab) keep(moments []*state.Moment) error {
	ids, wanted := map[int]string{}, map[string]func() string{}
	for _, m := range moments {
		if ids[m.ID] = t.stored[m.ID]; ids[m.ID] == "" {
			ids[m.ID] = t.contents.ID(m.Work.Source)
		}
		wanted[ids[m.ID]] = func() string { return Content(m.Work.Source) }
	}
	for id := range t.stored {
		if ids[id] == "" {
			t.Remove(momentKey + strconv.Itoa(id))
			delete(t.stored, id)
		}
	}
	if err := t.contents.Keep(wanted); err != nil {
		return err
	}
	for _, m := range moments {
		if t.stored[m.ID] == "" {
			if err := t.Set(momentKey+strconv.Itoa(m.ID), jsonOf(storedMoment{m.From, m.Words, m.Work.Piece, ids[m.ID], FormOf(m.Work)})); err != nil {
				return err
			}
			t.stored[m.ID] = ids[m.ID]
		}
	}
	return nil
}

// load gives what save kept. Without a moment to resume at, it clears the storage for a new history.
func (t *tab) load() (record tabRecord, moments []*state.Moment, at *state.Moment) {
	whole := json.Unmarshal([]byte(t.Get(tabKey)), &record) == nil && record.Version == version && record.Places != nil
	contents := map[string]state.Source{}
	for _, key := range t.Keys() {
		number, ours := strings.CutPrefix(key, momentKey)
		if !ours {
			continue
		}
		var stored storedMoment
		id, err := strconv.Atoi(number)
		if !whole || err != nil || json.Unmarshal([]byte(t.Get(key)), &stored) != nil {
			t.Remove(key)
			continue
		}
		content, known := contents[stored.Content]
		if !known {
			if content, err = ReadContent(t.contents.Get(stored.Content)); err != nil {
				t.Remove(key)
				continue
			}
		}
		contents[stored.Content], t.stored[id] = content, stored.Content
		moments = append(moments, &state.Moment{ID: id, From: stored.From, Words: stored.Words, Work: stored.Work(stored.Piece, content)})
		if id == record.At {
			at = moments[len(moments)-1]
		}
	}
	if at == nil {
		_ = t.keep(nil) // it only removes
	}
	slices.SortFunc(moments, func(a, b *state.Moment) int { return a.ID - b.ID })
	return record, moments, at
}
