package server_test

import (
	"errors"
	"flag"
	"math/rand/v2"
	"reflect"
	"strings"
	"syscall"
	"testing"
	"time"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/instancejson"
	"pslp/server/api"
	"pslp/server/servertest"
)

var (
	soakJobs = flag.Int("soak", 16, "the number of jobs in each soak test")
	soakSeed = flag.Uint64("soak-seed", 1, "the seed of their jobs and faults")
)

// soak submits jobs among faults. Like a service manager it starts again what it has killed, and nothing else.
type soak struct {
	*server
	rng  *rand.Rand
	jobs map[string]*api.Job // as last seen
}

func (s *soak) run(faults ...func()) {
	slow := api.Request{Instance: instancejson.Write(fixture.Named(s.t, "S-1").Instance), Engine: "milp", Model: "paper", TimeLimit: 0.8, Criteria: hard(s.t, 0).Criteria}
	s.jobs = map[string]*api.Job{}
	for n := range *soakJobs {
		eventually(s.t, "a job to be accepted", func() bool {
			job, err := s.Submit(s.t.Context(), []api.Request{easy(s.t), slow}[s.rng.IntN(2)])
			if err == nil {
				s.jobs[job.ID] = job
			}
			return err == nil
		})
		if s.look(); n%4 == 3 {
			time.Sleep(time.Duration(s.rng.IntN(900)) * time.Millisecond)
			s.look()
			faults[n/4%len(faults)]()
		}
	}
	eventually(s.t, "every job to end", func() bool { return s.look() == 0 })
	for id, job := range s.jobs {
		switch again := s.ended(id); {
		case !reflect.DeepEqual(again, job):
			s.t.Errorf("%+v has changed after its end, to %+v", job, again)
		case job.State == api.Failed && strings.Contains(job.Error.Detail, "tried 3 times"):
		case job.Engine == "auto":
			s.expectOptimum(id)
		case job.State != api.Done:
			s.t.Errorf("got %+v with %+v", job, job.Error)
		}
	}
}

// look reads the jobs that had not ended, and counts those that still have not.
func (s *soak) look() (open int) {
	for id, before := range s.jobs {
		if before.State.Ended() {
			continue
		}
		job, err := s.Job(s.t.Context(), id)
		switch {
		case errors.Is(err, errBreach) || err != nil && strings.Contains(err.Error(), "no such job"):
			s.t.Fatal(err)
		case err != nil:
			job = before
		case worse(job, before):
			s.t.Fatalf("%+v became %+v", before.Plan, job.Plan)
		}
		if s.jobs[id] = job; !job.State.Ended() {
			open++
		}
	}
	return open
}

func killChildren(p *servertest.Process) {
	for _, child := range p.Children() {
		_ = syscall.Kill(child, syscall.SIGKILL)
	}
}

func TestSoakOnOneMachine(t *testing.T) {
	data := t.TempDir()
	again := func() *server { return serve(t, data, "--workers", "2", "--queue", "1000") }
	s := &soak{server: again(), rng: rand.New(rand.NewPCG(*soakSeed, 1))}
	fill := func() {
		s.LimitFiles([]uint64{0, 5 << 10, 100 << 10}[s.rng.IntN(3)])
		if job, err := s.Submit(t.Context(), easy(t)); err == nil {
			s.jobs[job.ID] = job
		}
		time.Sleep(time.Duration(s.rng.IntN(1500)) * time.Millisecond)
	}
	s.run(
		func() { fill(); s.LimitFiles(1 << 60) },
		func() { s.Kill(); s.server = again() },
		func() { killChildren(s.Process); _ = s.Stop(); s.server = again() },
		func() { fill(); s.Kill(); s.server = again() },
	)
}

func TestSoakOnACluster(t *testing.T) {
	_, addresses := cluster(t)
	again := func() *server { return serve(t, t.TempDir(), "--nats", addresses, "--workers", "0", "--queue", "1000") }
	work := func() *servertest.Process {
		return start(t, nil, "worker", "--nats", addresses, "--workers", "1", "--threads", "1")
	}
	s := &soak{server: again(), rng: rand.New(rand.NewPCG(*soakSeed, 2))}
	workers := []*servertest.Process{work(), work()}
	s.run(
		func() { workers[0].Kill(); workers[0] = work() },
		func() { s.Kill(); s.server = again() },
		func() { _ = workers[1].Stop(); workers[1] = work() },
		func() { killChildren(workers[s.rng.IntN(2)]) },
	)
}
