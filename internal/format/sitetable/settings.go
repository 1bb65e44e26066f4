package sitetable

import (
	"cmp"
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// setting is a row that gives one figure for the whole network.
type setting string

const (
	noSetting    setting = ""
	minBandwidth setting = "Minimum bandwidth"
	maxBandwidth setting = "Maximum bandwidth"
	networkName  setting = "Network name"
)

var settingWords = map[string]setting{
	"minimumbandwidth": minBandwidth, "minbandwidth": minBandwidth, "debitminimum": minBandwidth, "mindestbandbreite": minBandwidth,
	"maximumbandwidth": maxBandwidth, "maxbandwidth": maxBandwidth, "debitmaximum": maxBandwidth, "maximalbandbreite": maxBandwidth,
	"networkname": networkName,
}

func settingOf(label string) setting {
	label = strings.TrimLeft(label, "# ")
	if label == "" || len(label) > longestHeader || !strings.ContainsRune("mMdDnN", rune(label[0])) {
		return noSetting
	}
	label, _, _ = strings.Cut(label, "(")
	return settingWords[strings.TrimSuffix(strings.TrimSuffix(text.Letters(label), "perconnection"), "perclient")]
}

// settingIn finds a label in a row's first cell, and its value after a colon or in the next cell.
// The value's column is that of the label where it has no cell of its own.
func settingIn(row sheet.Row) (kind setting, label string, value int) {
	first := nextFilled(row, 0)
	label, inline, _ := strings.Cut(strings.Replace(text.Trim(row.Cell(first).Text), "=", ":", 1), ":")
	kind, value = settingOf(label), nextFilled(row, first+1)
	if kind != noSetting && (text.Trim(inline) != "" || value < 0) {
		value = first
	}
	return kind, label, value
}

func nextFilled(row sheet.Row, from int) int {
	for column := from; column < len(row.Cells); column++ {
		if text.Trim(row.Cells[column].Text) != "" {
			return column
		}
	}
	return -1
}

// readSetting takes in a row that is a setting, and says whether it was one.
func (t *table) readSetting(row sheet.Row) bool {
	kind, label, column := settingIn(row)
	if kind == noSetting {
		return false
	}
	cell := row.Cell(column)
	if column == nextFilled(row, 0) {
		cell.Text = strings.TrimLeft(text.Trim(cell.Text)[len(label):], ":=")
	}
	if text.Trim(cell.Text) == "" {
		return true
	}
	if kind == networkName {
		t.in.Name, _ = readName(cell.Text)
		return true
	}
	// The unit may have a cell of its own, and a decimal comma may have split the number.
	if next := text.Trim(row.Cell(column + 1).Text); isUnit(next) {
		cell.Text += " " + next
	} else if next != "" && next[0] >= '0' && next[0] <= '9' && t.separator == "," {
		cell.Text += "," + next
	}
	t.settings = append(t.settings, givenSetting{kind, label, cell, reading.Fault{Row: row.Number, Column: sheet.Letter(column)}})
	return true
}

func isUnit(cell string) bool {
	_, err := bandwidth.ParseUnit(cell)
	return err == nil
}

type givenSetting struct {
	kind  setting
	label string
	cell  sheet.Cell
	place reading.Fault
}

// applySettings comes after the links, whose numbers show how the table's writer spells them.
func (t *table) applySettings() {
	var last reading.Fault
	for _, s := range t.settings {
		target := &t.in.MinBandwidth
		if s.kind == maxBandwidth {
			target = &t.in.MaxBandwidth
		}
		s.place.Header, last = string(s.kind), s.place
		kbits, ok := t.settingValue(s)
		switch {
		case !ok:
		case kbits < 1:
			t.job.FailAt(s.place, "%s is less than 1 kbit/s; give 1 kbit/s or more", text.Quote(s.cell.Text))
		case *target != 0 && *target != kbits:
			t.job.FailAt(s.place, "an earlier row gives %s; remove one of the two", bandwidth.Format(*target))
		default:
			*target = kbits
		}
	}
	t.job.DefaultBandwidths(t.in)
	if t.in.MinBandwidth > t.in.MaxBandwidth {
		t.job.FailAt(last, "the minimum bandwidth, %s, is above the maximum, %s; lower the first or raise the second",
			bandwidth.Format(t.in.MinBandwidth), bandwidth.Format(t.in.MaxBandwidth))
		t.in.MaxBandwidth = t.in.MinBandwidth
	}
}

func (t *table) settingValue(s givenSetting) (kbits int64, ok bool) {
	if s.kind == maxBandwidth && bandwidth.Unlimited(s.cell.Text) {
		return network.MaxBandwidth, true
	}
	own, _, _ := bandwidth.CutUnit(s.label, func(before string) bool { return strings.HasSuffix(before, "(") })
	speeds := t.speeds(cmp.Or(own, t.job.Unit), habits{})
	if _, err := speeds.parse(s.cell); isNoUnit(err) && t.link != nil && t.link.unit != 0 {
		speeds.unit = t.link.unit
		t.job.Warn("", "row %d: the %s has no unit of its own, and is read in %v like the links; write one after it if that is wrong",
			s.place.Row, strings.ToLower(string(s.kind)), speeds.unit)
	}
	speed, err := speeds.parse(s.cell)
	if err != nil {
		s.place.Option = optionFor(err)
		t.job.FailAt(s.place, "%s %v", text.Quote(text.Trim(s.cell.Text)), err)
	}
	return speed.Kbits(), err == nil
}
