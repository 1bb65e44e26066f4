package input_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"pslp/internal/format/field"
	"pslp/internal/format/input"
	"pslp/internal/format/reading"
	"pslp/internal/problem/network"
)

var windowed = input.Options{Windowed: true}

// nights is outline with each site's fields of a window.
func nights(net *network.Network) string {
	sites := strings.Split(outline(net), "=")
	out := sites[0]
	for i, site := range net.Facilities {
		clients, next, _ := strings.Cut(sites[i+1], " ")
		var own []string
		for _, f := range field.All {
			if f.Windowed && f.Written(&site, 1) {
				own = append(own, f.Header+" "+f.Text(f.Get(&site, 0)))
			}
		}
		if out += "=" + clients; own != nil {
			out += "(" + strings.Join(own, ", ") + ")"
		}
		out += " " + next
	}
	if net.WAN.Given {
		out += "on a " + net.WAN.Value.String()
	}
	return strings.TrimSpace(out)
}

func TestTheEstatesSitesAreThoseOfItsJSON(t *testing.T) {
	got, preview := read(t, shared(t, "tables/estate.csv"), windowed)
	want, _ := read(t, shared(t, "tables/estate.json"), input.Options{})
	if got.Size() != want.Size() || got.WAN != want.WAN {
		t.Fatalf("there are %d sites on a %v", got.Size(), got.WAN)
	}
	for i, site := range got.Facilities {
		if site.Kind, site.Region = "", ""; site.Existing[0] == 0 {
			site.Existing = nil
		}
		if !reflect.DeepEqual(site, want.Facilities[i]) {
			t.Errorf("got %+v\nwant %+v", site, want.Facilities[i])
		}
	}
	if f := site(t, got, "Hub-Sydney"); f.Kind != "hub" || f.Region != "MPLS-AP" {
		t.Errorf("got %+v", f)
	}
	mentions(t, notes(preview), "the hub of MPLS-AM is Hub-Chicago", "the hub of MPLS-AP is Hub-Singapore", "people at home")
}

const carriers = `site,parent,speed,clients,site type,upgrade speed,upgrade cost
HQ,,,90,dc,,
Net,HQ,400M,,MPLS,,
West,Net,50M,0,carrier,,
A,Net,20M,5,,,
B,West,100M,7,,200M,9
C,West,100M,8,,,
D,West,10M,99,,,
`

const regions = "Region,Site,Speed,Clients\nNorth,HQ,1G,90\nNorth,A,20M,5\nSouth,B,10M,70\nSouth,C,50M,8\n"

