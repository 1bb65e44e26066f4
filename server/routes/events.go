package routes

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"time"

	"pslp/server/store"
)

const (
	// aliveInterval keeps proxies from closing a quiet stream, and tells clients that it still stands.
	aliveInterval = 15 * time.Second
	eventTimeout  = time.Minute
	lastEventID   = "end"
)

// events streams a job: as it stands, then at each change until it ends. Every stream starts afresh, so a client
// that connects again has missed nothing.
func (s *Server) events(w http.ResponseWriter, r *http.Request) error {
	ctx, stop := context.WithCancel(r.Context())
	defer stop()
	defer context.AfterFunc(s.Closing, stop)()
	id := r.PathValue("id")
	finding, stopFinding := context.WithTimeout(ctx, storeTime)
	defer stopFinding()
	record, err := s.unexpired(s.Store.Record(finding, id))
	if err != nil {
		return err
	}
	// An EventSource connects again whenever a stream ends, and only this answer stops it.
	if record.State.Ended() && r.Header.Get("Last-Event-ID") == lastEventID {
		w.WriteHeader(http.StatusNoContent)
		return nil
	}
	events := make(chan []byte)
	go func() {
		defer close(events)
		s.watch(ctx, id, events)
	}()

	w.Header().Set("Content-Type", "text/event-stream")
	w.Header().Set("X-Accel-Buffering", "no") // or nginx holds the events back
	connection := http.NewResponseController(w)
	_ = connection.SetReadDeadline(time.Time{}) // the server's time-out is for bodies, and would end the stream
	for text, open := []byte("retry: 1000\n\n"), true; open; {
		_ = connection.SetWriteDeadline(time.Now().Add(eventTimeout))
		if _, err := w.Write(text); err != nil || connection.Flush() != nil {
			break
		}
		select {
		case text, open = <-events:
		case <-time.After(aliveInterval):
			text = []byte(": alive\n\n")
		}
	}
	return nil
}

// watch sends an event for each change that a client can see. Only a new plan is sent, except in the last event.
// On an error it just ends: the client connects again, and gets the error as a status.
func (s *Server) watch(ctx context.Context, id string, events chan<- []byte) {
	var sentPlan string
	var sent []byte
	_ = s.Store.Watch(ctx, id, func(record *store.Record) bool {
		if record.PlanFile != sentPlan || record.State.Ended() {
			var err error
			if record, err = s.Store.WithPlan(ctx, id); err != nil {
				return false
			}
			sentPlan = record.PlanFile
		}
		data, err := json.Marshal(s.job(record))
		if err != nil || bytes.Equal(data, sent) {
			return err == nil
		}
		sent = data
		var event []byte
		if record.State.Ended() {
			event = []byte("id: " + lastEventID + "\n")
		}
		select {
		case events <- fmt.Appendf(event, "data: %s\n\n", data):
			return !record.State.Ended()
		case <-ctx.Done():
			return false
		}
	})
}
