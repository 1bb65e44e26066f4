package routes

import (
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"time"

	"pslp/server/api"
	"pslp/server/store"
)

const retryAfterSeconds = "2"

func problem(status int, format string, args ...any) *api.Problem {
	return &api.Problem{Type: "about:blank", Title: http.StatusText(status), Status: status, Detail: fmt.Sprintf(format, args...)}
}

// problemFor words any error for the client. What went wrong inside goes to the log alone.
func (s *Server) problemFor(r *http.Request, err error) *api.Problem {
	if known, ok := errors.AsType[*api.Problem](err); ok {
		return known
	}
	switch {
	case errors.Is(err, store.ErrNotFound):
		return problem(http.StatusNotFound, "there is no such job: the id is wrong, or the job has expired; submit it again")
	case errors.Is(err, store.ErrFull):
		return problem(http.StatusTooManyRequests, "the queue is full with %d jobs; try again shortly", s.Settings.Queue)
	case errors.Is(err, store.ErrUnwritable):
		s.Log.Error("store failed", "error", err)
		return errUnwritable
	case r.Context().Err() == nil:
		s.Log.Error("store failed", "error", err)
	}
	return problem(http.StatusServiceUnavailable, "the server cannot use its job store; try again shortly")
}

func writeJSON(w http.ResponseWriter, status int, document any) error {
	data, err := json.Marshal(document)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/json")
	if status >= http.StatusBadRequest {
		w.Header().Set("Content-Type", "application/problem+json")
	}
	if status == http.StatusTooManyRequests || status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", retryAfterSeconds)
	}
	w.WriteHeader(status)
	_, _ = w.Write(append(data, '\n')) // a client that has left needs no answer
	return nil
}

// observed turns a handler's error into a problem document, and logs and counts the request. Both name the route and
// not the path, which holds a job's id.
func (s *Server) observed(route string, answer func(http.ResponseWriter, *http.Request) error) http.Handler {
	return http.HandlerFunc(func(inner http.ResponseWriter, r *http.Request) {
		start, w := time.Now(), &statusWriter{inner, http.StatusOK}
		if err := answer(w, r); err != nil {
			document := s.problemFor(r, err)
			_ = writeJSON(w, document.Status, document) // a problem always encodes
		}
		took := time.Since(start)
		s.Metrics.Request(route, w.status, took)
		level := slog.LevelInfo
		if w.status < http.StatusBadRequest && r.Method != http.MethodPost && r.Method != http.MethodDelete {
			level = slog.LevelDebug
		}
		s.Log.Log(r.Context(), level, "request", "method", r.Method, "route", route, "status", w.status,
			"ms", took.Milliseconds(), "client", r.RemoteAddr)
	})
}

type statusWriter struct {
	http.ResponseWriter
	status int
}

func (w *statusWriter) WriteHeader(status int) {
	w.status = status
	w.ResponseWriter.WriteHeader(status)
}

// Unwrap lets an http.ResponseController reach the connection.
func (w *statusWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }
