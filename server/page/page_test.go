package page_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/fstest"

	"pslp/server/page"
)

func TestFilesAreCompressedAndCacheable(t *testing.T) {
	text := []byte(strings.Repeat("<p>pslp</p>", 100))
	site := page.New(fstest.MapFS{"index.html": {Data: text}, "assets/1/pslp.wasm.gz": {Data: text}, ".gitkeep": {}})
	get := func(path, knownTag string) *httptest.ResponseRecorder {
		request, answer := httptest.NewRequest("GET", path, nil), httptest.NewRecorder()
		request.Header.Set("Accept-Encoding", "br, gzip;q=0.8")
		request.Header.Set("If-None-Match", knownTag)
		if !site.Serve(answer, request) {
			answer.Code = http.StatusNotFound
		}
		return answer
	}
	index := get("/", "")
	if index.Header().Get("Content-Encoding") != "gzip" || index.Body.Len() >= len(text) || index.Header().Get("Cache-Control") != "no-cache" {
		t.Errorf("the index has %v", index.Header())
	}
	if again := get("/", index.Header().Get("ETag")); again.Code != http.StatusNotModified {
		t.Errorf("a known index gets %d", again.Code)
	}
	if module := get("/assets/1/pslp.wasm.gz", "").Header(); module.Get("Content-Encoding") != "" || !strings.Contains(module.Get("Cache-Control"), "immutable") {
		t.Errorf("the module has %v", module)
	}
	if hidden := get("/.gitkeep", ""); hidden.Code != http.StatusNotFound {
		t.Errorf("a hidden file gets %d", hidden.Code)
	}
}
