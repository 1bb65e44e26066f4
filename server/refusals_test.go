package server_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pslp/internal/cli"
	"pslp/internal/problem/network"
	"pslp/server/api"
)

// ask sends JSON with the token "secret", unless the headers, given as names and values, say otherwise.
func ask(t *testing.T, base, route string, body io.Reader, headers ...string) (int, http.Header, string) {
	t.Helper()
	method, path, _ := strings.Cut(route, " ")
	request, _ := http.NewRequestWithContext(t.Context(), method, base+path, body)
	headers = append([]string{"Content-Type", "application/json", "Authorization", "Bearer secret"}, headers...)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatalf("%s: %v", route, err)
	}
	defer response.Body.Close()
	text, _ := io.ReadAll(response.Body)
	return response.StatusCode, response.Header, string(text)
}

func TestEachRefusalHasItsStatusAndAProblemDocument(t *testing.T) {
	url := start(t, []string{"PSLP_TOKEN=secret"}, "serve", "--listen", "127.0.0.1:0", "--data", t.TempDir(),
		"--workers", "0", "--queue", "1", "--allow-origin", "https://tools.example/pslp/").URL
	job := func(fields string) io.Reader {
		return strings.NewReader(`{"instance":` + string(easy(t).Instance) + fields + "}")
	}
	huge := bytes.Repeat([]byte(" "), network.MaxInputBytes+1)
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, _ = packer.Write(huge)
	packer.Close()
	const post, unknown = "POST /api/v1/jobs", "/api/v1/jobs/AAAAAAAAAAAAAAAAAAAAAAAAAA"
	if status, header, text := ask(t, url, post, job(""), "Origin", "https://tools.example"); status != http.StatusAccepted ||
		header.Get("Access-Control-Allow-Origin") != "https://tools.example" || !strings.Contains(text, filepath.Base(header.Get("Location"))) {
		t.Fatalf("got %d, %v and %s", status, header, text)
	}
	for _, c := range []struct {
		route   string
		body    io.Reader
		headers []string
		status  int
		detail  string
	}{
		{post, strings.NewReader(`{"instance": {`), nil, 400, "line 1"},
		{post, strings.NewReader(`{"instance": {"serverTypes": [{"capacity": 5}], "facilities": [{"id": "a"}, {"id": "b"}]}}`), nil, 400, "root"},
		{post, job(`,"criterion":"-pserv"`), nil, 400, `no field "criterion"`},
		{post, job(`,"criteria":"-lex[pserf]"`), nil, 400, "pserf"},
		{post, job(`,"engine":"cplex"`), nil, 400, "no engine"},
		{post, job(`,"timeLimit":-1`), nil, 400, "negative"},
		{post, job(""), []string{"Content-Encoding", "gzip"}, 400, "not gzip"},
		{post, job(""), []string{"Authorization", "Bearer wrong"}, 401, "PSLP_TOKEN"},
		{"GET /metrics", nil, []string{"Authorization", ""}, 401, "PSLP_TOKEN"},
		{post, job(""), []string{"Origin", "https://elsewhere.example"}, 403, "--allow-origin"},
		{"GET /", nil, []string{"Host", "elsewhere.example"}, 403, "elsewhere.example"},
		{"GET " + unknown, nil, nil, 404, "no such job"},
		{"DELETE " + unknown, nil, nil, 404, "no such job"},
		{"GET " + unknown + "/events", nil, nil, 404, "no such job"},
		{"GET /api/v1/jobs/*", nil, nil, 404, "no such job"},
		{"POST /api/v2/jobs", nil, nil, 404, "/api/v1/jobs"},
		{"PUT /api/v1/jobs", nil, nil, 405, "POST"},
		{post, bytes.NewReader(huge), []string{"Expect", "100-continue"}, 413, "64 MiB"},
		{post, io.MultiReader(bytes.NewReader(huge)), nil, 413, "64 MiB"},
		{post, &packed, []string{"Content-Encoding", "gzip"}, 413, "after unpacking"},
		{post, job(""), []string{"Content-Type", "text/plain"}, 415, "application/json"},
		{post, job(""), nil, 429, "queue is full"},
	} {
		status, header, text := ask(t, url, c.route, c.body, c.headers...)
		var problem api.Problem
		if json.Unmarshal([]byte(text), &problem) != nil || header.Get("Content-Type") != "application/problem+json" ||
			status != c.status || problem.Status != c.status || !strings.Contains(problem.Detail, c.detail) {
			t.Errorf("%s %v: got %d and %s, want %d and %q", c.route, c.headers, status, text, c.status, c.detail)
		}
		if waits := header.Get("Retry-After") != ""; waits != (c.status == http.StatusTooManyRequests) {
			t.Errorf("%s: %d has Retry-After: %t", c.route, status, waits)
		}
	}
	for route, want := range map[string]string{"GET /healthz": "ok", "GET /metrics": "pslp_jobs_backlog 1", "GET /api/v1/engines": `"milp"`} {
		status, header, text := ask(t, url, route, nil)
		if status != http.StatusOK || !strings.Contains(text, want) || !strings.HasPrefix(header.Get("Content-Security-Policy"), "default-src 'none'") {
			t.Errorf("%s: got %d, %v and %.300s", route, status, header, text)
		}
	}
	status, header, _ := ask(t, url, "OPTIONS /api/v1/jobs", nil, "Origin", "https://tools.example", "Authorization", "")
	if status != http.StatusNoContent || !strings.Contains(header.Get("Access-Control-Allow-Headers"), "Authorization") {
		t.Errorf("a preflight gets %d and %v", status, header)
	}
}

func TestAServerThatWouldBeUnsafeDoesNotStart(t *testing.T) {
	t.Setenv("PSLP_TOKEN", "")
	t.Setenv("PSLP_NATS", "")
	inUse, newer := t.TempDir(), t.TempDir()
	serve(t, inUse)
	if err := os.WriteFile(filepath.Join(newer, "format"), []byte("pslp-data/9"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range [][3]string{{":0", newer, "PSLP_TOKEN"}, {"127.0.0.1:0", inUse, "another `pslp serve`"}, {"127.0.0.1:0", newer, "pslp-data/9"}} {
		var out bytes.Buffer
		if code := cli.Run([]string{"serve", "--listen", c[0], "--data", c[1]}, nil, &out, &out); code == 0 || !strings.Contains(out.String(), c[2]) {
			t.Errorf("got %d and %s, want %q", code, &out, c[2])
		}
	}
}
