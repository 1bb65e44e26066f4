package input_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"pslp/internal/format/input"
	"pslp/internal/format/instancejson"
	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
	"pslp/internal/problem/network"
)

const plain = `site,parent,bandwidth,reliable,clients
Paris,,,,1250
Orléans,Paris,100 Mbit/s,yes,180
007,Orléans,1.5 Mbit/s,no,35
`

func TestTheSharedTablesAreOneNetwork(t *testing.T) {
	want, _ := read(t, shared(t, "tables/clean.json"), input.Options{})
	for _, name := range []string{"clean.csv", "same-french-excel.csv", "same-pasted.tsv", "same-powershell.csv"} {
		got, _ := read(t, shared(t, "tables/"+name), input.Options{})
		same(t, got, want)
	}
}

func TestTheSharedFaultyTablesAreRefusedWithThePlace(t *testing.T) {
	for name, want := range map[string][]string{
		"bad-two-roots":      {"Paris and Lyon", "rows 2 and 3"},
		"bad-cycle":          {"Lyon → Nice → Lyon", "rows 3 and 4"},
		"bad-unknown-parent": {`"Lyons"`, "row 4", `did you mean "Lyon"`},
		"bad-duplicate":      {"Lyon", "rows 3 and 4"},
		"bad-no-unit":        {`"100" has no unit`, "--bandwidth-unit"},
		"bad-speed-range":    {`"10-34 Mb/s"`, "row 3, column C"},
		"bad-negative":       {`"-40"`, "row 3, column D"},
		"hub-and-spokes":     {"--root", "Head office"},
	} {
		refused(t, shared(t, "tables/"+name+".csv"), input.Options{}, want...)
	}
}

func TestAListIsAHubWithSpokes(t *testing.T) {
	data := shared(t, "tables/hub-and-spokes.csv")
	net, preview := read(t, data, input.Options{Root: "head office"})
	if net.Clients() != 1990 || net.Depth != 1 || !slices.Equal(net.Groups, []string{"Wired", "Wireless"}) || site(t, net, "Factory").Bandwidth != 100_000 {
		t.Errorf("got %s", instancejson.Write(net.Instance))
	}
	mentions(t, notes(preview), "served at different times", "64 to 5000 kbit/s", "for 500 clients")
	if net, _ = read(t, data, input.Options{Root: "Head office", OneGroup: true}); !slices.Equal(net.Below[net.Root], []int64{1990}) {
		t.Errorf("one group has %v clients", net.Below[net.Root])
	}
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	want, _ := read(t, plain, input.Options{})
	swap := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(plain) }
	for name, data := range map[string]string{
		"Windows line ends":   swap("\n", "\r\n"),
		"old Mac line ends":   swap("\n", "\r"),
		"a byte-order mark":   "\ufeff" + plain,
		"tabs":                swap(",", "\t"),
		"a trailing ;":        swap(",", ";", "\n", ";\n"),
		"Excel's sep line":    "sep=;\n" + swap(",", ";", "1.5", "1,5", "1250", "1.250", "yes", "ja", "no", "nein"),
		"PowerShell":          "#TYPE Selected.Site\n" + plain,
		"title, gap, total":   "Our sites\n\n" + plain + "\nTotal,,,,1465\n",
		"thousands":           swap("1250", `"1,250"`),
		"spaced thousands":    swap("1250", "1\u202f250"),
		"fixed decimals":      swap("1250", "1250.00", "180", "180.00", "35", "35.00"),
		"an exponent":         swap("1250", "1.25E+03"),
		"full-width keyboard": swap("1250", "１２５０", ",Paris", ",Ｐａｒｉｓ", "bandwidth", "bandwidth（Mbit/s）", " Mbit/s", ""),
		"unit in the header":  swap("bandwidth", "LinkSpeedKbps", "100 Mbit/s", "100000", "1.5 Mbit/s", "1500"),
		"case and spaces":     swap(",Paris,", ", PARIS ,", "site,parent", "Site Name,Upstream"),
		"a guarded name":      swap("007", `="007"`),
		"a Markdown fence":    "```csv\n" + plain + "```\n",
		"a Markdown table":    swap("clients\n", "clients\n---|---|---|---|---\n", ",", "|"),
		"any order":           "clients,notes,parent,site,reliable,speed\n35,x,Orléans,007,n,1.5M\n1250,,,Paris,,\n180,,Paris,Orléans,,Fast Ethernet\n",
		"gzip":                string(gzipped([]byte(plain))),
	} {
		t.Run(name, func(t *testing.T) {
			got, _ := read(t, data, input.Options{})
			same(t, got, want)
		})
	}
}

