package answer

import (
	"fmt"
	"strings"

	"pslp/internal/problem/plan"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
)

// Others are the alternatives to show. A point of a front has none: they answer another request.
func (a *Answer) Others() []*whatif.Baseline {
	if a.Point {
		return nil
	}
	return a.Alternatives
}

// Name is an alternative's, in the product's word.
func (a *Answer) Name(b *whatif.Baseline) string {
	return strings.Replace(b.Name, "server", a.Word(), 1)
}

func costsOf(b *whatif.Baseline) *plan.Costs {
	if b.Plan == nil {
		return nil
	}
	return b.Plan.Costs
}

// Outcome says what an alternative takes and gives, or what it breaks.
func (a *Answer) Outcome(b *whatif.Baseline) string {
	if b.Summary.Pservers == 0 {
		return "no plan. " + words.Sentence(b.Broken)
	}
	text := a.Servers(b.Summary.Pservers)
	if a.Priced() {
		text += ", " + a.Money(b.Summary.Cost)
		if difference := b.Summary.Cost - a.Plan.Summary.Cost; difference > 0 {
			text += " (" + a.Money(difference) + " more)"
		} else if difference < 0 {
			text += " (" + a.Money(-difference) + " less)"
		}
	}
	return strings.Join(filled(text, a.verdictOf(b)), ", ") + "."
}

func (a *Answer) verdictOf(b *whatif.Baseline) string {
	flaw := ""
	switch {
	case b.Summary.Pservers == 0:
		return "no plan"
	case b.Delivery != nil && a.Deadline > 0 && b.Delivery.Seconds > a.Deadline && b.Plan == nil:
		flaw = "misses the deadline"
	case b.Shortfall != "":
		flaw = b.Shortfall
	case b.Broken != "":
		flaw = "does not work: " + strings.TrimSuffix(b.Broken, ".")
	case b.Plan.Stopped != "":
		flaw = "not proven best"
	}
	return strings.Join(filled(when(b.Plan != nil || !a.Net.Windowed(), a.delivers(b.Delivery)), flaw), "; ")
}

func (a *Answer) delivers(d *plan.Delivery) string {
	switch {
	case a.Net.Windowed():
		return "on time"
	case d == nil:
		return ""
	}
	return words.Duration(float64(d.Seconds))
}

// Growth says how many more clients the plan absorbs.
func (a *Answer) Growth(margin whatif.Margin) string {
	absorbed := "These " + a.Words() + " absorb a growth of " + plan.Figure(margin.Percent) + "%"
	switch {
	case margin.Facility == "":
		return absorbed + " or more."
	case margin.LinkFull:
		return fmt.Sprintf("%s; then the link to %s is full.", absorbed, margin.Facility)
	}
	return fmt.Sprintf("%s; then %s runs out of capacity.", absorbed, margin.Facility)
}
