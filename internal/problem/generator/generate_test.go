package generator_test

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/format/instancejson"
	"pslp/internal/problem/generator"
	"pslp/internal/problem/network"
)

func TestEveryNetworkOfThePaperIsDrawnExactly(t *testing.T) {
	files, err := os.ReadDir(fixture.Shared(t, "instances/paper"))
	if err != nil || len(files) < 44 {
		t.Fatalf("%d files, error %v", len(files), err)
	}
	for _, file := range files {
		data, err := corpus.Read("instances/paper/" + file.Name())
		if err != nil {
			t.Fatal(err)
		}
		want, err := instancejson.Read(data)
		if err != nil {
			t.Fatal(err)
		}
		name, _, _ := strings.Cut(file.Name(), ".")
		if got := fixture.Named(t, name).Instance; !reflect.DeepEqual(got, want) {
			t.Errorf("%s differs: %d facilities, want %d", name, len(got.Facilities), len(want.Facilities))
		}
	}
}

func TestTheAuthorsFilesDrawWhatThePresetsDraw(t *testing.T) {
	fixture.Shared(t, "instances/generator")
	for _, name := range generator.PresetNames {
		data, err := corpus.Read("instances/generator/gen" + name + ".dat")
		if err != nil {
			t.Fatal(err)
		}
		parsed, err := generator.Parse(data)
		if err != nil {
			t.Fatal(err)
		}
		preset, _ := generator.Preset(name)
		// The root is never drawn, so a preset leaves out its chances.
		parsed.Kinds[0] = generator.Kind{Demand: parsed.Kinds[0].Demand, MaxServers: parsed.Kinds[0].MaxServers}
		if !reflect.DeepEqual(parsed, preset) {
			t.Errorf("%s: parsed %+v, preset %+v", name, parsed, preset)
		}
	}
}

func TestTheUseCaseHasThePapersSize(t *testing.T) {
	if net := fixture.Named(t, "M-201"); net.Size() != 769 || net.Clients() != 24320 {
		t.Errorf("%d facilities and %d clients", net.Size(), net.Clients())
	}
}

func TestOnlyAFlatNetworkHasLinksBetterThanTheOneAbove(t *testing.T) {
	recipe, _ := generator.Preset("M")
	for _, flat := range []bool{false, true} {
		in, err := recipe.Generate(generator.Options{Seed: 1, Flat: flat})
		if err != nil {
			t.Fatal(err)
		}
		net := fixture.Network(t, in)
		var faster, sounder bool
		for i, f := range net.Facilities {
			if net.Level[i] > 1 {
				above := net.Facilities[net.Parent[i]]
				faster, sounder = faster || f.Bandwidth > above.Bandwidth, sounder || f.Reliable && !above.Reliable
			}
		}
		if faster != flat || sounder != flat {
			t.Errorf("flat %v: faster %v, more reliable %v", flat, faster, sounder)
		}
	}
}

const head = "2\n100 200\n1\n50\n2 1\n0 10 3 1 1 0 0 0\n"

func TestFaultyFilesNameTheLineAndTheCure(t *testing.T) {
	for text, want := range map[string]string{
		"":                                  "line 1: the file ends before the count of bandwidths",
		"2\n200 100":                        "line 2: a bandwidth (they ascend) is \"100\"",
		"1 5\n33":                           "line 2: the count of server types is \"33\"; write a whole number from 1 to the limit of 32",
		head + "1 -5 1 3 0.5 0.5 0.5 1":     "line 7: a demand of facility type 2",
		head + "1 5 1 3 0,5 0.5 0.5 1":      "line 7: p of facility type 2 is \"0,5\"",
		head + "1 5 1 3 0.5 0.5":            "line 7: the file ends before the probability of a bandwidth",
		head + "1 5 1 3 0.5 0.5 0.5 1\n\n9": "line 9: found \"9\" after the last",
	} {
		if _, err := generator.Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestARecipeThatExplodesIsRefused(t *testing.T) {
	recipe, err := generator.Parse([]byte(head + "1 5 1 1000000000 0.5 0.5 0.5 1"))
	if err != nil {
		t.Fatal(err)
	}
	if _, err := recipe.Generate(generator.Options{}); err == nil || !strings.Contains(err.Error(), "limit of 200000") {
		t.Errorf("got %v", err)
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"", "1 1 1 1 1 1 0 0 1 0 0 0 0", head + "1 5 1 30 0.5 0.5 0.6 0.5", head + "1 5 1 1e9 1e-9 0 0 1"} {
		f.Add([]byte(seed), uint32(1))
	}
	f.Fuzz(func(t *testing.T, data []byte, seed uint32) {
		recipe, err := generator.Parse(data)
		if err != nil {
			return
		}
		in, err := recipe.Generate(generator.Options{Seed: seed})
		if err != nil || in.Facilities[0].MaxServers[0] == 0 {
			return
		}
		if _, err := network.New(in); err != nil {
			t.Errorf("the recipe was accepted, but its network is not: %v", err)
		}
	})
}
