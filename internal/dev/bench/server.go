package main

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	natsserver "github.com/nats-io/nats-server/v2/server"

	"pslp/internal/dev/corpus"
	"pslp/internal/format/instancejson"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/solve"
	"pslp/server/api"
	"pslp/server/client"
	"pslp/server/servertest"
)

func init() {
	register(section{name: "server", about: "jobs through the API: under load, on two workers, and with lp_solve", run: func() error {
		return errors.Join(inFolder(serverUnderLoad), inFolder(workerScaling), inFolder(lpsolveThroughAPI))
	}})
}

func inFolder(run func(folder string) error) error {
	folder, err := os.MkdirTemp("", "pslp-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	return run(folder)
}

func startServer(folder string, flags ...string) (*servertest.Process, *client.Client, error) {
	server, err := servertest.Start(folder, program, nil, append([]string{"serve", "--listen", "127.0.0.1:0", "--data", folder, "--threads", "1"}, flags...)...)
	if err != nil {
		return nil, nil, err
	}
	return server, client.New(server.URL, ""), nil
}

// knownJob is a request, and the values that a run in this process proves for it.
type knownJob struct {
	api.Request
	net    *network.Network
	crit   *criteria.Criteria
	levels []float64
}

func newKnownJob(name, text, engine string) (knownJob, error) {
	net, err := corpus.Network(name)
	if err != nil {
		return knownJob{}, err
	}
	crit, err := criteria.Compile(text, net)
	if err != nil {
		return knownJob{}, err
	}
	best, err := solve.Solve(context.Background(), net, crit, solve.Options{})
	if err != nil {
		return knownJob{}, err
	}
	request := api.Request{Instance: instancejson.Write(net.Instance), Criteria: text, Engine: engine, TimeLimit: 60}
	return knownJob{request, net, crit, corpus.Minimised(best)}, nil
}

type tally struct {
	refused        int64 // with 429
	solvingSeconds float64
}

// runBatch submits all its jobs before it waits for any, and checks each result.
func runBatch(remote *client.Client, jobs []knownJob) (sum tally, err error) {
	accepted := map[string]knownJob{}
	for _, known := range jobs {
		job, err := remote.Submit(context.Background(), known.Request)
		if problem, ok := errors.AsType[*api.Problem](err); ok && problem.Status == http.StatusTooManyRequests {
			sum.refused++
		} else if err != nil {
			return sum, err
		} else {
			accepted[job.ID] = known
		}
	}
	for id, known := range accepted {
		var last *api.Job
		if err := remote.Follow(context.Background(), id, func(job *api.Job) { last = job }); err != nil {
			return sum, err
		}
		if last.State != api.Done || last.Plan.Status != plan.Optimal || !corpus.Same(corpus.Minimised(last.Plan), known.levels) {
			return sum, fmt.Errorf("a job under %s ended %s, without the optimum %v", known.Criteria, last.State, known.levels)
		}
		sum.solvingSeconds += last.Plan.Seconds
	}
	return sum, nil
}

func serverUnderLoad(folder string) error {
	const clients, burst, rounds = 20, 5, 5
	var jobs []knownJob
	for seed := range clients * burst {
		job, err := newKnownJob(fmt.Sprint("S-", seed+1), "-lex[cost_pserv,bad_pserv]", solve.Auto)
		if err != nil {
			return err
		}
		jobs = append(jobs, job)
	}
	server, remote, err := startServer(folder, "--queue", "60")
	if err != nil {
		return err
	}
	defer server.Kill()
	header(fmt.Sprintf("jobs from %d clients, on a queue of 60", clients), "right", "refused with 429", "time", "server's memory")
	var refused atomic.Int64
	var memory []int64
	for round, start := 1, time.Now(); round <= rounds; round++ {
		var all sync.WaitGroup
		failures := make([]error, clients)
		for c := range clients {
			all.Go(func() {
				sum, err := runBatch(remote, jobs[c*burst:(c+1)*burst])
				refused.Add(sum.refused)
				failures[c] = err
			})
		}
		all.Wait()
		if err := errors.Join(failures...); err != nil {
			return err
		}
		memory = append(memory, server.Resident())
		sent := int64(round * len(jobs))
		row(sent, sent-refused.Load(), refused.Load(), seconds(time.Since(start).Seconds()), megabytes(memory[round-1]))
	}
	growth := float64(memory[rounds-1]) / float64(slices.Max(memory[:2]))
	target(growth <= 1.25, "After 500 jobs the server's memory is %s that of the first 200, against at most 1.25×", times(growth))
	return server.Stop()
}

func workerScaling(folder string) error {
	const batch = 8
	job, err := newKnownJob("L-4", "-lex[cost_pserv,dist_pserv,bad_pserv]", solve.MILP)
	if err != nil {
		return err
	}
	nats, err := natsserver.NewServer(&natsserver.Options{Host: "127.0.0.1", Port: natsserver.RANDOM_PORT, JetStream: true, StoreDir: folder, NoSigs: true})
	if err != nil {
		return err
	}
	nats.Start()
	defer nats.WaitForShutdown()
	defer nats.Shutdown()
	server, remote, err := startServer(folder, "--nats", nats.ClientURL(), "--workers", "0")
	if err != nil {
		return err
	}
	defer server.Kill()
	header("one-thread workers", fmt.Sprintf("%d × L-4, %s, engine milp", batch, code(job.Criteria)), "jobs being solved, on average")
	var took []float64
	for workers := 1; workers <= 2; workers++ {
		worker, err := servertest.Start(folder, program, nil, "worker", "--nats", nats.ClientURL(), "--workers", "1", "--threads", "1")
		if err != nil {
			return err
		}
		defer worker.Kill()
		for wait := time.Now(); !strings.Contains(worker.Log(), "msg=working"); time.Sleep(10 * time.Millisecond) {
			if time.Since(wait) > time.Minute {
				return fmt.Errorf("the worker did not start: %s", worker.Log())
			}
		}
		start := time.Now()
		sum, err := runBatch(remote, slices.Repeat([]knownJob{job}, batch))
		if err != nil {
			return err
		}
		took = append(took, time.Since(start).Seconds())
		row(workers, seconds(took[workers-1]), fmt.Sprintf("%.2f", sum.solvingSeconds/took[workers-1]))
	}
	target(took[0]/took[1] >= 1.6, "Two workers are %s as fast as one, against at least 1.6×", times(took[0]/took[1]))
	return nil
}

func lpsolveThroughAPI(folder string) error {
	server, remote, err := startServer(folder)
	if err != nil {
		return err
	}
	defer server.Kill()
	header("lp_solve with 60 s", "criteria", "status", "value", "bound", "optimum", "time")
	worst := 0.0
	for _, name := range []string{"M-201", "L-4"} {
		for _, text := range []string{"-lex[-pserv]", "-lex[cost_pserv]"} {
			excess, err := lpsolveExcess(remote, name, text)
			if err != nil {
				return fmt.Errorf("%s under %s: %w", name, text, err)
			}
			worst = max(worst, excess)
		}
	}
	target(worst <= 0.02, "lp_solve's plans are at most %.1f%% above the optimum, against at most 2%%", 100*worst)
	return nil
}

// lpsolveExcess is the share by which lp_solve's plan, which the client has verified, misses the optimum.
func lpsolveExcess(remote *client.Client, name, text string) (float64, error) {
	known, err := newKnownJob(name, text, solve.LPSolve)
	if err != nil {
		return 0, err
	}
	found, err := remote.Solve(context.Background(), known.net, known.crit, solve.Options{Engine: known.Engine, TimeLimit: time.Minute})
	if err != nil {
		return 0, err
	} else if !found.Found() {
		return 0, fmt.Errorf("there is no plan: %s", found.Status)
	}
	level, optimum, bound := found.Levels[0], known.levels[0], "none"
	if level.Bound != nil {
		if bound = plan.Figure(*level.Bound); *level.Bound > optimum {
			return 0, fmt.Errorf("the bound %s passes the optimum %v", bound, optimum)
		}
	}
	row(name, code(text), found.Status, level.Value, bound, optimum, seconds(found.Seconds))
	return level.Value/optimum - 1, nil
}
