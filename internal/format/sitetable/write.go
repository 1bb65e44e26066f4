package sitetable

import (
	"fmt"
	"slices"
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/field"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/problem/network"
)

const sheetName = "Sites"

// Write makes the table that reads back as the same network.
func Write(in *network.Instance) sheet.Sheet { return WriteGiven(in, nil, false) }

// WriteGiven is Write for a network that was just read. It leaves out the defaults that its reader has filled in.
// windowed says that it will be read under a window, though the network has none yet.
func WriteGiven(in *network.Instance, read *reading.Preview, windowed bool) sheet.Sheet {
	assumed := func(s reading.Setting) bool { return read != nil && !read.Gives(s) }
	s := sheet.Sheet{Name: sheetName}
	addSettings(&s, in, assumed)
	// An upgrade that is free says so.
	used := slices.DeleteFunc(slices.Clone(field.All), func(f *field.Field) bool {
		return !f.Used(in) && (f != field.UpgradeCost || !field.UpgradeSpeed.Used(in))
	})
	if assumed(reading.Catalogue) && !slices.ContainsFunc(in.Facilities, func(site network.Facility) bool { return site.MaxServers[0] != network.Any }) {
		used = slices.DeleteFunc(used, func(f *field.Field) bool { return f == field.Max })
	}
	headers := []string{roleSite, roleParent}
	for _, f := range used {
		for entry := range f.Width(in) {
			headers = append(headers, header(in, f, entry))
		}
	}
	labels := slices.DeleteFunc(slices.Clone(field.Labels), func(l *field.Label) bool { return !l.Used(in) })
	for _, l := range labels {
		headers = append(headers, l.Header)
	}
	s.AddHeading(headers...)
	for i := range in.Facilities {
		s.Add(append(siteCells(in, &in.Facilities[i], used), labelCells(&in.Facilities[i], labels, windowed || in.Windowed())...)...)
	}
	return s
}

func header(in *network.Instance, f *field.Field, entry int) string {
	switch {
	case f.Kind == field.Speed:
		return f.Header + " (kbit/s)"
	case f.Kind == field.Percent:
		return f.Header + " (%)"
	case f.Per == field.PerSite, f.Per == field.PerGroup && slices.Equal(in.Groups, []string{reading.DefaultGroup}):
		return f.Header
	case f.Per == field.PerGroup:
		return f.Header + ": " + headerName(in.Groups[entry], slices.Index(in.Groups, in.Groups[entry]) < entry)
	}
	kind := in.ServerTypes[entry]
	repeated := slices.ContainsFunc(in.ServerTypes[:entry], func(earlier network.ServerType) bool { return earlier.Name == kind.Name })
	named := f.Header + ": " + headerName(kind.Name, repeated)
	if f != field.Max {
		return named
	}
	named += fmt.Sprintf(" (capacity %d, cost %v", kind.Capacity, kind.Cost)
	if kind.Upkeep.Given {
		named += fmt.Sprintf(", upkeep %v", kind.Upkeep.Value)
	}
	if kind.Yearly.Given {
		named += fmt.Sprintf(", yearly %v", kind.Yearly.Value)
	}
	if kind.Speed.Given {
		named += ", speed " + bandwidth.Format(kind.Speed.Value)
	}
	if kind.Avoid {
		named += ", avoid"
	}
	return named + ")"
}

func headerName(name string, repeated bool) string {
	if _, figures := cutFigures(name); repeated || figures != "" {
		return exactly(name)
	}
	return writeName(name)
}

func siteCells(in *network.Instance, site *network.Facility, fields []*field.Field) []sheet.Cell {
	cells := []sheet.Cell{NameCell(site.ID), {}}
	if site.Parent != "" {
		cells[1] = NameCell(site.Parent)
	}
	for _, f := range fields {
		for entry := range f.Width(in) {
			var content sheet.Cell
			if f.Written(site, f.Width(in)) || !f.Always && (f.Object == "" || site.Upgrade.Given) {
				content = f.Cell(f.Get(site, entry))
			}
			cells = append(cells, content)
		}
	}
	return cells
}

func labelCells(site *network.Facility, labels []*field.Label, windowed bool) []sheet.Cell {
	cells := make([]sheet.Cell, len(labels))
	for k, l := range labels {
		// A kind is left out where it would be read as what the site is not.
		misleads := l == field.SiteKind && windowed && (isCarrier(site) || isHomeKind(site.Kind) && !site.Remote)
		if written := l.Text(site); isDash(written) || l.List != nil && cell.IsCount(written) {
			cells[k] = sheet.String(exactly(written))
		} else if written != "" && !misleads {
			cells[k] = sheet.String(writeName(written))
		}
	}
	return cells
}

// NameCell writes a site's name so that it reads back as it is, and does not make its row a setting.
func NameCell(id string) sheet.Cell {
	if label, _, _ := strings.Cut(strings.Replace(id, "=", ":", 1), ":"); settingOf(label) != nil {
		return sheet.String(exactly(id))
	}
	return sheet.String(writeName(id))
}
