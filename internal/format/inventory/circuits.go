package inventory

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
	"pslp/internal/format/text"
)

// circuit is one that is in use. An end is a site, a provider's network or noSite.
type circuit struct {
	names [2]string
	ends  [2]int
	// upload is 0 where it is no other than kbits.
	kbits, upload int64
	// carrier is the name in the column Provider.
	carrier string
}

func (c circuit) String() string {
	return text.Name(cmp.Or(c.names[0], "?")) + " – " + text.Name(cmp.Or(c.names[1], "?"))
}

var cloudWords = text.NewSet("mpls vpls internet vpn ipvpn wan sdwan cloud")

func (j *join) readCircuits() {
	oneEnded := 0
	for l := range j.listsOf(Circuits) {
		ends, carrier, isLive := slices.Concat(l.with(roleFrom), l.with(roleTo), l.with(roleSite), []*column{nil}), l.column(roleProvider), j.liveness(l)
		speed, upload := j.speedReader(l, j.speedColumns(l)), j.speedReader(l, l.with(roleUpload))
		for row := range l.rows(j.job) {
			if !isLive(row) {
				continue
			}
			c := circuit{carrier: carrier.in(row)}
			for side := range c.names {
				if name := siteName(ends[side].in(row)); !cell.IsNone(name) {
					c.names[side] = name
				}
			}
			var err error
			if c.kbits, c.upload, err = speed(row); err == nil && c.upload == 0 {
				c.upload, _, err = upload(row)
			}
			switch {
			case c.names == [2]string{}:
				l.skip(row, "it names no site")
				continue
			case err != nil:
				j.job.Warn("", "%s, row %d: %v", l.Name, row.Number, err)
			case slices.Contains(c.names[:], ""):
				oneEnded++
			}
			j.circuits = append(j.circuits, c)
		}
	}
	if oneEnded > 0 {
		j.job.Note("", "circuits that name one site only are taken for its line to the company's network: there are %d", oneEnded)
	}
	if unrated := slices.DeleteFunc(slices.Clone(j.circuits), func(c circuit) bool { return c.kbits > 0 }); len(unrated) > 0 {
		j.job.Warn("", "these circuits give no speed: %s", text.List(unrated, circuit.String))
	}
	j.matchEnds()
}

// speedColumns settles which of several counts. A committed rate does, and where a row has none, the next column.
func (j *join) speedColumns(l *List) []*column {
	var rivals []*column
	for _, c := range l.with(roleSpeed) {
		if c.role = ""; len(c.samples) > 0 || len(l.samples) == rowsSampled {
			rivals = append(rivals, c)
		}
	}
	claim := func(c *column) int {
		main := !cell.IsSpareLine(c.header)
		return slices.Index([]bool{main && cell.IsCommittedRate(c.header), main && c.suggests == roleSpeed && !c.vague, main, true}, true)
	}
	slices.SortStableFunc(rivals, func(a, b *column) int { return claim(a) - claim(b) })
	if len(rivals) > 1 {
		q := reading.Question{ID: roleSpeed, Text: l.Name + " has several columns of speeds; say which counts"}
		if slices.ContainsFunc(j.lists, func(other *List) bool { return other != l && other.Kind == Circuits }) && j.job.Answers[q.ID] == "" {
			q.ID += ":" + l.Name
		}
		for _, c := range rivals {
			q.Choices = append(q.Choices, reading.Choice{Value: sheet.Letter(c.index), Label: "column " + c.String()})
		}
		chosen := 0
		if j.used[q.ID] = true; claim(rivals[0]) == claim(rivals[1]) {
			chosen = j.job.Ask(reading.Fault{}, q)
		} else {
			q.Text = l.Name + " has speeds under " + text.List(rivals, (*column).String) + ": " + rivals[0].String() + " was read"
			chosen = j.job.Assume(q)
		}
		if chosen == 0 && cell.IsCommittedRate(rivals[0].header) && len(rivals[0].samples) < len(rivals[1].samples) {
			rivals = rivals[:2]
		} else {
			rivals = rivals[chosen : chosen+1]
		}
	}
	for _, c := range rivals {
		c.role = roleSpeed
	}
	return rivals
}

