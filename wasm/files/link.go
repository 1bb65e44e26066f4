package files

import (
	"strings"

	"pslp/internal/format/input"
	"pslp/internal/format/sheet"
	"pslp/wasm/task"
	"pslp/web/saved"
	"pslp/web/state"
)

// LinkRequest is the work to share, and the source from which to take what was read.
type LinkRequest struct {
	Link   saved.Link
	Source ReadRequest
}

// NewLinkRequest asks for a link to a page's work.
func NewLinkRequest(s *state.State, sheets []sheet.Sheet) (LinkRequest, error) {
	work, err := s.Shared()
	return LinkRequest{saved.Whole(work, s.Quick()), NewReadRequest(s, sheets)}, err
}

// Written is a link, and what it holds in words.
type Written struct {
	Fragment, About string
	// Link is what the fragment holds.
	Link *saved.Link
}

// Pack packs work into a link.
func Pack(r LinkRequest, _ func(task.None)) (Written, error) {
	read, err := input.Reduce(r.Source.Data, r.Source.options())
	if err != nil {
		return Written{}, err
	}
	link := r.Link
	link.Text, link.Choices = read.Text, read.Options
	link.Choices.Windowed = false // the set-up says
	about := "It holds the network as it was read"
	if read.Columns != nil {
		about = "Of your list it holds only what was read: " + strings.Join(read.Columns, ", ")
	}
	if about += ". It also holds your set-up and changes"; link.Choices.Name != "" {
		about += ", and the name “" + link.Choices.Name + "”"
	}
	if link.Import != nil && link.Import.Warnings != nil {
		about += ", and the import’s warnings"
	}
	fragment, err := link.Fragment()
	return Written{fragment, about + ".", &link}, err
}
