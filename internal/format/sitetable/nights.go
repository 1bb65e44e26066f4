package sitetable

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/field"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// The columns of a delivery window. Without a window only those with pslp's own headers are read, and none of them
// stops a reading, since a table that was made for something else may have such headers too.

var (
	windowWords   = text.NewSet("window night fenetre finestra onderhoudsvenster patchfenster wartungsfenster zeitfenster nachtfenster ventana")
	startWords    = text.NewSet("start starts begin begins from opens debut beginn inicio")
	endWords      = text.NewSet("end ends stop until to closes fin ende")
	uploadWords   = text.NewSet("upload up upstream montant subida")
	internetWords = text.NewSet("internet breakout dia broadband internetanschluss internetzugang internetleitung internetbandbreite")
	upgradeWords  = text.NewSet("upgrade upgraded upgrades upgradeable upgradable ausbau aufrustung")
	lineFillers   = text.NewSet("to local direct own line link circuit access wan offer option rate")
	exemptWords   = text.NewSet("exempt exempted exemption exempte ausgenommen exento")
	yearlyWords   = text.NewSet("yearly annual annually year yr pa annuel an jahr jahrlich anual")
	monthlyWords  = text.NewSet("monthly month mo mrc mensuel mois monat monatlich mensual")
	onceWords     = text.NewSet("once nrc onetime oneoff setup install installation fee costs")
	homeWords     = text.NewSet("remote vpn home wfh homeoffice homeworkers teleworkers teletravail")
	peopleWords   = text.NewSet("workers staff employees people homeworkers teleworkers")
)

// nightField is the field of a window that a column is about, if any. "Upgrade priority" and "Night staff" are about none.
func nightField(c *column) *field.Field {
	has := func(set text.Set) bool { return mentions(c.header, set) }
	letters := text.Letters(c.header)
	period := has(yearlyWords) || has(monthlyWords)
	isLine := func(set text.Set) bool {
		return has(set) && (c.role == roleBandwidth || unitOf(c.header) != 0 || holdsSpeeds(c, 0) ||
			!slices.ContainsFunc(splitWords(spaced(c.header)), func(word string) bool { return !set.Has(word) && !lineFillers.Has(word) }))
	}
	switch {
	case has(countNouns) || has(peopleWords) || letters == "upgradeyear" || letters == "upgrademonth":
	case has(upgradeWords) && period:
		return field.UpgradeYearly
	case has(upgradeWords) && (has(costWords) || has(onceWords)):
		return field.UpgradeCost
	case isLine(upgradeWords):
		return field.UpgradeSpeed
	case has(costWords) || has(onceWords) || period && !has(windowWords):
	case (has(windowWords) || holdsQuietHours(c)) && !strings.Contains(letters, "failover") && c.role == roleIgnore:
		return field.Window
	case isLine(internetWords):
		return field.Internet
	case isLine(uploadWords) && !isDownward(c) && !strings.Contains(letters, "upto"):
		return field.Upload
	case has(exemptWords):
		return field.Exempt
	case (letters == "remote" || letters == "athome") && !slices.ContainsFunc(c.samples, func(s string) bool { return roughCount(sheet.String(s)) > 1 }):
		return field.Remote
	}
	return nil
}

// holdsQuietHours knows "Patching hours", and "Off-hours" or "Maintenance from" over times of day.
func holdsQuietHours(c *column) bool {
	return text.HasAny(text.Letters(c.header), "patch", "maintenance", "deploy", "quiet", "offhours", "afterhours", "outofhours") &&
		(timeUnitOf(c.header) >= 60 || slices.ContainsFunc(c.samples, func(s string) bool { return text.HasAny(s, ":00", ":30", "pm", "PM") }))
}

