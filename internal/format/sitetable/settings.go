package sitetable

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/field"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// setting is a kind of row that gives one fact about the whole network.
type setting struct {
	key   reading.Setting
	label string
	// alsoWritten holds other spellings of the label.
	alsoWritten text.Set
	// read puts a row's value into the instance. Its error reads on from the quoted value.
	read func(t *table, in *network.Instance, row settingRow) error
	// write is empty where the instance needs no such row.
	write func(in *network.Instance) string
}

var (
	networkName  = textSetting("", "Network name", func(in *network.Instance) *string { return &in.Name })
	minBandwidth = speedSetting(reading.MinBandwidth, "Minimum bandwidth", "minbandwidth debitminimum mindestbandbreite",
		func(in *network.Instance) *int64 { return &in.MinBandwidth })
	maxBandwidth = speedSetting(reading.MaxBandwidth, "Maximum bandwidth", "maxbandwidth debitmaximum maximalbandbreite",
		func(in *network.Instance) *int64 { return &in.MaxBandwidth })
)

// settings is in the order in which a table is written.
var settings = []*setting{
	networkName, minBandwidth, maxBandwidth,
	choiceSetting(reading.Serving, "Serving", network.ServingNames, func(in *network.Instance) *network.Serving { return &in.Serving }),
	choiceSetting(reading.Feeding, "Feeding", network.FeedingNames, func(in *network.Instance) *network.Feeding { return &in.Feeding }),
	{key: reading.Failover, label: "Failover", read: readFailover, write: writeFailover},
	shareSetting(reading.LinkShare, "Link share", field.LinkShare, func(in *network.Instance) *network.Optional[int64] { return &in.LinkShare }),
	shareSetting(reading.PeerShare, "Peer share", field.PeerShare, func(in *network.Instance) *network.Optional[int64] { return &in.PeerShare }),
	{key: reading.PackageSize, label: "Package size", alsoWritten: text.NewSet("packagebytes"), read: readPackageSize, write: writePackageSize},
	textSetting(reading.Currency, "Currency", func(in *network.Instance) *string { return &in.Currency }),
}

func textSetting(key reading.Setting, label string, place func(*network.Instance) *string) *setting {
	return &setting{key: key, label: label,
		read: func(_ *table, in *network.Instance, row settingRow) error {
			*place(in), _ = readName(row.value.Text)
			return nil
		},
		write: func(in *network.Instance) string {
			switch value := *place(in); {
			case value == "":
				return ""
			case understand(value).role != roleIgnore: // or the row would be taken for the header
				return exactly(value)
			default:
				return writeName(value)
			}
		}}
}

func speedSetting(key reading.Setting, label, alsoWritten string, place func(*network.Instance) *int64) *setting {
	return &setting{key: key, label: label, alsoWritten: text.NewSet(alsoWritten),
		read: func(t *table, in *network.Instance, row settingRow) (err error) {
			if key == reading.MaxBandwidth && bandwidth.Unlimited(row.value.Text) {
				*place(in) = network.MaxBandwidth
			} else {
				*place(in), err = t.readBound(row)
			}
			return err
		},
		write: func(in *network.Instance) string { return fmt.Sprintf("%d kbit/s", *place(in)) }}
}

func (t *table) readBound(row settingRow) (kbits int64, err error) {
	own, _, _ := bandwidth.CutUnit(row.label, func(before string) bool { return strings.HasSuffix(before, "(") })
	values := t.job.Numbers.Single()
	speed, err := values.Speed(row.value, cmp.Or(own, t.job.Unit))
	if isNoUnit(err) && t.link != nil && t.link.unit != 0 {
		speed, err = values.Speed(row.value, t.link.unit)
		t.job.Warn("", "row %d: %s has no unit of its own, and is read in %v like the links; write one after it if that is wrong",
			row.place.Row, text.Quote(text.Trim(row.label)), t.link.unit)
	}
	if err == nil && speed.Kbits() < 1 {
		err = errors.New("is less than 1 kbit/s; give 1 kbit/s or more")
	}
	return speed.Kbits(), err
}

