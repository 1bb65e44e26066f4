package answer

import (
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
	if b.Kind == whatif.Thumb {
		return "A " + a.Word() + " at every site above " + words.Count(b.Threshold, "client")
	}
	return b.Name
}

// Outcome says what an alternative takes and gives, or what it breaks.
func (a *Answer) Outcome(b *whatif.Baseline) string {
	if b.Summary.Pservers == 0 {
		return a.verdictOf(b) + "." + when(b.Needs == nil, " "+words.Sentence(b.Broken))
	}
	text := a.Servers(b.Summary.Pservers)
	if a.Priced() {
		text += ", " + a.Money(b.Summary.Cost)
		if more := b.Summary.Cost - a.Plan.Summary.Cost; more != 0 {
			text += " (" + a.moreOrLess(more) + ")"
		}
	}
	return strings.Join(filled(text, a.verdictOf(b)), "; ") + "."
}

func (a *Answer) moreOrLess(difference float64) string {
	if difference < 0 {
		return a.Money(-difference) + " less"
	}
	return a.Money(difference) + " more"
}

func (a *Answer) verdictOf(b *whatif.Baseline) string {
	flaw := ""
	switch {
	case b.Summary.Pservers == 0:
		return "no plan" + when(b.Needs != nil, ": "+a.names(a.inTheWay(b.Needs))+" cannot be served in time")
	case b.Delivery != nil && a.Deadline > 0 && b.Delivery.Seconds > a.Deadline && b.Plan == nil:
		flaw = "misses the deadline"
	case b.Late != nil:
		flaw = words.Count(len(b.Late), "site") + " late (" + words.Count(b.LateClients, "client") + ")" + words.Plural(len(b.Late), ": ", ", most of all ") + b.Late[0].Facility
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

// Growth says how many more clients the plan absorbs, and what then gives out.
func (a *Answer) Growth(margin whatif.Margin) string {
	absorbed, site := "These "+a.Words()+" absorb a growth of "+plan.Figure(margin.Percent)+"%", margin.Facility
	if margin.Cause == "" {
		return absorbed + " or more."
	}
	return absorbed + "; then " + when(margin.OnFailure, "while a "+a.Word()+" is down, ") + map[whatif.Cause]string{
		whatif.Capacity: site + " runs out of capacity", whatif.Link: "the link to " + site + " is full", whatif.Upload: "the upload of " + site + " is full",
		whatif.Internet: "the internet line of " + site + " is full", whatif.Budget: "a limit in the goals is passed",
		whatif.Deadline: "the deadline is missed" + when(site != "", ", held up by the link to "+site),
	}[margin.Cause] + "."
}

// Choice says what the best plan comes to if a site takes another option.
func (a *Answer) Choice(c whatif.Choice) string {
	with := map[whatif.Option]string{
		whatif.Server: "With a " + a.Word() + " here", whatif.FromAbove: "Served from above over today’s line", whatif.Upgrade: "With the faster line alone",
		whatif.Cloud: "On the cloud", whatif.SameLine: "Without the faster line",
	}[c.Option]
	outcome := "has " + a.Servers(c.Servers)
	switch {
	case c.Status == plan.Infeasible:
		return with + ", there is no plan."
	case c.Status == plan.Unknown:
		return with + ", no plan was found in the time allowed."
	case a.Priced() && c.More == 0:
		outcome = "costs the same"
	case a.Priced():
		outcome = "costs " + a.moreOrLess(c.More) + when(a.Net.Windowed(), " "+a.period())
	}
	return with + ", the best plan " + when(c.Status != plan.Optimal, "that was found ") + outcome + "."
}
