package sitetable

import (
	"slices"

	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// ReadSheets reads the sheet of a workbook that lists the sites. It returns nil where the job has failed.
func ReadSheets(job *reading.Job, sheets []sheet.Sheet) *network.Network {
	for _, s := range sheets {
		job.Preview.Sheets = append(job.Preview.Sheets, s.Name)
	}
	s, ok := chooseSheet(job, sheets)
	if !ok {
		return nil
	}
	job.Preview.Sheet = s.Name
	if s.Refusal != "" {
		job.Fail("", "sheet %s: %s", text.Quote(s.Name), s.Refusal)
		return nil
	}
	return read(job, s)
}

func chooseSheet(job *reading.Job, sheets []sheet.Sheet) (sheet.Sheet, bool) {
	if job.Sheet != "" {
		i, ok := reading.NewNames(job.Preview.Sheets).Find(job.Sheet)
		if !ok {
			job.Fail(reading.Sheet, "the workbook has no sheet %s; it has %s", text.Quote(job.Sheet), text.List(job.Preview.Sheets, text.Quote))
			return sheet.Sheet{}, false
		}
		return sheets[i], true
	}
	left := narrow(sheets, func(s sheet.Sheet) bool { return len(s.Rows) > 0 || s.Refusal != "" })
	filled := len(left)
	left = narrow(left, func(s sheet.Sheet) bool {
		_, score := findHeader(s.Rows, job.Columns)
		return score >= 2*scoreOfRole || s.Refusal != ""
	})
	left = narrow(left, func(s sheet.Sheet) bool { return !s.Hidden })
	left = narrow(left, func(s sheet.Sheet) bool { return text.Fold(s.Name) == text.Fold(sheetName) })
	switch {
	case len(left) == 0:
		job.Fail("", "the workbook has no sheet of cells; put the sites on one")
		return sheet.Sheet{}, false
	case len(left) > 1 && (len(left[0].Rows) > 0 || left[0].Refusal != ""):
		job.Fail(reading.Sheet, "the sites could be on any of the sheets %s; choose one",
			text.List(left, func(s sheet.Sheet) string { return text.Quote(s.Name) }))
		return sheet.Sheet{}, false
	case filled > 1:
		job.Note(reading.Sheet, "of the workbook's %d sheets, %s was read", len(sheets), text.Quote(left[0].Name))
	}
	return left[0], true
}

// narrow keeps the items that pass a test, unless none does.
func narrow[T any](items []T, test func(T) bool) []T {
	if kept := slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !test(item) }); len(kept) > 0 {
		return kept
	}
	return items
}
