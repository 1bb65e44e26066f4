// Package routes is the server's HTTP side: the API of docs/openapi.yaml, the page, and the guards before both.
package routes

import (
	"context"
	"fmt"
	"log/slog"
	"maps"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/klauspost/compress/gzhttp"

	"pslp/internal/solve"
	"pslp/server/api"
	"pslp/server/metrics"
	"pslp/server/page"
	"pslp/server/store"
)

// storeTime is how long a request waits for the store, which is enough for a cluster to elect a leader.
const storeTime = 30 * time.Second

// Server is what the routes need.
type Server struct {
	Guard
	Settings store.Settings
	Version  string
	Store    *store.Store
	// Fault says why the store cannot take a write of so many bytes now, where that is known without trying.
	Fault   func(bytes int) error
	Site    page.Site
	Metrics *metrics.Metrics
	Log     *slog.Logger
	// Closing ends the streams of events, which would hold up a shutdown.
	Closing context.Context

	reading   chan struct{} // a place for each request whose network is being read
	uploading chan struct{}
	health    health
	storing   atomic.Int64 // the bytes on their way into the store
}

// Handler has every route.
func (s *Server) Handler() http.Handler {
	s.reading, s.uploading = make(chan struct{}, concurrentReads), make(chan struct{}, concurrentUploads)
	mux := s.monitoring()
	s.route(mux, api.EnginesPath, methods{"GET": s.engines})
	s.route(mux, api.JobsPath, methods{"POST": s.submit})
	s.route(mux, api.JobsPath+"/{id}", methods{"GET": s.get, "DELETE": s.cancel})
	s.route(mux, api.JobsPath+"/{id}/events", methods{"GET": s.events})
	return mux
}

// WorkerHandler has only the routes for monitoring.
func (s *Server) WorkerHandler() http.Handler { return s.monitoring() }

func (s *Server) monitoring() *http.ServeMux {
	mux := http.NewServeMux()
	s.route(mux, "/", methods{"GET": s.file})
	s.route(mux, "/healthz", methods{"GET": s.healthz})
	s.route(mux, "/metrics", methods{"GET": func(w http.ResponseWriter, r *http.Request) error {
		s.Metrics.ServeHTTP(w, r)
		return nil
	}})
	return mux
}

// methods are the handlers of one path. A handler that returns an error has written nothing.
type methods map[string]func(http.ResponseWriter, *http.Request) error

func (s *Server) route(mux *http.ServeMux, path string, handlers methods) {
	if get := handlers["GET"]; get != nil && !strings.HasSuffix(path, "/events") {
		handlers["HEAD"] = get
	}
	allowed := strings.Join(slices.Sorted(maps.Keys(handlers)), ", ")
	private := path != "/" && path != "/healthz"
	answer := func(w http.ResponseWriter, r *http.Request) error {
		if err := s.admit(w, r); err != nil {
			return err
		}
		if r.Method == http.MethodOptions {
			return preflight(w, allowed)
		}
		if private && !s.authorised(r) {
			w.Header().Set("WWW-Authenticate", `Bearer realm="pslp"`)
			return problem(http.StatusUnauthorized, "the token is missing or wrong; send the server's PSLP_TOKEN as a bearer token")
		}
		if handler := handlers[r.Method]; handler != nil {
			return handler(w, r)
		}
		if path == "/" && s.Site[r.URL.Path] == nil {
			return errNoRoute
		}
		w.Header().Set("Allow", allowed)
		return problem(http.StatusMethodNotAllowed, "this address takes only %s", allowed)
	}
	handler := s.observed(path, answer)
	if path == api.JobsPath+"/{id}" {
		handler = gzhttp.GzipHandler(handler)
	}
	mux.Handle(path, handler)
}

var errNoRoute = problem(http.StatusNotFound, "there is nothing at this address; jobs are under %s", api.JobsPath)

func (s *Server) file(w http.ResponseWriter, r *http.Request) error {
	if s.Site.Serve(w, r) {
		return nil
	}
	if r.URL.Path == "/" && s.Site != nil {
		w.Header().Set("Content-Type", "text/plain; charset=utf-8")
		_, _ = fmt.Fprintln(w, page.HowToGet)
		return nil
	}
	return errNoRoute
}

func (s *Server) engines(w http.ResponseWriter, _ *http.Request) error {
	return writeJSON(w, http.StatusOK, api.Engines{
		Engines: solve.Engines(), MaxTimeLimit: s.Settings.MaxTime.Seconds(), KeepSeconds: s.Settings.Keep.Seconds(), Version: s.Version,
	})
}

func (s *Server) get(w http.ResponseWriter, r *http.Request) error {
	ctx, stop := context.WithTimeout(r.Context(), storeTime)
	defer stop()
	read := s.Store.WithPlan
	if r.URL.Query().Get("plan") == "false" {
		read = s.Store.Record
	}
	record, err := s.unexpired(read(ctx, r.PathValue("id")))
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, s.job(record))
}

func (s *Server) cancel(w http.ResponseWriter, r *http.Request) error {
	// A cancel is seen through even if the client leaves, as a page does that is being closed.
	ctx, stop := context.WithTimeout(context.WithoutCancel(r.Context()), storeTime)
	defer stop()
	if err := s.Store.Cancel(ctx, r.PathValue("id")); err != nil {
		return err
	}
	return s.get(w, r)
}

// unexpired hides a job that the next sweep will remove.
func (s *Server) unexpired(record *store.Record, err error) (*store.Record, error) {
	if err == nil && record.State.Ended() && time.Since(record.Changed) > s.Settings.Keep {
		return nil, store.ErrNotFound
	}
	return record, err
}

// job is the part of a record that clients see.
func (s *Server) job(record *store.Record) api.Job {
	job := record.Job
	if job.State.Ended() {
		job.Expires = record.Changed.Add(s.Settings.Keep).UTC().Truncate(time.Second)
	}
	return job
}