// findNightColumns gives them their roles, before any is taken for a rival of the link's speed.
func (t *table) findNightColumns() {
	for _, c := range t.columns {
		f := nightField(c)
		if f == nil && c.role == roleBandwidth && strings.HasPrefix(text.Letters(c.header), "uplink") && slices.ContainsFunc(t.columns, func(other *column) bool {
			return isDownward(other) && unitOf(other.header) == c.unit && holdsSpeeds(other, c.unit)
		}) {
			f = field.Upload
		}
		if f == nil || isChosen(c) || c.role != roleIgnore && c.role != roleBandwidth || t.job.Answers[roleBandwidth] == sheet.Letter(c.index) {
			continue
		}
		name, _ := cutRemark(c.header)
		if c.meaning = (meaning{role: f.Header, rank: synonym, unit: unitOf(c.header)}); text.Letters(name) == text.Letters(f.Header) {
			c.rank = proper
		}
		if f == field.Internet && mentions(c.header, uploadWords) && !isDownward(c) {
			t.setAside(c)
		}
	}
	t.joinWindowEnds()
}

func isDownward(c *column) bool { return strings.Contains(text.Letters(c.header), "down") }

// unitOf finds the unit of speed that ends a header.
func unitOf(header string) bandwidth.Unit {
	header = text.Narrow(header)
	unit, _, _ := bandwidth.CutUnit(header, func(before string) bool { return before != "" && endsWord(header, len(before)) })
	return unit
}

// timeUnitOf finds the unit of time that ends a header.
func timeUnitOf(header string) int64 {
	if words := splitWords(spaced(text.Narrow(header))); len(words) > 0 {
		return cell.TimeUnit(words[len(words)-1])
	}
	return 0
}

// joinWindowEnds makes one column of "Window start" and "Window end".
func (t *table) joinWindowEnds() {
	windows := t.withRole(field.Window.Header)
	start := slices.IndexFunc(windows, func(c *column) bool { return mentions(c.header, startWords) })
	end := slices.IndexFunc(windows, func(c *column) bool { return mentions(c.header, endWords) })
	if start >= 0 && end >= 0 && start != end {
		windows[start].partner = windows[end]
		t.setAside(windows[end])
		return
	}
	for _, c := range windows {
		if !isChosen(c) && mentions(c.header, startWords) != mentions(c.header, endWords) {
			t.setAside(c)
		}
	}
}

// settleNightColumns sets aside those that do not count, or that hold something else than their header suggests.
func (t *table) settleNightColumns() {
	var idle, read []*column
	for _, c := range t.columns {
		f := fieldOf(c.role)
		if f == nil || !f.Windowed {
			continue
		}
		if f.Kind == field.Speed {
			c.partner = t.unitsBeside(c)
		}
		fits := func(row sheet.Row) bool { return t.fits(c, row) }
		filled := slices.DeleteFunc(slices.Clone(t.rows), func(row sheet.Row) bool { return cell.IsNone(c.text(row)) || t.repeatsHeader(row) })
		switch {
		case isChosen(c):
		case len(filled) == 0:
			t.setAside(c)
		case c.rank < proper && !slices.ContainsFunc(filled, fits):
			if t.setAside(c); t.windowed {
				t.job.Warn(reading.Columns, "column %v is not read as the %s, since it holds %s", c, f.Meaning, text.Quote(c.text(filled[0])))
			}
		case !t.windowed && (c.rank < proper || slices.ContainsFunc(filled, func(row sheet.Row) bool { return !fits(row) })):
			if t.setAside(c); f.Kind != field.Speed || slices.ContainsFunc(c.samples, bandwidth.IsLike) {
				idle = append(idle, c)
			}
		case c.rank < proper && f == field.Remote:
			t.job.Warn(reading.Columns, "column %v is read as marking people at home, with no place for a server; ignore it if it marks offices that lie far away", c)
		case c.rank < proper:
			read = append(read, c)
		}
	}
	if len(read) > 0 {
		t.job.Note(reading.Columns, "read under the window: %s", text.List(read, (*column).asRead))
	}
	if len(idle) > 0 {
		t.job.Warn("", "no window is asked for, so nothing comes of column %s; give one, such as 8 h", text.List(idle, (*column).String))
	}
}

