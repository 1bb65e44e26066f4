package inventory

import (
	"slices"
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
)

// heading is a column of the site table.
type heading struct {
	header string
	shown  bool
	cell   func(*site) sheet.Cell
}

func (j *join) headings() []heading {
	has := func(kind Kind) bool {
		return slices.ContainsFunc(j.lists, func(l *List) bool { return l.Kind == kind })
	}
	ownUpload := func(s *site) sheet.Cell {
		if s.upload == s.kbits && j.carrier {
			return sheet.Cell{}
		}
		return speedCell(s.upload)
	}
	return slices.DeleteFunc([]heading{
		{"site", true, func(s *site) sheet.Cell { return sitetable.NameCell(s.name) }},
		{"parent", true, func(s *site) sheet.Cell {
			if s.parent < 0 {
				return sheet.Cell{}
			}
			return sitetable.NameCell(j.all[s.parent].name)
		}},
		{"bandwidth", true, func(s *site) sheet.Cell { return speedCell(s.kbits) }},
		{"clients", has(Devices), func(s *site) sheet.Cell { return sheet.Int(s.clients) }},
		{"existing", has(Servers), func(s *site) sheet.Cell { return sheet.Int(int64(len(s.hosts))) }},
		{sitetable.RequiredHeader, has(Servers), func(s *site) sheet.Cell { return sheet.Int(s.required) }},
		{"hosts", has(Servers), func(s *site) sheet.Cell { return sheet.String(strings.Join(s.hosts, " ")) }},
		{"subnets", j.subnets != nil, func(s *site) sheet.Cell {
			var written []string
			for _, r := range s.subnets {
				written = append(written, r.String())
			}
			return sheet.String(strings.Join(written, " "))
		}},
		{"upload", slices.ContainsFunc(j.all, func(s site) bool { return ownUpload(&s).Text != "" }), ownUpload},
		{sitetable.WANHeader, j.carrier, func(s *site) sheet.Cell {
			if s.parent >= 0 {
				return sheet.Cell{}
			}
			return sheet.String("carrier")
		}},
	}, func(h heading) bool { return !h.shown })
}

func speedCell(kbits int64) sheet.Cell {
	if kbits == 0 {
		return sheet.Cell{}
	}
	return sheet.String(bandwidth.Format(kbits))
}

// table lists the sites from the root down. It names no server type, so that a product may give its own.
func (j *join) table() sheet.Sheet {
	s, headings := sheet.Sheet{Name: "Sites"}, j.headings()
	var headers []string
	for _, h := range headings {
		headers = append(headers, h.header)
	}
	s.AddHeading(headers...)
	children, listed := make([][]int, len(j.all)), 0
	for i, site := range slices.Backward(j.all) {
		if i != j.root {
			children[site.parent] = append(children[site.parent], i)
		}
	}
	for waiting := []int{j.root}; len(waiting) > 0; listed++ {
		i := waiting[len(waiting)-1]
		waiting = append(waiting[:len(waiting)-1], children[i]...)
		var cells []sheet.Cell
		for _, h := range headings {
			cells = append(cells, h.cell(&j.all[i]))
		}
		s.Add(cells...)
	}
	if listed < len(j.all) {
		j.job.Fail("", "the parents that you chose form a cycle; choose another for one of the sites")
	}
	return s
}
