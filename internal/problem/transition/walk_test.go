package transition_test

import (
	"math/rand/v2"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/engine/assign"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/transition"
)

func TestAWalkAgreesWithTheVerifier(t *testing.T) {
	valid, invalid := 0, 0
	for seed := range 300 {
		rng := rand.New(rand.NewPCG(uint64(seed), 1))
		net := fixture.WithRules(rng, fixture.RandomNetwork(rng, 1+rng.IntN(5)))
		walk := transition.NewWalk(transition.Whole(net, true))
		for servers := range fixture.Placements(net) {
			solution := assign.Nearest(net, servers)
			if err := plan.Verify(net, solution); walk.Run(servers, nil) != (err == nil) {
				t.Fatalf("seed %d, %v: the walk finds %v, and the verifier %v", seed, servers, walk.Overloads, err)
			}
			if len(walk.Overloads) > 0 {
				invalid++
				continue
			}
			if valid++; net.PackageBytes == 0 {
				continue
			}
			times := walk.Times()
			for stage, want := range plan.Deliver(net, solution).Stages {
				if times[stage] != want.Seconds {
					t.Fatalf("seed %d, %v: stage %d lasts %d s, want %d", seed, servers, stage, times[stage], want.Seconds)
				}
			}
			if !walk.Run(servers, times) {
				t.Fatalf("seed %d, %v: its own times %v overload %v", seed, servers, times, walk.Overloads)
			}
			stage := rng.IntN(len(times))
			if times[stage]--; times[stage] >= net.LeastSeconds(stage) && walk.Run(servers, times) {
				t.Fatalf("seed %d, %v: stage %d also fits in %d s", seed, servers, stage, times[stage])
			}
		}
	}
	if valid < 1000 || invalid < 1000 {
		t.Errorf("%d placements were valid, and %d not", valid, invalid)
	}
}
