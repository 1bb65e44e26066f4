package jobs

import (
	"strings"

	"pslp/internal/format/input"
	"pslp/internal/format/sheet"
	"pslp/wasm/task"
	"pslp/web/state"
)

// ImportRequest is a company's exports, with the user's answers.
type ImportRequest struct {
	Files   []input.File
	Choices input.Options
}

// IsExport tells an export from a network.
var IsExport = task.Define("is export", func(file input.File, _ func(task.None)) (bool, error) { return input.IsExport(file), nil })

// Import joins exports into a site table.
var Import = task.Define("import", func(r ImportRequest, _ func(task.None)) (state.Import, error) {
	// The page shows no more than these of a topic, and a longer message would block it.
	const mostListed = 1000
	done := state.Import{Choices: r.Choices}
	for _, file := range r.Files {
		done.Files = append(done.Files, file.Name)
	}
	result, preview, err := input.Import(r.Files, r.Choices)
	if done.Preview = preview; err != nil {
		done.Faults = state.Refused(err).Faults
		return done, nil
	}
	for _, topic := range result.Review {
		topic.Names, topic.Questions = topic.Names[:min(len(topic.Names), mostListed)], topic.Questions[:min(len(topic.Questions), mostListed)]
		done.Review = append(done.Review, topic)
	}
	done.Table = strings.TrimPrefix(string(sheet.CSV(result.Table)), "\ufeff")
	return done, nil
})
