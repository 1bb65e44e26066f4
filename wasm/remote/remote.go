//go:build js && wasm

// Package remote is the page's client of the HTTP API. It uses the browser's fetch, since net/http would double the
// size of the module.
package remote

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"pslp/server/api"
	"pslp/wasm/dom"
)

const unauthorised, notFound, firstRefusal, firstFailure = 401, 404, 400, 500

// Server is a pslp server.
type Server struct{ address, token string }

// At takes an address such as https://pslp.example.com or localhost:8080, and a token that may be empty.
func At(address, token string) Server {
	if !strings.Contains(address, "://") {
		address = "http://" + address
	}
	return Server{strings.TrimRight(address, "/"), token}
}

// NeedsToken says whether a call failed for a token that is missing or wrong.
func NeedsToken(err error) bool { return statusOf(err) == unauthorised }

func statusOf(err error) int {
	if problem, ok := errors.AsType[*api.Problem](err); ok {
		return problem.Status
	}
	return 0
}

// Engines asks what the server can run.
func (s Server) Engines(done func([]string, error)) {
	dom.Go(func() {
		var answer api.Engines
		err := s.callFor(&answer, api.EnginesPath, map[string]any{})
		done(answer.Engines, err)
	})
}

// Submit queues a job, given as a gzipped api.Request.
func (s Server) Submit(body []byte, done func(id string, err error)) {
	dom.Go(func() {
		var job api.Job
		err := s.callFor(&job, api.JobsPath, map[string]any{"method": "POST", "body": dom.Bytes(body)})
		if err == nil && job.ID == "" {
			err = s.stranger()
		}
		done(job.ID, err)
	})
}

// With is the same server with another token.
func (s Server) With(token string) Server { return Server{s.address, token} }

// Cancel ends a job, even if the page closes meanwhile. Done gets an error only where the job may still be going on.
func (s Server) Cancel(id string, done func(error)) {
	dom.Go(func() {
		_, err := s.call(jobPath(id), map[string]any{"method": "DELETE", "keepalive": true})
		if statusOf(err) == notFound {
			err = nil
		}
		done(err)
	})
}

func jobPath(id string) string {
	return api.JobsPath + "/" + dom.Global().Call("encodeURIComponent", id).String()
}

func (s Server) stranger() error {
	return fmt.Errorf("%s does not answer as a pslp server does; check the address", s.address)
}

func (s Server) callFor(answer any, path string, options map[string]any) error {
	response, err := s.call(path, options)
	if err == nil && !decode(response, answer) {
		return s.stranger()
	}
	return err
}

func decode(response dom.Value, into any) bool {
	body, err := response.Call("arrayBuffer").Await()
	return err == nil && json.Unmarshal(body.Bytes(), into) == nil
}

// call returns a refusal as an *api.Problem.
func (s Server) call(path string, options map[string]any) (dom.Value, error) {
	headers := map[string]any{}
	if s.token != "" {
		headers["Authorization"] = "Bearer " + s.token
	}
	if options["body"] != nil {
		headers["Content-Type"], headers["Content-Encoding"] = "application/json", "gzip"
	}
	options["headers"], options["cache"] = dom.Object(headers), "no-store"
	response, err := dom.Global().Call("fetch", s.address+path, dom.Object(options)).Await()
	if err != nil {
		return response, fmt.Errorf("the server at %s cannot be reached. Check the address, and that it was started with --allow-origin %s",
			s.address, dom.Global().Get("origin").String())
	}
	if response.Get("ok").Truthy() {
		return response, nil
	}
	var problem api.Problem
	if !decode(response, &problem) || problem.Detail == "" {
		problem.Detail = s.stranger().Error()
	}
	problem.Status = response.Get("status").Int()
	return response, &problem
}
