package editor

import (
	"slices"

	"pslp/web/setup"
)

// Steps are forgotten, oldest first, past either of these. Each step holds a whole network.
const (
	mostSteps = 200
	mostSites = 150_000
)

// Input is all that a step can change. N is the page's own record of a network and its text.
type Input[N any] struct {
	Network  N
	Criteria string
	SetUp    setup.Form
}

// Step is one change that can be taken back.
type Step[N any] struct {
	Words         string
	Before, After Input[N]
	// Sites is the size of the network.
	Sites int
}

// History is the steps that can be undone, and those that can be redone.
type History[N any] struct{ done, undone []Step[N] }

// Push records a step.
func (h *History[N]) Push(step Step[N]) {
	h.done, h.undone = append(h.done, step), nil
	kept := max(1, min(mostSteps, mostSites/max(step.Sites, 1)))
	h.done = slices.Delete(h.done, 0, max(0, len(h.done)-kept))
}

// CanUndo says whether there is a step to take back.
func (h *History[N]) CanUndo() bool { return len(h.done) > 0 }

// CanRedo says whether there is a step to take again.
func (h *History[N]) CanRedo() bool { return len(h.undone) > 0 }

// Undo gives the input without the last step, and what that step was. It needs CanUndo.
func (h *History[N]) Undo(now Input[N]) (Input[N], string) {
	step := move(&h.done, &h.undone)
	return now.carried(step.After, step.Before), step.Words
}

// Redo gives the input with the step last undone, and what that step was. It needs CanRedo.
func (h *History[N]) Redo(now Input[N]) (Input[N], string) {
	step := move(&h.undone, &h.done)
	return now.carried(step.Before, step.After), step.Words
}

func move[T any](from, to *[]T) T {
	last := len(*from) - 1
	item := (*from)[last]
	*from, *to = slices.Delete(*from, last, last+1), append(*to, item)
	return item
}

// carried goes from one end of a step to the other, but leaves alone what the user has changed since.
func (in Input[N]) carried(from, to Input[N]) Input[N] {
	in.Network = to.Network
	if in.Criteria == from.Criteria {
		in.Criteria = to.Criteria
	}
	if from.SetUp != to.SetUp {
		in.SetUp = to.SetUp
	}
	return in
}
