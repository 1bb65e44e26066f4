package server_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"strings"
	"sync"
	"testing"

	natsserver "github.com/nats-io/nats-server/v2/server"
	"github.com/pb33f/libopenapi"
	validator "github.com/pb33f/libopenapi-validator"
	"github.com/pb33f/libopenapi-validator/config"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/instancejson"
	"pslp/internal/problem/plan"
	"pslp/server/api"
)

// contract is strict: a field that the description lacks is a breach too.
var contract = sync.OnceValue(func() validator.Validator {
	text, _ := os.ReadFile("../docs/openapi.yaml")
	document, err := libopenapi.NewDocument(text)
	if err != nil {
		panic(err)
	}
	v, errs := validator.NewValidator(document, config.WithStrictMode())
	if errs != nil {
		panic(errors.Join(errs...))
	}
	return v
})

// checkedTransport turns each reply that breaks docs/openapi.yaml into an error, in every test of this package.
type checkedTransport struct{}

func (checkedTransport) RoundTrip(request *http.Request) (*http.Response, error) {
	response, err := http.DefaultTransport.RoundTrip(request)
	if err != nil || !strings.Contains(response.Header.Get("Content-Type"), "json") {
		return response, err
	}
	body, err := io.ReadAll(response.Body)
	if err = errors.Join(err, response.Body.Close()); err != nil {
		return nil, err
	}
	response.Body = io.NopCloser(bytes.NewReader(body))
	_, breaches := contract().ValidateHttpResponse(request, response)
	for _, breach := range breaches {
		// The description leaves out the headers that every answer has, and the routes that do not exist.
		absent := (breach.IsPathMissingError() || breach.IsOperationMissingError()) && response.StatusCode >= http.StatusBadRequest
		if !absent && !strings.Contains(breach.Reason, "found header not in spec") {
			return nil, fmt.Errorf("%w: %w", errBreach, breach)
		}
	}
	response.Body = io.NopCloser(bytes.NewReader(body))
	return response, nil
}

var errBreach = errors.New("the reply breaks docs/openapi.yaml")

func TestTheDescriptionHasEveryRuleAndEveryFieldOfAPlan(t *testing.T) {
	if valid, faults := contract().ValidateDocument(); !valid {
		t.Fatal(faults)
	}
	s := serve(t, t.TempDir())
	instance := `{"format": "pslp-instance/2", "serving": "nearest", "feeding": "relay", "failover": true, "linkShare": 50, "peerShare": 10,
		"packageBytes": 1000000, "currency": "EUR", "serverTypes": [{"capacity": 50, "cost": 2, "upkeep": 1}],
		"facilities": [{"id": "a", "demand": [9], "existing": [1]}, {"id": "b", "parent": "a", "bandwidth": 900, "demand": [60], "siteCost": 1, "costs": [null], "linkShare": 9, "peerShare": 0}]}`
	request, _ := http.NewRequest(http.MethodPost, s.URL+api.JobsPath, strings.NewReader(`{"instance": `+instance+`}`))
	request.Header.Set("Content-Type", "application/json")
	if valid, faults := contract().ValidateHttpRequestSync(request); !valid {
		t.Error(faults)
	}
	for criteria, want := range map[string]plan.Status{"-lex[-cost,-time]": plan.Optimal, "-lex[-cost,-time[limit,5]]": plan.Infeasible} {
		if job := s.ended(s.submit(api.Request{Instance: []byte(instance), Criteria: criteria})); job.Plan.Status != want {
			t.Errorf("%s: %+v", criteria, job.Plan)
		}
	}
	s.expectOptimum(s.submit(api.Request{Instance: instancejson.Write(fixture.Named(t, "figure2").Instance), Criteria: "-lex[-pserv]", Engine: "milp"}))
}

func TestTheShippedNATSConfigurationSyncsEachWrite(t *testing.T) {
	if options, err := natsserver.ProcessConfigFile("../docs/nats.conf"); err != nil || !options.JetStream || !options.SyncAlways {
		t.Errorf("got %v and %+v", err, options)
	}
}
