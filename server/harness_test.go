package server_test

import (
	"fmt"
	"net"
	"net/http"
	"os"
	"runtime"
	"strconv"
	"testing"
	"time"

	natsserver "github.com/nats-io/nats-server/v2/server"

	"pslp/internal/cli"
	"pslp/internal/dev/fixture"
	"pslp/internal/format/instancejson"
	"pslp/internal/problem/plan"
	"pslp/server/api"
	"pslp/server/client"
	"pslp/server/servertest"
)

// With this in its environment, the test program is pslp, or a node of NATS.
const actAsProgram = "SERVER_TEST_PROGRAM"

func TestMain(m *testing.M) {
	switch {
	case os.Getenv(actAsProgram) == "":
		http.DefaultClient.Transport = checkedTransport{}
		os.Exit(m.Run())
	case os.Args[1] == "nats":
		runNATS(os.Args[2], os.Args[3], os.Args[4], os.Args[5])
	default:
		os.Exit(cli.Main())
	}
}

func runNATS(folder, port, clusterPort, routes string) {
	options := &natsserver.Options{ServerName: "n" + port, Host: "127.0.0.1", JetStream: true, StoreDir: folder, Routes: natsserver.RoutesFromStr(routes)}
	options.Cluster = natsserver.ClusterOpts{Name: "test", Host: "127.0.0.1"}
	options.Port, _ = strconv.Atoi(port)
	options.Cluster.Port, _ = strconv.Atoi(clusterPort)
	node, err := natsserver.NewServer(options)
	if err != nil {
		panic(err)
	}
	node.Start()
	node.WaitForShutdown()
}

func start(t *testing.T, env []string, args ...string) *servertest.Process {
	t.Helper()
	if runtime.GOOS != "linux" {
		t.Skip("this watches processes through Linux's /proc")
	}
	p, err := servertest.Start(t.TempDir(), os.Args[0], append(env, actAsProgram+"=yes"), args...)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if p.Kill(); t.Failed() {
			t.Logf("%v:\n%s", args, p.Log())
		}
	})
	return p
}

type server struct {
	*servertest.Process
	*client.Client
	t *testing.T
}

// serve starts a server with one worker. Later flags replace earlier ones.
func serve(t *testing.T, data string, flags ...string) *server {
	t.Helper()
	p := start(t, nil, append([]string{"serve", "--listen", "127.0.0.1:0", "--data", data, "--workers", "1", "--threads", "1"}, flags...)...)
	return &server{p, client.New(p.URL, ""), t}
}

func freePorts(t *testing.T, count int) []string {
	var ports []string
	for range count {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			t.Fatal(err)
		}
		defer listener.Close()
		ports = append(ports, fmt.Sprint(listener.Addr().(*net.TCPAddr).Port))
	}
	return ports
}

// easy is the paper's Figure 2, whose optimum is 5.
func easy(t *testing.T) api.Request {
	return api.Request{Instance: instancejson.Write(fixture.Named(t, "figure2").Instance), Criteria: "-lex[-pserv]"}
}

// hard has a plan at once, and no proof for minutes.
func hard(t *testing.T, seconds float64) api.Request {
	return api.Request{
		Instance: instancejson.Write(fixture.Named(t, "M-201").Instance), Engine: "milp", Model: "paper", TimeLimit: seconds,
		Criteria: "-lex[cost_pserv,-leximax[-conn[length,1],-conn[length,2-],-pserv[400]],sum_bandw]",
	}
}

func (s *server) submit(request api.Request) string {
	s.t.Helper()
	job, err := s.Submit(s.t.Context(), request)
	if err != nil {
		s.t.Fatal(err)
	}
	return job.ID
}

// patience is far more than any step needs, even on a busy machine.
const patience = time.Minute

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(25 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain for %s", what)
		}
	}
}

func (s *server) await(id, what string, holds func(*api.Job) bool) (job *api.Job) {
	s.t.Helper()
	eventually(s.t, what, func() bool {
		var err error
		if job, err = s.Job(s.t.Context(), id); err != nil {
			s.t.Fatal(err)
		}
		return holds(job)
	})
	return job
}

func (s *server) ended(id string) *api.Job {
	s.t.Helper()
	return s.await(id, "the job's end", func(job *api.Job) bool { return job.State.Ended() })
}

func (s *server) planned(id string) {
	s.t.Helper()
	s.await(id, "a first plan", func(job *api.Job) bool { return job.Plan != nil })
}

func (s *server) expectOptimum(id string) *api.Job {
	s.t.Helper()
	job := s.ended(id)
	if job.State != api.Done || job.Plan.Status != plan.Optimal || job.Plan.Levels[0].Value != 5 {
		s.t.Fatalf("got %+v with %+v", job, job.Plan)
	}
	return job
}

func (s *server) expectBestSoFar(job *api.Job, state api.State, cause plan.Stop) {
	s.t.Helper()
	if job.State != state || job.Plan == nil || job.Plan.Status != plan.Feasible || job.Plan.Stopped != cause {
		s.t.Fatalf("got %+v with %.300v, want %s by %s", job, fmt.Sprint(job.Plan), state, cause)
	}
	net := fixture.Named(s.t, "M-201")
	solution, err := job.Plan.Solution(net)
	if err == nil {
		err = plan.Verify(net, solution)
	}
	if err != nil {
		s.t.Error(err)
	}
}

func childOf(t *testing.T, p *servertest.Process) (id int) {
	t.Helper()
	eventually(t, "a job's process", func() bool {
		for _, id = range p.Children() {
			return true
		}
		return false
	})
	return id
}
