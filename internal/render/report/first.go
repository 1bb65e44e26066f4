package report

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/render/answer"
	"pslp/internal/render/overview"
)

// firstPage is what a manager reads, cut to one sheet, and what had no room on it. Room is taken in the order of
// importance, which is not that of the page.
func firstPage(a *answer.Answer, title string) (first, rest g.Group) {
	p := &paper{room: paperHeight - pictureRoom}
	heading := p.text(titleStyle, title)
	var lead, details g.Group
	if a.Plan.Found() {
		story := a.Story()
		lead = g.Group{p.text(decisionStyle, story[0].Text), p.text(bodyStyle, a.Verdict())}
		for _, sentence := range story[1:] {
			details = append(details, p.text(bodyStyle, sentence.Text))
		}
	} else {
		lead = g.Group{p.text(decisionStyle, a.Claim()), p.text(bodyStyle, a.NoPlan())}
	}
	request := g.Group{p.text(quietStyle, a.Date), p.text(bodyStyle, a.Request())}
	var proof g.Node
	if a.Plan.Found() {
		if costs := a.CostTable(); len(costs.Rows) > 1 { // or the sentences have said it all
			details = append(details, p.table("costs", costs))
		}
		proof = p.text(quietStyle, a.Proof())
	} else {
		details = append(details, p.list(answer.List{Title: answer.CuresTitle, Items: a.Cures()}), p.table("obstacles", a.ObstacleTable()))
	}
	var grounds g.Group
	for _, list := range append([]answer.List{a.Warnings()}, a.Grounds()...) {
		grounds = append(grounds, p.list(list))
	}
	picture := overview.Picture{Net: a.Net, Plan: a.Plan, Word: a.Word(), Width: pictureWidth, Height: min(lowestPicture+p.room, highestPicture)}
	return g.Group{
		heading, request, h.Div(h.Class("verdict "+string(a.Plan.Status)), lead), details, h.Figure(picture.Draw()), grounds, proof,
	}, p.overleaf
}
