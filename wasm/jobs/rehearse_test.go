package jobs

import (
	"testing"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

func TestEachRehearsedEstateIsProven(t *testing.T) {
	for variant := range int64(rehearsedEstates) {
		net, err := network.New(madeUpEstate(variant))
		if err != nil {
			t.Fatal(err)
		}
		found, err := findPlan(SolveRequest{Net: net}, func(SolveUpdate) {})
		if err != nil || found.Status != plan.Optimal {
			t.Fatalf("estate %d: %v, %v", variant, found.Status, err)
		}
	}
}
