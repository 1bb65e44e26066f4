package jobs

import (
	"pslp/internal/format/input"
	"pslp/wasm/files"
	"pslp/wasm/task"
	"pslp/web/examples"
	"pslp/web/saved"
	"pslp/web/state"
)

// The tasks that read a source of any format but GraphML.
var (
	Read      = task.Define("read", files.Read)
	WriteLink = task.Define("write link", files.Pack)
)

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
