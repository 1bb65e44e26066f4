package saved

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
	"strings"
)

const fileFormat = "pslp-work/"

// File is work that the user keeps outside the browser.
type File struct {
	Format  string  `json:"format"`
	Current Link    `json:"current"`
	Earlier []Piece `json:"earlier,omitempty"`
	// Runs is the history of runs, which has a version of its own.
	Runs json.RawMessage `json:"runs,omitempty"`
}

// Piece is a piece of work with its content, as Content or SmallContent wrote it.
type Piece struct {
	Work
	Content string `json:"content"`
}

// IsFile says whether data starts as a File does.
func IsFile(data []byte) bool {
	const opening = 64
	return bytes.Contains(data[:min(len(data), opening)], []byte(`"`+fileFormat))
}

// Write gives the file's content.
func (f File) Write() ([]byte, error) {
	f.Format = fileFormat + strconv.Itoa(version)
	return json.MarshalIndent(f, "", " ")
}

// ReadFile reads what Write wrote.
func ReadFile(data []byte) (File, error) {
	var file File
	err := json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), &file)
	written, _ := strconv.Atoi(strings.TrimPrefix(file.Format, fileFormat))
	switch {
	case written > version:
		return File{}, errNewer
	case err != nil || written != version:
		return File{}, errDamaged
	}
	return file, nil
}

// Pieces lists the pieces that can be read, but for this tab's.
func (s *Shelf) Pieces() []Piece {
	var pieces []Piece
	for _, entry := range s.Others() {
		if entry.Version == version {
			pieces = append(pieces, Piece{entry.portable(), s.storage.Get(contentKey + entry.ID)})
		}
	}
	return pieces
}

// Adopt puts a file's pieces on the shelf, unless it has them already.
func (s *Shelf) Adopt(pieces []Piece) error {
	known := s.Pieces()
	for _, piece := range pieces {
		piece.Work = piece.portable()
		record, id := piece.record(), newID()
		if slices.ContainsFunc(known, func(k Piece) bool { return k.Content == piece.Content && k.record() == record }) {
			continue
		}
		err := s.storage.Set(contentKey+id, piece.Content)
		if err == nil {
			err = s.storage.Set(workKey+id, record)
		}
		if err != nil {
			s.Delete(id)
			return err
		}
	}
	return nil
}

// portable leaves out the server, which a file from someone else must not make the page call.
func (w *Work) portable() Work {
	work := *w
	work.ServerAddress, work.Job, work.Left = "", "", false
	return work
}
