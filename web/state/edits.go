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

// everyType is the Entry of an edit that forbids or allows any server, whichever types there come to be.
const everyType = -1

var errNotReady = errors.New("the list is changing, or it or the set-up is at fault; mend that first")

func (e Edit) field() *field.Field {
	if i := slices.IndexFunc(field.All, func(f *field.Field) bool { return f.Header == e.Field }); i >= 0 {
		return field.All[i]
	}
	return nil
}

// edit makes the edits that hold, in an instance that may share its sites' lists with another.
func edit(in *network.Instance, edits []Edit) (held []Edit) {
	places := make(map[string]int, len(in.Facilities))
	for i := range in.Facilities {
		places[in.Facilities[i].ID] = i
	}
	for _, e := range edits {
		i, known := places[e.Site]
		if f := e.field(); known && f != nil && e.Entry < f.Width(in) && f.Get(&in.Facilities[i], max(e.Entry, 0)) == e.Was {
			held = append(held, e)
		}
	}
	for n, e := range held {
		if n == 0 || held[n-1].Site != e.Site {
			field.Detach(in, &in.Facilities[places[e.Site]])
		}
		e.set(in, places[e.Site])
	}
	return held
}

func (e Edit) set(in *network.Instance, site int) {
	f := e.field()
	for entry := range f.Width(in) {
		if e.Entry == entry || e.Entry == everyType {
			f.Set(&in.Facilities[site], entry, f.Width(in), e.Value)
		}
	}
}

// difference lists the edits that make one instance of another with the same sites, groups and types.
func difference(from, to *network.Instance) (edits []Edit) {
	for i := range from.Facilities {
		old, site := &from.Facilities[i], &to.Facilities[i]
		for _, f := range field.All {
			if room := site.MaxServers; f == field.Max && room[0] <= 0 && slices.Min(room) == slices.Max(room) && !slices.Equal(old.MaxServers, room) {
				edits = append(edits, Edit{site.ID, f.Header, everyType, old.MaxServers[0], room[0]})
				continue
			}
			for entry := range f.Width(from) {
				if was, value := f.Get(old, entry), f.Get(site, entry); was != value {
					edits = append(edits, Edit{site.ID, f.Header, entry, was, value})
				}
			}
		}
	}
	return edits
}

// EditSites takes a copy of Base in which some sites have changed, and has it solved.
func (s *State) EditSites(what string, changed *network.Instance, sites ...string) error {
	if s.Reading || s.Net == nil {
		return errNotReady
	}
	return s.takeEdit(what, s.withEdits(s.Work, changed, sites))
}

// withEdits adds to the work's edits. It drops those that no longer hold, or that the change takes back.
func (s *State) withEdits(w Work, changed *network.Instance, sites []string) Work {
	touched := setOf(slices.Concat(sites, sitesOf(w.Edits)))
	only := func(in *network.Instance) *network.Instance { // a large network has too many others to compare
		part := *in
		part.Facilities = nil
		for i := range in.Facilities {
			if touched[in.Facilities[i].ID] {
				part.Facilities = append(part.Facilities, in.Facilities[i])
			}
		}
		return &part
	}
	list := only(s.list(w))
	edited := list.Clone()
	edit(edited, w.Edits)
	site := 0
	for _, e := range difference(only(s.Base.Instance), only(changed)) { // they come in the order of the sites
		for edited.Facilities[site].ID != e.Site {
			site++
		}
		e.set(edited, site)
	}
	w.Edits = difference(list, edited)
	return w
}

// takeEdit refuses work that makes no valid network.
func (s *State) takeEdit(what string, w Work) error {
	next := s.derived(w)
	if next.SetUpFault != nil {
		if faults, ok := errors.AsType[network.Faults](next.SetUpFault); ok {
			return errors.New(faults[0].Message)
		}
		return next.SetUpFault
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
	if s.read == nil || s.lastEdits == nil || s.Work.Edits != nil {
		return
	}
	if held := edit(s.list(s.Work), s.lastEdits); held != nil {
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