func TestEveryTextFormatComesInAnyEncoding(t *testing.T) {
	want, _ := read(t, plain, input.Options{})
	for _, text := range []string{plain, string(instancejson.Write(want.Instance))} {
		for _, saved := range []encoding.Encoding{
			unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
			unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF8BOM, charmap.Windows1252,
		} {
			data, _ := saved.NewEncoder().String(text)
			got, preview := read(t, data, input.Options{})
			same(t, got, want)
			if guessed := strings.Contains(notes(preview), "--encoding"); guessed != (saved == charmap.Windows1252) {
				t.Errorf("%v: the notes are %s", saved, notes(preview))
			}
		}
	}
	polish, _ := charmap.Windows1250.NewEncoder().String("site,clients\nŁódź,5\n")
	net, _ := read(t, polish, input.Options{Encoding: "cp1250"})
	site(t, net, "Łódź")
}

func TestAllFaultsAreToldAtOnce(t *testing.T) {
	_, preview, err := input.Read([]byte("site,parent,bandwidth,reliable,clients\nA,,,,5\nB,A,fast,yes,1\nC,A,2M,maybe,1.5\nD,Z,2M,no,-1\n,,,,7\n"), input.Options{})
	faults, _ := errors.AsType[input.Faults](err)
	var places []string
	for _, fault := range faults {
		places = append(places, fmt.Sprint(fault.Column, fault.Row))
	}
	if slices.Sort(places); !slices.Equal(places, []string{"A6", "B5", "C3", "D4", "E4", "E5"}) {
		t.Errorf("got %v:\n%v", places, err)
	}
	if len(preview.Columns) != 5 || preview.Sites != 5 {
		t.Errorf("the preview of a refused table is %+v", preview)
	}
}

func TestWhatIsAmbiguousIsAskedAndCanBeSettled(t *testing.T) {
	for _, c := range []struct {
		data, flag string
		options    input.Options
		want       int64
	}{
		{"site,parent,speed,clients\nA,,,1\nB,A,100,1\n", "--bandwidth-unit", input.Options{BandwidthUnit: "Mbps"}, 100_000},
		{"site;parent;speed;clients\nA;;;1\nB;A;1,250 Mbit/s;1\n", "--decimal", input.Options{Decimal: "comma"}, 1250},
		{"site;parent;speed;clients\nA;;;1\nB;A;1,250 Mbit/s;1\n", "--decimal", input.Options{Decimal: "point"}, 1_250_000},
		{"site,parent,speed\nA,,\nB,A,T1\n", "--clients", input.Options{Clients: new(int64(3))}, 1544},
		{"Town,Feeds from,WAN,Desks\nA,,,1\nB,A,E1,1\n", "--column",
			input.Options{Columns: map[string]string{"Town": "site", "B": "parent", "wan": "bandwidth", "Desks": "clients"}}, 2048},
	} {
		refused(t, c.data, input.Options{}, c.flag)
		if net, _ := read(t, c.data, c.options); site(t, net, "B").Bandwidth != c.want || site(t, net, "B").Parent != "A" {
			t.Errorf("%q gives %+v", c.data, site(t, net, "B"))
		}
	}
}

func TestOtherFilesAreNamedForWhatTheyAre(t *testing.T) {
	for data, want := range map[string]string{
		" \n":                              "empty",
		"%PDF-1.7":                         "a PDF",
		"\xd0\xcf\x11\xe0":                 ".xls",
		"\x1f\x8b\x08":                     "gzip file is damaged",
		"PK\x03\x04":                       "workbook is damaged",
		"<html><body>":                     "not GraphML",
		"// sites\n{}":                     "line 1, column 1",
		"site,parent\n\"A,\nB,A\n":         "row 2, column A: a quote",
		"site,clients,max: Relay\nA,5,0\n": "the root, A, is the source of every package",
	} {
		refused(t, data, input.Options{}, want)
	}
}

