package jobs

import (
	"bytes"

	"pslp/internal/format/input"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/wasm/task"
	"pslp/web/examples"
	"pslp/web/saved"
	"pslp/web/state"
)

// ReadRequest is a source's content, with its sheets if it is a workbook.
type ReadRequest struct {
	Data    []byte
	Options input.Options
	Sheets  []sheet.Sheet
	// IsFile says that the data is no plain text, so that the page needs one to show.
	IsFile bool
}

// NewReadRequest asks for a page's source.
func NewReadRequest(s *state.State, sheets []sheet.Sheet) ReadRequest {
	return ReadRequest{s.Work.Source.Data(), s.ReadOptions(), sheets, s.Work.Source.File != nil}
}

func (r ReadRequest) options() input.Options {
	r.Options.Workbook = func([]byte) ([]sheet.Sheet, error) { return r.Sheets, nil }
	return r.Options
}

// Read makes a network of a source.
var Read = task.Define("read", func(r ReadRequest, _ func(task.None)) (state.Reading, error) {
	net, preview, err := input.Read(r.Data, r.options())
	result := state.Reading{Net: net}
	if err != nil {
		result = state.Refused(err)
	}
	if result.Preview = preview; r.IsFile {
		result.Shown = string(bytes.TrimPrefix(r.asText(preview), []byte("\ufeff")))
	}
	return result, nil
})

func (r ReadRequest) asText(preview *input.Preview) []byte {
	for _, s := range r.Sheets {
		if s.Name == preview.Sheet {
			return []byte(sheet.Plain(s))
		}
	}
	if preview.Encoding == "" {
		return nil
	}
	if decoded, err := text.Decode(r.Data, preview.Encoding); err == nil && !bytes.HasPrefix(r.Data, []byte("\x1f\x8b")) {
		return decoded.UTF8
	}
	unpacked, _ := input.Text(r.Data) // a file that cannot be decoded is shown by its name
	return unpacked
}

// Classify tells an export from a network.
var Classify = task.Define("classify", func(file input.File, _ func(task.None)) (state.Class, error) {
	if input.IsExport(file) {
		return state.Class{Sure: true}, nil
	}
	if kind := input.KindOf(file); kind != "" {
		if _, _, err := input.Read(file.Data, input.Options{}); err != nil {
			return state.Class{Kind: kind}, nil
		}
	}
	return state.Class{}, nil
})

// Example gives the text of an example.
var Example = task.Define("example", func(e state.Example, _ func(task.None)) (string, error) {
	return examples.Text(e.ID, e.Size, e.Seed)
})

// The tasks that pack work into a link, a file or the browser's storage, and unpack the first two.
var (
	ReadLink  = task.Define("read link", func(fragment string, _ func(task.None)) (saved.Link, error) { return saved.ReadLink(fragment) })
	WriteWork = task.Define("write work", func(f saved.File, _ func(task.None)) ([]byte, error) { return f.Write() })
	ReadWork  = task.Define("read work", func(data []byte, _ func(task.None)) (saved.File, error) { return saved.ReadFile(data) })
	Shrink    = task.Define("shrink", func(s state.Source, _ func(task.None)) (string, error) { return saved.SmallContent(s), nil })
)
