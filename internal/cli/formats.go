package cli

import (
	"bytes"

	"pslp/internal/format/dot"
	"pslp/internal/format/plantable"
	"pslp/internal/format/xlsx"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/drawing"
	"pslp/internal/render/report"
)

// planFormats are the values of --format for a plan; the first is the default.
var planFormats = []string{"text", "json", "csv", "xlsx", "dot", "svg", "html"}

func renderPlan(format string, net *network.Network, p *plan.Plan) ([]byte, error) {
	switch format {
	case "json":
		return indentedJSON(p)
	case "csv", "xlsx":
		return renderTables(format, net, p)
	case "dot":
		return dot.Write(net, p), nil
	case "svg":
		return renderSVG(net, p)
	case "html":
		return report.Write(net, p)
	}
	return planText(net, p), nil
}

func renderTables(format string, net *network.Network, p *plan.Plan) ([]byte, error) {
	tables, err := plantable.New(net, p)
	if err != nil {
		return nil, err
	}
	if format == "csv" {
		return tables.CSV(), nil
	}
	return xlsx.Write(tables.Workbook())
}

func renderSVG(net *network.Network, p *plan.Plan) ([]byte, error) {
	var out bytes.Buffer
	err := drawing.WriteSVG(&out, net, p)
	return out.Bytes(), err
}
