package state

import (
	"errors"
	"slices"

	"pslp/internal/format/reading"
	"pslp/internal/problem/network"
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

func (s *State) formOf(w *Work) *setup.Form {
	if isInstance(s.Preview) {
		return &w.OfInstance
	}
	return &w.OfLists
}

// SetUp is that of the network as read.
func (s *State) SetUp() setup.Form { return *s.formOf(&s.Work) }

// SetSetUp takes a whole set-up, such as a cure's, and has it solved.
func (s *State) SetSetUp(what string, form setup.Form) {
	w := s.Work
	*s.formOf(&w) = form
	s.ChangeAndSolve(what, w)
}

// Set changes one setting.
func (s *State) Set(key setup.Field, text string) { s.set("", key, text) }

// Slide is Set for a slider, whose moves are one step.
func (s *State) Slide(key setup.Field, text string) { s.set(string(key), key, text) }

func (s *State) set(control string, key setup.Field, text string) {
	w := s.Work
	if *s.formOf(&w) = s.SetUp().With(key, text); key == setup.Product && s.ownsTypes(w) && text != s.SetUp().Get(key) {
		w = s.withoutTypes(w)
	}
	s.changeOn(control, "Set "+string(key)+" to "+text, w)
}

// gaps is what the source leaves to the set-up. A table that names its own server types is no plain list.
func (s *State) gaps(w Work) (gaps setup.Gaps) {
	switch p := s.Preview; {
	case w.Source.Gaps != nil:
		gaps = *w.Source.Gaps
	case p != nil && !isInstance(p):
		plain := !p.Gives(reading.Catalogue)
		gaps = setup.Gaps{Rules: plain, Types: plain, MinBandwidth: !p.Gives(reading.MinBandwidth), MaxBandwidth: !p.Gives(reading.MaxBandwidth)}
	}
	gaps.Types = gaps.Types && !s.ownsTypes(w)
	return gaps
}

// Derived is what the work makes of the network that was read.
type Derived struct {
	// Base is the network with the types in use and the edits, and Net the same with its growth. Net is nil while
	// there is a fault, and Base while there is one in the list or the edits.
	Base, Net  *network.Network
	Applied    setup.Applied
	EditFault  error
	SetUpFault *setup.Fault
	// held are the edits that hold for the list.
	held []Edit
}

func (s *State) derived(w Work) (d Derived) {
	if s.read == nil {
		return d
	}
	var in *network.Instance
	in, d.held = edited(s.list(w), w.Edits)
	if d.Base = s.read; in != s.read.Instance {
		if d.Base, d.EditFault = network.New(in); d.EditFault != nil {
			if faults, ok := errors.AsType[network.Faults](d.EditFault); ok {
				d.EditFault = errors.New(faults[0].Message)
			}
			return d
		}
	}
	d.Applied, d.SetUpFault = s.formOf(&w).Apply(d.Base, s.Preview, s.gaps(w))
	if d.Net = d.Applied.Net; d.Net != nil {
		d.Base = ungrown(d.Net, d.Base)
	}
	return d
}

func ungrown(net, list *network.Network) *network.Network {
	if net.Clients() == list.Clients() {
		return net
	}
	in := *net.Instance
	in.Facilities = slices.Clone(in.Facilities)
	for i := range in.Facilities {
		in.Facilities[i].Demand = list.Facilities[i].Demand
	}
	base, _ := network.New(&in) // the list is valid with these clients
	return base
}

func (s *State) derive() {
	if s.prepared != nil {
		s.Derived = *s.prepared
	} else {
		s.Derived = s.derived(s.Work)
	}
	s.compile()
}
