// Package planfile writes a plan in the formats that the command and the page both offer.
package planfile

import (
	"bytes"
	"encoding/json"
	"fmt"

	"pslp/internal/format/dot"
	"pslp/internal/format/plantable"
	"pslp/internal/format/rollout"
	"pslp/internal/format/sheet"
	"pslp/internal/render/answer"
	"pslp/internal/render/drawing"
	"pslp/internal/render/report"
)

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
		file.Sheets = tables.Workbook(report.Facts(a))
	case "csv":
		file.Data = tables.CSV()
	case "sites-csv":
		file.Data, err = rollout.SitesCSV(a.Net, tables)
	case "configmgr":
		file.Data, err = rollout.ConfigMgr(a.Net, tables)
	case "bigfix":
		file.Data, err = rollout.BigFix(a.Net, tables)
	case "json":
		file.Data, err = json.MarshalIndent(a.Plan, "", "  ")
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
