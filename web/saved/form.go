// Package saved holds the forms in which work outlives a visit: the browser's storage, a link and a file.
// Each carries a version, and testdata has a sample of every version.
package saved

import (
	"cmp"
	"encoding/json"
	"errors"

	"pslp/internal/format/input"
	"pslp/internal/solve"
	"pslp/web/state"
)

// version is that of all the forms. Version 1 had no set-up and no file; 2 had no windows, and wrote edits into the list.
const version = 3

var (
	errNewer   = errors.New("it was saved by a newer pslp")
	errDamaged = errors.New("it is damaged")
)

// Form is a state.Work but for the content of its source, which is large and changes less often.
type Form struct {
	FileName string           `json:"fileName,omitempty"`
	Choices  input.Options    `json:"choices"`
	Example  state.Example    `json:"example,omitzero"`
	Import   *state.Import    `json:"import,omitempty"`
	Gaps     *state.Gaps      `json:"gaps,omitempty"`
	Types    *state.Catalogue `json:"types,omitempty"`
	Edits    []state.Edit     `json:"edits,omitempty"`
	state.SetUps
	Criteria  string `json:"criteria"`
	Engine    string `json:"engine,omitempty"`
	TimeLimit string `json:"mostTime,omitempty"`
}

// FormOf is the form of some work.
func FormOf(w state.Work) Form {
	s := w.Source
	return Form{s.FileName, s.Choices, s.Example, s.Import, s.Gaps, w.Types, w.Edits, w.SetUps, w.Criteria, w.Engine, w.TimeLimit}
}

// Work is the form with its content, which is a source's Text or File, as a piece of that name.
func (f *Form) Work(piece string, content state.Source) state.Work {
	source := state.Source{Text: content.Text, File: content.File, FileName: f.FileName, Choices: f.Choices, Import: f.Import, Gaps: f.Gaps}
	if f.Example.ID != "" {
		source.Example = f.Example
	}
	return state.Work{
		Piece: piece, Source: source, Types: f.Types, Edits: f.Edits, SetUps: f.SetUps,
		Criteria: f.Criteria, Engine: cmp.Or(f.Engine, solve.Auto), TimeLimit: f.TimeLimit,
	}
}

// JSON is the form as it is stored.
func (f *Form) JSON() string { return jsonOf(f) }

func jsonOf(value any) string {
	data, _ := json.Marshal(value) // the forms hold nothing that JSON cannot
	return string(data)
}
