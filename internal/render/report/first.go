package report

import (
	"slices"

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
		details, proof = append(details, p.table("costs", costColumns(a), costRows(a))), p.text(quietStyle, a.Proof())
	} else {
		details = append(details, p.list(answer.List{Title: answer.CuresTitle, Items: a.Cures()}), p.table("obstacles", obstacleColumns, obstacleRows(a)))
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

func costColumns(a *answer.Answer) []column {
	return []column{{"", 26, false}, {"Servers", 8, true}, {"Once", 14, true}, {"A year", 14, true}, {a.TotalTitle(), 15, true}, {"Delivery", 23, false}}
}

func costRows(a *answer.Answer) (rows []row) {
	costs, parts := a.Costs(), a.CostParts()
	for n, c := range slices.Concat(costs[:1], parts, costs[1:]) {
		r := row{cells: []string{c.Name, c.Servers, c.Once, c.Yearly, c.Total, c.Verdict}}
		if n == 0 {
			r.class = "own"
		} else if n <= len(parts) {
			r.class = "part"
		}
		rows = append(rows, r)
	}
	if len(rows) == 1 { // the sentences have said it all
		return nil
	}
	return rows
}

var obstacleColumns = []column{{"Site", 28, false}, {"Its night", 16, false}, {"It needs", 16, false}, {"Held up by", 40, false}}

func obstacleRows(a *answer.Answer) (rows []row) {
	for _, o := range a.Obstacles() {
		rows = append(rows, row{cells: []string{o.Name, o.Has, o.Needs, o.HeldBy}})
	}
	return rows
}
