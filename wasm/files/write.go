package files

import (
	"errors"

	"pslp/internal/format/dot"
	"pslp/internal/format/instancejson"
	"pslp/internal/format/inventory"
	"pslp/internal/format/rollout"
	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
	"pslp/internal/render/answer"
	"pslp/internal/render/planfile"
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

// WantsNearby says that the file sets the plan beside those of nearby requests, which jobs.Nearby adds to the answer.
func (r WriteRequest) WantsNearby() bool {
	return r.Download.Of == state.OfPlan && !r.Answer.Point && planfile.ShowsAlternatives(r.Download.Name)
}

// Make makes a file to download.
func Make(r WriteRequest, _ func(task.None)) (planfile.File, error) {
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
}

func writeTable(table sheet.Sheet, format string) planfile.File {
	if format == "xlsx" {
		return planfile.File{Sheets: []sheet.Sheet{table}}
	}
	return planfile.File{Data: sheet.CSV(table)}
}

func writePlan(a *answer.Answer, format string) (planfile.File, error) {
	file, err := planfile.Write(format, a)
	if refusal, ok := errors.AsType[*rollout.Refusal](err); ok {
		err = errors.New(refusal.Message) // without the command's flag
	}
	return file, err
}
