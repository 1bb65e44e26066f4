package routes

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"pslp/internal/format/input"
	"pslp/internal/format/instancejson"
	"pslp/internal/format/setting"
	"pslp/internal/problem/jsontext"
	"pslp/internal/problem/note"
	"pslp/internal/solve"
	"pslp/server/api"
	"pslp/server/store"
)

const (
	// A table takes many times its size to read, and here no child process bounds that.
	maxTableBytes = 4 << 20
	// A record must fit in a message.
	maxWarnings, maxInputs, maxRunes = 20, 100, 500
)

var requestFields = []string{"instance", "reading", "setup", "criteria", "engine", "model", "timeLimit"}

// decodeRequest refuses a field that it does not know: a misspelt one would give a plan for other criteria.
func decodeRequest(body []byte) (request api.Request, err error) {
	var fields map[string]json.RawMessage
	if err := jsontext.Decode(body, &fields); err != nil {
		return request, err
	}
	if instance := fields["instance"]; len(instance) == 0 || instance[0] != '{' && instance[0] != '"' {
		return request, errors.New(`"instance" is missing; send {"instance": {…}} with a network in the braces, or a site table as a string`)
	}
	for _, field := range slices.Sorted(maps.Keys(fields)) {
		if !slices.Contains(requestFields, field) {
			return request, fmt.Errorf("there is no field %.40q; choose from %s", field, strings.Join(requestFields, ", "))
		}
	}
	if options := fields["reading"]; options != nil {
		strict := json.NewDecoder(strings.NewReader(string(options)))
		if strict.DisallowUnknownFields(); strict.Decode(&request.Reading) != nil {
			return request, errors.New(`"reading" has a field or a value that is not known; see docs/openapi.yaml`)
		}
	}
	err = jsontext.Decode(body, &request)
	return request, err
}

// check finds now whatever a worker would refuse, and fills in the defaults. It gives the instance as it is set up.
func (s *Server) check(request api.Request) (store.Record, []byte, error) {
	most := s.Settings.MaxTime.Seconds()
	job := store.Record{Job: api.Job{
		Engine: cmp.Or(request.Engine, solve.Auto), Model: cmp.Or(request.Model, solve.CompactModel),
		TimeLimit: min(cmp.Or(request.TimeLimit, most), most),
	}}
	if job.TimeLimit < 0 {
		return job, nil, fmt.Errorf("timeLimit: %v is negative; give a number of seconds", job.TimeLimit)
	}
	applied, err := setUp(request)
	if err != nil {
		return job, nil, err
	}
	crit, err := applied.Compile(request.Criteria)
	if err != nil {
		return job, nil, err
	}
	if err := solve.Check(applied.Net, crit, solve.Options{Engine: job.Engine, Model: job.Model}); err != nil {
		return job, nil, err
	}
	job.Criteria = crit.Text
	warnings := append(note.Strings(append(applied.OfFile(), applied.Warnings()...)), crit.Warnings...)
	for _, warning := range warnings[:min(len(warnings), maxWarnings)] {
		job.Warnings = append(job.Warnings, shortened(warning))
	}
	if request.Instance[0] == '{' && len(request.Setup) == 0 && request.Reading.Flags() == nil {
		return job, request.Instance, nil
	}
	job.Review = applied.Review()
	for _, in := range applied.Inputs[:min(len(applied.Inputs), maxInputs)] {
		in.Label, in.Text, in.Phrase = shortened(in.Label), shortened(in.Text), shortened(in.Phrase)
		job.Inputs = append(job.Inputs, in)
	}
	return job, instancejson.Write(applied.Net.Instance), nil
}

func shortened(text string) string { return fmt.Sprintf("%.*s", maxRunes, text) }

// setUp takes the command's path from a file and flags to a question.
func setUp(request api.Request) (*setting.Applied, error) {
	texts, err := setting.FromJSON(request.Setup)
	if err != nil {
		return nil, fmt.Errorf("setup: %w", err)
	}
	data, table := []byte(request.Instance), ""
	if data[0] == '"' {
		_ = json.Unmarshal(data, &table) // decodeRequest has checked the syntax
		if data = []byte(table); len(data) > maxTableBytes {
			return nil, fmt.Errorf("instance: a table may hold %d MiB; send the JSON that pslp convert makes of it", maxTableBytes>>20)
		}
	}
	file := setting.File{Options: request.Reading}
	file.Options.Windowed = texts.Windowed(setting.AsWritten)
	if file.Net, file.Preview, err = input.Read(data, file.Options); err != nil {
		return nil, fmt.Errorf("instance: %w", err)
	}
	applied, err := texts.Apply(file, "")
	if fault, ok := errors.AsType[*setting.Fault](err); ok {
		return nil, fmt.Errorf("setup: %s", fault.ByFlag())
	}
	return applied, err
}