func (t *table) fits(c *column, row sheet.Row) bool {
	values := cell.Alone()
	values.TimeUnit = timeUnitOf(c.header)
	if values.Unit = c.unit; t.windowed || c.partner != nil {
		values.Unit = bandwidth.Mbit // one that is missing is asked for later
	}
	content := c.nightCell(row, values)
	if yes, _ := text.Truth(content.Text); yes && fieldOf(c.role).Kind == field.Speed {
		return false
	}
	_, err := fieldOf(c.role).Read(values, content)
	return err == nil
}

// nightCell is a cell as its field reads it: a window's two ends as one, a workbook's time as text, a line by its download.
func (c *column) nightCell(row sheet.Row, values *cell.Column) sheet.Cell {
	content := c.cell(row)
	switch f := fieldOf(c.role); {
	case f == field.Window && c.partner != nil && !cell.IsNone(content.Text):
		return sheet.String(content.Shown() + "-" + c.partner.cell(row).Shown())
	case f == field.Window && content.Kind == sheet.Date:
		return sheet.String(content.Shown())
	case f.Kind == field.Speed:
		if c.partner != nil {
			unit, _ := bandwidth.ParseUnit(c.partner.text(row))
			values.Unit = cmp.Or(unit, c.unit)
		}
		if _, err := values.Speed(content, values.Unit); err == nil {
			break
		}
		if pair, ok := values.SpeedPair(content, values.Unit); ok && pair.Ordered && f == field.Upload {
			return sheet.String(bandwidth.Format(pair.Other.Kbits()))
		} else if ok && pair.Ordered {
			return sheet.String(bandwidth.Format(pair.Likely.Kbits()))
		}
	}
	return content
}

// startNightValues gives a column's bare numbers their unit.
func (t *table) startNightValues(c *column) {
	switch fieldOf(c.role).Kind {
	case field.Seconds:
		c.values.TimeUnit = timeUnitOf(c.header)
	case field.Speed:
		c.values.Unit = cmp.Or(c.unit, t.job.Unit)
		if c.values.Unit == 0 && c.partner == nil && t.link != nil && t.link.unit != 0 && slices.ContainsFunc(c.samples, isBare) {
			c.values.Unit = t.link.unit
			t.job.Warn("", "column %v has no unit, and is read in %v like the links; write one in its header if that is wrong", c, t.link.unit)
		}
	case field.Money:
		if c.role == field.UpgradeYearly.Header && mentions(c.header, monthlyWords) {
			const months = 12
			c.factor = months
			t.job.Note("", "column %v is a cost a month, and counts twelve times a year", c)
		}
	default:
	}
}

func isBare(sample string) bool {
	return !strings.ContainsFunc(sample, unicode.IsLetter) && !cell.IsNone(sample)
}

// checkOffers tells of the upgrades that have no price, or nothing but one.
func (t *table) checkOffers() {
	var free, empty []int
	cost, yearly := t.columnOf(field.UpgradeCost, 0), t.columnOf(field.UpgradeYearly, 0)
	priced := func(row sheet.Row, test func(string) bool) bool {
		return test(cost.text(row)) || test(yearly.text(row))
	}
	for i, row := range t.rows {
		offer := t.in.Facilities[i].Upgrade
		if offer.Given && !priced(row, func(s string) bool { return !cell.IsNone(s) }) {
			free = append(free, i)
		} else if !offer.Given && priced(row, func(s string) bool { return strings.ContainsAny(s, "123456789") }) {
			empty = append(empty, i)
		}
	}
	if len(free) > 0 && t.windowed {
		t.job.Warn("", "the upgrade has no price, and so is free, at %s; give its %q or %q", t.listSites(free), field.UpgradeCost.Header, field.UpgradeYearly.Header)
	}
	if len(empty) > 0 && !t.job.Failed() {
		t.job.Warn("", "an upgrade has a price but no speed, and is not offered, at %s; give its %q", t.listSites(empty), field.UpgradeSpeed.Header)
	}
}
