package sitetable

import (
	"fmt"
	"slices"
	"strings"

	"pslp/internal/format/field"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/problem/network"
)

const sheetName = "Sites"

// Write makes the table that reads back as the same network.
func Write(in *network.Instance) sheet.Sheet {
	s := sheet.Sheet{Name: sheetName}
	for _, setting := range settings {
		if value := setting.write(in); value != "" {
			s.Add(sheet.String(setting.label), sheet.String(value))
		}
	}
	used := slices.DeleteFunc(slices.Clone(field.All), func(f *field.Field) bool { return !f.Used(in) })
	headers := []string{roleSite, roleParent}
	for _, f := range used {
		for entry := range f.Width(in) {
			headers = append(headers, header(in, f, entry))
		}
	}
	s.AddHeading(headers...)
	for i := range in.Facilities {
		s.Add(siteCells(in, &in.Facilities[i], used)...)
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
			if !f.Always || f.Written(site, f.Width(in)) {
				content = f.Cell(f.Get(site, entry))
			}
			cells = append(cells, content)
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

// Template is a small table to fill in, which shows every kind of column.
func Template() sheet.Sheet {
	s := sheet.Sheet{Name: sheetName}
	s.Add(sheet.String(minBandwidth.label), sheet.String(fmt.Sprintf("%d kbit/s", reading.DefaultMinBandwidth)))
	s.Add(sheet.String(maxBandwidth.label), sheet.String(fmt.Sprintf("%d kbit/s", reading.DefaultMaxBandwidth)))
	s.AddHeading(roleSite, roleParent, roleBandwidth, roleReliable, roleClients,
		"max: Server (capacity 1000, cost 10)", "max: Workstation (capacity 100, cost 2)", "min: Server")
	for _, site := range []struct {
		name, parent, speed, reliable             string
		clients, servers, workstations, installed int64
	}{
		{"Head office", "", "", "", 800, 3, 0, 1},
		{"North office", "Head office", "100 Mbit/s", "yes", 450, 1, 2, 0},
		{"South office", "Head office", "20 Mbit/s", "yes", 320, 1, 2, 0},
		{"Warehouse", "North office", "2 Mbit/s", "no", 60, 0, 1, 0},
		{"Shop", "South office", "10 Mbit/s", "yes", 12, 0, 0, 0},
	} {
		s.Add(sheet.String(site.name), sheet.String(site.parent), sheet.String(site.speed), sheet.String(site.reliable),
			sheet.Int(site.clients), sheet.Int(site.servers), sheet.Int(site.workstations), sheet.Int(site.installed))
	}
	return s
}
