package jobs

import (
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

// WriteLink packs work into a link.
var WriteLink = task.Define("write link", func(r LinkRequest, _ func(task.None)) (Written, error) {
	link := r.Link
	if link.Text = string(r.Source.Data); r.Source.IsFile {
		link.Text, link.File = "", r.Source.Data
	}
	fragment, err := link.Fragment()
	return Written{fragment, "It holds your sites and set-up.", &link}, err
})
