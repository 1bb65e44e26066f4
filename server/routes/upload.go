package routes

import (
	"bytes"
	"io"
	"mime"
	"net/http"
	"strings"
	"time"

	"pslp/internal/problem/network"
)

const (
	// A body past freeBytes is left in its connection until it has one of so many places.
	freeBytes, concurrentUploads = 64 << 10, 3
	// An upload loses its place after this long without a byte, and after uploadTime in all.
	stallTime, uploadTime = 15 * time.Second, 2 * time.Minute
)

var errTooLarge = problem(http.StatusRequestEntityTooLarge,
	"the request is past the limit of %d MiB, which counts after unpacking; send a smaller network", network.MaxInputBytes>>20)

// isPacked refuses a request whose headers show that its body is of no use, and says whether that is gzipped.
func isPacked(r *http.Request) (bool, error) {
	kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
	encoding := strings.ToLower(r.Header.Get("Content-Encoding"))
	switch {
	case kind != "application/json":
		return false, problem(http.StatusUnsupportedMediaType, "a job is JSON; send it with Content-Type: application/json")
	case encoding != "" && encoding != "identity" && encoding != "gzip":
		return false, problem(http.StatusUnsupportedMediaType, "the Content-Encoding %q is not read here; use gzip, or none", encoding)
	case r.ContentLength > network.MaxInputBytes:
		return false, errTooLarge
	}
	return encoding == "gzip", nil
}

// receive calls use with the body as it was sent.
func (s *Server) receive(w http.ResponseWriter, r *http.Request, use func(body []byte) error) error {
	start, err := readUpToLimit(io.LimitReader(r.Body, freeBytes), 0)
	if err != nil {
		return err
	}
	if len(start) < freeBytes {
		return use(start)
	}
	select {
	case s.uploading <- struct{}{}:
		defer func() { <-s.uploading }()
	case <-time.After(storeTime):
		return problem(http.StatusTooManyRequests, "the server is busy with other large uploads; try again shortly")
	case <-s.Closing.Done():
		return s.Closing.Err()
	}
	rest := &steadyReader{r.Body, http.NewResponseController(w), time.Now().Add(uploadTime)}
	body, err := readUpToLimit(io.MultiReader(bytes.NewReader(start), rest), r.ContentLength)
	if err != nil {
		return err
	}
	_ = rest.connection.SetReadDeadline(time.Time{}) // or its passing would cancel the request
	return use(body)
}

// steadyReader fails when a body stalls.
type steadyReader struct {
	body       io.Reader
	connection *http.ResponseController
	end        time.Time
}

func (r *steadyReader) Read(into []byte) (int, error) {
	_ = r.connection.SetReadDeadline(time.Now().Add(min(stallTime, time.Until(r.end)))) // without it, the server's own holds
	return r.body.Read(into)
}

func readUpToLimit(source io.Reader, expected int64) ([]byte, error) {
	data := bytes.NewBuffer(make([]byte, 0, max(expected, 0)+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(source, network.MaxInputBytes+1)); err != nil {
		return nil, problem(http.StatusBadRequest, "the body is damaged or cut short (%v); send it again", err)
	}
	if data.Len() > network.MaxInputBytes {
		return nil, errTooLarge
	}
	return data.Bytes(), nil
}
