package saved

import (
	"encoding/json"
	"errors"
	"strconv"
	"strings"

	"pslp/internal/format/input"
	"pslp/web/setup"
	"pslp/web/state"
)

const linkStart = "#pslp"

// LongestLink is the most characters of an address that Firefox opens. Other browsers open more.
const LongestLink = 1 << 20

// Link is what a shared link carries. It lies in the fragment, which a browser sends to no server.
type Link struct {
	Text     string        `json:"text,omitempty"`
	File     []byte        `json:"file,omitempty"`
	FileName string        `json:"fileName,omitempty"`
	Choices  input.Options `json:"choices"`
	Gaps     *setup.Gaps   `json:"gaps,omitempty"`
	Question
}

// NewLink carries a source and a question.
func NewLink(source state.Source, question Question) Link {
	if source.File != nil {
		source.Text = ""
	}
	return Link{source.Text, source.File, source.FileName, source.Choices, source.Gaps, question}
}

// Source is the link's network.
func (l Link) Source() state.Source {
	return state.Source{Text: l.Text, File: l.File, FileName: l.FileName, Choices: l.Choices, Gaps: l.Gaps}
}

// IsLink says whether a fragment, with its #, is meant as one of ours.
func IsLink(fragment string) bool { return strings.HasPrefix(fragment, linkStart) }

// Fragment writes the link's end, from its #.
func (l Link) Fragment() (string, error) {
	data, err := json.Marshal(l)
	return linkStart + strconv.Itoa(version) + "=" + pack(data), err
}

// ReadLink reads what Fragment wrote, in this release or an earlier one.
func ReadLink(fragment string) (Link, error) {
	written, packed, whole := strings.Cut(strings.TrimPrefix(fragment, linkStart), "=")
	if whole && written != "1" && written != strconv.Itoa(version) {
		return Link{}, errors.New("it was made by a newer pslp; open it where it was made, or update this one")
	}
	var link Link
	data, err := unpack(packed)
	if err != nil || json.Unmarshal(data, &link) != nil {
		return Link{}, errors.New("it is damaged or cut short, as some mail programs do; ask for it again, or for the file")
	}
	if written == "1" {
		link.SetUps = setUpsOfVersion1(data)
	}
	return link, nil
}
