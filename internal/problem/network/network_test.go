package network

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
)

// line is Nice under Lyon under Paris, with its rows from the leaf up.
func line() *Instance {
	site := func(id, parent string, clients, most int64) Facility {
		return Facility{ID: id, Parent: parent, Bandwidth: 1000, Reliable: id != "Lyon", Demand: []int64{clients}, MaxServers: []int64{most}, MinServers: []int64{0}}
	}
	return &Instance{
		Groups: []string{"Office"}, ServerTypes: []ServerType{{Name: "Server", Capacity: 100}}, MinBandwidth: 64, MaxBandwidth: 5000,
		Facilities: []Facility{site("Nice", "Lyon", 150, Any), site("Lyon", "Paris", 60, Any), site("Paris", "", 10, Any)},
	}
}

func TestNewDerivesTheTree(t *testing.T) {
	net, err := New(line())
	if err != nil {
		t.Fatal(err)
	}
	// Any is the subtree's 150, 210 and 220 clients over 100, rounded up; the root gets one more.
	got := []any{net.Root, net.Preorder, net.Level, net.Reliable, net.Below, net.Min, net.Max, net.LinkConnections(0)}
	want := []any{2, []int{2, 1, 0}, []int{2, 1, 0}, []bool{false, false, true}, [][]int64{{150}, {210}, {220}}, [][]int64{{0}, {0}, {1}}, [][]int64{{2}, {3}, {4}}, int64(15)}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if capacity := net.Capacity([]int64{Unlimited}); capacity != Unlimited {
		t.Errorf("a huge capacity is %d", capacity)
	}
}

func TestEachFaultNamesItsPlace(t *testing.T) {
	for want, spoil := range map[string]func(*Instance){
		`facility "Nice", demand[0]: -1 is negative`:        func(in *Instance) { in.Facilities[0].Demand[0] = -1 },
		`facility "Nice", demand: the list has 2 entries`:   func(in *Instance) { in.Facilities[0].Demand = []int64{1, 2} },
		`facility "Lyon", bandwidth: 1000000000001 is past`: func(in *Instance) { in.Facilities[1].Bandwidth = MaxBandwidth + 1 },
		`"Lyons"; did you mean "Lyon"?`:                     func(in *Instance) { in.Facilities[0].Parent = "Lyons" },
		`"Lyon", "Paris" have no parent`:                    func(in *Instance) { in.Facilities[1].Parent = "" },
		`cycle, "Nice" → "Lyon" → "Nice"`:                   func(in *Instance) { in.Facilities[1].Parent = "Nice" },
		`facility "Nice", minServers[0]: 2 pservers`:        func(in *Instance) { in.Facilities[0].MinServers[0], in.Facilities[0].MaxServers[0] = 2, 1 },
		`facility "Paris", maxServers[0]: the root`:         func(in *Instance) { in.Facilities[2].MaxServers[0] = 0 },
		`("Server"), capacity: 0 is too small`:              func(in *Instance) { in.ServerTypes[0].Capacity = 0 },
		"minBandwidth: 6000 is above maxBandwidth":          func(in *Instance) { in.MinBandwidth = 6000 },
		"groups: there are 33, past the limit of 32":        func(in *Instance) { in.Groups = make([]string, 33) },
		"limit of 1000": func(in *Instance) {
			for parent := "Nice"; len(in.Facilities) < MaxLevels+3; parent = fmt.Sprint(len(in.Facilities) - 1) {
				f := in.Facilities[0]
				f.ID, f.Parent = fmt.Sprint(len(in.Facilities)), parent
				in.Facilities = append(in.Facilities, f)
			}
		},
	} {
		in := line()
		spoil(in)
		if _, err := New(in); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestACloneSharesNothing(t *testing.T) {
	in := line()
	clone := in.Clone()
	clone.Facilities[0].Demand[0], clone.Facilities[0].MaxServers[0], clone.ServerTypes[0].Cost, clone.Groups[0] = 1, 1, 1, ""
	if !reflect.DeepEqual(in, line()) {
		t.Error("a change to the clone reached the original")
	}
}

func TestCentsHaveNoTrailingZeros(t *testing.T) {
	if got := fmt.Sprint(Cents(1800), Cents(50), Cents(1205), Cents(-25)); got != "18 0.5 12.05 -0.25" {
		t.Error(got)
	}
}
