package input_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"pslp/internal/format/input"
	"pslp/internal/format/xlsx"
	"pslp/internal/problem/network"
)

// outline writes each site as name<parent@kbit/s=clients.
func outline(net *network.Network) string {
	var sites []string
	for _, f := range net.Facilities {
		sites = append(sites, outlineOf(f))
	}
	return strings.Join(sites, " ")
}

func outlineOf(f network.Facility) string {
	site := f.ID
	if f.Parent != "" {
		site += "<" + f.Parent
	}
	if f.Parent != "" && f.Bandwidth != network.NoLimit {
		site += fmt.Sprint("@", f.Bandwidth)
	}
	return fmt.Sprint(site, "=", network.Total(f.Demand))
}

// misreading is a shared file's entry in want.json. Any one of its outcomes will do.
type misreading struct {
	Sites               map[string][3]any
	Refuse, Says, Flags []string
	Costs               bool
}

func (want misreading) check(t *testing.T, data []byte) {
	options := input.Options{Workbook: xlsx.Read}
	if len(want.Flags) > 0 && want.Flags[0] == "--root" {
		options.Root = want.Flags[1]
	} else if len(want.Flags) > 0 {
		options.Clients = new(int64(10))
	}
	net, preview, err := input.Read(data, options)
	switch {
	case err != nil && want.Refuse == nil && want.Says == nil:
		t.Fatal(err)
	case err != nil:
		mentions(t, err.Error(), append(want.Refuse, want.Says...)...)
		return
	}
	reduces(t, data, options)
	got := map[string][3]any{}
	for _, f := range net.Facilities {
		if got[f.ID] = [3]any{f.Parent, float64(f.Bandwidth), float64(network.Total(f.Demand))}; f.Parent == "" {
			got[f.ID] = [3]any{nil, nil, got[f.ID][2]}
		}
	}
	if mentions(t, notes(preview), want.Says...); want.Sites != nil && !maps.Equal(got, want.Sites) || want.Costs && net.Facilities[0].Costs == nil {
		t.Errorf("it is read as %s", outline(net))
	}
}

func TestTheListsThatWereMisread(t *testing.T) {
	for _, folder := range []string{"tables/misread/", "tables/reported/"} {
		var wants map[string]misreading
		if err := json.Unmarshal(shared(t, folder+"want.json"), &wants); err != nil {
			t.Fatal(err)
		}
		for name, want := range wants {
			if strings.Contains(name, ".") && !strings.HasSuffix(name, ".mps") { // the others are folders of exports
				t.Run(name, func(t *testing.T) { want.check(t, shared(t, folder+name)) })
			}
		}
	}
}

const norway = "Oslo=90 Bergen<Oslo@50000=30 Voss<Bergen@2000=8"

func threeNodes(keys, oslo, bergen, voss, first, second string) string {
	return `<graphml>` + keys + `<graph edgedefault="directed"><node id="Oslo">` + oslo + `</node><node id="Bergen">` + bergen + `</node><node id="Voss">` + voss +
		`</node><edge source="Oslo" target="Bergen">` + first + `</edge><edge source="Bergen" target="Voss">` + second + `</edge></graph></graphml>`
}

func datum(key, value string) string { return `<data key="` + key + `">` + value + `</data>` }

func linked(keys, first, second string) string {
	return threeNodes(`<key id="c" for="node" attr.name="clients"/>`+keys, datum("c", "90"), datum("c", "30"), datum("c", "8"), first, second)
}

