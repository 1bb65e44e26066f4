package routes

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"net/http"
	"sync"

	"pslp/server/api"
	"pslp/server/store"
)

const (
	// concurrentReads bounds the memory that unpacking and checking networks can take.
	concurrentReads = 2
	smallInstance   = 1 << 20
)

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
		return s.whileWritable(r.Context(), len(instance), func(ctx context.Context) error { return s.accept(ctx, w, job, instance) })
	})
}

func (s *Server) accept(ctx context.Context, w http.ResponseWriter, record store.Record, instance []byte) error {
	// The queue enforces its limit, but asking first spares the disk a network that would be turned away.
	if _, room, err := s.Store.Backlog(ctx); err != nil || !room {
		return cmp.Or(err, store.ErrFull)
	}
	job, err := s.Store.Submit(ctx, record, instance)
	if err != nil {
		return err
	}
	s.Log.Info("job accepted", "job", store.ShortID(job.ID), "engine", job.Engine, "bytes", len(instance))
	w.Header().Set("Location", api.JobsPath+"/"+job.ID)
	return writeJSON(w, http.StatusAccepted, job)
}

// read turns a body into a job and its network.
func (s *Server) read(body []byte, packed bool) (store.Record, []byte, error) {
	if packed {
		unpacker, err := gzip.NewReader(bytes.NewReader(body))
		if err != nil {
			return store.Record{}, nil, problem(http.StatusBadRequest, "the body is not gzip; compress it, or leave out Content-Encoding")
		}
		if body, err = readUpToLimit(unpacker, 0); err != nil {
			return store.Record{}, nil, err
		}
	}
	request, err := decodeRequest(body)
	if err != nil {
		return store.Record{}, nil, problem(http.StatusBadRequest, "%v", err)
	}
	job, instance, err := s.check(request)
	if err != nil {
		return store.Record{}, nil, problem(http.StatusBadRequest, "%v", err)
	}
	return job, instance, nil
}
