package saved

import (
	"cmp"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"pslp/web/state"
)

// The keys of a piece of work end with its id.
const (
	workKey    = "pslp/work/"
	contentKey = "pslp/content/"
)

var (
	errNewer   = errors.New("it was saved by a newer pslp")
	errDamaged = errors.New("it is damaged")
)

// Storage is a browser's, which all its tabs share. A missing value reads as empty.
type Storage interface {
	Get(key string) string
	Set(key, value string) error
	Remove(key string)
	Keys() []string
}

// Shelf holds every piece of work, of which one tab writes to one. It never writes over what another tab has
// changed: it starts a new piece instead.
type Shelf struct {
	storage Storage
	// ID names this tab's piece. It is empty until that has been opened or saved.
	ID string
	// record is the piece as this tab last saw it, and source the one whose content it holds.
	record string
	source *state.Source
}

// Entry is a piece of work on the shelf.
type Entry struct {
	ID string
	Work
}

// NewShelf has no piece of its own yet.
func NewShelf(storage Storage) *Shelf { return &Shelf{storage: storage} }

// Others lists every piece but this tab's, the newest first. One that cannot be read has no title.
func (s *Shelf) Others() []Entry {
	var entries []Entry
	for _, key := range s.storage.Keys() {
		if id, ours := strings.CutPrefix(key, workKey); ours && id != s.ID {
			work, _ := parse(s.storage.Get(key))
			entries = append(entries, Entry{id, work})
		}
	}
	slices.SortFunc(entries, func(a, b Entry) int { return cmp.Or(cmp.Compare(b.Saved, a.Saved), cmp.Compare(a.ID, b.ID)) })
	return entries
}

func parse(record string) (Work, error) {
	var work Work
	err := json.Unmarshal([]byte(record), &work)
	switch {
	case work.Version > version:
		return Work{}, errNewer
	case err != nil || work.Version < 1:
		return Work{}, errDamaged
	case work.Version == 1:
		work.Version, work.SetUps = version, setUpsOfVersion1([]byte(record))
	}
	return work, nil
}

// Open makes a piece this tab's own. One that cannot be read is left as it is.
func (s *Shelf) Open(id string) (Work, state.Source, error) {
	record := s.storage.Get(workKey + id)
	work, err := parse(record)
	if err != nil {
		return work, state.Source{}, err
	}
	source, err := work.source(s.storage.Get(contentKey + id))
	if err == nil {
		s.ID, s.record, s.source = id, record, &source
	}
	return work, source, err
}

// Leave keeps this tab's piece as it is, in the place of any older copy. The next Save starts another.
func (s *Shelf) Leave() {
	if mine, err := parse(s.record); err == nil && s.storage.Get(workKey+s.ID) == s.record {
		for _, other := range s.Others() {
			other.Saved, other.Solved = mine.Saved, mine.Solved
			if other.record() == mine.record() && s.storage.Get(contentKey+other.ID) == s.storage.Get(contentKey+s.ID) {
				s.Delete(other.ID)
			}
		}
	}
	s.forget()
}

func (s *Shelf) forget() { s.ID, s.record, s.source = "", "", nil }

// Delete removes a piece.
func (s *Shelf) Delete(id string) {
	s.storage.Remove(workKey + id)
	s.storage.Remove(contentKey + id)
}

// Save writes this tab's piece, unless all but the time is as it was. Content is asked for a new source only.
func (s *Shelf) Save(work Work, source state.Source, content func(state.Source) string) error {
	work.Version = version
	work.FileName, work.Choices, work.Own, work.Written, work.Gaps = source.FileName, source.Choices, source.Own, source.Written, source.Gaps
	if s.holds(source) && s.says(work) {
		return nil
	}
	if s.ID == "" || s.storage.Get(workKey+s.ID) != s.record {
		s.forget()
		s.ID = newID()
	}
	if !s.holds(source) {
		if err := s.storage.Set(contentKey+s.ID, content(source)); err != nil {
			return err
		}
		s.source = &source
	}
	record := work.record()
	if err := s.storage.Set(workKey+s.ID, record); err != nil {
		if s.record == "" {
			s.Delete(s.ID)
			s.forget()
		}
		return err
	}
	s.record = record
	return nil
}

func newID() string { return strconv.FormatUint(rand.Uint64(), 36) }

func (s *Shelf) holds(source state.Source) bool {
	return s.source != nil && s.source.SameContent(source)
}

func (s *Shelf) says(work Work) bool {
	before, _ := parse(s.record)
	work.Saved = before.Saved
	return work.record() == before.record()
}

func (w *Work) record() string {
	record, _ := json.Marshal(w) // a Work holds nothing that JSON cannot
	return string(record)
}
