package sitetable

import (
	"cmp"
	"errors"
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/field"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

func isNoUnit(err error) bool { return errors.Is(err, bandwidth.ErrNoUnit) }

// linkReport gathers the sites whose links call for one message about them all.
type linkReport struct{ unlimited, closed, rounded, unitless, inferred, paired []int }

func (t *table) readLinks() {
	var report linkReport
	unit := t.columnUnit()
	for i, row := range t.rows {
		if site := &t.in.Facilities[i]; site.Parent != "" {
			site.Bandwidth = t.bandwidth(i, t.rowUnit(row, unit), &report)
		} else if t.windowed && !cell.IsNone(t.link.text(row)) {
			t.readRootCircuit(i, t.rowUnit(row, unit), &report)
		} else if t.link != nil {
			own, _ := bandwidth.ParseUnit(t.unit.text(row))
			speed, _ := t.link.values.Speed(t.link.cell(row), cmp.Or(own, unit))
			t.job.Preview.RootSpeed = speed.Kbits()
		}
	}
	t.tell(report)
}

// readRootCircuit takes the root's own speed for its upload. People also write 0 or a word such as LAN there.
func (t *table) readRootCircuit(i int, unit bandwidth.Unit, report *linkReport) {
	site, written := &t.in.Facilities[i], t.link.text(t.rows[i])
	if !strings.ContainsAny(written, "123456789") && !bandwidth.IsLike(written) || strings.Trim(written, "0") == "" {
		t.job.Note("", "the root's speed, %s, is read as no limit", text.Quote(written))
		return
	}
	if speed := t.bandwidth(i, unit, report); !site.Upload.Given {
		field.Upload.Set(site, 0, 1, speed)
	}
	if site.Upload.Given && t.columnOf(field.Upload, 0).text(t.rows[i]) == "" && !isCarrierKind(t.labelColumn(field.SiteKind).text(t.rows[i])) {
		t.job.Note("", "the root's own speed is its upload: %s sends at most %s", t.siteName(i), field.Upload.Text(site.Upload.Value))
	}
}

// download reads a cell such as "100/20 Mbit/s", and keeps its second half as the site's upload.
func (t *table) download(i int, unit bandwidth.Unit, report *linkReport) (bandwidth.Speed, bool) {
	content := t.link.cell(t.rows[i])
	if _, err := t.link.values.Speed(content, unit); err == nil {
		return 0, false
	}
	pair, ok := t.link.values.SpeedPair(content, unit)
	if answer := t.job.Answers["two-speeds"]; !ok || !pair.Ordered || answer == "upload" || !t.windowed && (answer != "" || pair.Likely == pair.Other) {
		return 0, false
	}
	field.Upload.Set(&t.in.Facilities[i], 0, 1, pair.Other.Kbits())
	report.paired = append(report.paired, i)
	return pair.Likely, true
}

// columnUnit is that of a number that stands alone. The header's comes before the user's.
func (t *table) columnUnit() bandwidth.Unit {
	switch {
	case t.link == nil:
	case t.link.bytes && t.job.Unit == 0:
		t.fail(t.header, t.link, reading.BandwidthUnit, "the unit %v, or choose the unit", bandwidth.ErrBytes)
		return bandwidth.Mbit
	case t.link.unit != 0:
		if t.job.Unit != 0 && t.job.Unit != t.link.unit {
			t.job.Warn("", "column %v names its own unit, so %v is not used", t.link, t.job.Unit)
		}
		return t.link.unit
	case t.job.Unit == 0 && text.Letters(t.link.header) == "commitrate":
		t.job.Note(reading.BandwidthUnit, "a bare number in column %v is read in kbit/s, as NetBox writes it", t.link)
		return bandwidth.Kbit
	}
	return t.job.Unit
}

func (t *table) rowUnit(row sheet.Row, otherwise bandwidth.Unit) bandwidth.Unit {
	written := t.unit.text(row)
	if written == "" {
		return otherwise
	}
	unit, err := bandwidth.ParseUnit(written)
	if err != nil {
		t.fail(row, t.unit, "", "%s %v", text.Quote(written), err)
	}
	return cmp.Or(unit, bandwidth.Mbit)
}

func (t *table) bandwidth(i int, unit bandwidth.Unit, report *linkReport) int64 {
	row := t.rows[i]
	written := t.link.text(row)
	if !t.usable(row, t.link) || cell.IsAny(written) {
		return network.NoLimit
	}
	if cell.IsNone(written) {
		if row.Number > 0 {
			report.unlimited = append(report.unlimited, i)
		}
		return network.NoLimit
	}
	if speed, ok := t.download(i, unit, report); ok {
		return speed.Kbits()
	}
	speed, err := t.job.Speed(reading.Fault{Row: row.Number, Column: sheet.Letter(t.link.index), Header: t.link.header}, t.link.values, t.link.cell(row), unit)
	switch {
	case isNoUnit(err):
		report.unitless = append(report.unitless, i)
	case err != nil:
		t.fail(row, t.link, reading.OptionFor(err), "%s %v", text.Quote(written), err)
	case speed.Kbits() == 0:
		report.closed = append(report.closed, i)
	case speed%1000 != 0:
		report.rounded = append(report.rounded, i)
	}
	if err == nil && t.link.values.Inferred {
		report.inferred = append(report.inferred, i)
	}
	return speed.Kbits()
}

func (t *table) tell(report linkReport) {
	if sites := report.unitless; len(sites) > 0 {
		row, others := t.rows[sites[0]], ""
		if len(sites) > 1 {
			others = "; the same goes for " + t.rowsOf(sites[1:])
		}
		t.fail(row, t.link, reading.BandwidthUnit, "%s %v%s", text.Quote(t.link.text(row)), bandwidth.ErrNoUnit, others)
	}
	if t.link == nil && len(t.rows) > 1 {
		t.job.Warn(reading.Columns, "the table has no column of bandwidths: no link has a limit")
	} else if len(report.unlimited) > 0 {
		t.job.Warn("", "no bandwidth is given, so there is no limit on the link to %s", t.listSites(report.unlimited))
	}
	if len(report.paired) > 0 {
		i := report.paired[0]
		site := &t.in.Facilities[i]
		tell := t.job.Warn
		if t.windowed {
			tell = t.job.Note
		}
		tell("", "row %d, column %v: %s is read as a download and an upload of %s, and so are cells like it", t.rows[i].Number, t.link,
			text.Quote(t.link.text(t.rows[i])), bandwidth.Format(site.Upload.Value))
	}
	if len(report.closed) > 0 {
		t.job.Warn("", "a bandwidth of 0 kbit/s lets nothing reach %s; leave the cell empty for no limit", t.listSites(report.closed))
	}
	if len(report.rounded) > 0 {
		t.job.Note("", "the bandwidth is rounded down to whole kbit/s in %s", t.rowsOf(report.rounded))
	}
	if len(report.inferred) > 0 {
		i := report.inferred[0]
		t.job.Note(reading.Decimal, "row %d, column %v: %s is read as %s", t.rows[i].Number, t.link,
			text.Quote(t.link.text(t.rows[i])), bandwidth.Format(t.in.Facilities[i].Bandwidth))
	}
}
