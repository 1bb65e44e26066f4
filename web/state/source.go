package state

import (
	"bytes"
	"encoding/json"
	"hash/crc64"
	"maps"
	"path"
	"reflect"
	"strconv"
	"strings"
	"unicode/utf8"

	"pslp/internal/format/input"
	"pslp/internal/format/reading"
)

// Source is where a network comes from, with the user's answers on how to read it.
type Source struct {
	// File holds an opened file that is not plain UTF-8, such as a workbook, and Text any other source.
	Text     string
	File     []byte
	FileName string
	Choices  input.Options
	// Example is the one that the source still is, if it has an ID.
	Example Example
	// Import is nil unless the text was made of a company's exports, and Join once those are no longer at hand.
	Import *Import
	Join   *Join
	Gaps   *Gaps
}

// Example names one, with what the generator needs.
type Example struct {
	ID   string `json:"id,omitempty"`
	Size string `json:"size"`
	Seed uint32 `json:"seed"`
}

// Opened is the source of a file.
func Opened(name string, data []byte) Source {
	stem := strings.TrimSuffix(name, ".gz")
	source := Source{FileName: name, Choices: input.Options{Name: strings.TrimSuffix(stem, path.Ext(stem))}}
	if utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 {
		source.Text = strings.TrimPrefix(string(data), byteOrderMark)
	} else {
		source.File = data
	}
	return source
}

const byteOrderMark = "\ufeff"

// isInstance says that a file is a problem in full, such as one of the paper's, rather than a list of sites.
func isInstance(p *input.Preview) bool {
	return p != nil && (p.Format == "json" || p.Format == "generator")
}

// SameContent says whether two sources hold the same text or file.
func (s Source) SameContent(other Source) bool {
	return bytes.Equal(s.File, other.File) && (s.File != nil || s.Text == other.Text)
}

func (s Source) readsAs(other Source) bool {
	return s.SameContent(other) && reflect.DeepEqual(s.Choices, other.Choices)
}

func (s Source) size() int {
	size := len(s.Text) + len(s.File)
	if s.Join != nil {
		size += len(s.Join.Table)
	}
	return size
}

// Digest tells one source from another, with the answers on how to read it.
func (s Source) Digest() string {
	choices, _ := json.Marshal(s.Choices) // they are plain data
	table := crc64.MakeTable(crc64.ISO)
	return strconv.FormatUint(crc64.Update(crc64.Checksum(choices, table), table, s.Data()), 36)
}

// Data is what to read.
func (s Source) Data() []byte {
	if s.File != nil {
		return s.File
	}
	return []byte(s.Text)
}

// Empty says that there is nothing to read.
func (s Source) Empty() bool { return s.File == nil && strings.TrimSpace(s.Text) == "" }

// Replace takes another network, which is another piece of work. The set-up and the types stay.
func (s *State) Replace(what string, source Source) { s.replace("", what, s.another(source)) }

func (s *State) another(source Source) Work {
	w := s.Work
	w.Piece, w.Source, w.Edits = NewPiece(), source, nil
	if old := s.Work.Source.Choices; source.Example.ID == "" { // these are asked as part of the set-up
		w.Source.Choices.VPNSpeed, w.Source.Choices.Answers = old.VPNSpeed, fitting(old.Answers, source.Text)
		maps.DeleteFunc(w.Source.Choices.Answers, func(id, _ string) bool { return !strings.HasPrefix(id, reading.HubOf) })
	}
	w.beginAnother()
	return w
}

// fitting copies answers, but for hubs whose region or site a text no longer names: no control could take those back.
func fitting(answers map[string]string, text string) map[string]string {
	answers = maps.Clone(answers)
	maps.DeleteFunc(answers, func(id, site string) bool {
		region, isHub := strings.CutPrefix(id, reading.HubOf)
		return isHub && (!strings.Contains(text, region) || !strings.Contains(text, site))
	})
	return answers
}

func (s *State) replace(control, what string, w Work) {
	edits := s.lastEdits
	if s.held != nil && s.Work.Source.Example.ID == "" {
		edits = s.held
	}
	s.changeOn(control, what, w)
	s.EndLoading()
	if s.lastEdits = edits; !s.Reading {
		s.offerEdits()
	}
}

// Open takes work that comes whole, as from a link or from storage. Live says that it was quick to solve.
func (s *State) Open(what string, w Work, live bool) {
	s.Change(what, w)
	s.EndLoading()
	s.Live = live
}

// Text is what the text area shows.
func (s *State) Text() string {
	if s.Work.Source.File != nil {
		return s.shown
	}
	return s.Work.Source.Text
}

// Type takes the text as the user has changed it. Answers on how to read it outlast a correction, but not another
// network: a unit chosen for one table must not settle the next one unasked.
func (s *State) Type(text string) {
	defer s.EndLoading()
	w, before := s.Work, s.Text()
	switch growing := !strings.Contains(before, "\n") && w.Source.File == nil || before != "" && strings.HasPrefix(text, before); {
	case text == before:
	case isCorrection(before, text) || growing && !strings.HasPrefix(before, "{") && len(text) < len(before)+longestTyped:
		w.Source.Text, w.Source.File, w.Source.FileName, w.Source.Example = text, nil, "", Example{}
		w.Source.Choices.Encoding, w.Source.Choices.Sheet = "", "" // those were of the file
		w.Source.Choices.Answers = fitting(w.Source.Choices.Answers, text)
		s.changeOn(w.Piece, "Changed the list", w)
	default:
		w = s.another(Source{Text: text})
		s.replace(w.Piece, "Replaced the list", w)
	}
}

// Nobody types more letters than this without a pause.
const longestTyped = 60

// isCorrection says whether one stretch of less than half of the text is all that differs.
func isCorrection(before, after string) bool {
	before, after = strings.ReplaceAll(before, "\r\n", "\n"), strings.ReplaceAll(after, "\r\n", "\n") // as a text area does
	shorter := min(len(before), len(after))
	head, tail := 0, 0
	for head < shorter && before[head] == after[head] {
		head++
	}
	for head+tail < shorter && before[len(before)-1-tail] == after[len(after)-1-tail] {
		tail++
	}
	return 2*(head+tail) > max(len(before), len(after))
}
