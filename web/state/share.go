package state

import "errors"

// Shared is the work without its source's content, and without all else that the plan does not depend on.
func (s *State) Shared() (Work, error) {
	if s.Reading || s.read == nil || s.Work.Source.Join.AtFault() {
		return Work{}, errors.New("a link holds only what was read, so mend the list first; or download all of your work as a file")
	}
	own := s.Work
	w := Work{Source: Source{Gaps: own.Source.Gaps, Choices: own.Source.Choices},
		Edits: s.held, SetUps: SetUps{Era: own.Era}, Criteria: own.Criteria, Engine: own.Engine, TimeLimit: own.TimeLimit}
	*s.setUpOf(&w) = s.SetUp()
	if s.ownsTypes(own) {
		w.Types = own.Types
	}
	if i := own.Source.Import; i != nil {
		w.Source.Import = &Import{Warnings: i.Warnings}
	}
	return w, nil
}
