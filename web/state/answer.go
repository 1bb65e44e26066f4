package state

import (
	"slices"
	"strings"

	"pslp/internal/format/reading"
	"pslp/internal/format/setting"
	"pslp/internal/problem/note"
	"pslp/internal/render/answer"
	"pslp/internal/render/words"
)

// Answer is the result with the request that it answers, or nil.
func (s *State) Answer() *answer.Answer {
	r := s.Result
	if r == nil {
		return nil
	}
	if r.answer == nil {
		r.answer = &answer.Answer{Net: r.Net, Plan: r.Plan, Product: s.Applied.Product.Name, Deadline: r.Crit.Deadline(), Point: r.Origin != ""}
		r.answer.Inputs, r.answer.Notes = s.Applied.Inputs, s.warnings()
	}
	if r.Origin == "" {
		r.answer.Alternatives = s.Baselines
	}
	return r.answer
}

// Warnings lists what may make the plan other than the user expects: how the file was read, and what the product allows.
func (s *State) Warnings() []string {
	if a := s.Answer(); a != nil {
		return append(note.Strings(a.Notes), a.Plan.Warnings...)
	}
	return note.Strings(s.warnings())
}

func (s *State) warnings() (notes []note.Note) {
	if s.Net == nil {
		return nil
	}
	if i := s.Work.Source.Import; i != nil {
		for _, text := range i.Warnings {
			notes = append(notes, note.Note{Kind: note.OfFile, Text: text})
		}
	}
	if notes = slices.Concat(notes, s.Applied.OfFile(), s.Applied.Notes); s.Result != nil {
		notes = append(notes, s.Applied.About(s.Result.Plan)...)
	}
	return notes
}

// Notes are the reader's, but for those on defaults, which the set-up shows or replaces.
func (s *State) Notes() []reading.Note {
	if s.Preview == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(s.Preview.Notes), func(n reading.Note) bool { return n.Assumes != "" })
}

// Asked tells the request from others of the same list.
func (s *State) Asked() string {
	var phrases []string
	for _, input := range s.Applied.Inputs {
		if input.Source == setting.Chosen || input.Key == setting.Window || input.Key == setting.Package || input.Key == setting.Within {
			phrases = append(phrases, input.Phrase)
		}
	}
	if s.held != nil {
		phrases = append(phrases, words.Count(len(s.EditedSites()), "site")+" changed")
	}
	if s.Work.Criteria != "" || phrases == nil {
		phrases = append(phrases, s.Crit.Words())
	}
	return words.Sentence(strings.Join(phrases, "; "))
}
