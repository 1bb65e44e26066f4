// Package state is all that the page knows, as plain data: the views are functions of it, and its methods are the
// rules by which it changes. The chief rule is that a Result never outlives the input that it answers.
package state

import (
	"cmp"
	"errors"
	"strings"

	"pslp/internal/format/input"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
	"pslp/web/setup"
)

// Work is what the user has put in.
type Work struct {
	Source Source
	SetUps
	Criteria string
	Engine   string
	// TimeLimit is in seconds; 0 for none.
	TimeLimit float64
}

// Reading is what was made of a Source.
type Reading struct {
	Preview *input.Preview
	Faults  []input.Fault
	Net     *network.Network
}

// State is the page. Its pointers change exactly when what they point to does.
type State struct {
	// Started is false in the HTML that shows while the program loads.
	Started bool
	Work    Work
	// Part is what the text area holds of the source's text.
	Part Part

	// Reading says that the source has changed, and that the fields below still tell of the one before.
	Reading bool
	Preview *input.Preview
	Faults  []input.Fault
	// Import is nil unless the source was just made of a company's exports.
	Import *Import
	// ChoiceFault is why the last answer on how to read the source was not taken.
	ChoiceFault error
	// Base is the network as read, and Net the same under the set-up. Each is nil while there is a fault.
	Base, Net  *network.Network
	Applied    setup.Applied
	SetUpFault *setup.Fault

	// Crit is the criteria with the set-up's deadline.
	Crit          *criteria.Criteria
	CriteriaFault *criteria.Error

	TimeLimitFault error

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

	Server  Server
	Example Example
	Notices []Notice
	Earlier []Earlier
	// Tabs are the titles of the panels under the decision, and Tab is the open one.
	Tabs []string
	Tab  string
	// MenuOpen says that the downloads are listed.
	MenuOpen bool
	HelpOpen bool
}

// Example is the state of the controls that load one.
type Example struct {
	// ID names the example that the source still is; empty once the user has changed it.
	ID   string `json:"id,omitempty"`
	Size string `json:"size"`
	Seed uint32 `json:"seed"`
}

// Notice tells of something that happened beside the main job. It may offer one action.
type Notice struct {
	Topic, Text string
	Warning     bool
	// Link is shown ready to copy.
	Link                     string
	ActionLabel, Action, Arg string
}

// Earlier is work that was put aside when other work took its place.
type Earlier struct{ ID, Title, When string }

// SetSource takes a source that is yet to be read.
func (s *State) SetSource(source Source) {
	s.Work.Source, s.Reading, s.ChoiceFault = source, true, nil
	s.dropResult()
}

// SetReading takes what was made of the source.
func (s *State) SetReading(r Reading) {
	s.Reading, s.Preview, s.Faults, s.Base = false, r.Preview, r.Faults, r.Net
	s.derive()
}

// SetCriteria takes the text of the criteria.
func (s *State) SetCriteria(text string) {
	if text != s.Work.Criteria {
		s.Work.Criteria = text
		s.compile()
	}
}

// SetTimeLimit takes a number of seconds, or nothing for no limit.
func (s *State) SetTimeLimit(text string) {
	const year = 365 * 24 * 60 * 60
	seconds, err := words.ReadNumber(cmp.Or(strings.TrimSpace(text), "0"))
	if err == nil && (seconds < 0 || seconds > year) {
		err = errors.New("give a number of seconds up to a year, or nothing for no limit")
	}
	if s.TimeLimitFault = err; err == nil {
		s.Work.TimeLimit = seconds
	}
}

// Title names the work in a list.
func (s *State) Title() string {
	if s.Base == nil {
		return cmp.Or(s.Work.Source.FileName, "Text that is not yet a network")
	}
	title := cmp.Or(s.Work.Source.FileName, s.Base.Name, s.Base.Facilities[s.Base.Root].ID) + ", " + words.Count(s.Base.Size(), "site")
	if s.Work.Source.Written {
		title += ", edited"
	}
	return title
}

func (s *State) compile() {
	s.dropResult()
	s.Crit, s.CriteriaFault = nil, nil
	text := s.Work.Criteria
	if strings.TrimSpace(text) == "" {
		text = criteria.Default
	}
	var err error
	if s.Net == nil {
		_, err = criteria.Parse(text)
	} else {
		s.Crit, err = s.Applied.Compile(text)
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
func (s *State) Solvable() bool { return !s.Reading && s.Net != nil && s.Crit != nil }

// Due says that the input has changed, and is about to be solved unasked. A run that the user asked for goes on.
func (s *State) Due() bool {
	return s.Live && s.Solvable() && s.Result == nil && s.Failure == "" && (s.Run == nil || s.Run.Unasked && !s.RunIsCurrent())
}

// Notify shows a notice, in place of any other on its topic.
func (s *State) Notify(notice Notice) {
	s.Dismiss(notice.Topic)
	s.Notices = append(s.Notices, notice)
}

// Dismiss removes the notice on a topic.
func (s *State) Dismiss(topic string) {
	for i, notice := range s.Notices {
		if notice.Topic == topic {
			s.Notices = append(s.Notices[:i], s.Notices[i+1:]...)
			return
		}
	}
}
