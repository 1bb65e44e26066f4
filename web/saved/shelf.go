package saved

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"pslp/web/state"
)

// The keys of a piece of work end with its id.
const (
	workKey    = "pslp/work/"
	contentKey = "pslp/content/"
)

// Record is one piece of work on the shelf, but for its content.
type Record struct {
	Version int `json:"version"`
	// Saved is in milliseconds since 1970.
	Saved int64  `json:"saved"`
	Title string `json:"title"`
	Form
	Standing
	// Left says that the user went on to other input while the job ran, and has yet to come back for its plan.
	Left bool `json:"left,omitempty"`
}

// Standing is how far a piece of work has been solved, and where.
type Standing struct {
	// Solved says that a plan was shown, and is quick to find again.
	Solved        bool   `json:"solved,omitempty"`
	ServerAddress string `json:"serverAddress,omitempty"`
	ServerEngine  string `json:"serverEngine,omitempty"`
	// Job is the server's job that answers the work, or is about to.
	Job string `json:"job,omitempty"`
}

func parse(stored string) (Record, error) {
	var r Record
	err := json.Unmarshal([]byte(stored), &r)
	switch {
	case r.Version > version:
		return Record{}, errNewer
	case err != nil || r.Version < 1:
		return Record{}, errDamaged
	}
	r.Upgrade(r.Version, []byte(stored))
	r.Version = version
	return r, nil
}

// entry is a piece of work on the shelf. One that cannot be read has an empty Record.
type entry struct {
	id string
	Record
}

// place is where a tab keeps a piece of work.
type place struct {
	ID string `json:"id"`
	// Seen is a digest of the record as the tab last saw it.
	Seen string `json:"seen"`
	// Content is the id of the content that goes with it.
	Content string `json:"content"`
}

// shelf holds every piece of work, for all tabs. A tab never writes over what another has changed: it takes a new
// place instead.
type shelf struct{ Storage }

// entries lists the newest first.
func (s shelf) entries() (entries []entry) {
	for _, key := range s.Keys() {
		if id, ours := strings.CutPrefix(key, workKey); ours {
			record, _ := parse(s.Get(key))
			entries = append(entries, entry{id, record})
		}
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(cmp.Compare(b.Saved, a.Saved), cmp.Compare(a.id, b.id)) })
	return entries
}

func (s shelf) open(id string) (Record, state.Source, error) {
	record, err := parse(s.Get(workKey + id))
	if err != nil {
		return record, state.Source{}, err
	}
	content, err := ReadContent(s.Get(contentKey + id))
	return record, content, err
}

func (s shelf) seen(id string) string { return digest([]byte(s.Get(workKey + id))) }

func (s shelf) untouched(p place) bool { return p.ID != "" && s.seen(p.ID) == p.Seen }

// save writes a piece, unless all but the time is as it was. The content is made only where it is another.
func (s shelf) save(p place, r Record, contentID string, content func() string) (place, error) {
	r.Version = version
	if !s.untouched(p) {
		p = place{ID: state.NewPiece()}
	} else {
		before, _ := parse(s.Get(workKey + p.ID))
		r.Title, r.Saved = cmp.Or(r.Title, before.Title), max(r.Saved, before.Saved+1) // so that other tabs see a change
		if before.Saved = r.Saved; p.Content == contentID && jsonOf(before) == jsonOf(r) {
			return p, nil
		}
	}
	var err error
	if p.Content != contentID {
		err = s.Set(contentKey+p.ID, content())
	}
	if err == nil {
		p.Content, err = contentID, s.Set(workKey+p.ID, jsonOf(r))
	}
	if err != nil && p.Seen == "" {
		s.delete(p.ID)
		return place{}, err
	}
	p.Seen = s.seen(p.ID)
	return p, err
}

// dropCopies deletes the other pieces that hold the same work as one.
func (s shelf) dropCopies(id string) {
	mine, _ := parse(s.Get(workKey + id))
	for _, other := range s.entries() {
		if other.id != id && other.Title == mine.Title && other.Job == mine.Job && other.Left == mine.Left && other.Version == version &&
			jsonOf(other.Form) == jsonOf(mine.Form) && s.Get(contentKey+other.id) == s.Get(contentKey+id) {
			s.delete(other.id)
		}
	}
}

// delete gives a way to put the piece back.
func (s shelf) delete(id string) (restore func() error) {
	record, content := s.Get(workKey+id), s.Get(contentKey+id)
	s.Remove(workKey + id)
	s.Remove(contentKey + id)
	return func() error { return errors.Join(s.Set(contentKey+id, content), s.Set(workKey+id, record)) }
}
