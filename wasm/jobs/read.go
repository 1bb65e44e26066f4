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

// ReadRequest is a source, with its sheets if it is a workbook.
type ReadRequest struct {
	Source state.Source
	Sheets []sheet.Sheet
}

// ReadResult is what was made of a source. Shown is the text that stands for its File, if that has one.
type ReadResult struct {
	state.Reading
	Shown string
}

// Read makes a network of a source.
var Read = task.Define("read", read)

func read(r ReadRequest, _ func(task.None)) (ReadResult, error) {
	options := r.Source.Choices
	options.Workbook = func([]byte) ([]sheet.Sheet, error) { return r.Sheets, nil }
	net, preview, err := input.Read(r.Source.Data(), options)
	result := ReadResult{Reading: state.Reading{Net: net}}
	if err != nil {
		result.Reading = state.Refused(err)
	}
	result.Preview, result.Shown = preview, string(bytes.TrimPrefix(r.asText(preview), []byte("\ufeff")))
	return result, nil
}

func (r ReadRequest) asText(preview *input.Preview) []byte {
	for _, s := range r.Sheets {
		if s.Name == preview.Sheet {
			return sheet.CSV(s)
		}
	}
	if r.Source.File == nil || preview.Encoding == "" {
		return nil
	}
	if decoded, err := text.Decode(r.Source.File, preview.Encoding); err == nil && !bytes.HasPrefix(r.Source.File, []byte("\x1f\x8b")) {
		return decoded.UTF8
	}
	unpacked, _ := input.Text(r.Source.File) // a file that cannot be decoded is shown by its name
	return unpacked
}

// Example gives the text of an example.
var Example = task.Define("example", func(e state.Example, _ func(task.None)) (string, error) {
	return examples.Text(e.ID, e.Size, e.Seed)
})

// The tasks that pack work into a link, a file or the browser's storage, and unpack the first two.
var (
	WriteLink = task.Define("write link", func(l saved.Link, _ func(task.None)) (string, error) { return l.Fragment() })
	ReadLink  = task.Define("read link", func(fragment string, _ func(task.None)) (saved.Link, error) { return saved.ReadLink(fragment) })
	WriteWork = task.Define("write work", func(f saved.File, _ func(task.None)) ([]byte, error) { return f.Write() })
	ReadWork  = task.Define("read work", func(data []byte, _ func(task.None)) (saved.File, error) { return saved.ReadFile(data) })
	Shrink    = task.Define("shrink", func(s state.Source, _ func(task.None)) (string, error) { return saved.SmallContent(s), nil })
)
