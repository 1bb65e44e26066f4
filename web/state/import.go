package state

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"pslp/internal/format/input"
	"pslp/internal/format/inventory"
	"pslp/internal/format/reading"
	"pslp/internal/render/words"
)

// Import is what is stored of a company's exports, beside the table that was made of them.
type Import struct {
	Files   []string      `json:"files,omitempty"`
	Choices input.Options `json:"choices,omitzero"`
	// Warnings count what did not match.
	Warnings []string `json:"warnings,omitempty"`
}

// Join is a company's exports, the user's answers, and what became of them. It is never stored, since it names
// devices and may hold a password.
type Join struct {
	Files   []input.File
	Choices input.Options
	Joined
	// change is how it came from the last, in words.
	change string
}

// Joined is what a worker makes of exports.
type Joined struct {
	Preview *input.Preview
	Faults  []input.Fault
	Lists   []inventory.Account
	Review  []inventory.Topic
	// Table is the site table as text. While there is a fault it is the last that there was.
	Table string
}

// AtFault says that the table does not answer to the exports and the answers as they stand.
func (j *Join) AtFault() bool { return j != nil && len(j.Faults) > 0 }

func (j *Join) status() Status {
	if f := j.Faults[0]; f.Question == "" && (f.Option != reading.Root || j.Choices.Root != "") {
		return Status{Bad, "Error in the network", words.Sentence(FaultText(f.Place(), f.Message))}
	}
	return Status{Warn, "Question", "The exports leave something open. Choose under Sites."}
}

func (j *Join) names() (names []string) {
	for _, file := range j.Files {
		names = append(names, file.Name)
	}
	return names
}

func (j *Joined) warnings() (warnings []string) {
	for _, note := range j.Preview.Notes {
		if note.Warning {
			warnings = append(warnings, note.Text)
		}
	}
	for _, topic := range j.Review {
		if topic.Summary != "" {
			warnings = append(warnings, topic.Summary)
		}
	}
	return warnings
}

// Joining is the exports that wait for a worker, or nil.
func (s *State) Joining() *Join { return s.joining }

// Exports are those that the user has given, joined or not.
func (s *State) Exports() Join {
	if j := cmp.Or(s.joining, s.Work.Source.Join); j != nil {
		return Join{Files: j.Files, Choices: j.Choices}
	}
	return Join{}
}

func (s *State) join(change string, j Join) {
	j.change = change
	s.Load("Joining " + strings.Join(j.names(), ", ") + ".")
	s.joining = &j
}

// AddExports takes more lists, each in the place of any of its name. The order in which they come does not matter.
func (s *State) AddExports(files ...input.File) {
	j := s.Exports()
	if i := s.Work.Source.Import; j.Files == nil && i != nil && slices.Contains(i.Files, files[0].Name) {
		j.Choices = i.Choices // the same exports again, after a reload
	}
	if j.Files == nil && s.hasLone() {
		j.Files = []input.File{s.lone.File}
	}
	j.Files = slices.Concat(files, j.Files)
	slices.SortStableFunc(j.Files, func(a, b input.File) int { return cmp.Compare(a.Name, b.Name) })
	j.Files = slices.CompactFunc(j.Files, func(a, b input.File) bool { return a.Name == b.Name })
	s.join("Added "+strings.Join((&Join{Files: files}).names(), ", "), j)
}

// Class says whether a file is an export for sure, or else what Kind of export it would be beside others.
type Class struct {
	Kind inventory.Kind
	Sure bool
}

// lone is a file that was opened as a site table, and that more exports would show to be one of them.
type lone struct {
	input.File
	Class
	piece string
}

func (s *State) hasLone() bool { return s.lone.piece == s.Work.Piece && (s.unread || s.read == nil) }

// OpenFile takes a file that came alone. Exports that come one at a time are joined as if they had come together.
func (s *State) OpenFile(file input.File, class Class) {
	follows := s.hasLone() && s.lone.Kind != class.Kind
	if class.Sure || class.Kind != "" && (s.Exports().Files != nil || follows) {
		s.AddExports(file)
		return
	}
	s.Replace("Opened "+file.Name, Opened(file.Name, file.Data))
	if s.lone = (lone{}); class.Kind != "" {
		s.lone = lone{file, class, s.Work.Piece}
	}
}

// RemoveExport takes a list away, with what the user said of it.
func (s *State) RemoveExport(name string) {
	j := s.Exports()
	j.Files = slices.DeleteFunc(slices.Clone(j.Files), func(file input.File) bool { return file.Name == name })
	if len(j.Files) == 0 {
		s.Replace("Took away "+name, Source{})
		return
	}
	j.Choices.Answers, j.Choices.Columns = without(j.Choices.Answers, name), without(j.Choices.Columns, name)
	s.join("Took away "+name, j)
}

func without(answers map[string]string, file string) map[string]string {
	answers = maps.Clone(answers)
	maps.DeleteFunc(answers, func(key, _ string) bool { return strings.Contains(key, file) })
	return answers
}

// ChooseForExports is Choose for the exports.
func (s *State) ChooseForExports(option reading.Option, subject, answer string) {
	if j := s.Exports(); j.Files != nil {
		j.Choices, _ = chosen(j.Choices, option, subject, answer) // none of these options is a number
		s.join("Answered “"+answer+"” for the import", j)
	}
}

// SetJoined takes what a worker made of Joining. What the user has changed in the table stays changed.
func (s *State) SetJoined(done Joined) {
	j, w := *s.joining, s.Work
	before := w.Source.Join
	if j.Joined = done; before == nil {
		before, w = &Join{}, s.another(Source{Import: &Import{}})
	}
	kept := Import{Files: j.names(), Choices: j.Choices, Warnings: w.Source.Import.Warnings}
	if j.AtFault() { // the table, and the answer that is at fault, must stay within reach
		j.Table, j.Review = before.Table, before.Review
	} else {
		w.Source.Text, kept.Warnings = merged(before.Table, w.Source.Text, j.Table), j.warnings()
	}
	w.Source.Import, w.Source.Join = &kept, &j
	if w.Piece == s.Work.Piece {
		s.Change(j.change, w)
		s.EndLoading()
	} else {
		s.replace("", "Imported "+strings.Join(kept.Files, ", "), w)
	}
}

// PasteExport takes a text if it is an export. That keeps it out of the source, which is stored: a list of servers may
// hold a password.
func (s *State) PasteExport(text string) bool {
	const headRead = 16 << 10
	head := text
	if len(text) > headRead {
		head = text[:strings.LastIndexByte(text[:headRead], '\n')+1]
	}
	if !input.IsExport(input.File{Data: []byte(head)}) {
		return false
	}
	exports, name := s.Exports(), ""
	for n := 1; name == "" || slices.Contains(exports.names(), name); n++ {
		name = "pasted list " + words.Int(n)
	}
	s.AddExports(input.File{Name: name, Data: []byte(text)})
	return true
}
