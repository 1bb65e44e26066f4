package state

import (
	"errors"

	"pslp/internal/format/input"
	"pslp/internal/format/reading"
	"pslp/internal/problem/network"
)

// Reading is what was made of a Source.
type Reading struct {
	Preview *input.Preview
	Faults  []input.Fault
	Net     *network.Network
	// Shown is the text that stands for the source's File, if that has one.
	Shown string
}

// Refused is the reading of a source that is no network.
func Refused(err error) Reading {
	if faults, ok := errors.AsType[input.Faults](err); ok {
		return Reading{Faults: faults}
	}
	return Reading{Faults: []input.Fault{{Message: err.Error()}}}
}

// reader is how far the source has been read.
type reader struct {
	// Reading says that the source has changed or is about to, and that all which is made of it tells of the one before.
	Reading bool
	Preview *input.Preview
	Faults  []input.Fault
	read    *network.Network
	shown   string
	// title is that of the piece when it was last read.
	title string

	// whole says that the table is a problem in full, which is solved as it stands: it names its own server types, and
	// has nothing that calls for a window.
	whole bool

	// windowed is how the source was last handed out to be read, and again says that whole had that done once more.
	unread, handedOut, windowed, again bool
	// loading says that another source is on its way, and activity how. Joining is the exports that are.
	loading  bool
	activity string
	joining  *Join
	lone     lone
}

// Load says that another source is on its way, in a sentence for the status.
func (s *State) Load(what string) {
	s.loading, s.activity, s.Reading = true, what, true
	s.dropResult()
}

// Loading says that what Load told of is still awaited.
func (s *State) Loading() bool { return s.loading }

// EndLoading says that it has come, or will not.
func (s *State) EndLoading() { s.loading, s.activity, s.joining, s.Reading = false, "", nil, s.unread }

func (s *State) setUnread() {
	s.unread, s.handedOut, s.again, s.Reading, s.ChoiceFault = true, false, false, true, nil
	s.dropResult()
}

// ToRead says, once for each change of the source, that it must be read. Any reading under way is then void.
func (s *State) ToRead() bool {
	due := s.unread && !s.handedOut
	if s.handedOut = true; due {
		s.windowed = s.ReadOptions().Windowed
	}
	return due
}

// ReadOptions say how to read the source.
func (s *State) ReadOptions() input.Options { return s.readOptions(s.Work) }

func (s *State) readOptions(w Work) input.Options {
	options := w.Source.Choices
	options.Windowed = w.OfLists.Windowed(s.start(w))
	return options
}

// windowMatters says that a table must be read again, since a window has come or gone.
func (s *State) windowMatters(w Work) bool {
	return s.readOptions(w).Windowed != s.windowed && (s.unread || !isInstance(s.Preview))
}

// SetReading takes what was made of the source. That may show that it must be read in another way.
func (s *State) SetReading(r Reading) {
	s.unread, s.Reading, s.Preview, s.Faults, s.read, s.shown = false, s.Loading(), r.Preview, r.Faults, r.Net, r.Shown
	if !s.again && r.Preview != nil {
		s.whole = r.Preview.Gives(reading.Catalogue) && (r.Net == nil || s.Work.Era != OfWindows || !r.Net.HasWindowFields())
		if s.windowMatters(s.Work) {
			s.setUnread()
			s.again = true
		}
	}
	s.derive()
	s.offerEdits()
}
