package sitetable

import (
	"slices"
	"strings"

	"pslp/internal/format/cell"
	"pslp/internal/format/field"
	"pslp/internal/format/text"
)

// labelHeaders has, for each label, the headers that give it: the surest first.
var labelHeaders = map[*field.Label][]text.Set{
	field.SiteKind: {text.NewSet("kind sitetype"), text.NewSet(`sitekind siteclass nodetype noderole facilitytype branchtype locationcategory typeofsite locationtype officetype sitecategory siterole typedesite
		standorttyp standortart tipodesede`), text.NewSet("type category role typ tipo")},
	field.Region:  {text.NewSet("region regionname siteregion")},
	field.Hosts:   {text.NewSet("hosts")},
	field.Subnets: {text.NewSet("subnets")},
}

// findLabels gives each label its column. "Hosts" that are counts stay clients.
func (t *table) findLabels() {
	for _, l := range field.Labels {
		for _, headers := range labelHeaders[l] {
			for _, c := range t.columns {
				named := headers.Has(c.header) || l == field.Region && t.windowed && isRegionHeader(c.header)
				if named && (isFree(c) || c.role == roleClients && !isChosen(c)) && isFilled(c) &&
					(l.List == nil || !slices.ContainsFunc(c.samples, cell.IsCount)) && len(t.withRole(l.Header)) == 0 {
					c.meaning = meaning{role: l.Header, rank: proper}
				}
			}
		}
		t.single(l.Header)
	}
}

// isRegionHeader knows "Geo region" and "MPLS region", and not "Region manager".
func isRegionHeader(header string) bool {
	letters := text.Letters(header)
	return strings.HasSuffix(letters, "region") || letters == "regio" || letters == "regione"
}

// labelColumn is nil where the table has none.
func (t *table) labelColumn(l *field.Label) *column {
	if columns := t.withRole(l.Header); len(columns) > 0 {
		return columns[0]
	}
	return nil
}

func (t *table) readLabels() {
	for _, l := range field.Labels {
		c := t.labelColumn(l)
		for i, row := range t.rows {
			// A region may well be named NA.
			if written, _ := readName(c.text(row)); written != "" && !isDash(c.text(row)) && (l.Word != nil || !cell.IsNone(written)) {
				l.Set(&t.in.Facilities[i], written)
			}
		}
	}
}
