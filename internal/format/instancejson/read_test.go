package instancejson_test

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/input"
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
		`{"format": "pslp-instance/4"}`:                                       "pslp-instance/3",
		types + `"window": 0, "facilities": []}`:                              "window: found 0; write a number of seconds above 0",
		types + `"window": "8h", "facilities": []}`:                           "28800 for 8 hours",
		types + `"cloudPrice": 0.08751, "facilities": []}`:                    "cloudPrice: found 0.08751; write the price of a GB with at most four decimals",
		types + `"wan": "mpls", "facilities": []}`:                            `write "tree" or "carrier"`,
		types + `"packages": [{"nights": 2}], "facilities": []}`:              "packages[0], bytes: it is missing",
		types + `"facilities": [{"id": "a", "upgrade": {"cost": 1}}]}`:        `facility "a", upgrade.bandwidth: it is missing`,
		types + `"facilities": [{"id": "a", "upgrade": 100}]}`:                `facility "a", upgrade: found 100`,
		types + `"facilities": [{"id": "a", "hosts": "dp1"}]}`:                `facility "a", hosts`,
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
	for _, name := range []string{"testdata/version-1.json", "testdata/version-2.json", "testdata/version-3.json"} {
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

func TestTheReferenceInstancesUnderAWindowReadBack(t *testing.T) {
	lines, err := os.ReadFile(fixture.Shared(t, "expected/windows.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	var files [][]byte
	for line := range bytes.Lines(lines) {
		var c struct{ Instance json.RawMessage }
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		}
		files = append(files, c.Instance)
	}
	estates, _ := filepath.Glob(filepath.Join(fixture.Shared(t, "instances/estate"), "*.gz"))
	for _, name := range estates {
		packed, _ := os.ReadFile(name)
		data, _ := input.Unpack(packed)
		files = append(files, data)
	}
	for _, data := range files {
		in, notes, err := instancejson.ReadWithNotes(data)
		if err != nil || len(notes) > 0 || !in.Windowed() {
			t.Fatalf("%.100s: %v, %q", data, err, notes)
		}
		if back, err := instancejson.Read(instancejson.Write(fixture.Network(t, in).Instance)); err != nil || !reflect.DeepEqual(back, in) {
			t.Fatalf("%s reads back as another: %v", in.Name, err)
		}
	}
}