// speedReader gives the reader of the first speed that a row has in some columns, in kbit/s. A cell such as 100/20 also gives an upload.
func (j *join) speedReader(l *List, columns []*column) func(sheet.Row) (kbits, upload int64, err error) {
	values, units, unitColumn := make([]*cell.Column, len(columns)), make([]bandwidth.Unit, len(columns)), l.column(roleUnit)
	for k, c := range columns {
		own, _ := sitetable.SpeedColumn(c.header)
		if units[k] = cmp.Or(own, j.job.Unit); c.startsWith("commitrate") { // NetBox's
			units[k] = cmp.Or(units[k], bandwidth.Kbit)
		}
		values[k] = j.job.Numbers.Column(func(yield func(sheet.Cell) bool) {
			for row, err := range l.all {
				if err != nil || !yield(row.Cell(c.index)) {
					return
				}
			}
		})
	}
	return func(row sheet.Row) (int64, int64, error) {
		k := slices.IndexFunc(columns, func(c *column) bool { return !cell.IsNone(c.in(row)) })
		if k < 0 {
			return 0, 0, nil
		}
		unit, err := bandwidth.ParseUnit(unitColumn.in(row))
		if err != nil && !cell.IsNone(unitColumn.in(row)) {
			return 0, 0, unread(unitColumn, row, err)
		}
		content, unit := row.Cell(columns[k].index), cmp.Or(unit, units[k])
		if _, err := values[k].Speed(content, unit); err != nil && j.job.Answers["two-speeds"] == "" {
			if pair, ok := values[k].SpeedPair(content, unit); ok && pair.Ordered && !pair.Backup {
				return pair.Likely.Kbits(), pair.Other.Kbits(), nil
			}
		}
		speed, err := j.job.Speed(reading.Fault{}, values[k], content, unit)
		if option := reading.OptionFor(err); option != "" {
			j.job.Fail(option, "%s, row %d, %v", l.Name, row.Number, unread(columns[k], row, err))
		} else if err != nil {
			return 0, 0, unread(columns[k], row, err)
		}
		return speed.Kbits(), 0, nil
	}
}

func unread(c *column, row sheet.Row, err error) error {
	return fmt.Errorf("column %s: %s %w", sheet.Letter(c.index), text.Quote(c.in(row)), err)
}

// matchEnds takes an end that is no site, and that several others have a circuit to, for a provider's network.
func (j *join) matchEnds() {
	partners, spelling, cloud := map[string]map[string]bool{}, map[string]string{}, map[string]bool{}
	for _, c := range j.circuits {
		for side, name := range c.names {
			key, other := text.Letters(name), text.Letters(c.names[1-side])
			if partners[key] == nil {
				partners[key], spelling[key] = map[string]bool{}, name
			}
			if other != "" {
				partners[key][other] = true
				cloud[key] = cloud[key] || c.carrier != "" && strings.Contains(key, text.Letters(c.carrier)) ||
					slices.ContainsFunc(strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(" -_()", r) }), cloudWords.Has)
			}
		}
	}
	alone := len(j.all) == 0 // no other list says what a site is
	for k := range j.circuits {
		c := &j.circuits[k]
		for side, name := range c.names {
			key := text.Letters(name)
			i, known := j.find(name)
			switch {
			case name == "":
				i = unnamedNetwork
			case known:
			case j.links == nil && (key == text.Letters(j.job.Root) || alone && !cloud[key] && j.job.Answers["name:"+name] == ""):
				i = j.add(name)
			case len(j.folded[key]) == 0 && (len(partners[key]) > 1 || cloud[key]):
				i = j.stranger(spelling[key], Circuits, provider)
			case j.links == nil:
				i = j.stranger(name, Circuits, ownSite)
			default:
				i = j.stranger(name, Circuits, leaveOut)
			}
			c.ends[side] = i
		}
	}
}
