package sitetable

import (
	"fmt"
	"slices"
	"strings"

	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/problem/network"
)

const sheetName = "Sites"

// Write makes the table that reads back as the same network.
func Write(in *network.Instance) sheet.Sheet {
	s := sheet.Sheet{Name: sheetName}
	if in.Name != "" {
		s.Add(sheet.String(string(networkName)), sheet.String(writeName(in.Name)))
	}
	s.Add(sheet.String(string(minBandwidth)), sheet.String(fmt.Sprintf("%d kbit/s", in.MinBandwidth)))
	s.Add(sheet.String(string(maxBandwidth)), sheet.String(fmt.Sprintf("%d kbit/s", in.MaxBandwidth)))
	installed := slices.ContainsFunc(in.Facilities, func(f network.Facility) bool {
		return slices.ContainsFunc(f.MinServers, func(n int64) bool { return n != 0 })
	})
	s.AddHeading(headers(in, installed)...)
	for i := range in.Facilities {
		s.Add(siteCells(&in.Facilities[i], installed)...)
	}
	return s
}

func headers(in *network.Instance, installed bool) []string {
	list := []string{roleSite, roleParent, "bandwidth (kbit/s)", roleReliable}
	if slices.Equal(in.Groups, []string{reading.DefaultGroup}) {
		list = append(list, roleClients)
	} else {
		for g, group := range in.Groups {
			list = append(list, "clients: "+headerName(group, slices.Index(in.Groups, group) < g))
		}
	}
	var least []string
	for k, kind := range in.ServerTypes {
		repeated := slices.ContainsFunc(in.ServerTypes[:k], func(earlier network.ServerType) bool { return earlier.Name == kind.Name })
		name, avoid := headerName(kind.Name, repeated), ""
		if kind.Avoid {
			avoid = ", avoid"
		}
		list = append(list, fmt.Sprintf("max: %s (capacity %d, cost %v%s)", name, kind.Capacity, kind.Cost, avoid))
		if installed {
			least = append(least, "min: "+name)
		}
	}
	return append(list, least...)
}

func headerName(name string, repeated bool) string {
	if _, figures := cutFigures(name); repeated || figures != "" {
		return exactly(name)
	}
	return writeName(name)
}

func siteCells(f *network.Facility, installed bool) []sheet.Cell {
	cells := []sheet.Cell{sheet.String(siteName(f.ID)), {}, {}, {}}
	if f.Parent != "" {
		cells[1], cells[2], cells[3] = sheet.String(siteName(f.Parent)), sheet.Int(f.Bandwidth), sheet.YesNo(f.Reliable)
		if f.Bandwidth == network.NoLimit {
			cells[2] = sheet.String("no limit")
		}
	}
	counts := slices.Concat(f.Demand, f.MaxServers)
	if installed {
		counts = append(counts, f.MinServers...)
	}
	for _, count := range counts {
		if count == network.Any {
			cells = append(cells, sheet.String("any"))
		} else {
			cells = append(cells, sheet.Int(count))
		}
	}
	return cells
}

// siteName also spells out a name that would make its row a setting.
func siteName(id string) string {
	if label, _, _ := strings.Cut(strings.Replace(id, "=", ":", 1), ":"); settingOf(label) != noSetting {
		return exactly(id)
	}
	return writeName(id)
}

// Template is a small table to fill in, which shows every kind of column.
func Template() sheet.Sheet {
	s := sheet.Sheet{Name: sheetName}
	s.Add(sheet.String(string(minBandwidth)), sheet.String(fmt.Sprintf("%d kbit/s", reading.DefaultMinBandwidth)))
	s.Add(sheet.String(string(maxBandwidth)), sheet.String(fmt.Sprintf("%d kbit/s", reading.DefaultMaxBandwidth)))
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
