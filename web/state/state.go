// Package state is all that the page knows, as plain data: the views are functions of it, and its methods are the
// rules by which it changes. The chief rule is that a Result never outlives the input that it answers.
package state

import (
	"cmp"
	"errors"
	"strings"
	"time"

	"pslp/internal/problem/criteria"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
)

// State is the page. Its pointers change exactly when what they point to does.
type State struct {
	// Started is false in the HTML that shows while the program loads.
	Started bool

	// Work changes only through Change and the History.
	Work    Work
	History History
	Last    Step
	// Before is the result that the last change took away, or nil.
	Before *Result
	Left   []Left
	// lastEdits are those of the list whose place this one took.
	lastEdits []Edit

	reader
	// Part is what the text area holds of the Text.
	Part Part
	// ChoiceFault is why the last answer on how to read the source was not taken.
	ChoiceFault error

	Derived
	// prepared saves deriving again what an edit has been checked with.
	prepared *Derived
	// Crit is the criteria with the set-up's deadline.
	Crit          *criteria.Criteria
	CriteriaFault *criteria.Error
	// TimeLimit is 0 for none.
	TimeLimit      time.Duration
	TimeLimitFault error

	Wish Wish
	// Awaited is a server's job for the work as it stands, which the page has yet to pick up.
	Awaited string
	// Run is the solve under way. Result answers the input as it stands, and is nil while nothing does.
	Run    *Run
	Result *Result
	// Outdated says that there was a Result until the input changed.
	Outdated bool
	// Failure is why the last attempt to solve ended without a plan, or did not start.
	Failure string
	// Baselines are today's servers and the rule of thumb under the same request; nil until they are known.
	Baselines []*whatif.Baseline
	// Live says that the last solve was quick, so that a change is solved unasked.
	Live bool
	// Busy says that something other than a solve is running, which Stop would end.
	Busy bool

	Server Server
	// Example is the state of the controls that load one.
	Example Example
	Notices []Notice
	Earlier []Earlier
	// Tabs are the titles of the panels under the decision, and Tab is the open one.
	Tabs []string
	Tab  string
	// MenuOpen says that the downloads are listed, and Researching that the researcher's controls are shown.
	MenuOpen, HelpOpen, Researching bool
}

// Earlier is work that was put aside when other work took its place.
type Earlier struct{ ID, Title, When string }

// Title names the work in a list. It may be empty until the source has been read.
func (s *State) Title() string {
	if s.unread || s.read == nil {
		return cmp.Or(s.title, s.Work.Source.FileName)
	}
	title := cmp.Or(s.Work.Source.FileName, s.read.Name, s.read.Facilities[s.read.Root].ID) + ", " + words.Count(s.read.Size(), "site")
	if s.held != nil || s.Work.Source.Gaps != nil {
		title += ", edited"
	}
	return title
}

func (s *State) compile() {
	s.dropResult()
	s.Crit, s.CriteriaFault = nil, nil
	var err error
	switch text := strings.TrimSpace(s.Work.Criteria); {
	case s.Net != nil && text == "":
		s.Crit, err = s.Applied.Compile(criteria.DefaultFor(s.Net.Instance))
	case s.Net != nil:
		s.Crit, err = s.Applied.Compile(s.Work.Criteria)
	case text != "":
		_, err = criteria.Parse(s.Work.Criteria)
	}
	if err != nil && !errors.As(err, &s.CriteriaFault) {
		s.CriteriaFault = &criteria.Error{Message: err.Error()}
	}
}

func (s *State) dropResult() {
	s.Outdated = s.Outdated || s.Result != nil
	s.Result, s.Failure = nil, ""
}

// Solvable says that the input has been read and holds no fault.
func (s *State) Solvable() bool {
	return !s.Reading && s.Net != nil && s.Crit != nil && s.TimeLimitFault == nil && !s.Work.Source.Join.AtFault()
}

// Due says that the input has changed, and is about to be solved unasked. A run that the user asked for goes on.
func (s *State) Due() bool {
	return s.Solvable() && (s.Wish != NoWish ||
		s.Live && s.Result == nil && s.Failure == "" && (s.Run == nil || s.Run.Unasked && !s.RunIsCurrent()))
}
