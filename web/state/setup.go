package state

import (
	"pslp/internal/format/reading"
	"pslp/web/setup"
)

// SetUps are the two that the page keeps. That of lists outlasts the list, so that a newer one keeps the product, the
// prices and the rules. An instance is solved as it stands, so its set-up starts empty.
type SetUps struct {
	OfLists    setup.Form `json:"setUp,omitzero"`
	OfInstance setup.Form `json:"instanceSetUp,omitzero"`
}

// BeginAnother is for a network that takes the place of the last.
func (s *SetUps) BeginAnother() { s.OfLists.AsSaved, s.OfInstance = false, setup.Form{} }

func (s *State) form() *setup.Form {
	if isInstance(s.Preview) {
		return &s.Work.OfInstance
	}
	return &s.Work.OfLists
}

// SetUp is that of the network as read.
func (s *State) SetUp() setup.Form { return *s.form() }

// SetSetUp changes the network to solve.
func (s *State) SetSetUp(form setup.Form) {
	if form != s.SetUp() {
		*s.form() = form
		s.derive()
	}
}

// Gaps is what the source leaves to the set-up. A table that names its own server types is no plain list.
func (s *State) Gaps() setup.Gaps {
	p := s.Preview
	switch {
	case s.Work.Source.Gaps != nil:
		return *s.Work.Source.Gaps
	case p == nil || isInstance(p):
		return setup.Gaps{}
	}
	plain := !p.Gives(reading.Catalogue)
	return setup.Gaps{Rules: plain, Types: plain, MinBandwidth: !p.Gives(reading.MinBandwidth), MaxBandwidth: !p.Gives(reading.MaxBandwidth)}
}

func (s *State) derive() {
	s.Net, s.SetUpFault = nil, nil
	if s.Base != nil {
		s.Applied, s.SetUpFault = s.SetUp().Apply(s.Base, s.Preview, s.Gaps())
		s.Net = s.Applied.Net
	}
	s.compile()
}
