package server_test

import (
	"net"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/nats-io/nats.go"

	"pslp/internal/problem/plan"
	"pslp/server/api"
	"pslp/server/servertest"
)

// cluster starts three nodes of NATS, and gives them by their names with the addresses for a client.
func cluster(t *testing.T) (map[string]*servertest.Process, string) {
	ports, nodes := freePorts(t, 6), map[string]*servertest.Process{}
	addresses := func(ports []string) string { return "nats://127.0.0.1:" + strings.Join(ports, ",nats://127.0.0.1:") }
	for i, port := range ports[:3] {
		nodes["n"+port] = start(t, nil, "nats", t.TempDir(), port, ports[3+i], addresses(ports[3:]))
		eventually(t, "a node of NATS", func() bool {
			conn, err := net.Dial("tcp", "127.0.0.1:"+port)
			return err == nil && conn.Close() == nil
		})
	}
	return nodes, addresses(ports[:3])
}

// leaderOfRecords names the node whose death hurts most.
func leaderOfRecords(t *testing.T, addresses string) string {
	conn, err := nats.Connect(addresses)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	js, _ := conn.JetStream()
	info, err := js.StreamInfo("KV_pslp_v1_jobs")
	if err != nil || info.Config.Replicas != 3 {
		t.Fatalf("got %v and %+v", err, info)
	}
	return info.Cluster.Leader
}

func TestEachJobHasOneResultThoughAWorkerAndANodeAreKilled(t *testing.T) {
	nodes, addresses := cluster(t)
	s := serve(t, t.TempDir(), "--nats", addresses, "--workers", "0")
	var workers []*servertest.Process
	for range 2 {
		workers = append(workers, start(t, nil, "worker", "--nats", addresses, "--workers", "1", "--threads", "1"))
	}
	for _, worker := range workers {
		eventually(t, "a worker", func() bool { return strings.Contains(worker.Log(), "msg=working") })
	}
	leader := leaderOfRecords(t, addresses)
	ids := []string{s.submit(hard(t, 3)), s.submit(hard(t, 3))}
	for range 4 {
		ids = append(ids, s.submit(easy(t)))
	}
	childOf(t, workers[0])
	childOf(t, workers[1])
	workers[0].Kill()
	nodes[leader].Kill()
	ids = append(ids, s.submit(easy(t)))

	var results []*api.Job
	for i, id := range ids {
		if results = append(results, s.ended(id)); i < 2 {
			s.expectBestSoFar(results[i], api.Done, plan.TimeLimit)
		} else {
			s.expectOptimum(id)
		}
	}
	if !slices.ContainsFunc(results, func(job *api.Job) bool { return job.Attempts > 1 }) {
		t.Error("no job was interrupted")
	}
	if err := workers[1].Stop(); err != nil {
		t.Error(err)
	}
	logs := workers[0].Log() + workers[1].Log()
	for i, id := range ids {
		if ends := strings.Count(logs, `msg="job ended" job=`+id[:8]); ends != 1 || !reflect.DeepEqual(s.ended(id), results[i]) {
			t.Errorf("job %d ended %d times, or its result has changed", i, ends)
		}
	}
}
