package report

import (
	"pslp/internal/format/plantable"
	"pslp/internal/render/answer"
	"pslp/internal/render/words"
)

// Facts is the first page as rows, for a workbook.
func Facts(a *answer.Answer) []plantable.Fact {
	facts := []plantable.Fact{{Name: "Date", Text: a.Date}, {Name: "Request", Text: a.Request()}}
	if !a.Plan.Found() {
		return facts
	}
	add := func(name, text string) {
		if text != "" {
			facts = append(facts, plantable.Fact{Name: name, Text: text})
		}
	}
	add("Recommendation", a.Story()[0].Text)
	add("Delivery", a.Timing())
	add("Failure", a.Resilience())
	for _, b := range a.Alternatives {
		add(a.Name(b), words.Capital(a.Outcome(b)))
	}
	for _, text := range a.Assumed() {
		add("Assumption", text)
	}
	add("Proof", a.Proof())
	return facts
}
