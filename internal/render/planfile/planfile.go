// Package planfile lists the formats of a plan that the command and the page both offer, and writes them.
package planfile

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"

	"pslp/internal/format/dot"
	"pslp/internal/format/plantable"
	"pslp/internal/format/rollout"
	"pslp/internal/format/setting"
	"pslp/internal/format/sheet"
	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
	"pslp/internal/render/drawing"
	"pslp/internal/render/report"
)

// Format is one kind of file. Name is what --format takes, and Label what a menu says.
type Format struct{ Name, Ending, Label string }

// Formats lists them all, in a menu's order. It holds no code, so that the page's main module links none of the writers.
var Formats = []Format{
	{"html", "html", "Report to print"},
	{"xlsx", "xlsx", "Plan as a workbook"},
	{"csv", "csv", "What to install where"},
	{"sites-csv", "csv", "Who serves each site"},
	{"configmgr", "ps1", "Script for Configuration Manager"},
	{"bigfix", "csv", "Settings for BigFix"},
	{"bes", "bes", "Tasks for BigFix"},
	{"svg", "svg", "Drawing"},
	{"dot", "dot", "Drawing for Graphviz"},
	{"json", "json", "Plan in full"},
}

// Names lists the formats' names.
func Names() (names []string) {
	for _, f := range Formats {
		names = append(names, f.Name)
	}
	return names
}

// OfEnding names the first format whose files end so. Where there is none, it gives the ending back.
func OfEnding(ending string) string {
	if i := slices.IndexFunc(Formats, func(f Format) bool { return f.Ending == ending }); i >= 0 {
		return Formats[i].Name
	}
	return ending
}

// File is a file's content, or the sheets of a workbook, which package xlsx turns into one.
type File struct {
	Data   []byte
	Sheets []sheet.Sheet
}

// ShowsAlternatives says whether a format has a place for an answer's alternatives.
func ShowsAlternatives(format string) bool { return format == "html" || format == "xlsx" }

// Write makes the file of a format.
func Write(format string, a *answer.Answer) (file File, err error) {
	tables, err := plantable.New(a.Net, a.Plan)
	if err != nil {
		return file, err
	}
	switch format {
	case "html":
		file.Data, err = report.Write(a, tables)
	case "xlsx":
		file.Sheets = report.Workbook(a, tables)
	case "csv":
		file.Data = report.CSV(a, tables)
	case "sites-csv":
		file.Data, err = rollout.SitesCSV(a.Net, tables)
	case "configmgr":
		file.Data, err = rollout.ConfigMgr(a.Net, tables)
	case "bigfix":
		file.Data, err = rollout.BigFix(a.Net, tables)
	case "bes":
		file.Data, err = rollout.BES(a.Net, tables)
	case "json":
		file.Data, err = json.MarshalIndent(struct {
			*plan.Plan
			Inputs []setting.Input `json:"inputs,omitempty"`
		}{a.Plan, a.Inputs}, "", "  ")
	case "dot":
		file.Data = dot.Write(a.Net, a.Plan)
	case "svg":
		var picture bytes.Buffer
		err = drawing.WriteSVG(&picture, a.Net, a.Plan)
		file.Data = picture.Bytes()
	default:
		err = fmt.Errorf("a plan cannot be written as %q", format)
	}
	return file, err
}
