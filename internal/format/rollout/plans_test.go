package rollout_test

import (
	"strings"
	"testing"

	"pslp/internal/format/input"
	"pslp/internal/format/plantable"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

const (
	oneil = "O’Neil's {x} \"$(Get-Date)\" <&>"
	// The two are spelt alike, the second with a combining mark.
	cafe, otherCafe = "Caf\u00e9", "Cafe\u0301"
)

const estate = `{"format": "pslp-instance/3", "groups": ["PCs"], "serverTypes": [{"name": "Server", "capacity": 500, "cost": 1}],
"minBandwidth": 1, "maxBandwidth": 5000, "window": 28800, "packageBytes": 3000000000, "linkShare": 50, "cloudPrice": 0.1, "facilities": [
{"id": "HQ", "demand": [20], "hosts": ["hq.example.com"], "existing": [1], "subnets": ["10.0.0.0/8"]},
{"id": "Köln", "parent": "HQ", "bandwidth": 1000000, "demand": [5], "hosts": ["k1.example.com", "K2"], "existing": [2], "subnets": ["10.2.0.0/16", "2001:db8:0:2::/64"]},
{"id": "Bonn", "parent": "Köln", "bandwidth": 100000, "demand": [5], "internet": 100000},
{"id": "O’Neil's {x} \"$(Get-Date)\" <&>", "parent": "Köln", "bandwidth": 100000, "demand": [5], "hosts": ["oneil.example.com"], "existing": [1], "subnets": ["10.2.7.0/24"],
 "upgrade": {"bandwidth": 200000}},
{"id": "Caf\u00e9", "parent": "HQ", "bandwidth": 100000, "demand": [5], "hosts": ["cafe.example.com"], "existing": [1], "subnets": ["10.3.0.1-10.3.0.99"]},
{"id": "Cafe\u0301", "parent": "HQ", "bandwidth": 100000, "demand": [5], "subnets": ["10.4.0.0/24"]},
{"id": "A carrier", "parent": "HQ", "bandwidth": 100000, "demand": [0]},
{"id": "At home", "parent": "HQ", "bandwidth": 100000, "demand": [5], "remote": true}]}`

// planned is a plan that the verifier has passed.
type planned struct {
	net *network.Network
	*plantable.Tables
}

func planOf(t *testing.T, instance string, choices map[string]network.Choice) planned {
	t.Helper()
	net, _, err := input.Read([]byte(instance), input.Options{})
	if err != nil {
		t.Fatal(err)
	}
	placed := net.NewPlacement()
	for id, choice := range choices {
		i, _ := net.Index(id)
		placed.Set(i, choice)
	}
	crit, err := criteria.Compile("", net)
	if err != nil {
		t.Fatal(err)
	}
	p, err := plan.New(net, crit, &plan.Solution{Placement: placed})
	if err != nil {
		t.Fatal(err)
	}
	tables, err := plantable.New(net, p)
	if err != nil {
		t.Fatal(err)
	}
	return planned{net, tables}
}

func servers(n int64) network.Choice { return network.Choice{Servers: []int64{n}} }

// planA feeds each server from the next above.
func planA(t *testing.T) planned {
	t.Helper()
	return planOf(t, strings.Replace(estate, `"window"`, `"feeding": "relay", "window"`, 1), map[string]network.Choice{
		"HQ": servers(1), "Köln": servers(2), oneil: servers(1), cafe: servers(1), otherCafe: servers(1)})
}

// planB retires some of those, and takes the cloud and a faster line.
func planB(t *testing.T) planned {
	t.Helper()
	return planOf(t, estate, map[string]network.Choice{
		"HQ": servers(1), oneil: {Servers: []int64{1}, Upgraded: true}, cafe: servers(1), otherCafe: servers(1), "Bonn": {Cloud: true}, "At home": {Cloud: true}})
}

func (p planned) as(t *testing.T, write func(*network.Network, *plantable.Tables) ([]byte, error)) string {
	t.Helper()
	data, err := write(p.net, p.Tables)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func mentions(t *testing.T, text string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from:\n%.5000s", want, text)
		}
	}
}
