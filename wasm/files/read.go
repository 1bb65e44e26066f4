package files

import (
	"bytes"

	"pslp/internal/format/input"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/wasm/task"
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
func Read(r ReadRequest, _ func(task.None)) (state.Reading, error) {
	net, preview, err := input.Read(r.Data, r.options())
	result := state.Reading{Net: net}
	if err != nil {
		result = state.Refused(err)
	}
	if result.Preview = preview; r.IsFile {
		result.Shown = string(bytes.TrimPrefix(r.asText(preview), []byte("\ufeff")))
	}
	return result, nil
}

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

// IsGraph says that a source was taken for GraphML, which only ReadGraph and LinkGraph can read.
func IsGraph(p *input.Preview) bool { return p != nil && p.Format == "graphml" }