func TestTheTemplateReadsWithoutANote(t *testing.T) {
	net, preview := read(t, sheet.CSV(sitetable.Template()), input.Options{})
	if net.Size() != 5 || len(net.ServerTypes) != 2 || len(preview.Notes) > 0 {
		t.Errorf("got %s%s", instancejson.Write(net.Instance), notes(preview))
	}
}

func TestAGeneratorFileTakesASeed(t *testing.T) {
	net, preview := read(t, shared(t, "instances/generator/genM.dat"), input.Options{Seed: new(uint32(201))})
	if net.Size() != 769 || net.Clients() != 24_320 || preview.Format != "generator" {
		t.Errorf("got %+v", preview)
	}
}

func TestEachLimitNamesItself(t *testing.T) {
	repeat := func(n int, format string) string {
		var out strings.Builder
		for i := range n {
			fmt.Fprintf(&out, format, i+1, i)
		}
		return out.String()
	}
	for _, c := range [][2]string{
		{string(gzipped(make([]byte, network.MaxInputBytes+1))), "limit of 64 MiB"},
		{"site,parent,clients\n" + repeat(network.MaxFacilities+2000, "s%d,s%d,1\n"), "limit of 200000 facilities"},
		{`{"facilities": [` + strings.Repeat(`{"id": "]\"}"},`, network.MaxFacilities) + "{}]}", "limit of 200000 facilities"},
		{"site,parent,clients\ns0,,1\n" + repeat(network.MaxLevels+1, "s%d,s%d,1\n"), "limit of 1000 levels"},
		{"site" + repeat(33, ",clients: %d-%d") + "\nA,1\n", "limit of 32 groups"},
		{"site,clients" + repeat(33, ",max: %d-%d") + "\nA,1,1\n", "limit of 32"},
		{"site,clients\nA,1000000001\n", "limit of 1000000000"},
		{"site,parent,speed,clients\nA,,,1\nB,A,1001 Tbit/s,1\n", "limit of 10^12"},
		{"<graphml><graph>" + repeat(network.MaxFacilities+1, `<node id="%d-%d"/>`), "limit of 200000 facilities"},
		{"<graphml>" + strings.Repeat("<graph><node>", 1000), "limit of 200 levels"},
	} {
		refused(t, c[0], input.Options{}, c[1])
	}
}

// survives is the property of the fuzz targets: a file is refused with a message, or its network makes the round trip.
func survives(t *testing.T, data []byte, options input.Options) {
	net, preview, err := input.Read(data, options)
	if preview == nil || (net == nil) == (err == nil) {
		t.Fatalf("got %v, %v and %v", net, preview, err)
	}
	if err == nil && net.Size() < 1000 {
		again, _ := read(t, sheet.CSV(sitetable.Write(net.Instance)), input.Options{})
		same(t, again, net)
		reduced, err := input.Reduce(data, options)
		if err != nil {
			t.Fatal(err)
		}
		again, _ = read(t, reduced.Text, reduced.Options)
		same(t, again, net)
	}
}

func FuzzTable(f *testing.F) {
	for _, seed := range []string{
		plain, carriers, regions, string(sheet.CSV(sitetable.Template())), "sep=;\nName;WiredClients;Speed (Mbit/s);unit\nA;1.250;;\nB;2;1,5;k\nTotal;1252\n",
		"\xff\xfes\x00i\x00t\x00e\x00\n\x00A\x00", "id\thub\tmin: X\ntext:\" a\"\tA\t1\n", "a|b\n--|--\n\"x\"\"\"|'=1\n",
	} {
		f.Add([]byte(seed), "")
		f.Add([]byte(seed), "A")
	}
	f.Fuzz(func(t *testing.T, data []byte, root string) {
		survives(t, data, input.Options{Root: root, Clients: new(int64(1)), OneGroup: len(data)%2 == 0, Windowed: len(data)%3 > 0, VPNSpeed: "1M"})
	})
}
