package jobs

import (
	"errors"

	"pslp/internal/format/dot"
	"pslp/internal/format/instancejson"
	"pslp/internal/format/inventory"
	"pslp/internal/format/rollout"
	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
	"pslp/internal/problem/criteria"
	"pslp/internal/render/answer"
	"pslp/internal/render/planfile"
	"pslp/internal/solve/whatif"
	"pslp/wasm/task"
	"pslp/web/state"
)

// WriteRequest asks for a file. Of the answer, a network's file needs only the network, and a template nothing.
type WriteRequest struct {
	Download state.Download
	Answer   answer.Answer
}

// NewWriteRequest asks for a file that a page offers.
func NewWriteRequest(s *state.State, d state.Download) WriteRequest {
	r := WriteRequest{Download: d}
	switch d.Of {
	case state.OfPlan:
		r.Answer = *s.Answer()
		r.Answer.Date = answer.Today()
	case state.OfNetwork:
		r.Answer.Net = s.Base
	case state.OfTemplate:
	}
	return r
}

// Write makes a file to download.
var Write = task.Define("write", func(r WriteRequest, _ func(task.None)) (planfile.File, error) {
	switch format, net := r.Download.Name, r.Answer.Net; {
	case r.Download.Of == state.OfPlan:
		return writePlan(&r.Answer, format)
	case format == "collector":
		return planfile.File{Data: inventory.Collector}, nil
	case r.Download.Of == state.OfTemplate:
		return writeTable(sitetable.Template(), format), nil
	case format == "json":
		return planfile.File{Data: instancejson.Write(net.Instance)}, nil
	case format == "dot":
		return planfile.File{Data: dot.Write(net, nil)}, nil
	default:
		return writeTable(sitetable.Write(net.Instance), format), nil
	}
})

func writeTable(table sheet.Sheet, format string) planfile.File {
	if format == "xlsx" {
		return planfile.File{Sheets: []sheet.Sheet{table}}
	}
	return planfile.File{Data: sheet.CSV(table)}
}

func writePlan(a *answer.Answer, format string) (planfile.File, error) {
	if !a.Point && planfile.ShowsAlternatives(format) {
		crit, err := criteria.Compile(a.Plan.Criteria, a.Net)
		if err != nil {
			return planfile.File{}, err
		}
		nearby, err := whatif.Nearby(a.Net, crit, SolveBriefly)
		if err != nil {
			return planfile.File{}, err
		}
		a.Alternatives = append(a.Alternatives, nearby...)
	}
	file, err := planfile.Write(format, a)
	if refusal, ok := errors.AsType[*rollout.Refusal](err); ok {
		err = errors.New(refusal.Message) // without the command's flag
	}
	return file, err
}
