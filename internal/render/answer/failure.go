package answer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pslp/internal/problem/plan"
	"pslp/internal/render/words"
)

// Resilience says what the worst loss of one server does.
func (a *Answer) Resilience() string {
	if len(a.Plan.Failures) == 0 {
		return ""
	}
	worst := slices.MaxFunc(a.Plan.Failures, func(x, y plan.Failure) int {
		return cmp.Or(cmp.Compare(x.Unserved, y.Unserved), cmp.Compare(secondsAfter(x), secondsAfter(y)))
	})
	switch {
	case worst.Unserved > 0:
		return fmt.Sprintf("If one %s fails, up to %s %s left without (at %s).",
			a.Word(), words.Count(worst.Unserved, "client"), words.Plural(worst.Unserved, "is", "are"), worst.Facility)
	case worst.Late:
		return fmt.Sprintf("If one %s fails, clients can be late: without the one at %s, %s.", a.Word(), worst.Facility, a.overrun(worst.Busiest, -1))
	case a.Net.Windowed():
		return "Whichever " + a.Word() + " fails, every site is still done within " + a.nights(a.Net.AllowedInFailure()) + "."
	}
	return "Whichever " + a.Word() + " fails, the others can take all of its clients."
}

func secondsAfter(f plan.Failure) int64 {
	if f.Busiest == nil {
		return 0
	}
	return f.Busiest.Seconds
}

// Failure says who moves where, how long that takes and who is left without, when one server fails.
func (a *Answer) Failure(f plan.Failure) string {
	var parts []string
	for _, move := range f.Moves {
		parts = append(parts, words.Count(move.Clients, "client")+" can move to "+move.To+".")
	}
	switch {
	case f.Unserved > 0:
		parts = append(parts, words.Count(f.Unserved, "client")+" left without.")
	case len(f.Moves) == 0:
		parts = append(parts, "The others here take its clients.")
	case !a.Net.Windowed():
		parts = append(parts, "Nobody is left without.")
	}
	if seconds := secondsAfter(f); seconds > 0 && f.Unserved == 0 {
		verdict := ", within the "
		if f.Late {
			verdict = ", which is past the "
		}
		parts = append(parts, "Then "+a.overrun(f.Busiest, -1)+verdict+words.Hours(a.Net.AllowedInFailure())+" allowed.")
	}
	return strings.Join(parts, " ")
}
