package saved

import (
	"encoding/json"
	"errors"
	"strconv"
	"strings"

	"pslp/web/state"
)

const linkStart = "#pslp"

// LongestLink is the most characters of an address that Firefox opens. Other browsers open more.
const LongestLink = 1 << 20

// Link is what a shared link carries. It lies in the fragment, which a browser sends to no server.
type Link struct {
	Text string `json:"text,omitempty"`
	// File is in saved work, and in the links of earlier releases.
	File []byte `json:"file,omitempty"`
	Form
	// Solved says that a plan was shown, and is quick to find again.
	Solved bool `json:"solved,omitempty"`
}

// Whole carries work with all that its source holds, read or not. It is for the user's own file, never for a link.
func Whole(w state.Work, solved bool) Link {
	return Link{w.Source.Text, w.Source.File, FormOf(w), solved}
}

// OpenIn makes the link's work the page's, as a new piece.
func (l *Link) OpenIn(s *state.State, what string) {
	s.Open(what, l.Work(state.NewPiece(), state.Source{Text: l.Text, File: l.File}), l.Solved)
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
	number, _ := strconv.Atoi(written)
	if whole && (number < 1 || number > version) {
		return Link{}, errors.New("it was made by a newer pslp; open it where it was made, or update this one")
	}
	var link Link
	data, err := unpack(packed)
	if err != nil || json.Unmarshal(data, &link) != nil {
		return Link{}, errors.New("it is damaged or cut short, as some mail programs do; ask for it again, or for the file")
	}
	link.Upgrade(number, data)
	return link, nil
}
