package sitetable

import (
	"cmp"
	"slices"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/field"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

var (
	// localWords make a speed that of something inside the site.
	localWords = text.NewSet("lan wlan wifi wireless switch nic cpu disk internal intern interne")
	wanWords   = text.NewSet("wan")
	// lineWords head the link's speed where the cells are speeds.
	lineWords = text.NewSet("wan wanlink uplink bw download down downlink")
)

// chooseLink finds the column of the links' speeds. One of any name may be it, if its header or cells have a unit of speed.
func (t *table) chooseLink() *column {
	var local []*column
	for _, c := range t.columns {
		if unit, ok := bandwidth.UnitIn(c.header); isFree(c) && settingOf(c.header) == nil && isFilled(c) &&
			(ok || slices.ContainsFunc(c.samples, bandwidth.IsSpeltOut) || cell.IsCommittedRate(c.header) && holdsSpeeds(c, bandwidth.Mbit) ||
				lineWords.Has(c.header) && holdsSpeeds(c, 0)) {
			c.meaning = meaning{role: roleBandwidth, rank: guessed, unit: unit}
		}
		if c.role == roleBandwidth && !isChosen(c) && (mentions(c.header, localWords) || text.HasAny(text.Letters(c.header), "localnet", "localarea", "reseaulocal")) &&
			!mentions(c.header, wanWords) && t.job.Answers[roleBandwidth] != sheet.Letter(c.index) {
			t.setAside(c)
			local = append(local, c)
		}
	}
	t.keepOnly(roleBandwidth, narrow(t.withRole(roleBandwidth), func(c *column) bool {
		return isChosen(c) || !cell.IsSpareLine(c.header) || t.job.Answers[roleBandwidth] == sheet.Letter(c.index)
	})...)
	if len(t.withRole(roleBandwidth)) == 0 {
		t.guessLink()
	}
	if len(t.withRole(roleBandwidth)) == 0 && len(local) > 0 {
		t.job.Warn(reading.Columns, "column %v is about the site's own network, and is not read as the speed of its link", local[0])
	}
	rivals := t.distinct(narrow(t.rivals(roleBandwidth), func(c *column) bool {
		return c.rank >= proper || slices.ContainsFunc(c.samples, bandwidth.IsLike)
	}))
	if len(rivals) > 1 && rivals[0].rank == proper && rivals[1].rank < proper && t.isSlowest(rivals[0], rivals[1:]) {
		return t.assumeFirst(roleBandwidth, rivals)
	}
	return t.settle(roleBandwidth, rivals)
}

// guessLink serves a table with no plain column of speeds. Its only line is the link, though it be named Internet.
func (t *table) guessLink() {
	for _, isLink := range []func(*column) bool{
		func(c *column) bool {
			return isFree(c) && (holdsSpeeds(c, bandwidth.Mbit) && (lineWords.Has(c.header) || t.unitsBeside(c) != nil) ||
				holdsSpeeds(c, 0) && (c.header == "" || linkWords.Has(c.header)))
		},
		func(c *column) bool { return c.role == field.Internet.Header && isOnlyLine(c) },
		func(c *column) bool { return c.role == field.Upload.Header && isOnlyLine(c) },
	} {
		if k := slices.IndexFunc(t.columns, isLink); k >= 0 {
			t.columns[k].meaning = meaning{role: roleBandwidth, rank: guessed, unit: t.columns[k].unit}
			return
		}
	}
}

func isOnlyLine(c *column) bool {
	return !isChosen(c) && isFilled(c) && (c.unit != 0 || understand(c.header).role == roleBandwidth || slices.ContainsFunc(c.samples, bandwidth.IsSpeltOut))
}

// holdsSpeeds goes by the first cells. A number alone counts only if a unit is given.
func holdsSpeeds(c *column, unit bandwidth.Unit) bool {
	samples := slices.DeleteFunc(slices.Clone(c.samples), cell.IsNone)
	return len(samples) > 0 && !slices.ContainsFunc(samples, func(sample string) bool {
		speed, err := cell.Alone().Speed(sheet.String(sample), unit)
		_, isPair := cell.Alone().SpeedPair(sheet.String(sample), unit)
		return (err != nil || speed == 0 && unit == 0) && !isPair
	})
}

// isSlowest says whether a plan that is made for one column's speeds holds for those of the others too.
func (t *table) isSlowest(c *column, others []*column) bool {
	speed := func(c *column, row sheet.Row) (bandwidth.Speed, error) {
		return cell.Alone().Speed(c.cell(row), cmp.Or(c.unit, t.job.Unit, bandwidth.Mbit))
	}
	return !slices.ContainsFunc(t.rows, func(row sheet.Row) bool {
		own, unread := speed(c, row)
		return slices.ContainsFunc(others, func(other *column) bool {
			theirs, err := speed(other, row)
			return err == nil && (unread != nil || theirs < own)
		})
	})
}

// holdsUnits goes by the cells, since a company has other units too.
func holdsUnits(c *column) bool {
	return slices.ContainsFunc(c.samples, cell.IsUnit) && (c.role == roleUnit || !slices.ContainsFunc(c.samples, func(sample string) bool {
		return !cell.IsNone(sample) && (!cell.IsUnit(sample) || len(sample) < len("Mb"))
	}))
}

// unitsBeside finds the column to the right of one of speeds that has the unit of each.
func (t *table) unitsBeside(c *column) *column {
	if next := c.index + 1; next < len(t.columns) && (isFree(t.columns[next]) || t.columns[next].role == roleUnit) && holdsUnits(t.columns[next]) {
		return t.columns[next]
	}
	return nil
}

// freeUnitColumns takes their roles from columns such as "Upload unit", whose headers suggest speeds.
func (t *table) freeUnitColumns() {
	for _, c := range t.columns {
		if c.role != roleIgnore && c.role != roleUnit && !isChosen(c) && c != t.site && c != t.parent && holdsUnits(c) {
			c.meaning = meaning{role: roleIgnore}
		}
	}
}

// chooseUnit finds the column of the links' units: the one beside their speeds, else any other that has some.
func (t *table) chooseUnit() *column {
	if t.link != nil && !slices.ContainsFunc(t.withRole(roleUnit), isChosen) {
		if beside := t.unitsBeside(t.link); beside != nil {
			beside.role, beside.rank = roleUnit, likely
			t.keepOnly(roleUnit, beside)
		} else if k := slices.IndexFunc(t.columns, func(c *column) bool {
			return isFree(c) && holdsUnits(c) && !t.isPartner(c) && !mentions(c.header, uploadWords) &&
				(mentions(c.header, cell.UnitWords) || bandwidth.IsSpeltOut("1 "+c.samples[0]))
		}); k >= 0 {
			t.columns[k].role, t.columns[k].rank = roleUnit, likely
		}
	}
	for _, c := range t.withRole(roleUnit) {
		if !isChosen(c) && (t.link == nil || !holdsUnits(c)) {
			c.role = roleIgnore
		}
	}
	return t.single(roleUnit)
}
