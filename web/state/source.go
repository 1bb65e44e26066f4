package state

import (
	"bytes"
	"encoding/json"
	"errors"
	"hash/crc64"
	"path"
	"strconv"
	"strings"
	"unicode/utf8"

	"pslp/internal/format/input"
	"pslp/internal/format/instancejson"
	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
	"pslp/internal/problem/network"
	"pslp/web/setup"
)

// Source is where a network comes from, with the user's answers on how to read it.
type Source struct {
	Text string
	// File holds an opened file that is not plain UTF-8, such as a workbook. Text then only shows it, until the
	// user types there.
	File     []byte
	FileName string
	Choices  input.Options
	// Own says that the user typed, opened or edited it, so that it cannot be had again from an example or a link.
	Own bool
	// Written says that the page wrote the text, after an edit.
	Written bool
	// Gaps is what the user's file left open before the page wrote it out in full; nil for any other source.
	Gaps *setup.Gaps
}

// Opened is the source of a file.
func Opened(name string, data []byte) Source {
	stem := strings.TrimSuffix(name, ".gz")
	source := Source{FileName: name, Own: true, Choices: input.Options{Name: strings.TrimSuffix(stem, path.Ext(stem))}}
	if utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 {
		source.Text = strings.TrimPrefix(string(data), byteOrderMark)
	} else {
		source.File = data
	}
	return source
}

const byteOrderMark = "\ufeff"

// Written is the source of an edited network: JSON where that is what was read before, and otherwise a table.
func Written(in *network.Instance, before *input.Preview, gaps setup.Gaps) (Source, *input.Preview) {
	source, format := Source{Own: true, Written: true, Gaps: &gaps}, "json"
	var text []byte
	if isInstance(before) {
		text = instancejson.Write(in)
	} else {
		text, format = sheet.CSV(sitetable.Write(in)), "table"
	}
	source.Text = strings.TrimPrefix(string(text), byteOrderMark)
	after := &input.Preview{Format: format}
	if before != nil {
		after.Given = before.Given
	}
	return source, after
}

// isInstance says that a file is a problem in full, such as one of the paper's, rather than a list of sites.
func isInstance(p *input.Preview) bool {
	return p != nil && (p.Format == "json" || p.Format == "generator")
}

// SameContent says whether two sources hold the same text or file.
func (s Source) SameContent(other Source) bool {
	return bytes.Equal(s.File, other.File) && (s.File != nil || s.Text == other.Text)
}

// Digest tells one source from another, with the answers on how to read it.
func (s Source) Digest() string {
	choices, _ := json.Marshal(s.Choices) // they are plain data
	table := crc64.MakeTable(crc64.ISO)
	return strconv.FormatUint(crc64.Update(crc64.Checksum(choices, table), table, s.Data()), 36)
}

// Refused is the reading of a source that is no network.
func Refused(err error) Reading {
	if faults, ok := errors.AsType[input.Faults](err); ok {
		return Reading{Faults: faults}
	}
	return Reading{Faults: []input.Fault{{Message: err.Error()}}}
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

// Typed is the source after the user has changed its text. Answers on how to read it outlast a correction, but not
// another network: a unit chosen for one table must not settle the next one unasked.
func (s Source) Typed(text string) Source {
	typed := Source{Text: text, Own: true}
	if isCorrection(s.Text, text) {
		typed.Choices, typed.Gaps = s.Choices, s.Gaps
		typed.Choices.Encoding, typed.Choices.Sheet = "", "" // those were of the file
	}
	return typed
}

// isCorrection says whether one stretch of less than half of the text is all that differs.
func isCorrection(before, after string) bool {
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
