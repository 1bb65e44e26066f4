package jobs

import (
	"bytes"
	"encoding/json"
	"fmt"

	"pslp/internal/format/dot"
	"pslp/internal/format/instancejson"
	"pslp/internal/format/plantable"
	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/drawing"
	"pslp/internal/render/report"
	"pslp/wasm/task"
	"pslp/web/state"
)

// WriteRequest asks for a file. Net and Plan are nil where the download needs none.
type WriteRequest struct {
	Download state.Download
	Net      *network.Network
	Plan     *plan.Plan
}

// Written is a file's content, or the sheets of a workbook, which a module of its own turns into a file.
type Written struct {
	Data   []byte
	Sheets []sheet.Sheet
}

// Write makes a file to download.
var Write = task.Define("write", func(r WriteRequest, _ func(task.None)) (Written, error) {
	switch format := r.Download.Format; {
	case r.Download.Of == state.OfPlan:
		return writePlan(r.Net, r.Plan, format)
	case r.Download.Of == state.OfTemplate:
		return writeTable(sitetable.Template(), format), nil
	case format == "json":
		return Written{Data: instancejson.Write(r.Net.Instance)}, nil
	case format == "dot":
		return Written{Data: dot.Write(r.Net, nil)}, nil
	default:
		return writeTable(sitetable.Write(r.Net.Instance), format), nil
	}
})

func writeTable(table sheet.Sheet, format string) Written {
	if format == "xlsx" {
		return Written{Sheets: []sheet.Sheet{table}}
	}
	return Written{Data: sheet.CSV(table)}
}

func writePlan(net *network.Network, p *plan.Plan, format string) (file Written, err error) {
	switch format {
	case "html":
		file.Data, err = report.Write(net, p)
	case "json":
		file.Data, err = json.MarshalIndent(p, "", "  ")
	case "dot":
		file.Data = dot.Write(net, p)
	case "svg":
		var picture bytes.Buffer
		err = drawing.WriteSVG(&picture, net, p)
		file.Data = picture.Bytes()
	case "csv", "xlsx":
		tables, err := plantable.New(net, p)
		if err != nil {
			return file, err
		}
		if format == "csv" {
			return Written{Data: tables.CSV()}, nil
		}
		file.Sheets = tables.Workbook()
	default:
		err = fmt.Errorf("a plan cannot be written as %q", format)
	}
	return file, err
}
