package runs

import (
	"math"
	"slices"

	"pslp/web/saved"
	"pslp/web/state"
)

// StorageKey is where a browser keeps the history.
const StorageKey = "pslp/runs"

const contentKey = "pslp/run-content/"

// Runs without a name must never crowd out the work itself. These bound the list of one, and the rest of them all.
const largestUnnamed, roomOfUnnamed = 100 << 10, 500 << 10

// Book is a page's runs, each with all that is needed to go back to it. All tabs share them.
type Book struct {
	*History
	page     *state.State
	contents saved.Contents
	// sources holds the content of runs, by its id, as far as this tab has seen it.
	sources map[string]state.Source
	// foreign says that the stored runs are of a newer release, and must not be written over.
	foreign, unsaved bool
	// recorded is the serial of the change that the last run followed.
	recorded int
}

// NewBook takes the runs in a browser's storage.
func NewBook(page *state.State, storage saved.Storage) *Book {
	b := &Book{History: NewHistory(), page: page, contents: saved.Contents{Storage: storage, Prefix: contentKey}, sources: map[string]state.Source{}}
	b.Load()
	return b
}

// Load takes the stored runs again, after another tab has changed them.
func (b *Book) Load() {
	list, err := ReadHistory(b.contents.Storage.Get(StorageKey))
	if b.foreign = err != nil; b.foreign {
		b.page.Notify(state.Notice{Topic: "runs", Warning: true, Lasting: true,
			Text: "The saved runs are left as they are, and new ones are not saved: " + err.Error() + "."})
		return
	}
	b.History = list.Sharing(b.History)
}

// Keep stores the runs.
func (b *Book) Keep() {
	wanted, sources := map[string]func() string{}, map[string]state.Source{}
	for _, run := range b.Runs {
		id := run.Question.Content
		source, seen := b.sources[id]
		if _, listed := wanted[id]; !listed {
			wanted[id] = nil
		}
		if !seen {
			continue
		}
		sources[id] = source
		if size := len(source.Text) + len(source.File); size <= largestUnnamed {
			wanted[id] = func() string { return saved.Content(source) }
		} else if run.Kept {
			wanted[id] = func() string { return saved.SmallContent(source) }
		}
	}
	b.sources = sources
	failedBefore := b.unsaved
	b.unsaved = !b.foreign && (b.contents.Storage.Set(StorageKey, b.Stored(roomOfUnnamed)) != nil || b.contents.Keep(wanted) != nil)
	if b.unsaved && !failedBefore {
		b.page.Notify(state.Notice{Topic: "unsaved-runs", Warning: true, Lasting: true, ActionLabel: "Save as a file", Action: "save-all",
			Text: "The runs could not all be saved: the browser’s storage is full or refused."})
	}
}

// Record adds the run of the page's result, and gives it as the book holds it.
func (b *Book) Record(run *Run) *Run {
	s := b.page
	source := s.Work.Source
	run.Question = &Question{Content: b.contents.ID(source), Form: saved.FormOf(s.Work)}
	b.sources[run.Question.Content] = state.Source{Text: source.Text, File: source.File}
	if run.About = s.Title() + ". " + s.Asked(); s.Last.Serial != b.recorded {
		run.Change = s.Last.Words
	}
	b.recorded = s.Last.Serial
	return b.Add(run)
}

// source is the content of a run's list, if that is at hand.
func (b *Book) source(q *Question) (state.Source, bool) {
	if source, seen := b.sources[q.Content]; seen {
		return source, true
	}
	now := b.page.Work.Source
	if q.Content == "" {
		return now, q.Network == now.Digest()
	}
	if q.Content == b.contents.ID(now) {
		return now, true
	}
	source, err := saved.ReadContent(b.contents.Get(q.Content))
	if err == nil {
		b.sources[q.Content] = source
	}
	return source, err == nil
}

// CanReopen says whether the list that a run was of is still at hand.
func (b *Book) CanReopen(run *Run) bool {
	_, ok := b.source(run.Question)
	return ok
}

// Reopen goes back to all that a run was asked.
func (b *Book) Reopen(id int) {
	run, s := Find(b.Runs, id), b.page
	if run == nil || !b.CanReopen(run) {
		return
	}
	content, _ := b.source(run.Question)
	work := run.Question.Work(state.NewPiece(), content)
	if content.SameContent(s.Work.Source) {
		work.Piece, work.Source.Join = s.Work.Piece, s.Work.Source.Join
		if work.Source.Import == nil || work.Source.Join.AtFault() {
			work.Source.Join = nil
		}
	}
	if run.Question.Content == "" {
		work.Source = s.Work.Source
	}
	s.ChangeAndSolve("Went back to "+run.Name, work)
}

// Delete removes a run, until the user undoes that.
func (b *Book) Delete(id int) {
	run := Find(b.Runs, id)
	if run == nil {
		return
	}
	source, known := b.source(run.Question)
	b.Runs = slices.DeleteFunc(b.Runs, func(r *Run) bool { return r == run })
	b.page.Removed(run.Name, func() {
		if known && run.Question.Content != "" {
			b.sources[run.Question.Content] = source
		}
		b.Runs = append(b.Runs, run)
		slices.SortFunc(b.Runs, func(x, y *Run) int { return y.ID - x.ID })
		b.Keep()
	})
}

// Export gives every run with its list, for a file.
func (b *Book) Export() []byte {
	all := *b.History
	all.Contents = map[string]string{}
	for _, run := range b.Runs {
		if source, ok := b.source(run.Question); ok && run.Question.Content != "" {
			all.Contents[run.Question.Content] = saved.Content(source)
		}
	}
	return []byte(all.Stored(math.MaxInt))
}

// Import adds the runs that Export gave, in this release or an earlier one.
func (b *Book) Import(data []byte) {
	others, err := ReadHistory(string(data))
	if err != nil {
		b.page.Warn("runs", "The file’s runs were not opened: "+err.Error()+".")
		return
	}
	for _, content := range others.Contents {
		if source, err := saved.ReadContent(content); err == nil {
			b.sources[b.contents.ID(source)] = source
		}
	}
	b.adopt(others)
	b.Keep()
}
