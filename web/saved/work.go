// Package saved holds the forms in which work outlives a visit: the browser's storage, a link and a file.
// Each carries a version, and testdata has a sample of every version.
package saved

import (
	"encoding/base64"
	"encoding/json"
	"errors"
	"strings"

	"pslp/internal/format/input"
	"pslp/web/setup"
	"pslp/web/state"
)

// version is that of all three forms. Version 1 had no set-up, and no file.
const version = 2

// Question is what is asked of a network.
type Question struct {
	Criteria  string  `json:"criteria"`
	Engine    string  `json:"engine,omitempty"`
	TimeLimit float64 `json:"timeLimit,omitempty"`
	state.SetUps
	// Solved says that a plan was shown, and is quick to find again.
	Solved bool `json:"solved,omitempty"`
}

// setUpsOfVersion1 reads them from a record or a link of that version.
func setUpsOfVersion1(stored []byte) state.SetUps {
	var old struct {
		Parts struct{ WhatIf json.RawMessage }
	}
	_ = json.Unmarshal(stored, &old) // the caller has read it as JSON
	form := setup.FromWhatIf(old.Parts.WhatIf)
	return state.SetUps{OfLists: form, OfInstance: form}
}

// Work is one piece of work, but for the content of its source, which is large and changes less often.
type Work struct {
	Version int `json:"version"`
	// Saved is in milliseconds since 1970.
	Saved int64  `json:"saved"`
	Title string `json:"title"`
	Question

	FileName string        `json:"fileName,omitempty"`
	Choices  input.Options `json:"choices"`
	Own      bool          `json:"own,omitempty"`
	Written  bool          `json:"written,omitempty"`
	Gaps     *setup.Gaps   `json:"gaps,omitempty"`
	Example  state.Example `json:"example"`

	ServerAddress string `json:"serverAddress,omitempty"`
	ServerEngine  string `json:"serverEngine,omitempty"`
	// Job is the server's job that answers the question, or is about to.
	Job string `json:"job,omitempty"`
	// Left says that the user went on to other input while the job ran, and has yet to come back for its plan.
	Left bool `json:"left,omitempty"`
}

// The first word of stored content says what follows.
const plainText, plainFile, packedText, packedFile = "text", "file", "packed-text", "packed-file"

// Content is a source's text or file as it is stored. It is quick to make.
func Content(source state.Source) string {
	if source.File != nil {
		return plainFile + ":" + base64.StdEncoding.EncodeToString(source.File)
	}
	return plainText + ":" + source.Text
}

// SmallContent is Content for a storage that is short of room.
func SmallContent(source state.Source) string {
	if source.File != nil {
		return packedFile + ":" + pack(source.File)
	}
	return packedText + ":" + pack([]byte(source.Text))
}

func (w *Work) source(content string) (source state.Source, err error) {
	source = state.Source{FileName: w.FileName, Choices: w.Choices, Own: w.Own, Written: w.Written, Gaps: w.Gaps}
	switch kind, rest, _ := strings.Cut(content, ":"); kind {
	case plainText:
		source.Text = rest
	case plainFile:
		source.File, err = base64.StdEncoding.DecodeString(rest)
	case packedFile:
		source.File, err = unpack(rest)
	case packedText:
		var text []byte
		text, err = unpack(rest)
		source.Text = string(text)
	default:
		err = errors.New("its network is missing")
	}
	return source, err
}
