package instancejson_test

import (
	"math/rand/v2"
	"os"
	"reflect"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/instancejson"
	"pslp/internal/problem/network"
)

func TestWhatIsLeftOutGetsItsDefault(t *testing.T) {
	got, notes, err := instancejson.ReadWithNotes([]byte(`{"serverTypes": [{"name": "S", "capacity": 5}], "facilities": [{"id": "a", "demnd": [3]}]}`))
	want := &network.Instance{
		Groups: []string{"Clients"}, ServerTypes: []network.ServerType{{Name: "S", Capacity: 5, Cost: 100}}, MinBandwidth: 1, MaxBandwidth: 5000,
		Facilities: []network.Facility{{ID: "a", Bandwidth: network.NoLimit, Reliable: true, Demand: []int64{0}, MaxServers: []int64{network.Any}, MinServers: []int64{0}}},
	}
	if err != nil || !reflect.DeepEqual(got, want) || !strings.Contains(strings.Join(notes, ""), "demnd") {
		t.Errorf("got %+v, %q, %v", got, notes, err)
	}
}

func TestAFaultNamesItsPlace(t *testing.T) {
	const types = `{"serverTypes": [{"name": "S", "capacity": 5}], `
	for text, want := range map[string]string{
		"{\n  \"facilities\": [{\"id\": \"a\",}]}":                            "line 2, column 29",
		types + `"facilities": [{"id": "a"`:                                   "line 1",
		types + `"facilities": [{"id": "a", "demand": [1.5]}]}`:               `facility "a", demand[0]`,
		types + `"facilities": [{"id": "a", "bandwidth": "2 Mbps"}]}`:         `facility "a", bandwidth`,
		`{"serverTypes": [{"capacity": 5, "cost": 1.234}], "facilities": []}`: "two decimals",
		`{"format": "pslp-instance/3"}`:                                       "pslp-instance/2",
		types + `"serving": "closest", "facilities": []}`:                     `write "any" or "nearest"`,
		types + `"facilities": [{"id": "a", "costs": ["5"]}]}`:                `facility "a", costs[0]`,
	} {
		if _, err := instancejson.Read([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	for seed := range uint64(100) {
		in := fixture.RandomNetwork(rand.New(rand.NewPCG(seed, 0)), 6).Instance
		if got, err := instancejson.Read(instancejson.Write(in)); err != nil || !reflect.DeepEqual(got, in) {
			t.Fatalf("seed %d: got %+v, %v; want %+v", seed, got, err, in)
		}
	}
}

func TestEachVersionIsWrittenAsItWasStored(t *testing.T) {
	for _, name := range []string{"testdata/version-1.json", "testdata/version-2.json"} {
		stored, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		in, notes, err := instancejson.ReadWithNotes(stored)
		if err != nil || len(notes) > 0 {
			t.Fatalf("%s: %v, %q", name, err, notes)
		}
		if got := instancejson.Write(in); string(got) != string(stored) {
			t.Errorf("%s: got %s", name, got)
		}
	}
}
