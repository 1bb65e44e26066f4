package state

import "slices"

// The oldest moments are forgotten past either of these. The bytes are those of the lists and files that they hold.
const (
	mostMoments = 200
	mostBytes   = 128 << 20
)

// Moment is a state that the user's work has had.
type Moment struct {
	// ID grows with each moment. From is that of the one which Undo leads to.
	ID, From int
	Words    string
	Work     Work
}

// History is every state that the work has had, the oldest first. A change after an undo starts a branch, and the
// other branch stays within reach of GoBack.
type History struct {
	Moments []*Moment
	At      *Moment
	// undone is the way back for Redo.
	undone []*Moment
	// control is the one whose next change joins the last.
	control  string
	removals []removal
}

// removal is the deletion of something beside the work, such as a run.
type removal struct {
	at      *Moment
	restore func()
}

func (h *History) add(control, words string, w Work) {
	next := &Moment{ID: h.Moments[len(h.Moments)-1].ID + 1, From: h.At.ID, Words: words, Work: w}
	if control != "" && control == h.control {
		next.From, h.Moments = h.At.From, h.Moments[:len(h.Moments)-1]
	}
	h.Moments, h.At, h.undone, h.control = append(h.Moments, next), next, nil, control
	h.Moments = slices.Delete(h.Moments, 0, h.Overflow(mostBytes, Source.size))
}

// Overflow counts the oldest moments that do not fit in so many bytes. The newest always does.
func (h *History) Overflow(room int, size func(Source) int) int {
	last := len(h.Moments) - 1
	for i := last; i >= 0; i-- {
		source := h.Moments[i].Work.Source
		if i == last || !source.SameContent(h.Moments[i+1].Work.Source) {
			room -= size(source)
		}
		if i < last && (room < 0 || last-i >= mostMoments) {
			return i + 1
		}
	}
	return 0
}

func (h *History) find(id int) *Moment {
	if i := slices.IndexFunc(h.Moments, func(m *Moment) bool { return m.ID == id }); i >= 0 {
		return h.Moments[i]
	}
	return nil
}

// Pause ends a run of keys, so that the next is a step of its own.
func (h *History) Pause() { h.control = "" }

func (h *History) justRemoved() bool {
	return len(h.removals) > 0 && h.removals[len(h.removals)-1].at == h.At
}

// Resume takes up a history, of one moment or more, in the place of all that the page has had.
func (s *State) Resume(moments []*Moment, at *Moment) {
	s.take("", at.Work)
	s.History, s.Left = History{Moments: moments, At: at}, nil
}

// Start is Resume for work that has no past.
func (s *State) Start(w Work) {
	first := &Moment{ID: 1, Words: "As the page opened", Work: w}
	s.Resume([]*Moment{first}, first)
}

// CanUndo says whether there is a step to take back.
func (s *State) CanUndo() bool {
	h := &s.History
	return h.justRemoved() || h.At != nil && h.find(h.At.From) != nil
}

// CanRedo says whether there is a step to take again.
func (s *State) CanRedo() bool { return len(s.History.undone) > 0 }

// Undo takes back the last step, if there is one.
func (s *State) Undo() {
	switch h := &s.History; {
	case h.justRemoved():
		last := h.removals[len(h.removals)-1]
		h.removals = h.removals[:len(h.removals)-1]
		s.Dismiss(removalTopic)
		last.restore()
	case s.CanUndo():
		h.undone = append(h.undone, h.At)
		s.travel("Undone: "+h.At.Words, h.find(h.At.From))
	}
}

// Redo takes the step again that was last undone, if there is one.
func (s *State) Redo() {
	if h := &s.History; s.CanRedo() {
		to := h.undone[len(h.undone)-1]
		h.undone = h.undone[:len(h.undone)-1]
		s.travel("Redone: "+to.Words, to)
	}
}

func (s *State) travel(words string, to *Moment) {
	solved := s.Result != nil || s.Run != nil && !s.Run.OnServer
	s.History.At, s.History.control = to, ""
	samePiece := to.Work.Piece == s.Work.Piece
	if s.take(words, to.Work); solved && samePiece && s.Result == nil {
		s.Wish = Here
	}
}

// GoBack returns to any moment, as a step that can be undone in turn.
func (s *State) GoBack(id int) {
	if to := s.History.find(id); to != nil {
		s.Change("Went back to an earlier state", to.Work)
	}
}

const removalTopic = "removed"

// Removed tells of the deletion of something beside the work, which Undo then restores.
func (s *State) Removed(what string, restore func()) {
	h := &s.History
	h.removals, h.control = append(h.removals, removal{h.At, restore}), ""
	s.Notify(Notice{Topic: removalTopic, Text: "Deleted " + what + ".", ActionLabel: "Put it back", Action: "undo"})
}
