package input_test

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/input"
	"pslp/internal/format/instancejson"
	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
	"pslp/internal/format/xlsx"
	"pslp/internal/problem/network"
)

var awkward = append(strings.Split(`007|7|1E3|TRUE|=1+1|+33|-|@home|'=x|="a"|Total|none|site|parent|a,b|a;b|"|'|text:"x"|Lyon|LYON| Lyon|Lyon |`+
	`Minimum bandwidth|Network name: x|clients: A|(capacity 5)|（cost 2）|sep=;|#TYPE|---|_x000D_|_x0041_|<b>&amp;|\N|Zürich|東京|🙂|1,250|2026-01-02|any|{|：`, "|"),
	"a\nb", "a\r\nb", "\t", "\x01", "\u00a0", "\ufeff", "e\u0301", "a|b", "```")

func awkwardNetwork(t *testing.T, rng *rand.Rand) *network.Network {
	in := fixture.RandomNetwork(rng, 1+rng.IntN(12)).Clone()
	name := func() string {
		if rng.IntN(3) == 0 {
			return awkward[rng.IntN(len(awkward))] + awkward[rng.IntN(len(awkward))]
		}
		return awkward[rng.IntN(len(awkward))]
	}
	in.Name = name()
	for g := range in.Groups {
		in.Groups[g] = name()
	}
	for k := range in.ServerTypes {
		in.ServerTypes[k].Name = name()
	}
	renamed, taken := map[string]string{}, map[string]bool{"": true}
	for _, f := range in.Facilities {
		for taken[renamed[f.ID]] {
			renamed[f.ID] = name()
		}
		taken[renamed[f.ID]] = true
	}
	for i := range in.Facilities {
		f := &in.Facilities[i]
		f.ID, f.Parent = renamed[f.ID], renamed[f.Parent]
		switch rng.IntN(8) {
		case 0:
			f.MaxServers[0] = network.Any
		case 1:
			f.Demand[0] = network.MaxCount
		case 2:
			f.Bandwidth = rng.Int64N(2) * network.MaxBandwidth
		}
	}
	return fixture.Network(t, in)
}

func TestAnyNetworkSurvivesJSONCSVAndAWorkbook(t *testing.T) {
	for seed := range uint64(300) {
		net := awkwardNetwork(t, rand.New(rand.NewPCG(seed, 5)))
		want, table := instancejson.Write(net.Instance), sitetable.Write(net.Instance)
		workbook, err := xlsx.Write([]sheet.Sheet{table})
		if err != nil {
			t.Fatal(err)
		}
		for format, data := range map[string][]byte{"JSON": want, "CSV": sheet.CSV(table), "xlsx": workbook} {
			if back, _ := read(t, data, input.Options{}); !bytes.Equal(instancejson.Write(back.Instance), want) {
				t.Fatalf("seed %d, %s: got %s\nwant %s", seed, format, instancejson.Write(back.Instance), want)
			}
		}
	}
}

func TestNoCellOfCSVStartsAFormula(t *testing.T) {
	var s sheet.Sheet
	s.Add(sheet.String("=1+1"), sheet.String("+a"), sheet.String("-a"), sheet.String("@a"), sheet.String("a;=1"), sheet.Int(-5))
	if got, want := string(sheet.CSV(s)), "'=1+1,'+a,'-a,'@a,\"a;=1\",-5\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
