package routes

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"sync"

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
	smallInstance   = 1 << 20
	maxWarnings     = 20
	maxWarningRunes = 500
)

var requestFields = []string{"instance", "criteria", "engine", "model", "timeLimit"}

func (s *Server) submit(w http.ResponseWriter, r *http.Request) error {
	packed, err := isPacked(r)
	if err != nil {
		return err
	}
	return s.receive(w, r, func(body []byte) error {
		// A small body may unpack to a large one, so the place is kept until the store has it.
		select {
		case s.reading <- struct{}{}:
		case <-r.Context().Done():
			return r.Context().Err()
		}
		leave := sync.OnceFunc(func() { <-s.reading })
		defer leave()
		job, instance, err := s.read(body, packed)
		if err != nil {
			return err
		}
		if len(instance) < smallInstance {
			leave()
		}
		return s.whileWritable(r.Context(), func(ctx context.Context) error { return s.accept(ctx, w, job, instance) })
	})
}

func (s *Server) accept(ctx context.Context, w http.ResponseWriter, job api.Job, instance []byte) error {
	// The queue enforces its limit, but asking first spares the disk a network that would be turned away.
	if _, room, err := s.Store.Backlog(ctx); err != nil || !room {
		return cmp.Or(err, store.ErrFull)
	}
	job, err := s.Store.Submit(ctx, job, instance)
	if err != nil {
		return err
	}
	s.Log.Info("job accepted", "job", store.ShortID(job.ID), "engine", job.Engine, "bytes", len(instance))
	w.Header().Set("Location", api.JobsPath+"/"+job.ID)
	return writeJSON(w, http.StatusAccepted, job)
}

// read turns a body into a job and its network.
func (s *Server) read(body []byte, packed bool) (api.Job, []byte, error) {
	if packed {
		unpacker, err := gzip.NewReader(bytes.NewReader(body))
		if err != nil {
			return api.Job{}, nil, problem(http.StatusBadRequest, "the body is not gzip; compress it, or leave out Content-Encoding")
		}
		if body, err = readUpToLimit(unpacker, 0); err != nil {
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
		return request, errors.New(`"instance" is missing; send {"instance": {…}} with a network in the braces`)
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