func TestTablesUnderAWindow(t *testing.T) {
	for _, c := range []struct {
		file    string
		options input.Options
		want    string
		says    string
	}{
		{file: carriers, says: "the hub of West is C", want: "HQ=90(upload 400 Mbit/s) A<HQ@20000=5 B<C@100000=7(upgrade speed 200 Mbit/s, upgrade cost 9) " +
			"C<HQ@50000=8(upload 100 Mbit/s) D<C@10000=99 on a carrier"},
		{file: carriers, options: input.Options{Answers: map[string]string{"hub:west": "b"}}, want: "HQ=90(upload 400 Mbit/s) A<HQ@20000=5 " +
			"B<HQ@50000=7(upload 100 Mbit/s, upgrade speed 50 Mbit/s, upgrade cost 9) C<B@100000=8 D<B@10000=99 on a carrier"},
		{file: "site,parent,speed,clients,kind\nHQ,,,9,\nNet,HQ,,0,transit\nAsia,Net,30M,0,transit\nSouth,Asia,40M,0,transit\nA,South,100M,5,\nV,Asia,50M,7,home",
			want: "HQ=9 A<HQ@30000=5(upload 100 Mbit/s) V<HQ@30000=7(at home yes) on a carrier"},
		{file: "site,parent,speed,clients,kind\nHQ,,,9,\nM,HQ,50M,0,MPLS\nS,HQ,1G,0,SD-WAN\nAzure,HQ,1M,0,cloud\nA,M,5M,5,\nB,S,9M,7,", says: "carriers M and S",
			want: "HQ=9(upload 50 Mbit/s) A<HQ@5000=5 B<HQ@9000=7 on a carrier"},
		{file: "site,parent,speed,clients,kind\nNet,,,0,MPLS\nHQ,Net,1G,9,\nA,Net,5M,5,", options: input.Options{Root: "HQ"},
			want: "HQ=9(upload 1 Gbit/s) A<HQ@5000=5 on a carrier"},
		{file: "site,speed,clients,kind\nHQ,,9,\nNet,200M,0,MPLS\nA,5M,5,", options: input.Options{Root: "HQ"}, want: "HQ=9(upload 200 Mbit/s) A<HQ@5000=5 on a carrier"},
		{file: "site,parent,speed,clients,site type\nHQ,,,9,\nA,HQ,5M,5,MPLS\nB,HQ,5M,5,SD-WAN\nC,HQ,5M,5,VPN", says: "not as people at home",
			want: "HQ=9 A<HQ@5000=5 B<HQ@5000=5 C<HQ@5000=5"},
		{file: regions, options: input.Options{Root: "HQ"}, says: "the hub of South is C", want: "HQ=90(upload 1 Gbit/s) A<HQ@20000=5 B<C@10000=70 C<HQ@50000=8 on a carrier"},
		{file: regions + "South,,30M,\n", options: input.Options{Root: "HQ", Answers: map[string]string{"hub:B": "B"}},
			want: "HQ=90(upload 1 Gbit/s) A<HQ@20000=5 B<HQ@10000=70 C<B@50000=8 on a carrier"},
		{file: "Site,Country,Speed,Clients\nHQ,,,9\nA,SE,5M,5\nB,SE,9M,7", options: input.Options{Root: "HQ", Answers: map[string]string{"levels": "tree"}},
			want: "HQ=9 A<B@5000=5 B<HQ@9000=7 on a carrier"},
		{file: "site,parent,speed,clients\nHQ,,1000/500 Mbit/s,9\nA,HQ,100/20 Mbit/s,5\nB,A,50x50 Mbps,1", says: "an upload of",
			want: "HQ=9(upload 500 Mbit/s) A<HQ@100000=5(upload 20 Mbit/s) B<A@50000=1(upload 50 Mbit/s)"},
		{file: "site,parent,speed,clients,Internet,upload（kbit/s）\n,,-,-,Mbit/s,-\nHQ,,,9,,64\n,,-,-\nA,HQ,5M,5,20,", want: "HQ=9(upload 64 kbit/s) A<HQ@5000=5(internet 20 Mbit/s)"},
		{file: "site,parent,speed,clients\nHQ,,LAN,9\nA,HQ,5M,5", want: "HQ=9 A<HQ@5000=5"},
		{file: "Site,Parent,Download Speed,Download Units,Upload Speed,Upload Units,PCs\nHQ,,,,1,Gbps,9\nA,HQ,50,Mbps,768,Kbps,5",
			want: "HQ=9(upload 1 Gbit/s) A<HQ@50000=5(upload 768 kbit/s)"},
		{file: "site;parent;Down (Mbps);Up;clients;Local breakout;Patch window (min);Exempt?\nHQ;;;;9;no;480;\nA;HQ;16;2,4;5;100/40;90;x",
			want: "HQ=9(window 8 h) A<HQ@16000=5(window 1 h 30 min, upload 2400 kbit/s, internet 100 Mbit/s, exempt yes)"},
		{file: "site,parent,Internet (Mbps),clients,Window start,Window end\nHQ,,,9,,\nA,HQ,50,5,10 pm,6 am", want: "HQ=9 A<HQ@50000=5(window 8 h)"},
		{file: "site,parent,speed,clients,UpgradeTo,Upgrade cost (one-off),Upgrade cost per month\nHQ,,,9,,,\nA,HQ,5M,5,50M,€300,€99.50",
			want: "HQ=9 A<HQ@5000=5(upgrade speed 50 Mbit/s, upgrade cost 300, upgrade yearly 1194)"},
		{file: "site,parent,speed,clients,upgrade speed\nHQ,,,9,\nA,HQ,5M,5,9M", says: "is free", want: "HQ=9 A<HQ@5000=5(upgrade speed 9 Mbit/s)"},
		{file: "site,parent,speed,clients,Breakout,Windows clients,Night staff,Days up,Upgrade year,Upgrade priority\nHQ,,,9,Acme,9,1,2,2030,3\nA,HQ,5M,5,Acme,5,1,2,2030,3", says: "Acme", want: "HQ=9 A<HQ@5000=5"},
		{file: "site,parent,speed,clients,remote clients\nHQ,,,9,30\nA,HQ,5M,5,\nB,A,5M,5,12", options: input.Options{VPNSpeed: "200M"},
			want: "HQ=9 A<HQ@5000=5 B<A@5000=5 Remote clients<HQ@200000=42(at home yes)"},
		{file: "site,parent,speed,Total devices,VPN users\nHQ,,,9,3\nA,HQ,5M,5,1", options: input.Options{VPNSpeed: "1 Gbit/s"}, says: "taken off",
			want: "HQ=6 A<HQ@5000=4 Remote clients<HQ@1000000=4(at home yes)"},
		{file: styled(t, func(_ *excelize.File, style func(string, excelize.Style)) { style("D2:E3", excelize.Style{NumFmt: 20}) },
			[]any{"Site", "Parent", "Clients", "Night from", "Night until"}, []any{"HQ", nil, 9, 22.0 / 24, 0.25}, []any{"A", "HQ", 5, 0.75, 0.25}),
			want: "HQ=9(window 8 h) A<HQ=5(window 12 h)"},
	} {
		c.options.Windowed = true
		net, preview := read(t, c.file, c.options)
		if mentions(t, notes(preview), c.says); nights(net) != c.want {
			t.Errorf("%.300s\ngot  %s\nwant %s", c.file, nights(net), c.want)
		}
		reduces(t, c.file, c.options)
	}
}

