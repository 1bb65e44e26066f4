package files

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

// Join makes a site table of exports.
func Join(r ImportRequest, _ func(task.None)) (state.Joined, error) {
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
}
