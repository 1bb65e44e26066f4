package jobs

import (
	"pslp/internal/format/input"
	"pslp/wasm/task"
	"pslp/web/state"
)

// ImportRequest is a company's exports, with the user's answers.
type ImportRequest struct {
	Files   []input.File
	Choices input.Options
}

// Classify tells an export from a network.
var Classify = task.Define("classify", func(file input.File, _ func(task.None)) (state.Class, error) {
	if input.IsExport(file) {
		return state.Class{Sure: true}, nil
	}
	alone, _, _ := input.Import([]input.File{file}, input.Options{})
	for _, list := range alone.Lists {
		if list.Kind == "" {
			continue
		}
		if _, _, err := input.Read(file.Data, input.Options{}); err != nil {
			return state.Class{Kind: list.Kind}, nil
		}
	}
	return state.Class{}, nil
})

// Import joins exports into a site table.
var Import = task.Define("import", func(r ImportRequest, _ func(task.None)) (state.Joined, error) {
	// The page shows no more than these of a topic, and a longer message would block it.
	const mostListed = 1000
	result, preview, err := input.Import(r.Files, r.Choices)
	done := state.Joined{Preview: preview, Lists: result.Lists}
	if err != nil {
		done.Faults = state.Refused(err).Faults
		return done, nil
	}
	for _, topic := range result.Review {
		topic.Names, topic.Questions = topic.Names[:min(len(topic.Names), mostListed)], topic.Questions[:min(len(topic.Questions), mostListed)]
		done.Review = append(done.Review, topic)
	}
	done.Table = state.TableText(result.Table)
	return done, nil
})
