package state

import (
	"fmt"
	"slices"

	"pslp/internal/format/field"
	"pslp/internal/format/setting"
	"pslp/internal/problem/network"
	"pslp/internal/problem/setup"
)

// Catalogue is the user's own server types, in the place of the list's or the product's. It holds for any list that
// has the types of the one it was made for, and so outlasts a newer list.
type Catalogue struct {
	Types []network.ServerType `json:"types"`
	// From is, for each type, the one of the list's or the product's that it was, or -1.
	From []int `json:"from"`
	// Of tells the list's types from any others.
	Of string `json:"of"`
}

func (s *State) listTypes() (text string) {
	if isInstance(s.Preview) {
		text = "instance: "
	}
	for _, t := range s.read.ServerTypes {
		text += fmt.Sprintf("%s, %d, %v; ", t.Name, t.Capacity, t.Cost)
	}
	return text
}

func (s *State) ownsTypes(w Work) bool {
	c := w.Types
	return c != nil && s.read != nil && c.Of == s.listTypes() && len(c.Types) > 0 && len(c.From) == len(c.Types)
}

func (s *State) retype(in *network.Instance, w Work) {
	if s.ownsTypes(w) {
		setup.Retype(in, w.Types.Types, followed(w.Types.From, same(len(in.ServerTypes))))
	}
}

// followed gives what each of some places holds in a list of places, or -1.
func followed(places, list []int) []int {
	found := slices.Repeat([]int{-1}, len(places))
	for k, place := range places {
		if place >= 0 && place < len(list) {
			found[k] = list[place]
		}
	}
	return found
}

func same(count int) []int {
	places := make([]int, count)
	for k := range places {
		places[k] = k
	}
	return places
}

// EditTypes takes the types to use, and has the network solved. From is, for each, the type of Base that it was, or -1.
func (s *State) EditTypes(what string, types []network.ServerType, from []int, criteria string) error {
	if s.Reading || s.Net == nil {
		return errNotReady
	}
	w := s.Work
	edited := s.list(w)
	edit(edited, w.Edits)
	origins := same(len(edited.ServerTypes))
	setup.Retype(edited, types, followed(from, origins))
	if s.ownsTypes(w) {
		origins = w.Types.From
	}
	w.Types, w.Criteria = &Catalogue{slices.Clone(types), followed(from, origins), s.listTypes()}, criteria
	w.Edits = difference(s.list(w), edited)
	// The types now hold the form's figures, but for the currency that came with them.
	texts := withoutAny(s.SetUp(), func(declared *setting.Setting) bool { return declared.OfType || declared.Key == setting.OtherPrice })
	if s.Net.Currency != s.read.Currency {
		texts = texts.With(setting.Currency, s.Net.Currency)
	}
	*s.setUpOf(&w) = texts
	return s.takeEdit(what, w)
}

// withoutTypes goes back to the list's types, or the product's. An edit follows its type, or goes with it.
func withoutTypes(w Work) Work {
	from, edits := w.Types.From, w.Edits
	w.Types, w.Edits = nil, nil
	for _, e := range edits {
		if f := e.field(); f != nil && f.Per == field.PerType && e.Entry > 0 {
			if e.Entry = followed([]int{e.Entry}, from)[0]; e.Entry < 0 {
				continue
			}
		}
		w.Edits = append(w.Edits, e)
	}
	return w
}
