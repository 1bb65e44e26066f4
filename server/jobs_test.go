package server_test

import (
	"context"
	"encoding/json"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
	"pslp/server/api"
	"pslp/server/servertest"
)

func TestEveryEngineGivesThePlanThatItGivesLocally(t *testing.T) {
	s, net := serve(t, t.TempDir()), fixture.Named(t, "XS-1")
	crit := fixture.Criteria(t, "", net)
	for _, engine := range slices.DeleteFunc(solve.Engines(), func(name string) bool { return name == solve.Tree }) { // auto covers it
		want, err := solve.Solve(t.Context(), net, crit, solve.Options{Engine: engine})
		if err != nil {
			t.Fatal(err)
		}
		got, err := s.Solve(t.Context(), net, crit, solve.Options{Engine: engine})
		if err != nil {
			t.Fatal(err)
		}
		if got.Seconds = want.Seconds; !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, want %+v", engine, got, want)
		}
	}
}

func TestEventsShowProgressUntilTheServersTimeLimit(t *testing.T) {
	s := serve(t, t.TempDir(), "--max-time-limit", "2")
	var last *api.Job
	progressed := false
	err := s.Follow(t.Context(), s.submit(hard(t, 600)), func(job *api.Job) { last, progressed = job, progressed || job.Progress != nil })
	if err != nil || !progressed || last.TimeLimit != 2 || last.Expires.IsZero() {
		t.Fatalf("got %v, progress: %t, and %+v", err, progressed, last)
	}
	s.expectBestSoFar(last, api.Done, plan.TimeLimit)
}

func TestACancelFreesTheCPUAndKeepsTheBestPlan(t *testing.T) {
	s := serve(t, t.TempDir())
	running, waiting := s.submit(hard(t, 600)), s.submit(hard(t, 600))
	s.planned(running)
	if job, err := s.Cancel(t.Context(), waiting); err != nil || job.State != api.Cancelled || job.Plan.Status != plan.Unknown {
		t.Fatalf("a job that waits: %v, %+v", err, job)
	}
	child := childOf(t, s.Process)
	job, err := s.Cancel(t.Context(), running)
	if err != nil {
		t.Fatal(err)
	}
	eventually(t, "the end of the job's process", func() bool { return !servertest.Alive(child) })
	s.expectBestSoFar(job, api.Cancelled, plan.Cancelled)
	s.expectOptimum(s.submit(easy(t)))
}

func TestAnInterruptedClientCancelsItsJob(t *testing.T) {
	s, net := serve(t, t.TempDir()), fixture.Named(t, "M-201")
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	request := hard(t, 0)
	got, err := s.Solve(ctx, net, fixture.Criteria(t, request.Criteria, net), solve.Options{
		Engine: request.Engine, Model: request.Model, OnPlan: func(*plan.Plan) { interrupt() },
	})
	if err != nil || got.Status != plan.Feasible || got.Stopped != plan.Cancelled {
		t.Fatalf("got %v and %v", err, got)
	}
	eventually(t, "the end of the job's process", func() bool { return len(s.Children()) == 0 })
}

func TestAJobThatKeepsCrashingFailsAndTheServerServesOn(t *testing.T) {
	s := serve(t, t.TempDir())
	id := s.submit(hard(t, 600))
	for range 3 {
		child := childOf(t, s.Process)
		if process, err := os.FindProcess(child); err != nil || process.Kill() != nil {
			t.Fatalf("the job's process could not be killed: %v", err)
		}
		eventually(t, "the crash", func() bool { return !servertest.Alive(child) })
	}
	if job := s.ended(id); job.State != api.Failed || !strings.Contains(job.Error.Detail, "tried 3 times") || !strings.Contains(job.Error.Detail, "killed") {
		t.Errorf("got %+v with %+v", job, job.Error)
	}
	s.expectOptimum(s.submit(easy(t)))
}

func TestTheMemoryLimitEndsOnlyTheJob(t *testing.T) {
	s := serve(t, t.TempDir(), "--memory-limit", "20")
	if job := s.ended(s.submit(hard(t, 600))); job.State != api.Done || job.Plan.Stopped != plan.MemoryLimit || job.Attempts != 1 {
		t.Errorf("got %+v with %+v", job, job.Plan)
	}
}

func TestKillingTheServerLosesNoJobAndNoResult(t *testing.T) {
	data := t.TempDir()
	s := serve(t, data)
	finished := s.expectOptimum(s.submit(easy(t)))
	running := s.submit(hard(t, 600))
	s.planned(running)
	child, waiting := childOf(t, s.Process), s.submit(easy(t))
	s.Kill()
	eventually(t, "the end of the orphan", func() bool { return !servertest.Alive(child) })

	s = serve(t, data)
	s.await(running, "a second attempt", func(job *api.Job) bool { return job.Attempts == 2 && job.State == api.Running })
	if job, err := s.Cancel(t.Context(), running); err != nil {
		t.Error(err)
	} else {
		s.expectBestSoFar(job, api.Cancelled, plan.Cancelled)
	}
	s.expectOptimum(waiting)
	if again := s.ended(finished.ID); !reflect.DeepEqual(again.Plan, finished.Plan) {
		t.Errorf("the result was %+v, and is %+v", finished.Plan, again.Plan)
	}
}

func TestACleanShutdownCostsAJobNoAttempt(t *testing.T) {
	data := t.TempDir()
	s := serve(t, data, "--log-format", "json")
	id := s.submit(hard(t, 600))
	s.planned(id)
	if err := s.Stop(); err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(s.Log()) {
		if !json.Valid([]byte(line)) || strings.Contains(line, id) {
			t.Errorf("this line of the log is no JSON, or gives away the job's id: %s", line)
		}
	}
	s = serve(t, data)
	if job := s.await(id, "the job to run", func(job *api.Job) bool { return job.State == api.Running }); job.Attempts != 1 || job.Plan == nil {
		t.Errorf("got %+v", job)
	}
}

func TestResultsExpire(t *testing.T) {
	s := serve(t, t.TempDir(), "--keep", "3s")
	id := s.expectOptimum(s.submit(easy(t))).ID
	eventually(t, "the job to be forgotten", func() bool {
		_, err := s.Job(t.Context(), id)
		return err != nil && strings.Contains(err.Error(), "expired")
	})
}

// The sample holds a job that is done and one that waits, and was written with the longest --keep.
func TestADataFolderOfVersion1StillOpens(t *testing.T) {
	data := t.TempDir()
	if err := os.CopyFS(data, os.DirFS("testdata/data-1")); err != nil {
		t.Fatal(err)
	}
	s := serve(t, data, "--keep", "876000h")
	for _, id := range []string{"AWT7DETNLE2CBDVPAKFHHG6TWN", "ZLRVV4C3BZAKK3WDCYJBEBV6FI"} {
		s.expectOptimum(id)
	}
}
