//go:build js && wasm

package remote

import (
	"bytes"
	"time"

	"pslp/wasm/dom"
)

const (
	retryPause = time.Second
	// longestSilence is well above the pause between a server's signs of life.
	longestSilence = time.Minute
)

// Listener hears of a job.
type Listener struct {
	// Event gets an api.Job as JSON.
	Event func([]byte)
	// Lost is told each time that the server is out of reach. Refused ends the following.
	Lost    func()
	Refused func(error)
}

type stream struct {
	Listener
	server  Server
	path    string
	abort   dom.Value
	stopped bool
}

// Follow passes on a job's events, through lost connections and restarts of the server, until stop is called.
// It does not use EventSource, which can send no token.
func (s Server) Follow(id string, listener Listener) (stop func()) {
	f := &stream{Listener: listener, server: s, path: jobPath(id) + "/events"}
	dom.Go(f.run)
	return func() {
		f.stopped = true
		f.hangUp()
	}
}

func (f *stream) hangUp() {
	if f.abort.Exists() {
		f.abort.Call("abort")
	}
}

func (f *stream) run() {
	for ; !f.stopped; time.Sleep(retryPause) {
		err := f.listen()
		switch status := statusOf(err); {
		case f.stopped, err == nil:
		case status >= firstRefusal && status < firstFailure:
			f.Refused(err)
			return
		default:
			f.Lost()
		}
	}
}

// listen reads one connection to its end.
func (f *stream) listen() error {
	f.abort = dom.Global().Get("AbortController").New()
	silence := time.AfterFunc(longestSilence, f.hangUp)
	defer silence.Stop()
	response, err := f.server.call(f.path, map[string]any{"signal": f.abort.Get("signal")})
	if err != nil {
		return err
	}
	var line []byte
	for chunks := response.Get("body").Call("getReader"); ; {
		chunk, err := chunks.Call("read").Await()
		if err != nil || chunk.Get("done").Truthy() {
			return err
		}
		silence.Reset(longestSilence)
		for piece := range bytes.Lines(chunk.Get("value").Bytes()) {
			if line = append(line, piece...); !bytes.HasSuffix(line, []byte("\n")) {
				continue
			}
			if event, ok := bytes.CutPrefix(line, []byte("data:")); ok && !f.stopped {
				f.Event(event)
			}
			line = nil
		}
	}
}
