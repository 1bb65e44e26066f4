package state

import (
	"cmp"
	"slices"
	"strings"

	"pslp/internal/format/setting"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/setup"
)

// SetUps are the two that the page keeps. That of lists outlasts the list, so that a newer one keeps the product, the
// prices and the rules. An instance is solved as it stands, so its set-up starts empty.
type SetUps struct {
	OfLists    setting.Texts `json:"settings,omitempty"`
	OfInstance setting.Texts `json:"instanceSettings,omitempty"`
	Era        Era           `json:"era,omitempty"`
}

// Era says what the release in which a list was begun assumed for it, so that it is solved as it stood.
type Era string

// The eras.
const (
	OfWindows   Era = ""
	OfDeadlines Era = "deadlines"
	OfNoSetUp   Era = "no set-up"
)

// beginAnother is for a network that takes the place of the last. It starts under a window, whatever that one had.
func (s *SetUps) beginAnother() {
	if s.Era != OfWindows {
		window := setting.Texts{setting.Window: s.OfLists[setting.Within]}
		if chosen, err := window.Parse(); err == nil && chosen.Window > 0 {
			s.OfLists = s.OfLists.Merged(window)
		}
		s.OfLists = withoutAny(s.OfLists, func(declared *setting.Setting) bool { return !declared.Applies(true) })
	}
	s.OfInstance, s.Era = nil, OfWindows
}

func withoutAny(texts setting.Texts, goes func(*setting.Setting) bool) setting.Texts {
	for _, declared := range setting.All {
		if texts[declared.Key] != "" && goes(declared) {
			texts = texts.With(declared.Key, "")
		}
	}
	return texts
}

func (s *State) setUpOf(w *Work) *setting.Texts {
	if isInstance(s.Preview) {
		return &w.OfInstance
	}
	return &w.OfLists
}

// SetUp is that of the network as read.
func (s *State) SetUp() setting.Texts { return *s.setUpOf(&s.Work) }

// start says what is assumed for a list.
func (s *State) start(w Work) setting.Start {
	switch gaps := w.Source.Gaps; {
	case w.Era == OfNoSetUp, gaps != nil && !gaps.Rules, gaps == nil && s.whole:
		return setting.OnPage
	case w.Era == OfDeadlines:
		return setting.ByDeadline
	}
	return setting.InNights
}

// Windowed says that the network is planned in nights, or will be once it has been read.
func (s *State) Windowed() bool {
	if s.Base != nil && s.SetUpFault == nil {
		return s.Base.Windowed()
	}
	return s.read != nil && s.read.Windowed() || s.SetUp().Windowed(s.file(s.Work).Start)
}

// SetSetUp takes a whole set-up, such as that of a point of a curve, and has it solved.
func (s *State) SetSetUp(what string, texts setting.Texts) {
	w := s.Work
	*s.setUpOf(&w) = texts
	s.ChangeAndSolve(what, w)
}

// Set changes one setting.
func (s *State) Set(key setting.Key, text string) {
	if text == s.SetUp()[key] {
		return
	}
	w, declared := s.Work, setting.Of(key)
	if key == setting.Product && s.ownsTypes(w) && !s.whole && !isInstance(s.Preview) {
		w = withoutTypes(w) // the product brings its own
	}
	*s.setUpOf(&w) = s.SetUp().With(key, text)
	if i := slices.IndexFunc(declared.Choices, func(c setting.Choice) bool { return c.Value == text }); i >= 0 {
		text = declared.Choices[i].Label
	}
	s.Change(declared.Label+": "+cmp.Or(strings.ReplaceAll(text, "\n", "; "), "not given"), w)
}

// Cure takes a change that gives a plan where there is none. The sites that it exempts are edited as by hand.
func (s *State) Cure(cure plan.Cure) {
	if s.Reading || s.Base == nil {
		return
	}
	w, exempted := s.Work, setup.Copy(s.Base.Instance)
	for _, id := range cure.Setup.Exempt {
		if i, known := s.Base.Index(id); known {
			exempted.Facilities[i].Exempt = true
		}
	}
	if cure.Setup.Exempt != nil {
		w, cure.Setup.Exempt = s.withEdits(w, exempted, cure.Setup.Exempt), nil
	}
	*s.setUpOf(&w), w.Criteria = s.SetUp().Cured(cure.Setup), cure.Goals(w.Criteria)
	s.ChangeAndSolve(cure.Text, w)
}

// OffersWindow says that the network has no window, though it has a deadline or is a table.
func (s *State) OffersWindow() bool {
	return s.Net != nil && !s.Net.Windowed() && (s.deadline() > 0 || !isInstance(s.Preview))
}

// deadline is that of the set-up, or of the goals.
func (s *State) deadline() int64 {
	if s.Crit != nil {
		return s.Crit.Deadline()
	}
	return s.Applied.Deadline
}

// UseWindow turns the deadline into a window. Goals that a window refuses give way to its own.
func (s *State) UseWindow() {
	if !s.OffersWindow() {
		return
	}
	w, applied := s.Work, *s.Applied
	applied.Deadline = s.deadline()
	*s.setUpOf(&w) = applied.InWindow()
	if net := s.derived(w).Net; net != nil {
		if _, err := criteria.Compile(w.Criteria, net); err != nil {
			w.Criteria = ""
		}
	}
	s.ChangeAndSolve("Turned to a window", w)
}
