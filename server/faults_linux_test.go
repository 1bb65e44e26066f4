package server_test

import (
	"bufio"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"pslp/internal/dev/fixture"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
	"pslp/server/api"
	"pslp/server/client"
)

func (s *server) awaitHealth(want int) {
	s.t.Helper()
	eventually(s.t, fmt.Sprint("the health check to answer ", want), func() bool {
		status, _, _ := ask(s.t, s.URL, "GET /healthz", nil)
		return status == want
	})
}

func TestAFullDiskIsRefusedAndOutlived(t *testing.T) {
	// With the second size, small writes succeed and the store's own fail.
	for _, size := range []uint64{0, 8 << 10} {
		s := serve(t, t.TempDir())
		finished, running := s.expectOptimum(s.submit(easy(t))), s.submit(hard(t, 600))
		s.planned(running)
		s.LimitFiles(size)
		if _, err := s.Submit(t.Context(), hard(t, 1)); err == nil || !strings.Contains(err.Error(), "disk is full") {
			t.Fatalf("got %v", err)
		}
		s.awaitHealth(http.StatusServiceUnavailable)
		s.LimitFiles(1 << 60)
		s.awaitHealth(http.StatusOK)
		job, err := s.Cancel(t.Context(), running)
		if err != nil || job.Attempts != 1 {
			t.Fatalf("got %v and %+v", err, job)
		}
		s.expectBestSoFar(job, api.Cancelled, plan.Cancelled)
		s.expectOptimum(finished.ID)
		s.expectOptimum(s.submit(easy(t)))
	}
}

// worse says whether a job has lost ground on its first level.
func worse(now, before *api.Job) bool {
	if before.Plan == nil || !before.Plan.Found() {
		return false
	}
	if now.Plan == nil || !now.Plan.Found() {
		return true
	}
	is, was := now.Plan.Levels[0], before.Plan.Levels[0]
	return is.Value > was.Value || was.Proven && !is.Proven || was.Bound != nil && (is.Bound == nil || *is.Bound < *was.Bound)
}

func TestARestartTakesNothingBack(t *testing.T) {
	data := t.TempDir()
	s := serve(t, data)
	request := hard(t, 600)
	request.Model = solve.CompactModel
	id := s.submit(request)
	last := s.await(id, "a proven first level", func(job *api.Job) bool { return job.Plan != nil && job.Plan.Levels[0].Proven })
	for _, end := range []func(){s.Kill, func() { _ = s.Stop() }} {
		end()
		s = serve(t, data)
		s.await(id, "the next attempt's progress", func(job *api.Job) bool {
			if worse(job, last) || job.Plan.Stopped != "" {
				t.Fatalf("%+v became %+v, stopped: %q", last.Plan.Levels, job.Plan.Levels, job.Plan.Stopped)
			}
			last = job
			return len(s.Children()) > 0 && job.Progress != nil
		})
	}
	if job, err := s.Cancel(t.Context(), id); err != nil || worse(job, last) {
		t.Errorf("got %v and %+v", err, job)
	}
}

func TestAClientThatWaitsForRoomOutlastsARestart(t *testing.T) {
	data, address := t.TempDir(), "127.0.0.1:"+freePorts(t, 1)[0]
	s := serve(t, data, "--listen", address, "--workers", "0", "--queue", "1")
	s.submit(easy(t))
	waiting, net := client.New(s.URL, ""), fixture.Named(t, "figure2")
	waiting.OnNote = func(note string) {
		if s.Kill(); strings.Contains(note, "lost") {
			waiting.OnNote = nil
			serve(t, data, "--listen", address)
		}
	}
	if got, err := waiting.Solve(t.Context(), net, fixture.Criteria(t, "", net), solve.Options{}); err != nil || got.Status != plan.Optimal {
		t.Errorf("got %v and %+v", err, got)
	}
}

func TestKeepCountsFromAJobsEnd(t *testing.T) {
	data := t.TempDir()
	s := serve(t, data, "--workers", "0", "--keep", "1s")
	waiting, cancelled := s.submit(easy(t)), s.submit(easy(t))
	_, _ = s.Cancel(t.Context(), cancelled)
	time.Sleep(2500 * time.Millisecond)
	s.Kill()
	s = serve(t, data)
	s.expectOptimum(waiting)
	if job, err := s.Job(t.Context(), cancelled); err == nil {
		t.Errorf("a longer --keep has brought back %+v, so it was never removed", job)
	}
}

func TestAnEventSourceIsToldToStop(t *testing.T) {
	s := serve(t, t.TempDir())
	route := "GET " + api.JobsPath + "/" + s.expectOptimum(s.submit(easy(t))).ID + "/events"
	_, _, stream := ask(t, s.URL, route, nil)
	_, id, _ := strings.Cut(stream, "\nid: ")
	id, _, _ = strings.Cut(id, "\n")
	if status, _, _ := ask(t, s.URL, route, nil, "Last-Event-ID", id); status != http.StatusNoContent {
		t.Errorf("got %d after %.100q", status, stream)
	}
}

func TestUploadsWaitInTheirConnections(t *testing.T) {
	s := serve(t, t.TempDir())
	address, _ := url.Parse(s.URL)
	const size, uploads = 40 << 20, 12
	taken, body := make(chan bool, uploads), make([]byte, size-1)
	for range uploads {
		conn, err := net.Dial("tcp", address.Host)
		if err != nil {
			t.Fatal(err)
		}
		defer conn.Close()
		go func() {
			out := bufio.NewWriter(conn)
			fmt.Fprintf(out, "POST %s HTTP/1.1\r\nHost: %s\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n", api.JobsPath, address.Host, size)
			_, _ = out.Write(body)
			taken <- out.Flush() == nil
		}()
	}
	eventually(t, "the first uploads", func() bool { return len(taken) >= 3 })
	s.expectOptimum(s.submit(easy(t)))
	if len(taken) > 3 || s.Resident() > 6*size {
		t.Errorf("%d uploads were taken in, and the server holds %d MB", len(taken), s.Resident()>>20)
	}
}