// styled makes a workbook of rows, and lets a test change it.
func styled(t *testing.T, change func(f *excelize.File, style func(cells string, s excelize.Style)), rows ...[]any) string {
	f := excelize.NewFile()
	for i, row := range rows {
		_ = f.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row)
	}
	change(f, func(cells string, s excelize.Style) {
		id, _ := f.NewStyle(&s)
		from, to, _ := strings.Cut(cells, ":")
		_ = f.SetCellStyle("Sheet1", from, to, id)
	})
	data, err := f.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestASecondFileOfEachKind(t *testing.T) {
	type style = func(string, excelize.Style)
	header := []any{"Site", "Parent", "Speed", "Clients"}
	oslo, bergen, voss := []any{"Oslo", nil, nil, 90}, []any{"Bergen", "Oslo", "50M", 30}, []any{"Voss", "Bergen", "2M", 8}
	for _, c := range []struct {
		kind, file, root string
		// asks is in the refusal, which the answer settles. Without an answer, nothing does.
		asks, answer string
		want, warns  string
	}{
		{kind: "names in a column of any header", file: "Name,Code,Upstream,Speed,Devices\nStorgata 1,Oslo,,,90\nKaien 2,Bergen,Oslo,50M,30\nVangen 3,Voss,Bergen,2M,8"},
		{kind: "site links", file: "Name;SiteList;Cost\nWest;Oslo,Bergen;50", asks: "pslp import"},
		{kind: "rival parents", file: "name,parent_name,hub,speed,clients\nOslo,None,None,nan,90\nBergen,Oslo,Oslo,50M,30\nVoss,Bergen,Oslo,2M,8",
			asks: "parent_name", answer: "parent=B"},
		{kind: "none", file: "name,parent,speed,clients\nOslo,NoObject,NULL,90\nBergen,Oslo,50M,30\nVoss,Bergen,2M,8"},
		{kind: "own parent", file: "site,parent,speed,clients\nOslo,,,90\nBergen,Oslo,50M,30\nVoss,voss,2M,8", root: "Oslo", asks: "row 4"},
		{kind: "root as its own parent", file: "site,parent,speed,clients\nOslo,Oslo,,90\nBergen,Oslo,50M,30\nVoss,Bergen,2M,8"},
		{kind: "blocks", file: "upstream;site;speed;clients\n;Oslo;;90\nOslo;Bergen;50M;30\nBergen;Voss;2M;8\n;Os;1M;2", asks: "row above", answer: "empty-parent=above",
			want: norway + " Os<Bergen@1000=2"},
		{kind: "other devices", file: "site,parent,speed,Printer devices,Workstations\nOslo,,,3,90\nBergen,Oslo,50M,2,30\nVoss,Bergen,2M,1,8", asks: "Workstations", answer: "clients=E"},
		{kind: "a subset", file: "site,parent,speed,VPN clients,All clients\nOslo,,,3,90\nBergen,Oslo,50M,2,30\nVoss,Bergen,2M,1,8", asks: "All clients", answer: "clients=E"},
		{kind: "parts and their total", file: "site,parent,speed,Wired clients,Wireless clients,Total clients\nOslo,,,80,10,90\nBergen,Oslo,50M,20,10,30\nVoss,Bergen,2M,4,4,8"},
		{kind: "our own header", file: "site,parent,speed,clients,users\nOslo,,,90,7\nBergen,Oslo,50M,30,7\nVoss,Bergen,2M,8,7", warns: "users"},
		{kind: "rival speeds", file: "site,parent,Bandwidth,Contract,clients\nOslo,,,,90\nBergen,Oslo,1 Gbps,50 Mbps,30\nVoss,Bergen,1 Gbps,2 Mbps,8", asks: "Contract", answer: "bandwidth=D"},
		{kind: "equal speeds", file: "site,parent,Speed,Link speed,Speed tested on,clients\nOslo,,,,,90\nBergen,Oslo,50M,50M,2024-01-02,30\nVoss,Bergen,2M,2M,2024-01-03,8"},
		{kind: "symmetric", file: "site,parent,speed (Mbps),clients\nOslo,,,90\nBergen,Oslo,50/50,30\nVoss,Bergen,2 / 2,8"},
		{kind: "asymmetric", file: "site,parent,speed,clients\nOslo,,,90\nBergen,Oslo,50/10 Mbps,30\nVoss,Bergen,2M down / 1M up,8", warns: "an upload of 10 Mbit/s"},
		{kind: "the slower figure first", file: "site,parent,speed,clients\nOslo,,,90\nBergen,Oslo,10/50 Mbps,30\nVoss,Bergen,1M up / 2M down,8", asks: "50 Mbit/s", answer: "two-speeds=download"},
		{kind: "a backup", file: "site,parent,speed,clients\nOslo,,,90\nBergen,Oslo,50M (primary) + 10M,30\nVoss,Bergen,2M,8", asks: "main line alone: 50 Mbit/s", answer: "two-lines=main"},
		{kind: "subtotals", file: "site;speed;clients\nOslo;;90\nBergen;50M;30\nVoss;2M;8\nSum Vestland;;38\nAll sites;;128", root: "Oslo", want: "Oslo=90 Bergen<Oslo@50000=30 Voss<Oslo@2000=8"},
		{kind: "a subtotal with no word", file: "site;speed;clients\nOslo;;90\nBergen;50M;30\nVoss;2M;8\nVestland;;38", root: "Oslo", asks: "total", answer: "subtotals=skip",
			want: "Oslo=90 Bergen<Oslo@50000=30 Voss<Oslo@2000=8"},
		{kind: "a total that counts", file: "site,parent,speed,clients\nOslo,,,90\nBergen,Oslo,50M,30\nVoss,Bergen,2M,8\nSumme,2,,128"},
		{kind: "a subtotal by parent", file: "site,parent,speed,clients\nOslo,,,90\nBergen,Oslo,50M,30\n,Oslo Total,,30\nVoss,Bergen,2M,8"},
		{kind: "an outline", file: "site\tspeed\tclients\nOslo\t\t90\n└─ Bergen\t50M\t30\n   └─ Voss\t2M\t8"},
		{kind: "a stray blank", file: "site,speed,clients\nOslo,,90\nBergen,50M,30\n Voss,2M,8", root: "Oslo", asks: "indent", answer: "indent=outline"},
		{kind: "an outline of sums", file: "site,speed,clients\nOslo,,38\n Bergen,50M,30\n Voss,2M,8", asks: "totals", answer: "sums=totals", want: "Oslo=0 Bergen<Oslo@50000=30 Voss<Oslo@2000=8"},
		{kind: "two header rows", file: "Site;Parent;Speed;PCs;;\n;;;Desk;Laptop;Total\nOslo;;;80;10;90\nBergen;Oslo;50M;20;10;30\nVoss;Bergen;2M;4;4;8"},
		{kind: "a row above the header", file: "Place,,Link,Clients,\nSite,Parent,Speed,Office,Shop\nOslo,,,80,10\nBergen,Oslo,50M,20,10\nVoss,Bergen,2M,4,4"},
		{kind: "units", file: "Site,Parent,Speed,Clients\nname,name,[kbit/s],count\nOslo,,,90\nBergen,Oslo,50000,30\nVoss,Bergen,2000,8"},
		{kind: "a hierarchy", file: "Region,Country,Site,Speed,Clients\nNordics,Norway,Oslo,50M,90\nNordics,Norway,Voss,2M,8\nNordics,Sweden,Lund,9M,5",
			want: "Oslo<Norway@50000=90 Voss<Norway@2000=8 Lund<Sweden@9000=5 Norway<Nordics=0 Nordics=0 Sweden<Nordics=0", warns: "have no row"},
		{kind: "a hierarchy under a site", file: "Region,Country,Site,Speed,Clients\nNorth,Norway,Oslo,,90\n,,Voss,2M,8\nSouth,Italy,Bari,9M,5", root: "Oslo",
			want: "Oslo=90 Voss<Norway@2000=8 Bari<Italy@9000=5 Norway<North=0 North<Oslo=0 Italy<South=0 South<Oslo=0"},
		{kind: "a column for each level", file: "Level 1,Level 2,Level 3,Speed,Clients\nOslo,,,,90\n,Bergen,,50M,30\n,,Voss,2M,8"},
		{kind: "spokes with a country", file: "Site,Country,Speed,Clients\nOslo,NO,,90\nLund,SE,9M,5", root: "Oslo", want: "Oslo=90 Lund<Oslo@9000=5", warns: "levels=tree"},
		{kind: "an empty count", file: "site,parent,speed,clients\nOslo,,,90\nVoss,Oslo,2M,", want: "Oslo=90 Voss<Oslo@2000=0", warns: "read as 0 clients, for Voss (row 3)"},
		{kind: "Gephi's label", file: linked(`<key id="l" for="edge" attr.name="edge_label"/>`, datum("l", "50 Mbit/s fibre"), datum("l", "2M"))},
		{kind: "thousands", file: linked(`<key id="b" for="edge" attr.name="speed"/>`, datum("b", "50.000 kbps"), datum("b", "2,000 kbit/s"))},
		{kind: "a key for each type", file: linked(`<key id="a" for="edge" attr.name="speed (kbps)" attr.type="long"/><key id="b" for="edge" attr.name="speed (kbps)" attr.type="double"/>`,
			datum("a", "50000"), datum("b", "2000.000"))},
		{kind: "yEd's labels", file: linked(`<key id="l" for="edge" yfiles.type="edgegraphics"/>`, datum("l", "<e><l>10.0.0.0/30</l><l>50M</l></e>"), datum("l", "<e><l>eth1</l><l>2 Mbps</l></e>"))},
		{kind: "rival keys", file: linked(`<key id="a" for="edge" attr.name="capacity"/><key id="b" for="edge" attr.name="CIR (Mbps)"/>`, datum("a", "1G")+datum("b", "50"), datum("b", "2")),
			asks: "CIR", answer: "bandwidth=CIR (Mbps)"},
		{kind: "a scaled format", file: styled(t, func(_ *excelize.File, style style) {
			style("C3:C4", excelize.Style{CustomNumFmt: new(`#,##0.0," Mbit/s"`)})
		},
			header, oslo, []any{"Bergen", "Oslo", 50000, 30}, []any{"Voss", "Bergen", 2000, 8})},
		{kind: "indented cells", file: styled(t, func(_ *excelize.File, style style) {
			style("A3:A3", excelize.Style{Alignment: &excelize.Alignment{Indent: 2}})
			style("A4:A4", excelize.Style{Alignment: &excelize.Alignment{Indent: 4}})
		}, []any{"Site", "Speed", "Clients"}, []any{"Oslo", nil, 90}, []any{"Bergen", "50M", 30}, []any{"Voss", "2M", 8})},
		{kind: "a merged header", file: styled(t, func(f *excelize.File, _ style) {
			_, _ = f.MergeCell("Sheet1", "A1", "A2"), f.MergeCell("Sheet1", "D1", "E1")
		},
			[]any{"Site", "Parent", "Speed", "Devices"}, []any{nil, nil, nil, "Day", "Night"}, []any{"Oslo", nil, nil, 80, 10}, append(bergen, 0), append(voss, 0))},
		{kind: "struck through", file: styled(t, func(_ *excelize.File, style style) {
			style("A4:D4", excelize.Style{Font: &excelize.Font{Strike: true}})
		},
			header, oslo, bergen, voss), warns: "struck through, but read all the same: row 4"},
		{kind: "never calculated", file: styled(t, func(f *excelize.File, _ style) {
			_, _ = f.SetCellFormula("Sheet1", "C3", "25*2"), f.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)})
		}, header, oslo, []any{"Bergen", "Oslo", 0, 30}), asks: "formula"},
	} {
		t.Run(c.kind, func(t *testing.T) {
			options := input.Options{Root: c.root}
			if c.asks != "" {
				refused(t, c.file, options, c.asks)
				id, value, settled := strings.Cut(c.answer, "=")
				if options.Answers = map[string]string{id: value}; !settled {
					return
				}
			}
			net, preview := read(t, c.file, options)
			if c.want == "" {
				c.want = norway
			}
			if outline(net) != c.want {
				t.Errorf("got  %s\nwant %s", outline(net), c.want)
			}
			reduces(t, c.file, options)
			if c.warns != "" {
				_, warnings, _ := strings.Cut(notes(preview), "warning: ")
				mentions(t, warnings, c.warns)
			}
		})
	}
}

func TestTheFlagInARefusalSettlesIt(t *testing.T) {
	net, _ := read(t, "site,parent,CIR (Mbps),Port (Mbps),PCs,Network devices\nA,,,,9,1\nB,A,4,100,5,1", input.Options{Columns: map[string]string{"CIR (Mbps)": "bandwidth", "PCs": "clients"}})
	if outline(net) != "A=9 B<A@4000=5" {
		t.Error(outline(net))
	}
}
