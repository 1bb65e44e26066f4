package state

import (
	"fmt"
	"slices"

	"pslp/internal/format/field"
	"pslp/internal/problem/network"
)

// Catalogue is the user's own server types, in the place of the list's and the product's. It holds for any list that
// has the types of the one it was made for, and so outlasts a newer list.
type Catalogue struct {
	Types []network.ServerType `json:"types"`
	// From is, for each type, the one of the list's that it was, or -1.
	From []int `json:"from"`
	// Of tells the list's types from any others.
	Of string `json:"of"`
}

func (s *State) listTypes() string {
	text := ""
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
	return c != nil && s.read != nil && c.Of == s.listTypes() && len(c.Types) > 0 && len(c.From) == len(c.Types) && slices.Max(c.From) < len(s.read.ServerTypes)
}

// list is the network as read, with the user's own types.
func (s *State) list(w Work) *network.Instance {
	if !s.ownsTypes(w) {
		return s.read.Instance
	}
	return retyped(s.read.Instance, w.Types.Types, w.Types.From)
}

// EditTypes takes the types to use, and has the network solved. From is, for each, the type of Base that it was, or -1.
func (s *State) EditTypes(what string, types []network.ServerType, from []int, criteria string) error {
	if s.Reading || s.Base == nil {
		return errNotRead
	}
	w := s.withTypes(s.Work, types, from)
	w.Criteria = criteria
	return s.edit(what, w)
}

func (s *State) withTypes(w Work, types []network.ServerType, from []int) Work {
	in, _ := edited(s.list(w), w.Edits)
	origins := same(len(in.ServerTypes))
	if s.ownsTypes(w) {
		origins = w.Types.From
	}
	own := &Catalogue{Types: slices.Clone(types), From: make([]int, len(from)), Of: s.listTypes()}
	from = slices.Clone(from)
	for k, old := range from {
		if old < 0 || old >= len(origins) { // a type that only the product has is new to the list
			from[k], own.From[k] = -1, -1
		} else {
			own.From[k] = origins[old]
		}
	}
	w.Types = own
	w.Edits = difference(s.list(w), retyped(in, types, from))
	*s.formOf(&w) = s.formOf(&w).WithoutType() // the types now hold those figures
	return w
}

// withoutTypes goes back to the list's types, or the product's. Edits of the first type go to the first.
func (s *State) withoutTypes(w Work) Work {
	from := slices.Repeat([]int{-1}, len(s.read.ServerTypes))
	for k := range from {
		from[k] = slices.Index(w.Types.From, k)
	}
	from[0] = max(from[0], 0)
	list := s.list(w)
	_, held := edited(list, w.Edits)
	w.Types, w.Edits = nil, nil
	for _, e := range held {
		if e.field(list).Per == field.PerType {
			e.Entry = slices.Index(from, e.Entry)
		}
		w.Edits = append(w.Edits, e)
	}
	return w
}

// same is the from of types that keep their places.
func same(count int) []int {
	from := make([]int, count)
	for k := range from {
		from[k] = k
	}
	return from
}

func retyped(list *network.Instance, types []network.ServerType, from []int) *network.Instance {
	in := list.Clone()
	in.ServerTypes = slices.Clone(types)
	for i := range in.Facilities {
		old, site := &list.Facilities[i], &in.Facilities[i]
		for _, f := range field.All {
			if f.Per != field.PerType {
				continue
			}
			f.Reset(site, len(types))
			for k, was := range from {
				if was >= 0 {
					f.Set(site, k, len(types), f.Get(old, was))
				} else if f == field.Max && !slices.ContainsFunc(old.MaxServers, func(n int64) bool { return n != 0 }) {
					f.Set(site, k, len(types), 0)
				}
			}
		}
	}
	return in
}
