package routes

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"mime"
	"net/http"
	"slices"
	"strings"

	"pslp/internal/format/instancejson"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/jsontext"
	"pslp/internal/problem/network"
	"pslp/internal/solve"
	"pslp/server/api"
	"pslp/server/store"
)

const (
	// concurrentReads bounds the memory that unpacking and checking networks can take.
	concurrentReads = 2
	maxWarnings     = 20
	maxWarningRunes = 500
)

var (
	requestFields = []string{"instance", "criteria", "engine", "model", "timeLimit"}
	errTooLarge   = problem(http.StatusRequestEntityTooLarge,
		"the request is past the limit of %d MiB, which counts after unpacking; send a smaller network", network.MaxInputBytes>>20)
)

func (s *Server) submit(w http.ResponseWriter, r *http.Request) error {
	body, packed, err := receive(r)
	if err != nil {
		return err
	}
	job, instance, err := s.read(r.Context(), body, packed)
	if err != nil {
		return err
	}
	ctx, stop := context.WithTimeout(r.Context(), storeTime)
	defer stop()
	// The queue enforces its limit, but asking first spares the disk a network that would be turned away.
	if _, room, err := s.Store.Backlog(ctx); err != nil || !room {
		return cmp.Or(err, store.ErrFull)
	}
	if job, err = s.Store.Submit(ctx, job, instance); err != nil {
		return err
	}
	s.Log.Info("job accepted", "job", store.ShortID(job.ID), "engine", job.Engine, "bytes", len(instance))
	w.Header().Set("Location", api.JobsPath+"/"+job.ID)
	return writeJSON(w, http.StatusAccepted, job)
}

// receive returns the body as it was sent.
func receive(r *http.Request) (body []byte, packed bool, err error) {
	kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
	encoding := strings.ToLower(r.Header.Get("Content-Encoding"))
	switch {
	case kind != "application/json":
		return nil, false, problem(http.StatusUnsupportedMediaType, "a job is JSON; send it with Content-Type: application/json")
	case encoding != "" && encoding != "identity" && encoding != "gzip":
		return nil, false, problem(http.StatusUnsupportedMediaType, "the Content-Encoding %q is not read here; use gzip, or none", encoding)
	case r.ContentLength > network.MaxInputBytes:
		return nil, false, errTooLarge
	}
	body, err = readUpToLimit(r.Body)
	return body, encoding == "gzip", err
}

func readUpToLimit(source io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(source, network.MaxInputBytes+1))
	if err != nil {
		return nil, problem(http.StatusBadRequest, "the body is damaged or cut short (%v); send it again", err)
	}
	if len(data) > network.MaxInputBytes {
		return nil, errTooLarge
	}
	return data, nil
}

// read turns a body into a job and its network, once it has a turn.
func (s *Server) read(ctx context.Context, body []byte, packed bool) (api.Job, []byte, error) {
	select {
	case s.reading <- struct{}{}:
		defer func() { <-s.reading }()
	case <-ctx.Done():
		return api.Job{}, nil, ctx.Err()
	}
	if packed {
		unpacker, err := gzip.NewReader(bytes.NewReader(body))
		if err != nil {
			return api.Job{}, nil, problem(http.StatusBadRequest, "the body is not gzip; compress it, or leave out Content-Encoding")
		}
		if body, err = readUpToLimit(unpacker); err != nil {
			return api.Job{}, nil, err
		}
	}
	request, err := decodeRequest(body)
	if err != nil {
		return api.Job{}, nil, problem(http.StatusBadRequest, "%v", err)
	}
	job, err := s.check(request)
	if err != nil {
		return api.Job{}, nil, problem(http.StatusBadRequest, "%v", err)
	}
	return job, request.Instance, nil
}

// decodeRequest refuses a field that it does not know: a misspelt one would give a plan for other criteria.
func decodeRequest(body []byte) (request api.Request, err error) {
	var fields map[string]json.RawMessage
	if err := jsontext.Decode(body, &fields); err != nil {
		return request, err
	}
	if instance := fields["instance"]; len(instance) == 0 || instance[0] != '{' {
		return request, errors.New(`"instance" is missing; send {"instance": {…}} with a pslp-instance/1 network in the braces`)
	}
	for _, field := range slices.Sorted(maps.Keys(fields)) {
		if !slices.Contains(requestFields, field) {
			return request, fmt.Errorf("there is no field %.40q; choose from %s", field, strings.Join(requestFields, ", "))
		}
	}
	err = jsontext.Decode(body, &request)
	return request, err
}

// check finds now whatever a worker would refuse, and fills in the defaults.
func (s *Server) check(request api.Request) (api.Job, error) {
	most := s.Settings.MaxTime.Seconds()
	job := api.Job{
		Engine: cmp.Or(request.Engine, solve.Auto), Model: cmp.Or(request.Model, solve.CompactModel),
		TimeLimit: min(cmp.Or(request.TimeLimit, most), most),
	}
	if job.TimeLimit < 0 {
		return job, fmt.Errorf("timeLimit: %v is negative; give a number of seconds", job.TimeLimit)
	}
	instance, notes, err := instancejson.ReadWithNotes(request.Instance)
	if err != nil {
		return job, fmt.Errorf("instance: %w", err)
	}
	net, err := network.New(instance)
	if err != nil {
		return job, fmt.Errorf("instance: %w", err)
	}
	crit, err := criteria.Compile(request.Criteria, net)
	if err != nil {
		return job, err
	}
	if err := solve.Check(net, crit, solve.Options{Engine: job.Engine, Model: job.Model}); err != nil {
		return job, err
	}
	job.Criteria = crit.Text
	notes = append(notes, crit.Warnings...)
	for _, note := range notes[:min(len(notes), maxWarnings)] { // a record must fit in a message
		job.Warnings = append(job.Warnings, fmt.Sprintf("%.*s", maxWarningRunes, note))
	}
	return job, nil
}
