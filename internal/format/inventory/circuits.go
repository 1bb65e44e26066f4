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

// circuit is an active one. An end is a site, isProvider or noSite.
type circuit struct {
	names [2]string
	ends  [2]int
	kbits int64
	// carrier is the name in the column Provider.
	carrier string
}

var (
	activeWords = text.NewSet("active actif aktiv activo live up inservice production")
	cloudWords  = text.NewSet("mpls vpls internet vpn ipvpn wan sdwan cloud")
)

func (j *join) readCircuits() {
	var idle []string
	for _, l := range j.lists[Circuits] {
		a, z := l.ends()
		status, speed := l.column("status"), j.speedsOf(l)
		for row := range l.rows(j.job) {
			if status >= 0 && !activeWords.Has(at(row, status)) {
				idle = append(idle, text.Quote(at(row, status)))
				continue
			}
			j.circuits = append(j.circuits, circuit{names: [2]string{siteName(at(row, a)), siteName(at(row, z))}, kbits: speed(row), carrier: at(row, l.column("provider"))})
		}
	}
	if count := len(idle); count > 0 {
		slices.Sort(idle)
		j.job.Note("", "circuits that are not active are left out: %d, with the status %s", count, text.List(slices.Compact(idle), strings.Clone))
	}
	if unrated := slices.DeleteFunc(slices.Clone(j.circuits), func(c circuit) bool { return c.kbits > 0 }); len(unrated) > 0 {
		j.job.Warn("", "these circuits give no speed: %s", text.List(unrated, func(c circuit) string { return text.Name(c.names[0]) + " – " + text.Name(c.names[1]) }))
	}
	j.matchEnds()
}

// speedsOf gives the reader of a list's speeds, in kbit/s. NetBox's Commit Rate comes before any other column.
func (j *join) speedsOf(l *List) func(sheet.Row) int64 {
	var columns []int
	q := reading.Question{ID: "bandwidth", Text: l.Name + " has several columns of speeds; say which counts"}
	for i, c := range l.header.Cells {
		if _, ok := sitetable.SpeedColumn(c.Text); ok {
			columns, q.Choices = append(columns, i), append(q.Choices, reading.Choice{Value: sheet.Letter(i), Label: "column " + text.Name(c.Text)})
		}
	}
	column, unit := slices.IndexFunc(l.letters, func(header string) bool { return strings.HasPrefix(header, "commitrate") }), bandwidth.Kbit
	switch {
	case column >= 0:
	case len(columns) == 0:
		return func(sheet.Row) int64 { return 0 }
	case len(columns) == 1:
		column, unit = columns[0], 0
	default:
		j.used[q.ID] = true
		column, unit = columns[j.job.Ask(reading.Fault{}, q)], 0
	}
	own, _ := sitetable.SpeedColumn(l.header.Cell(column).Text)
	values := j.job.Numbers.Column(func(yield func(sheet.Cell) bool) {
		for row, err := range l.all {
			if err != nil || !yield(row.Cell(column)) {
				return
			}
		}
	})
	j.used["two-speeds"], j.used["two-lines"] = true, true
	return func(row sheet.Row) int64 {
		if cell.IsNone(at(row, column)) {
			return 0
		}
		speed, err := j.job.Speed(reading.Fault{}, values, row.Cell(column), cmp.Or(own, j.job.Unit, unit))
		if err != nil {
			j.job.Fail(reading.OptionFor(err), "%s, row %d, column %s: %s %v", l.Name, row.Number, sheet.Letter(column), text.Quote(at(row, column)), err)
		}
		return speed.Kbits()
	}
}

// matchEnds takes an end that is no site, and that several others have a circuit to, for a provider's network.
func (j *join) matchEnds() {
	partners, spelling, cloud := map[string]map[string]bool{}, map[string]string{}, map[string]bool{}
	for _, c := range j.circuits {
		for side, name := range c.names {
			key := text.Letters(name)
			if partners[key] == nil {
				partners[key], spelling[key] = map[string]bool{}, name
			}
			partners[key][text.Letters(c.names[1-side])] = true
			cloud[key] = cloud[key] || c.carrier != "" && strings.Contains(key, text.Letters(c.carrier)) ||
				slices.ContainsFunc(strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(" -_()", r) }), cloudWords.Has)
		}
	}
	alone := len(j.all) == 0 // no other list says what a site is
	for k := range j.circuits {
		c := &j.circuits[k]
		for side, name := range c.names {
			key := text.Letters(name)
			i, known := j.find(name)
			switch {
			case known || cell.IsNone(name):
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

// fastest gives the speed of the fastest circuit from a site to each other end. Backups do not add up.
func (j *join) fastest() map[[2]int]int64 {
	speeds := map[[2]int]int64{}
	for _, c := range j.circuits {
		for _, ends := range [][2]int{c.ends, {c.ends[1], c.ends[0]}} {
			speeds[ends] = max(speeds[ends], c.kbits)
		}
	}
	return speeds
}

func (j *join) chooseSpeeds() {
	speeds := j.fastest()
	for i := range j.all {
		s := &j.all[i]
		if i == j.root {
			continue
		}
		q := reading.Question{ID: "speed:" + s.name, Text: s.name}
		if s.kbits = cmp.Or(speeds[[2]int{i, s.parent}], speeds[[2]int{i, isProvider}]); s.kbits > 0 && j.job.Answers[q.ID] == "" {
			continue
		}
		if answer := j.ask(&j.speedless, q, text.Name(s.name)); answer != "" {
			speed, err := j.job.Numbers.Single().Speed(sheet.String(answer), j.job.Unit)
			if err == nil && speed.Kbits() == 0 {
				err = fmt.Errorf("is less than %s; give the link's speed", bandwidth.Format(1))
			}
			if s.kbits = speed.Kbits(); err != nil {
				j.job.Fail("", "the speed of %s: %s %v", text.Name(s.name), text.Quote(answer), err)
			}
		}
	}
}
