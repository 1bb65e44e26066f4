package saved

import (
	"cmp"
	"slices"
	"time"

	"pslp/internal/solve"
	"pslp/web/state"
)

// Keeper keeps a page's work in the browser: each piece on the shelf that all tabs share, and the history in the tab.
type Keeper struct {
	page  *state.State
	shelf shelf
	tab   tab
	// places are by the names of the pieces.
	places map[string]place
	saved  status
	// clock never gives two pieces one time, so that they keep their order.
	clock int64
	// unsaved says that the user has been told of a failure to save, and that no save has worked since.
	unsaved bool
}

// status differs whenever there is something to save.
type status struct {
	step  int
	title string
	Standing
}

// NewKeeper takes the browser's storage and the tab's.
func NewKeeper(page *state.State, local, session Storage) *Keeper {
	return &Keeper{page: page, shelf: shelf{local}, places: map[string]place{},
		tab: tab{session, Contents{Storage: session, Prefix: momentContentKey}, map[int]string{}}}
}

// Resume takes up this tab's history after a reload, or else the newest work.
func (k *Keeper) Resume() {
	defer k.list()
	if record, moments, at := k.tab.load(); at != nil {
		k.places = record.Places
		k.page.Resume(moments, at)
		k.stand(record.Standing)
		return
	}
	entries := slices.DeleteFunc(k.shelf.entries(), func(e entry) bool { return e.Left })
	if len(entries) == 0 {
		return
	}
	mine := slices.IndexFunc(entries, func(e entry) bool { return e.id == k.tab.Get(pieceKey) })
	if work, standing, ok := k.take(entries[max(mine, 0)].id); ok {
		k.page.Start(work)
		k.stand(standing)
	}
}

// Open brings back earlier work.
func (k *Keeper) Open(id string) {
	if work, standing, ok := k.take(id); ok {
		k.page.Open("Brought back earlier work", work, false)
		k.stand(standing)
	}
}

// take gives a piece a place of this tab's. One that cannot be read is left as it is.
func (k *Keeper) take(id string) (state.Work, Standing, bool) {
	record, content, err := k.shelf.open(id)
	if err != nil {
		k.page.Warn("storage", "Saved work could not be opened: "+err.Error()+". It is left as it is, under Earlier work.")
		return state.Work{}, Standing{}, false
	}
	piece := state.NewPiece()
	for name, p := range k.places {
		if p.ID == id && k.shelf.untouched(p) {
			piece = name
		}
	}
	k.places[piece] = place{id, k.shelf.seen(id), k.tab.contents.ID(content)}
	return record.Work(piece, content), record.Standing, true
}

func (k *Keeper) stand(on Standing) {
	s := k.page
	s.Live = on.Solved && on.Job == ""
	s.Server.Use(on.ServerAddress)
	s.Server.Engine = cmp.Or(on.ServerEngine, solve.Auto)
	s.Await(on.Job)
}

func (k *Keeper) standing(job string) Standing {
	s := k.page
	return Standing{s.Quick(), s.Server.Address, s.Server.Engine, job}
}

// Save stores the work as it stands, and all that the page has left. Content is Content, or stands in for it.
func (k *Keeper) Save(content func(state.Source) string) error {
	s, before := k.page, k.places[k.page.Work.Piece].ID
	left, now := s.Left, status{s.Last.Serial, s.Title(), k.standing(s.Job())}
	if left == nil && now == k.saved && k.shelf.Get(workKey+before) != "" {
		return nil
	}
	for _, l := range left {
		if k.leave(l, Content) != nil && k.leave(l, SmallContent) != nil {
			s.Notify(state.Notice{Topic: "unsaved-earlier", Warning: true, Lasting: true, ActionLabel: "Undo", Action: "undo",
				Text: "The work before this could not be saved, as the browser’s storage is full or refused. Undo brings it back while this tab is open."})
		}
	}
	s.Left = nil
	p, err := k.store(k.places[s.Work.Piece], s.Work, Record{Title: now.title, Standing: now.Standing}, content)
	k.places[s.Work.Piece] = p
	_ = k.tab.Set(pieceKey, p.ID) // without it, a reload opens the newest work
	k.tab.save(&s.History, tabRecord{Places: k.places, Standing: now.Standing})
	if left != nil || p.ID != before {
		k.list()
	}
	if err == nil {
		k.saved, k.unsaved = now, false
		s.Dismiss("unsaved")
	}
	return err
}

func (k *Keeper) store(p place, w state.Work, r Record, content func(state.Source) string) (place, error) {
	k.clock = max(time.Now().UnixMilli(), k.clock+1)
	r.Form, r.Saved = FormOf(w), k.clock
	return k.shelf.save(p, r, k.tab.contents.ID(w.Source), func() string { return content(w.Source) })
}

func (k *Keeper) leave(l state.Left, content func(state.Source) string) (err error) {
	record, p := Record{Title: l.Title, Standing: k.standing(l.Job), Left: l.Job != ""}, k.places[l.Work.Piece]
	switch record.Solved = l.Quick; {
	case record.Left:
		_, err = k.store(place{}, l.Work, record, content)
	case l.Work.WorthKeeping():
		if p, err = k.store(p, l.Work, record, content); err == nil {
			k.shelf.dropCopies(p.ID)
		}
		k.places[l.Work.Piece] = p
	case k.shelf.untouched(p):
		k.shelf.delete(p.ID)
	}
	return err
}

// ReportUnsaved tells the user, once, that the browser does not keep their work.
func (k *Keeper) ReportUnsaved() {
	if !k.unsaved {
		k.unsaved = true
		k.page.Notify(state.Notice{Topic: "unsaved", Warning: true, Lasting: true, ActionLabel: "Save as a file", Action: "save-all",
			Text: "Your work could not be saved: the browser’s storage is full or refused. Delete some earlier work, or save it as a file."})
	}
}

// Delete removes earlier work, until the user undoes that.
func (k *Keeper) Delete(id string) {
	at := slices.IndexFunc(k.page.Earlier, func(e state.Earlier) bool { return e.ID == id })
	if at < 0 {
		return
	}
	title, restore := k.page.Earlier[at].Title, k.shelf.delete(id)
	k.list()
	k.page.Removed(title, func() {
		if restore() != nil {
			k.page.Warn("storage", title+" no longer fits in the browser’s storage.")
		}
		k.list()
	})
}

// others lists every piece but this tab's own.
func (k *Keeper) others() []entry {
	return slices.DeleteFunc(k.shelf.entries(), func(e entry) bool { return e.id == k.places[k.page.Work.Piece].ID })
}

func (k *Keeper) list() {
	s := k.page
	s.Earlier = nil
	s.Dismiss("left-job")
	for _, e := range slices.Backward(k.others()) {
		earlier := state.Earlier{ID: e.id, Title: cmp.Or(e.Title, "Text that is not yet a network"), When: time.UnixMilli(e.Saved).Format("2 Jan 2006, 15:04")}
		if e.Version == 0 {
			earlier.Title, earlier.When = "Work that cannot be read here", ""
		}
		if s.Earlier = slices.Insert(s.Earlier, 0, earlier); e.Left {
			s.Notify(state.Notice{Topic: "left-job", Lasting: true, ActionLabel: "Go back to it", Action: "earlier-open", Arg: e.id,
				Text: "A job of yours goes on at the server, for the input as it was when you sent it (" + e.Title + ")."})
		}
	}
}
