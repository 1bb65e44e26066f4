package sitetable

import (
	"slices"

	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

var (
	stateHeaders  = text.NewSet("status state sitestatus sitestate locationstatus storestatus branchstatus operationalstatus lifecycle statut etat estado zustand")
	openHeaders   = text.NewSet("active isactive siteactive open enabled live inuse operational actif aktiv activo")
	closedHeaders = text.NewSet("closed isclosed retired decommissioned inactive obsolete")
	closedStates  = text.NewSet(`closed permanentlyclosed retired decommissioned decom inactive disabled cancelled canceled sold divested vacated ceased
		terminated obsolete deleted archived ferme fermee inactif geschlossen stillgelegt inaktiv cerrado cerrada inactivo`)
	unsureStates = text.NewSet("planned proposed future staging opening closing decommissioning offline suspended prevu geplant planificado")
)

// skipClosed leaves out the sites that a column of states calls closed, unless an open one hangs from them.
func (t *table) skipClosed() {
	for _, c := range t.columns {
		isClosed := func(row sheet.Row) bool { return closedStates.Has(c.text(row)) }
		switch closedIf := closedHeaders.Has(c.header); {
		case !isFree(c):
			continue
		case closedIf || openHeaders.Has(c.header):
			isClosed = func(row sheet.Row) bool {
				yes, ok := text.Truth(c.text(row))
				return ok && yes == closedIf
			}
		case !stateHeaders.Has(c.header):
			continue
		}
		t.skipWhere(c, isClosed)
	}
}

func (t *table) skipWhere(c *column, isClosed func(sheet.Row) bool) {
	if !slices.ContainsFunc(t.rows, func(row sheet.Row) bool { return !isClosed(row) }) {
		return
	}
	needed, parents := map[string]bool{text.Fold(t.job.Root): true}, map[string]string{}
	for _, row := range t.rows {
		parents[text.Fold(t.site.text(row))] = text.Fold(t.parent.text(row))
	}
	for _, row := range t.rows {
		for above := text.Fold(t.parent.text(row)); !isClosed(row) && !needed[above]; above = parents[above] {
			needed[above] = true
		}
	}
	var closed, unsure []int
	var open []sheet.Row
	for i, row := range t.rows {
		if isClosed(row) && !needed[text.Fold(t.site.text(row))] && !t.headsOutline(i) {
			closed = append(closed, i)
			continue
		}
		if open = append(open, row); isClosed(row) || unsureStates.Has(c.text(row)) {
			unsure = append(unsure, i)
		}
	}
	if len(unsure) > 0 {
		t.job.Warn("", "not in use by column %v, but read all the same: %s; delete the rows that are not part of the network", c, t.listSites(unsure))
	}
	if len(closed) > 0 && t.job.Assume(reading.Question{ID: "closed", Text: "left out as closed, by column " + c.String() + ": " + t.listSites(closed),
		Choices: []reading.Choice{{Value: "skip", Label: "leaving them out"}, {Value: "sites", Label: "reading them as sites"}}}) == 0 {
		t.rows = open
	}
}