func choiceSetting[T ~uint8](key reading.Setting, label string, names []string, place func(*network.Instance) *T) *setting {
	return &setting{key: key, label: label,
		read: func(_ *table, in *network.Instance, row settingRow) error {
			choice := slices.Index(names, text.Fold(row.value.Text))
			if choice < 0 {
				return fmt.Errorf("is no way of %s; write %s", key, strings.Join(names, " or "))
			}
			*place(in) = T(choice)
			return nil
		},
		write: func(in *network.Instance) string {
			if *place(in) == 0 {
				return ""
			}
			return names[*place(in)]
		}}
}

func shareSetting(key reading.Setting, label string, f *field.Field, place func(*network.Instance) *network.Optional[int64]) *setting {
	return &setting{key: key, label: label,
		read: func(t *table, in *network.Instance, row settingRow) error {
			share, err := f.Read(t.job.Numbers.Single(), row.value)
			*place(in) = field.Optional[int64](share)
			return err
		},
		write: func(in *network.Instance) string {
			if !place(in).Given {
				return ""
			}
			return strconv.FormatInt(place(in).Value, 10) + "%"
		}}
}

func readFailover(_ *table, in *network.Instance, row settingRow) error {
	yes, ok := text.Truth(row.value.Text)
	if !ok && !cell.IsNone(row.value.Text) {
		return errors.New("is neither yes nor no; write one of them")
	}
	in.Failover = yes
	return nil
}

func writeFailover(in *network.Instance) string {
	if !in.Failover {
		return ""
	}
	return sheet.YesNo(true).Text
}

func readPackageSize(t *table, in *network.Instance, row settingRow) (err error) {
	_, unit, _ := strings.Cut(strings.TrimRight(row.label, ") "), "(")
	if _, bare := cell.Rough(row.value); bare && text.Letters(row.label) == "packagebytes" {
		row.value.Text += " bytes"
	} else if bare && cell.IsSizeUnit(unit) {
		row.value.Text += " " + unit
	}
	if !cell.IsNone(row.value.Text) {
		in.PackageBytes, err = t.job.Numbers.Single().Size(row.value)
	}
	return err
}

func writePackageSize(in *network.Instance) string {
	if in.PackageBytes == 0 {
		return ""
	}
	return cell.FormatSize(in.PackageBytes)
}

// applySettings comes after the sites' cells, whose numbers show how the table's writer spells them.
func (t *table) applySettings() {
	var lastBound reading.Fault
	earlier := map[*setting]string{}
	for _, row := range t.settings {
		trial := &network.Instance{}
		err := row.kind.read(t, trial, row)
		before, repeated := earlier[row.kind]
		switch {
		case row.value.Kind > sheet.Share:
			t.job.FailAt(row.place, "the cell holds a date, or a formula with no result; type the value")
		case err != nil:
			row.place.Option = reading.OptionFor(err)
			t.job.FailAt(row.place, "%s %v", text.Quote(text.Trim(row.value.Text)), err)
		case repeated && before != row.kind.write(trial):
			t.job.FailAt(row.place, "an earlier row gives another value; remove one of the two")
		case !repeated:
			earlier[row.kind] = row.kind.write(trial)
			t.adopt(row)
		}
		if row.kind == minBandwidth || row.kind == maxBandwidth {
			lastBound = row.place
		}
	}
	t.job.DefaultBandwidths(t.in)
	if t.in.MinBandwidth > t.in.MaxBandwidth {
		t.job.FailAt(lastBound, "the minimum bandwidth, %s, is above the maximum, %s; lower the first or raise the second",
			bandwidth.Format(t.in.MinBandwidth), bandwidth.Format(t.in.MaxBandwidth))
		t.in.MaxBandwidth = t.in.MinBandwidth
	}
	t.settleCurrency()
}

// adopt reads a sound row again, into the network itself.
func (t *table) adopt(row settingRow) {
	notes := t.job.Preview.Notes
	_ = row.kind.read(t, t.in, row) // the trial has shown that it works, and has given its notes
	t.job.Preview.Notes = notes
	if row.kind.key != "" {
		t.job.Give(row.kind.key)
	}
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
