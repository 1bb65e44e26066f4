package solve

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"slices"
	"testing"

	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/problem/plan"
)

// referenceTimes has the reference verify each plan, and prints its sites' times and then its lead.
const referenceTimes = `
import json, sys
from window import Estate
for line in sys.stdin:
    instance, plan = json.loads(line)
    estate = Estate(instance)
    placed = estate.placement(plan)
    estate.verify(placed)
    print(estate.times(placed) + [estate.lead(placed)])
`

func TestEachSitesTimeAndTheLeadEqualTheReferences(t *testing.T) {
	python := exec.CommandContext(t.Context(), "python3", "-B", "-c", referenceTimes)
	python.Dir, python.Stderr = fixture.Shared(t, "reference"), t.Output()
	var lines bytes.Buffer
	var plans []*plan.Plan
	for _, c := range fixture.Cases(t, corpus.WindowCases) {
		if p := mustSolve(t, c.Net, fixture.Criteria(t, c.Criteria, c.Net), Options{}); p.Found() {
			if err := json.NewEncoder(&lines).Encode([]any{c.Instance, p}); err != nil {
				t.Fatal(err)
			}
			plans = append(plans, p)
		}
	}
	python.Stdin = &lines
	out, err := python.Output()
	if err != nil {
		t.Fatal(err)
	}
	answers := json.NewDecoder(bytes.NewReader(out))
	for n, p := range plans {
		var got, want []int64
		for _, site := range p.Sites {
			got = append(got, site.Seconds)
		}
		if err := answers.Decode(&want); err != nil || !slices.Equal(append(got, p.Delivery.Lead), want) {
			t.Errorf("plan %d: got %v and %d, want %v (%v)", n+1, got, p.Delivery.Lead, want, err)
		}
	}
}
