package server_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"reflect"
	"strings"
	"sync"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/getkin/kin-openapi/routers/legacy"
	natsserver "github.com/nats-io/nats-server/v2/server"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/instancejson"
	"pslp/internal/problem/plan"
	"pslp/server/api"
)

// contract is made strict: a field that the description lacks is a breach too.
var contract = sync.OnceValue(func() routers.Router {
	document, err := openapi3.NewLoader().LoadFromFile("../docs/openapi.yaml")
	if err != nil {
		panic(err)
	}
	for _, schema := range document.Components.Schemas {
		forbidOtherFields(schema)
	}
	document.Servers = nil // so that any port will do
	router, err := legacy.NewRouter(document)
	if err != nil {
		panic(err)
	}
	return router
})

func forbidOtherFields(schema *openapi3.SchemaRef) {
	if schema == nil {
		return
	}
	forbidOtherFields(schema.Value.Items)
	for _, property := range schema.Value.Properties {
		schema.Value.AdditionalProperties.Has = new(false)
		forbidOtherFields(property)
	}
}

func described(request *http.Request) (*openapi3filter.RequestValidationInput, error) {
	route, parameters, err := contract().FindRoute(request)
	return &openapi3filter.RequestValidationInput{Request: request, Route: route, PathParams: parameters,
		Options: &openapi3filter.Options{IncludeResponseStatus: true, SkipSettingDefaults: true, AuthenticationFunc: openapi3filter.NoopAuthenticationFunc}}, err
}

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
	input, err := described(request)
	if err == nil {
		err = openapi3filter.ValidateResponse(context.WithoutCancel(request.Context()), &openapi3filter.ResponseValidationInput{RequestValidationInput: input,
			Status: response.StatusCode, Header: response.Header, Body: io.NopCloser(bytes.NewReader(body)), Options: input.Options})
	} else if response.StatusCode >= http.StatusBadRequest {
		err = nil // the refusal of a route that does not exist
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %.500w", errBreach, err)
	}
	return response, nil
}

var errBreach = errors.New("the reply breaks docs/openapi.yaml")

func TestTheDescriptionHasEveryRuleAndEveryFieldOfAPlan(t *testing.T) {
	s := serve(t, t.TempDir())
	instance := `{"format": "pslp-instance/2", "serving": "nearest", "feeding": "relay", "failover": true, "linkShare": 50, "peerShare": 10,
		"packageBytes": 1000000, "currency": "EUR", "serverTypes": [{"capacity": 50, "cost": 2, "upkeep": 1}],
		"facilities": [{"id": "a", "demand": [9], "existing": [1]}, {"id": "b", "parent": "a", "bandwidth": 900, "demand": [60], "siteCost": 1, "costs": [null], "linkShare": 9, "peerShare": 0}]}`
	request, _ := http.NewRequest(http.MethodPost, s.URL+api.JobsPath, strings.NewReader(`{"instance": `+instance+`}`))
	request.Header.Set("Content-Type", "application/json")
	if input, err := described(request); err != nil {
		t.Error(err)
	} else if err := openapi3filter.ValidateRequest(t.Context(), input); err != nil {
		t.Error(err)
	}
	for reply, valid := range map[string]bool{`{"engines": ["auto"]}`: true, `{"engines": [1]}`: false, `{"motors": []}`: false} {
		input, _ := described(httptest.NewRequest(http.MethodGet, api.EnginesPath, nil))
		if err := openapi3filter.ValidateResponse(t.Context(), &openapi3filter.ResponseValidationInput{RequestValidationInput: input, Status: http.StatusOK,
			Header: request.Header, Body: io.NopCloser(strings.NewReader(reply))}); (err == nil) != valid {
			t.Errorf("the validator says %v of %s", err, reply)
		}
	}
	for criteria, want := range map[string]plan.Status{"-lex[-cost,-time]": plan.Optimal, "-lex[-cost,-time[limit,5]]": plan.Infeasible} {
		if job := s.ended(s.submit(api.Request{Instance: []byte(instance), Criteria: criteria})); job.Plan.Status != want {
			t.Errorf("%s: %+v", criteria, job.Plan)
		}
	}
	s.expectOptimum(s.submit(api.Request{Instance: instancejson.Write(fixture.Named(t, "figure2").Instance), Criteria: "-lex[-pserv]", Engine: "milp"}))
}

func TestTheDescriptionTakesVersion3AndASetUp(t *testing.T) {
	instance, err := os.ReadFile("../internal/cli/testdata/instance-3.json")
	if err != nil {
		t.Fatal(err)
	}
	for _, body := range []string{`{"instance": ` + string(instance) + `, "setup": {"years": 2}}`, `{"instance": "site,clients\nA,1", "reading": {"root": "A"}}`} {
		request := httptest.NewRequest(http.MethodPost, api.JobsPath, strings.NewReader(body))
		request.Header.Set("Content-Type", "application/json")
		input, _ := described(request)
		if err := openapi3filter.ValidateRequest(t.Context(), input); err != nil {
			t.Error(err)
		}
	}
}

// expectDescribed finds each field of a type in its schema. A cure has only some of a set-up's, and the fastest
// delivery under a deadline has no schedule.
func expectDescribed(t *testing.T, place string, of reflect.Type, schema *openapi3.Schema) {
	switch {
	case of.Kind() == reflect.Pointer:
		expectDescribed(t, place, of.Elem(), schema)
	case of.Kind() == reflect.Slice:
		expectDescribed(t, place, of.Elem(), schema.Items.Value)
	case of.Kind() == reflect.Struct && of.Name() != "Setup" && (of.Name() != "Schedule" || !strings.HasSuffix(place, "fastest")):
		for field := range of.Fields() {
			name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			if property := schema.Properties[name]; field.Anonymous {
				expectDescribed(t, place, field.Type, schema)
			} else if property != nil {
				expectDescribed(t, place+"."+name, field.Type, property.Value)
			} else if field.IsExported() && name != "-" {
				t.Errorf("%s.%s is not described", place, name)
			}
		}
	}
}

func TestEveryFieldOfAJobIsDescribed(t *testing.T) {
	document, err := openapi3.NewLoader().LoadFromFile("../docs/openapi.yaml")
	if err != nil {
		t.Fatal(err)
	}
	expectDescribed(t, "job", reflect.TypeFor[api.Job](), document.Components.Schemas["Job"].Value)
}

func TestTheShippedNATSConfigurationSyncsEachWrite(t *testing.T) {
	if options, err := natsserver.ProcessConfigFile("../docs/nats.conf"); err != nil || !options.JetStream || !options.SyncAlways {
		t.Errorf("got %v and %+v", err, options)
	}
}
