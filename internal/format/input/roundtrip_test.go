package input_test

import (
	"bytes"
	"math"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/field"
	"pslp/internal/format/input"
	"pslp/internal/format/instancejson"
	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
	"pslp/internal/format/xlsx"
	"pslp/internal/problem/network"
)

var awkward = append(strings.Split(`007|7|1E3|TRUE|=1+1|+33|-|@home|'=x|="a"|Total|none|site|parent|a,b|a;b|"|'|text:"x"|Lyon|LYON| Lyon|Lyon |`+
	`Minimum bandwidth|Network name: x|clients: A|(capacity 5)|（cost 2）|sep=;|#TYPE|---|_x000D_|_x0041_|<b>&amp;|\N|Zürich|東京|🙂|1,250|2026-01-02|any|{|：|`+
	`a;=1+1;|;|a; -b|;'@|Failover|Link share|Currency|existing|NoObject|Site cost|(upkeep 1)|North total|  x|x  `, "|"),
	"a\nb", "a\r\nb", "\t", "\x01", "\u00a0", "\ufeff", "e\u0301", "a|b", "```")

func awkwardNetwork(t *testing.T, rng *rand.Rand) *network.Network {
	in := fixture.RandomNetwork(rng, 1+rng.IntN(12)).Clone()
	if rng.IntN(3) == 0 {
		in = fixture.RandomEstate(rng, 1+rng.IntN(12)).Clone()
	}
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
	for p := range in.Packages {
		in.Packages[p].Name = name()
	}
	if rng.IntN(2) == 0 && !in.Windowed() {
		addRules(rng, in)
		in.Currency = name()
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
			f.Bandwidth, f.Upgrade = rng.Int64N(2)*network.MaxBandwidth, network.Optional[network.Upgrade]{}
		case 3:
			f.Kind, f.Region = name(), name()
		case 4:
			f.Kind, f.Hosts = []string{"MPLS", "VPN"}[rng.IntN(2)], []string{"7", "dp.example.com"}[:1+rng.IntN(2)]
		}
	}
	return fixture.Network(t, in)
}

func addRules(rng *rand.Rand, in *network.Instance) {
	maybe := func(most int64) network.Optional[int64] {
		if rng.IntN(2) == 0 {
			return network.Optional[int64]{}
		}
		return network.Given(1 + rng.Int64N(most))
	}
	money := func() network.Optional[network.Cents] {
		amount := maybe(1e6)
		return network.Optional[network.Cents]{Value: network.Cents(amount.Value), Given: amount.Given}
	}
	in.Rules = network.Rules{
		Serving: network.Serving(rng.IntN(2)), Feeding: network.Feeding(rng.IntN(2)), Failover: rng.IntN(2) == 0,
		LinkShare: maybe(100), PeerShare: maybe(100), PackageBytes: maybe(5000).Value * int64(math.Pow10(rng.IntN(10))),
	}
	in.ServerTypes[0].Upkeep = money()
	for i := range in.Facilities {
		f := &in.Facilities[i]
		f.LinkShare, f.PeerShare, f.SiteCost = maybe(100), maybe(100), money().Value
		if rng.IntN(2) == 0 {
			f.Existing = slices.Clone(f.MinServers)
		}
		if price := money(); price.Given {
			f.Costs = make([]network.Optional[network.Cents], len(in.ServerTypes))
			f.Costs[rng.IntN(len(f.Costs))] = price
		}
	}
}

// fill gives every field that it reaches a value other than zero, whatever fields there are.
func fill(t *testing.T, v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			fill(t, v.Field(i))
		}
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		fill(t, v.Index(0))
		fill(t, v.Index(1))
	case reflect.String:
		v.SetString("x")
	case reflect.Bool:
		v.SetBool(true)
	case reflect.Int64:
		v.SetInt(7)
	case reflect.Uint8:
		v.SetUint(1)
	default:
		t.Fatalf("fill has no value for a %v", v.Type())
	}
}

// A field that is added to an instance, a server type or a site fails here until every format holds it.
func TestEveryFieldSurvivesEveryFormat(t *testing.T) {
	var in network.Instance
	fill(t, reflect.ValueOf(&in).Elem())
	root, leaf := &in.Facilities[0], &in.Facilities[1]
	root.Parent, root.Bandwidth, leaf.ID, leaf.Reliable = "", network.NoLimit, "y", false
	root.Remote, root.Upgrade = false, network.Optional[network.Upgrade]{}
	in.Facilities = append(in.Facilities, field.NewSite(&in, "z", "y"))
	leaf = &in.Facilities[1]
	leaf.Remote, in.Facilities[2].Remote = false, true
	for k := range in.ServerTypes {
		in.ServerTypes[k].Unpriced = false // no file holds it
	}
	table := sitetable.Write(&in)
	workbook, err := xlsx.Write([]sheet.Sheet{table})
	if err != nil {
		t.Fatal(err)
	}
	for format, data := range map[string][]byte{"JSON": instancejson.Write(&in), "CSV": sheet.CSV(table), "xlsx": workbook} {
		back, _ := read(t, data, input.Options{})
		if back.Facilities[2].Existing = nil; format == "JSON" { // a table gives each site its count, and JSON has no words to filter by
			for i, site := range in.Facilities {
				back.Facilities[i].Kind, back.Facilities[i].Region = site.Kind, site.Region
			}
		}
		if !reflect.DeepEqual(back.Instance, &in) {
			t.Errorf("%s: got %+v\nwant %+v", format, *back.Instance, in)
		}
	}
	detached := *leaf
	field.Detach(&in, &detached)
	for i, v := 0, reflect.ValueOf(detached); i < v.NumField(); i++ {
		if v.Field(i).Kind() == reflect.Slice && v.Field(i).Pointer() == reflect.ValueOf(*leaf).Field(i).Pointer() {
			t.Errorf("a detached site shares its %s", v.Type().Field(i).Name)
		}
	}
	if !reflect.DeepEqual(detached, *leaf) {
		t.Errorf("a detached site is %+v", detached)
	}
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
	if got, want := string(sheet.CSV(s)), "'=1+1,'+a,'-a,'@a,\"a;'=1\",-5\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNoSeparatorBringsOutAFormula(t *testing.T) {
	formula := regexp.MustCompile(`(^|[;\t\r\n])[ "]*[=+@-]`)
	for _, first := range awkward {
		for _, second := range []string{";=1+1;", "\t+1", "\n@a", `;"=1"`, "; -1"} {
			var s sheet.Sheet
			s.Add(sheet.String(first+second), sheet.String(first+second))
			if found := formula.Find(sheet.CSV(s)); found != nil {
				t.Errorf("%q holds %q", sheet.CSV(s), found)
			}
		}
	}
}
