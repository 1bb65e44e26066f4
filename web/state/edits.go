package state

import (
	"errors"
	"slices"

	"pslp/internal/format/field"
	"pslp/internal/problem/network"
	"pslp/internal/render/words"
)

// Edit is one value of one site that the user has changed. It holds while the list says what it said then, so that
// to mend that cell in the list has the last word.
type Edit struct {
	Site string `json:"site"`
	// Field is its header in a table.
	Field string `json:"field"`
	// Entry is the group or the server type, for a field that has a value for each.
	Entry int   `json:"entry,omitempty"`
	Was   int64 `json:"was,omitempty"`
	Value int64 `json:"value,omitempty"`
}

var errNotRead = errors.New("the list is changing or at fault; try again once it has been read")

// edited lays the edits that hold on a list, which stays as it is.
func edited(list *network.Instance, edits []Edit) (in *network.Instance, held []Edit) {
	if len(edits) == 0 {
		return list, nil
	}
	in = new(*list)
	in.Facilities = slices.Clone(list.Facilities)
	places := make(map[string]int, len(list.Facilities))
	for i := range list.Facilities {
		places[list.Facilities[i].ID] = i
	}
	for _, e := range edits {
		if i, f := places[e.Site], e.field(list); f != nil && list.Facilities[i].ID == e.Site && f.Get(&list.Facilities[i], e.Entry) == e.Was {
			e.set(in, i, f)
			held = append(held, e)
		}
	}
	return in, held
}

// field is nil where the list has no such value.
func (e Edit) field(list *network.Instance) *field.Field {
	for _, f := range field.All {
		if f.Header == e.Field && e.Entry >= 0 && e.Entry < f.Width(list) {
			return f
		}
	}
	return nil
}

func (e Edit) set(in *network.Instance, site int, f *field.Field) {
	field.Detach(in, &in.Facilities[site])
	f.Set(&in.Facilities[site], e.Entry, f.Width(in), e.Value)
}

// difference lists the edits that make one instance of another with the same sites, groups and types.
func difference(from, to *network.Instance) (edits []Edit) {
	for i := range from.Facilities {
		old, site := &from.Facilities[i], &to.Facilities[i]
		for _, f := range field.All {
			for entry := range f.Width(from) {
				if was, value := f.Get(old, entry), f.Get(site, entry); was != value {
					edits = append(edits, Edit{site.ID, f.Header, entry, was, value})
				}
			}
		}
	}
	return edits
}

// EditSites takes a changed copy of Base, and has it solved.
func (s *State) EditSites(what string, changed *network.Instance) error {
	if s.Reading || s.Base == nil {
		return errNotRead
	}
	changes := difference(s.Base.Instance, changed)
	w := s.withEdits(s.Work, changes)
	if len(s.Base.ServerTypes) > len(s.list(w).ServerTypes) {
		// An edit cannot name a type that only the product has, so the user may have to own the types.
		if tried := s.derived(w); tried.Base == nil || difference(tried.Base.Instance, changed) != nil {
			w = s.withEdits(s.withTypes(s.Work, s.Base.ServerTypes, same(len(s.Base.ServerTypes))), changes)
		}
	}
	return s.edit(what, w)
}

// withEdits adds to the work's edits. It drops those that no longer hold, or that a change takes back.
func (s *State) withEdits(w Work, changes []Edit) Work {
	list := s.list(w)
	in, _ := edited(list, w.Edits)
	changes = slices.Clone(changes)
	for n, e := range changes {
		if i, known := s.read.Index(e.Site); known && e.field(in) != nil {
			changes[n].Was = e.field(in).Get(&in.Facilities[i], e.Entry)
		}
	}
	in, _ = edited(in, changes)
	w.Edits = difference(list, in)
	return w
}

// edit refuses work that makes no valid network.
func (s *State) edit(what string, w Work) error {
	next := s.derived(w)
	if next.EditFault != nil {
		return next.EditFault
	}
	s.prepared = &next
	s.ChangeAndSolve(what, w)
	s.prepared = nil
	return nil
}

// ClearEdits goes back to the sites as the list has them.
func (s *State) ClearEdits() {
	w := s.Work
	w.Edits = nil
	s.ChangeAndSolve("Dropped your changes to sites", w)
}

// EditedSites lists the sites that are not as the list has them.
func (s *State) EditedSites() []string { return sitesOf(s.held) }

func sitesOf(edits []Edit) (sites []string) {
	for _, e := range edits {
		sites = append(sites, e.Site)
	}
	return slices.Compact(sites)
}

// offerEdits asks whether the changes to the sites of the last list are meant for the one that took its place.
func (s *State) offerEdits() {
	if s.read == nil || len(s.Work.Edits) > 0 {
		return
	}
	if _, held := edited(s.list(s.Work), s.lastEdits); held != nil {
		s.Notify(Notice{Topic: "edits", ActionLabel: "Change them here too", Action: "carry-edits",
			Text: "In the list before, you changed " + words.Count(len(sitesOf(held)), "site") + " that this one has too."})
	}
}

// CarryEdits takes up the offer.
func (s *State) CarryEdits() {
	w := s.Work
	w.Edits = s.lastEdits
	s.ChangeAndSolve("Made your changes to sites in this list too", w)
}
