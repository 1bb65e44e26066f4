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
	Record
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

// ReadFile reads what Write wrote, in this release or an earlier one.
func ReadFile(data []byte) (File, error) {
	var file File
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	err := json.Unmarshal(data, &file)
	written, _ := strconv.Atoi(strings.TrimPrefix(file.Format, fileFormat))
	switch {
	case written > version:
		return File{}, errNewer
	case err != nil || written < 2:
		return File{}, errDamaged
	}
	var raw struct {
		Current json.RawMessage
		Earlier []json.RawMessage
	}
	if written < version && json.Unmarshal(data, &raw) == nil {
		file.Current.Upgrade(written, raw.Current)
		for i := range file.Earlier {
			file.Earlier[i].Upgrade(written, raw.Earlier[i])
		}
	}
	return file, nil
}

// File is all of the work but the runs, with each source whole.
func (k *Keeper) File() File {
	return File{Current: Whole(k.page.Work, k.page.Quick()), Earlier: k.pieces()}
}

func (k *Keeper) pieces() (pieces []Piece) {
	for _, e := range k.others() {
		if e.Version == version {
			pieces = append(pieces, Piece{e.portable(), k.shelf.Get(contentKey + e.id)})
		}
	}
	return pieces
}

// OpenFile adds to the work in this browser, and takes nothing from it.
func (k *Keeper) OpenFile(name string, file File) {
	defer k.list()
	file.Current.OpenIn(k.page, "Opened "+name)
	known := k.pieces()
	for _, piece := range file.Earlier {
		piece.Record = piece.portable()
		if slices.ContainsFunc(known, func(p Piece) bool { return p.Content == piece.Content && jsonOf(p.Record) == jsonOf(piece.Record) }) {
			continue
		}
		if _, err := k.shelf.save(place{}, piece.Record, "adopted", func() string { return piece.Content }); err != nil {
			k.page.Warn("file", "The earlier work in "+name+" does not fit in the browser’s storage. Keep the file.")
		}
	}
}

// portable leaves out the server, which a file from someone else must not make the page call.
func (r *Record) portable() Record {
	record := *r
	record.Version, record.Standing, record.Left = version, Standing{Solved: r.Solved}, false
	return record
}
