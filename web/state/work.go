package state

import (
	"math/rand/v2"
	"reflect"
	"strconv"

	"pslp/internal/format/setting"
)

// Work is all that the user has put in. It is a value: nothing that it points to ever changes, so a copy is a record
// of a whole state.
type Work struct {
	// Piece names one list through all its changes. Another list is another piece, and the last stays as earlier work.
	Piece  string
	Source Source
	// Types and Edits lie on top of the source, whose text stays as the user gave it.
	Types *Catalogue
	Edits []Edit
	SetUps
	// Criteria is blank for the network's default.
	Criteria string
	Engine   string
	// TimeLimit is as it was typed.
	TimeLimit string
}

// NewPiece is a name that no piece of work has.
func NewPiece() string { return strconv.FormatUint(rand.Uint64(), 36) }

// Step tells of the last change. Its Serial grows with each.
type Step struct {
	Words  string
	Serial int
}

// Left is work that the page has moved on from, and that is yet to be stored.
type Left struct {
	Work  Work
	Title string
	Quick bool
	// Job is the server's job that goes on for it, if any.
	Job string
}

// Change is the one way in which the work changes, and is a step that can be undone.
func (s *State) Change(words string, w Work) { s.changeOn("", words, w) }

// ChangeAndSolve is Change for one whose point is the new plan, however long the last one took.
func (s *State) ChangeAndSolve(words string, w Work) {
	if s.Change(words, w); s.Result == nil && s.Run == nil || s.Run != nil && !s.RunIsCurrent() {
		s.Wish = Here
	}
}

// changeOn joins a change to the last, if that was on the same control and the user has not paused since.
func (s *State) changeOn(control, words string, w Work) {
	if !reflect.DeepEqual(w, s.Work) {
		s.History.add(control, words, w)
		s.take(words, w)
	}
}

// take makes all that follows from the work do so.
func (s *State) take(words string, w Work) {
	old := s.Work
	reread, rederive := !w.Source.readsAs(old.Source) || s.windowMatters(w), !w.setsUpAs(old)
	if reread || rederive || w.Criteria != old.Criteria || w.Piece != old.Piece {
		s.LeaveJob()
	}
	if reread {
		s.title = s.Title()
	}
	if s.Before = nil; w.Piece != old.Piece {
		s.leavePiece()
	} else if s.Run == nil && s.Result != nil && s.Result.Origin == "" {
		s.Before = s.Result
	}
	s.Work, s.Last = w, Step{words, s.Last.Serial + 1}
	s.dismissPassing()
	s.TimeLimit, s.TimeLimitFault = setting.TimeLimit(w.TimeLimit)
	if s.Example.ID = ""; w.Source.Example.ID != "" {
		s.Example = w.Source.Example
	}
	switch {
	case reread:
		if s.setUnread(); !w.Source.SameContent(old.Source) {
			s.shown = ""
		}
		if s.Applied == nil {
			s.derive()
		}
	case rederive:
		s.derive()
	case w.Criteria != old.Criteria:
		s.compile()
	}
	if s.TimeLimitFault != nil || w.Source.Join.AtFault() {
		s.dropResult()
	}
	if reread || w.Piece != old.Piece || w.Source.Join != old.Source.Join {
		s.EndLoading()
	}
}

func (w Work) setsUpAs(other Work) bool {
	return w.Types == other.Types && w.Source.Gaps == other.Source.Gaps && reflect.DeepEqual(w.Edits, other.Edits) && reflect.DeepEqual(w.SetUps, other.SetUps)
}

func (s *State) leavePiece() {
	s.Left = append(s.Left, Left{Work: s.Work, Title: s.Title(), Quick: s.Quick()})
	s.Run, s.Result, s.Outdated, s.Failure, s.title, s.lastEdits = nil, nil, false, "", "", nil
}

// WorthKeeping says that the work holds something that cannot be had again from an example.
func (w Work) WorthKeeping() bool {
	return !w.Source.Empty() && (w.Source.Example.ID == "" || len(w.Edits) > 0 || len(w.OfInstance) > 0)
}

// SetCriteria takes the text of the criteria.
func (s *State) SetCriteria(text string) { s.setCriteria("", text) }

// TypeCriteria is SetCriteria for a key.
func (s *State) TypeCriteria(text string) { s.setCriteria("criteria", text) }

func (s *State) setCriteria(control, text string) {
	w := s.Work
	w.Criteria = text
	s.changeOn(control, "Changed the goals", w)
}

// SetEngine chooses the engine of the runs in this tab.
func (s *State) SetEngine(engine string) {
	w := s.Work
	w.Engine = engine
	s.Change("Changed the engine", w)
}

// SetTimeLimit takes a time, or nothing for no limit. Nothing is solved while it cannot be read.
func (s *State) SetTimeLimit(text string) {
	w := s.Work
	w.TimeLimit = text
	s.Change("Changed the time limit", w)
}
