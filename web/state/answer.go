package state

import (
	"slices"

	"pslp/internal/format/reading"
	"pslp/internal/render/answer"
)

// Answer is the result with the request that it answers, or nil.
func (s *State) Answer() *answer.Answer {
	r := s.Result
	if r == nil {
		return nil
	}
	if r.answer == nil {
		r.answer = &answer.Answer{Net: r.Net, Plan: r.Plan, Product: s.Applied.Product.Name, Deadline: r.Crit.Deadline(), Point: r.Origin != ""}
	}
	if r.Origin == "" {
		r.answer.Alternatives = s.Baselines
	}
	return r.answer
}

// Warnings lists what may make the plan other than the user expects: how the file was read, and what the product allows.
func (s *State) Warnings() (warnings []string) {
	if s.Net == nil {
		return nil
	}
	if i := s.Work.Source.Import; i != nil {
		warnings = slices.Clone(i.Warnings)
	}
	for _, note := range s.Notes() {
		if note.Warning {
			warnings = append(warnings, note.Text)
		}
	}
	warnings = append(warnings, s.Applied.Warnings...)
	if r := s.Result; r != nil && r.Plan.Found() {
		warnings = slices.Concat(warnings, r.Plan.Warnings, s.Applied.Product.Warnings(r.Plan.Summary.Pservers))
	}
	return warnings
}

// Notes are the reader's, but for those on defaults, which the set-up shows or replaces.
func (s *State) Notes() []reading.Note {
	if s.Preview == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(s.Preview.Notes), func(n reading.Note) bool { return n.Assumes != "" })
}

// Asked tells the request from others of the same list.
func (s *State) Asked() string { return s.Answer().Request() }
