package sitetable

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/setting"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
	"pslp/internal/problem/setup"
)

// networkName has a row like a setting's, though no flag.
var networkName = &setting.Setting{Row: "Network name"}

// firstRows are those that tables had before there were windows, in the order in which they are written.
var firstRows = []setting.Key{
	networkName.Key, setting.MinBandwidth, setting.MaxBandwidth, setting.Serving, setting.Feeding, setting.Failover,
	setting.LinkShare, setting.PeerShare, setting.PackageSize, setting.Currency,
}

// addSettings writes the rows above the header.
func addSettings(s *sheet.Sheet, in *network.Instance, assumed func(reading.Setting) bool) {
	rank := func(kind *setting.Setting) uint { return uint(slices.Index(firstRows, kind.Key)) } // the others come last
	kinds := append([]*setting.Setting{networkName}, setting.All...)
	slices.SortStableFunc(kinds, func(a, b *setting.Setting) int { return cmp.Compare(rank(a), rank(b)) })
	for _, kind := range kinds {
		for _, value := range rowValues(kind, in) {
			if kind == networkName || !assumed(kind.Field) {
				s.Add(sheet.String(kind.Row), sheet.String(value))
			}
		}
	}
}

func rowValues(kind *setting.Setting, in *network.Instance) []string {
	named := func(name string) []string {
		switch {
		case name == "":
			return nil
		case understand(name).role != roleIgnore: // or the row would be taken for the header
			return []string{exactly(name)}
		}
		return []string{writeName(name)}
	}
	switch {
	case kind == networkName:
		return named(in.Name)
	case kind.Key == setting.Currency:
		return named(in.Currency)
	case kind.Key == setting.MinBandwidth:
		return []string{fmt.Sprint(in.MinBandwidth, " kbit/s")}
	case kind.Key == setting.MaxBandwidth:
		return []string{fmt.Sprint(in.MaxBandwidth, " kbit/s")}
	case kind.Key == setting.PackageSize && in.PackageBytes > 0:
		return []string{cell.FormatSize(in.PackageBytes)}
	}
	return kind.Rows(in)
}

// readRow reads a row's value, with the unit that its label or the table gives. Its error reads on from the quoted value.
func (t *table) readRow(row settingRow) (chosen setup.Setup, err error) {
	numbers := t.job.Numbers.Single()
	_, unit, _ := strings.Cut(strings.TrimRight(row.label, ") "), "(")
	numbers.TimeUnit = cell.TimeUnit(unit)
	_, bare := cell.Rough(row.value)
	switch {
	case row.kind == networkName:
		return chosen, nil
	case row.kind.Key == setting.Currency:
		chosen.Currency, _ = readName(row.value.Text)
		return chosen, nil
	case isBound(row.kind):
		own, _, _ := bandwidth.CutUnit(row.label, func(before string) bool { return strings.HasSuffix(before, "(") })
		numbers.Unit = cmp.Or(own, t.job.Unit)
	case bare && text.Letters(row.label) == "packagebytes":
		row.value.Text += " bytes"
	case bare && cell.IsSizeUnit(unit) && row.kind.Key != setting.CloudPrice:
		row.value.Text += " " + unit
	}
	err = row.kind.ReadRow(row.value, numbers, &chosen)
	if errors.Is(err, bandwidth.ErrNoUnit) && t.link != nil && t.link.unit != 0 {
		numbers.Unit = t.link.unit
		t.job.Warn("", "row %d: %s has no unit of its own, and is read in %v like the links; write one after it if that is wrong",
			row.place.Row, text.Quote(text.Trim(row.label)), t.link.unit)
		err = row.kind.ReadRow(row.value, numbers, &chosen)
	}
	return chosen, err
}

// applySettings comes after the sites' cells, whose numbers show how the table's writer spells them.
func (t *table) applySettings() {
	var lastBound reading.Fault
	var all setup.Setup
	earlier := map[*setting.Setting]string{}
	for _, row := range t.settings {
		chosen, err := t.readRow(row)
		value := setting.Written(chosen)[row.kind.Key]
		if row.kind == networkName {
			value, _ = readName(row.value.Text)
			t.in.Name = value
		}
		before, repeated := earlier[row.kind]
		switch {
		case err != nil && !t.windowed && !isFirst(row.kind) && row.kind.Key != setting.Window: // it may be a title
			t.job.Warn("", "row %d is skipped: %s %v", row.place.Row, text.Quote(text.Trim(row.value.Text)), err)
		case row.value.Kind > sheet.Share:
			t.job.FailAt(row.place, "the cell holds a date, or a formula with no result; type the value")
		case err != nil:
			row.place.Option = reading.OptionFor(err)
			t.job.FailAt(row.place, "%s %v", text.Quote(text.Trim(row.value.Text)), err)
		case repeated && !row.kind.Many && before != value:
			t.job.FailAt(row.place, "an earlier row gives another value; remove one of the two")
		case row.kind != networkName:
			t.job.Give(row.kind.Field)
			t.in.Packages, chosen.Packages = append(t.in.Packages, packagesOf(chosen)...), nil
			all = all.With(chosen)
		}
		if !repeated && err == nil {
			earlier[row.kind] = value
		}
		if isBound(row.kind) {
			lastBound = row.place
		}
	}
	t.in.PackageBytes, all.PackageBytes = all.PackageBytes, 0 // a file may hold both, and then its packages count
	_ = all.Put(t.in)                                         // the rows' choices are known ones
	t.job.DefaultBandwidths(t.in)
	t.job.DefaultPackage(t.in)
	if t.in.MinBandwidth > t.in.MaxBandwidth {
		t.job.FailAt(lastBound, "the minimum bandwidth, %s, is above the maximum, %s; lower the first or raise the second",
			bandwidth.Format(t.in.MinBandwidth), bandwidth.Format(t.in.MaxBandwidth))
		t.in.MaxBandwidth = t.in.MinBandwidth
	}
	t.settleCurrency()
}

func packagesOf(chosen setup.Setup) (packages []network.Package) {
	for _, p := range chosen.Packages {
		packages = append(packages, network.Package(p))
	}
	return packages
}

// settleCurrency names the amounts' currency, unless that alone would make a pslp-instance/1 a /2.
func (t *table) settleCurrency() {
	switch {
	case t.currency == "":
	case t.in.Currency == "" && t.in.Extended():
		t.in.Currency = t.currency
		t.job.Give(reading.Currency)
	case cell.IsCurrency(t.in.Currency) && !cell.SameCurrency(t.in.Currency, t.currency):
		t.job.Fail("", "the currency is %s, but amounts are in %s; convert them, or correct the row Currency", text.Name(t.in.Currency), text.Name(t.currency))
	}
}