func TestAWindowsFaultNamesItsPlaceAndTheCure(t *testing.T) {
	const top = "site,parent,speed,clients,existing,kind,window,upgrade speed\nHQ,,,9,,,,\n"
	for rows, want := range map[string][]string{
		"A,HQ,5M,5,,,0,":                  {"row 3, column G (window)", "more than 0"},
		"A,HQ,5M,5,,,30 h,":               {"row 3, column G", "more nights"},
		"A,HQ,5M,5,,,8-6,":                {"row 3, column G", "24-hour clock"},
		"A,HQ,5M,5,,,22:00,":              {"row 3, column G", "20:00-06:00"},
		"A,HQ,5M,5,,,,2M":                 {"row 3, column H (upgrade speed): A:", "slower than its link"},
		"A,HQ,5M,5,1,VPN,,":               {"row 3, column F (kind)", "no place for a server"},
		"A,HQ,5M,5,,home,,\nB,A,1M,1,,,,": {"row 3, column F", "parent of"},
	} {
		refused(t, top+rows, windowed, want...)
	}
	hub := func(region, site string) input.Options {
		return input.Options{Windowed: true, Answers: map[string]string{reading.HubOf + region: site}}
	}
	refused(t, carriers, hub("West", "A"), `"A" is no site of the region West`, "C, B and D", "--hub")
	refused(t, carriers, hub("East", "B"), `"East"`, "regions West")
	refused(t, "site,parent,clients,Remote clients\nHQ,,9,30\n", windowed, "30 remote clients", "--vpn-speed")
	refused(t, "site,parent,clients,Remote clients\nHQ,,9,30\n", input.Options{Windowed: true, VPNSpeed: "100"}, "no unit")
	refused(t, "site,parent,speed,clients,kind\nNet,,,0,MPLS\nHQ,Net,1G,9,", windowed, "Net is a carrier", "--root")
}

func TestWithoutAWindowATableReadsAsItAlwaysDid(t *testing.T) {
	net, preview := read(t, "site,parent,speed,Office clients,Remote clients,site type,Internet,Night window,Upload speed\n"+
		"HQ,,1G,9,3,dc,yes,20:00-06:00,\nNet,HQ,50M,0,0,MPLS,,,\nV,Net,5M,5,0,VPN,Acme,,1M", input.Options{})
	if got := fmt.Sprint(nights(net), net.Groups, net.Extended(), preview.RootSpeed); got != "HQ=12 Net<HQ@50000=0 V<Net@5000=5[Office Remote] false 1000000" {
		t.Error(got)
	}
	mentions(t, notes(preview), "not as carriers or people at home: Net and V", "H (Night window)")
	if net, _ = read(t, regions, input.Options{Root: "HQ"}); nights(net) != "HQ=90 A<HQ@20000=5 B<HQ@10000=70 C<HQ@50000=8" {
		t.Error(nights(net))
	}
}
