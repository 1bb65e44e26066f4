package report

import (
	"cmp"
	"slices"

	"pslp/internal/format/plantable"
	"pslp/internal/format/sheet"
	"pslp/internal/render/answer"
	"pslp/internal/render/words"
)

// Workbook tells the report's story in sheets. It has only the first where there is no plan.
func Workbook(a *answer.Answer, t *plantable.Tables) []sheet.Sheet {
	if !t.Found() {
		return []sheet.Sheet{summary(a, t)}
	}
	sheets := []sheet.Sheet{summary(a, t), t.Install(), t.ServedBy(), t.LinkLoads(), t.Rollout(), t.FailureRows()}
	if a.Net.Windowed() {
		return slices.Insert(sheets, 1, decisions(a, t))
	}
	return append(sheets, decisions(a, t)) // the others keep the places that scripts know
}

// CSV has a row for each site, since a file holds one table. Where there is no plan, it says why.
func CSV(a *answer.Answer, t *plantable.Tables) []byte {
	switch {
	case !t.Found():
		return sheet.CSV(summary(a, t))
	case a.Net.Windowed():
		return sheet.CSV(t.PerSite(plantable.Text("what to do", a.Action), plantable.Text("held up by", a.HeldBy), plantable.Text("why", a.Why)))
	}
	return sheet.CSV(t.PerSite())
}

// summary is the report's first page, then its figures as numbers.
func summary(a *answer.Answer, t *plantable.Tables) sheet.Sheet {
	s := sheet.Sheet{Name: "Summary"}
	say := func(name string, text string) {
		if text != "" {
			s.Add(sheet.String(name), sheet.String(text))
		}
	}
	s.AddHeading("Network", cmp.Or(a.Net.Name, "(no name)"))
	say("Date", a.Date)
	say("Request", a.Request())
	if t.Found() {
		for _, sentence := range a.Story() {
			say(string(sentence.Topic), sentence.Text)
		}
		for _, b := range a.Others() {
			say(a.Name(b), words.Capital(a.Outcome(b)))
		}
		say("Status", a.Verdict())
		say("Proof", a.Proof())
	} else {
		say("Status", a.Claim())
		say("Why", a.NoPlan())
	}
	for _, list := range append(a.Grounds(), a.Warnings(), answer.List{Title: answer.CuresTitle, Items: a.Cures()}) {
		for n, item := range list.Items {
			if n > 0 {
				list.Title = ""
			}
			say(list.Title, item)
		}
	}
	say("Criteria", t.Criteria)
	s.Add(sheet.String("Sites"), sheet.Int(int64(a.Net.Size())))
	s.Add(sheet.String("Clients"), sheet.Int(a.Net.Clients()))
	tables := []sheet.Sheet{obstacles(a)}
	if t.Found() {
		s.Append(figures(a))
		tables = []sheet.Sheet{costParts(a), t.Goals(), t.Types()}
	}
	for _, table := range tables {
		if len(table.Rows) > 1 {
			s.Add()
			s.Append(table)
		}
	}
	return s
}

func figures(a *answer.Answer) (s sheet.Sheet) {
	figure := func(name string, value sheet.Cell) { s.Add(sheet.String(name), value) }
	totals, change := a.Plan.Summary, a.Change()
	figure("Servers", sheet.Int(totals.Pservers))
	figure("To install", sheet.Int(change.Install))
	figure("To keep", sheet.Int(change.Keep))
	figure("To retire", sheet.Int(change.Retire))
	figure("Sites with a server", sheet.Int(int64(totals.Facilities)))
	if a.Net.Windowed() {
		figure("Lines to upgrade", sheet.Int(int64(len(a.Plan.Upgrades))))
		figure("Sites on the cloud", sheet.Int(int64(len(a.Plan.Cloud))))
	}
	figure("Servers behind unreliable links", sheet.Int(totals.Pservers-totals.ReliablePservers))
	figure("Cost", sheet.Float(totals.Cost))
	if !a.Net.Windowed() { // there time, not capacity, is what runs out
		figure("Spare capacity", plantable.Share(totals.SpareCapacity))
	}
	return s
}

func costParts(a *answer.Answer) (s sheet.Sheet) {
	if a.Plan.Costs == nil {
		return s
	}
	s.AddHeading("Cost in parts", "Once", "A year", a.TotalTitle())
	for _, part := range append(a.Parts(), answer.Part{Name: "In all", Cost: a.Plan.Costs.Cost}) {
		s.Add(sheet.String(part.Name), sheet.Float(part.Once), sheet.Float(part.Yearly), sheet.Float(part.Total))
	}
	return s
}

func obstacles(a *answer.Answer) (s sheet.Sheet) {
	t := a.ObstacleTable()
	s.AddHeading(t.Headers()...)
	for _, row := range t.Rows {
		s.Add(sheet.String(row.Cells[0]), sheet.String(row.Cells[1]), sheet.String(row.Cells[2]), sheet.String(row.Cells[3]))
	}
	return s
}

// decisions says what to do at each site and why, the sites with an action first.
func decisions(a *answer.Answer, t *plantable.Tables) sheet.Sheet {
	text := plantable.Text
	columns := []plantable.Column{
		t.Name("Site"), text("Action", a.Action), t.Clients("Clients"), plantable.Count("Servers", t.ServersAt), t.Cost(a.TotalTitle()),
		text("Link", a.Link), text("Served from", a.Source),
		{Header: "Done after (h)", At: func(site int) sheet.Cell { return plantable.Hours(t.Sites[site].Seconds) }},
	}
	if a.Net.Windowed() {
		columns = append(columns, plantable.Column{Header: "Allowed (h)", At: func(site int) sheet.Cell { return plantable.Hours(a.Net.Allowed(site)) }},
			plantable.Column{Header: "Share of its window", At: func(site int) sheet.Cell { return plantable.Share(a.Share(site)) }}, text("Held up by", a.HeldBy))
	}
	others := a.Where(func(site int) bool { return a.Action(site) == "" })
	return plantable.BySite("Decisions", append(a.Notable(), others...), append(columns, text("Why", a.Why))...)
}
