package saved

import (
	"encoding/json"
	"errors"
	"strings"

	"pslp/internal/format/input"
	"pslp/web/state"
)

const linkStart, linkVersion = "#pslp", "1"

// Link is what a shared link carries. It lies in the fragment, which a browser sends to no server.
type Link struct {
	Text     string        `json:"text,omitempty"`
	File     []byte        `json:"file,omitempty"`
	FileName string        `json:"fileName,omitempty"`
	Choices  input.Options `json:"choices"`
	Question
}

// NewLink carries a source and a question.
func NewLink(source state.Source, question Question) Link {
	if source.File != nil {
		source.Text = ""
	}
	return Link{source.Text, source.File, source.FileName, source.Choices, question}
}

// Source is the link's network.
func (l Link) Source() state.Source {
	return state.Source{Text: l.Text, File: l.File, FileName: l.FileName, Choices: l.Choices}
}

// IsLink says whether a fragment, with its #, is meant as one of ours.
func IsLink(fragment string) bool { return strings.HasPrefix(fragment, linkStart) }

// Fragment writes the link's end, from its #.
func (l Link) Fragment() (string, error) {
	data, err := json.Marshal(l)
	return linkStart + linkVersion + "=" + pack(data), err
}

// ReadLink reads what Fragment wrote.
func ReadLink(fragment string) (Link, error) {
	version, packed, whole := strings.Cut(strings.TrimPrefix(fragment, linkStart), "=")
	if whole && version != linkVersion {
		return Link{}, errors.New("it was made by a newer pslp; open it where it was made, or update this one")
	}
	var link Link
	if data, err := unpack(packed); err != nil || json.Unmarshal(data, &link) != nil {
		return Link{}, errors.New("it is damaged or cut short, as some mail programs do; ask for it again, or for the file")
	}
	return link, nil
}
