package input_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/input"
	"pslp/internal/format/sheet"
	"pslp/internal/problem/network"
)

func TestTheExportsThatWereReported(t *testing.T) {
	var wants map[string]struct {
		Sites       map[string][3]any
		Flags, Says []string
		Upload      int64
	}
	if err := json.Unmarshal(shared(t, "tables/reported/want.json"), &wants); err != nil {
		t.Fatal(err)
	}
	for name, want := range wants {
		paths, _ := filepath.Glob(filepath.Join(fixture.Shared(t, "tables/reported/"+name), "*.csv"))
		if paths == nil {
			continue
		}
		var files []input.File
		for _, path := range paths {
			data, _ := os.ReadFile(path)
			files = append(files, input.File{Name: fmt.Sprint(len(files)), Data: data})
		}
		t.Run(name, func(t *testing.T) {
			net, told := imported(t, files, input.Options{Root: want.Flags[1]})
			mentions(t, told, want.Says...)
			for id, w := range want.Sites {
				f := site(t, net, id)
				parent, _ := w[0].(string)
				if kbits, limited := w[1].(float64); f.Parent != parent || parent != "" && limited != (f.Bandwidth != network.NoLimit) ||
					limited && f.Bandwidth != int64(kbits) || float64(f.Demand[0]) != w[2] || net.Size() != len(want.Sites) {
					t.Errorf("got %s, want %v", outline(net), want.Sites)
				}
			}
			if root := net.Facilities[net.Root]; want.Upload > 0 && (root.Upload.Value != want.Upload || net.WAN.Value != network.CarrierWAN) {
				t.Errorf("the root is %+v, on %v", root, net.WAN)
			}
		})
	}
}

// A company of three sites, of which each case replaces or adds a list.
const (
	siteLinks = "Name,Cost,SitesIncluded\na,100,Turku;Oulu\nb,100,Turku;Pori"
	subnets   = "Name,Site\n172.16.1.0/24,Turku\n172.16.2.0/24,Oulu\n172.16.3.0/24,Pori"
	named     = "Name,ADSiteName\nt1,Turku\no1,Oulu\no2,Oulu\np1,Pori"
	addressed = "Hostname,IP\nt1,172.16.1.5\no1,172.16.2.5\no2,172.16.2.6\np1,172.16.3.5"
	counted   = "Turku=1 Oulu<Turku=2 Pori<Turku=1"
	wired     = "Turku=1 Oulu<Turku@30000=2 Pori<Turku@8000=1"
)

// Each case is what the import gives, what it must say, and the lists besides the site links.
var otherWords = map[string][]string{
	"a mask's length apart":     {counted, "", addressed, "Section;Subnet;Mask;Location;Gateway\nx;172.16.3.0;24;Pori;172.16.3.1\nx;172.16.2.0;25;Oulu;172.16.2.1\nx;172.16.1.0;24;Turku;172.16.1.1"},
	"a mask under any name":     {counted, "", addressed, "Toimipaikka,Peite,Verkko\nPori,255.255.255.0,172.16.3.0\nOulu,255.255.255.0,172.16.2.0\nTurku,255.255.255.0,172.16.1.0"},
	"both ends of ranges":       {counted, "", addressed, "Office,Start IP address,End IP address\nTurku,172.16.1.1,172.16.1.99\nOulu,172.16.2.1,172.16.2.99\nPori,172.16.3.1,172.16.3.99"},
	"boundaries":                {counted, "row 3", addressed, "DisplayName,BoundaryType,Value,Site\nt,3,172.16.1.1 - 172.16.1.9,Turku\nx,1,Oulu,Oulu\no,3,172.16.2.1-172.16.2.9,Oulu\np,3,172.16.3.1-172.16.3.9,Pori"},
	"subnets with names":        {counted, "", addressed, "VLAN,Site Name,Name,IP range\n10,Turku,Staff,172.16.1.0/24\n10,Oulu,Staff,172.16.2.0/24\n10,Pori,Staff,172.16.3.0/24"},
	"subnets with no header":    {counted, "", addressed, "172.16.1.0/24\tTurku\n172.16.2.0/24\tOulu\n172.16.3.0/24\tPori"},
	"devices with no header":    {counted, "", subnets, "t1,172.16.1.5\no1,172.16.2.5\no2,172.16.2.6\np1,172.16.3.5"},
	"a deprecated prefix":       {counted, "Deprecated", addressed, "Status,Scope Type,Scope,Prefix\nContainer,Site,Turku,172.16.0.0/16\nActive,Site,Oulu,172.16.2.0/24\nDeprecated,Site,Turku,172.16.2.0/28\nActive,Site,Pori,172.16.3.0/24"},
	"odd subnets":               {counted, "row 5", addressed, subnets + "\n\"172.16.2.0/24\nCNF:1\",Pori\n172.16.9.0/33,Pori"},
	"a subnet at two sites":     {counted, "10.0.0.0/8", addressed, subnets + "\n10.0.0.0/8,Pori\n10.0.0.0/8,Oulu"},
	"a row for each address":    {counted, "", subnets + "\n172.16.0.0/12,Turku", "IPv4 Address,Computer\n172.17.0.1,o1\n172.16.2.5,O1\n172.16.2.6,o2\n172.17.0.1,o2\n172.16.1.5,t1\n172.16.3.5,p1"},
	"a device's own prefix":     {counted, "", subnets, "Name,Primary IP\nt1,172.16.1.5/24\no1,172.16.2.5/24\no2,172.16.2.6/24\np1,172.16.3.5/24"},
	"devices by their subnets":  {counted, "", subnets, "Computer name,Subnet\nt1,172.16.1.0/24\no1,172.16.2.0/24\no2,172.16.2.0/24\np1,172.16.3.0/24"},
	"short and full names":      {counted, "", subnets, addressed, "FQDN,Address\nO1.fi.example,172.16.2.5\np1.fi.example,172.16.3.77", "Computer,Site\nFI\\T1$,Turku"},
	"one name in two domains":   {counted, "", "Name,Site\npc.a.example,Turku\npc.b.example,Oulu\npc.c.example,Oulu\npc,Pori"},
	"namesakes by serial":       {counted, "", "Service Tag,Branch,Device\nA1,Turku,POS\nA2,Oulu,POS\nA3,Oulu,POS\nA4,Pori,POS\na4,Pori,POS-RENAMED"},
	"namesakes by id":           {counted, "", "ID,Name,Site\n1,POS,Turku\n2,POS,Oulu\n3,POS,Oulu\n4,POS,Pori"},
	"namesakes by address":      {counted, "", "Name,Site,IP\nPOS,Turku,10.0.1.1\nPOS,Oulu,10.0.2.1\nPOS2,Oulu,10.0.2.2\nPOS,Pori,10.0.3.1\nPOS,Pori,10.0.3.1"},
	"serials that say nothing":  {counted, "", "Name,Serial,Site\na,Default string,Turku\nb,Default string,Oulu\nc,0,Oulu\nd,0,Pori"},
	"a serial that clones have": {counted, "", "Name,Serial,Site\na,VM-1,Turku\nb,VM-1,Oulu\nc,VM-1,Oulu\nd,VM-1,Pori"},
	"a machine that moved":      {counted, "namesakes=each", named + "\nP1,Oulu"},
	"a life cycle":              {counted, "Retired", "Asset name;Install status;Location\nt1;In use;Turku\no1;Installed;Oulu\no2;In use;Oulu\np1;In use;Pori\nx;Retired;Pori\ny;In stock;Turku"},
	"states under any name":     {counted, "", "Host name,Tila,Site\nt1,Active,Turku\no1,Active,Oulu\no2,Active,Oulu\np1,Active,Pori\nx,Disposed,Pori"},
	"states of other things":    {counted, "", "Name,Site,Status,Firewall status,DHCP enabled,State\nt1,Turku,Online,Disabled,False,WA\no1,Oulu,Offline,Enabled,True,OR\no2,Oulu,Online,Disabled,False,OR\np1,Pori,Online,Enabled,True,CA"},
	"an unknown state":          {counted, "status:Loaned=not live", "Name,Site,Status\nt1,Turku,Loaned\no1,Oulu,Active\no2,Oulu,Active\np1,Pori,"},
	"disabled accounts":         {counted, "", subnets, "IPv4Address,AccountDisabled,CN\n172.16.1.5,no,t1\n172.16.2.5,no,o1\n172.16.2.6,,o2\n172.16.3.5,no,p1\n172.16.3.6,yes,p2"},
	"a query's result":          {counted, "row 8", "Netbios_Name0|Decommissioned0|AD_Site_Name0|Client0\n---|---|---|---\nt1|0|Turku|1\no1|NULL|Oulu|1\no2|0|Oulu|1\np1|0|Pori|1\nx|1|Pori|1\n(5 rows affected)"},
	"a row that is too long":    {counted, "row 6", named + "\nx,Oulu,Pori\nTotal,5"},
	"a state that is qualified": {counted, "", "Name,Site,Usage state,Antivirus\nt1,Turku,Active,Inactive\no1,Oulu,Active,Active\no2,Oulu,Active,Active\np1,Pori,Active,Active\nx,Pori,Inactive,Active"},
	"the speeds of cards":       {counted, "", "Name,Site,Link speed\nt1,Turku,1 Gbps\no1,Oulu,1 Gbps\no2,Oulu,100 Mbps\np1,Pori,1 Gbps"},
	"a title above":             {counted, "", "Device report\nMade:,2026-01-01\n\nComputer,Office,Owner\nt1,Turku,a\no1,Oulu,b\no2,Oulu,c\np1,Pori,d"},
	"servers by their header":   {counted, "dp1.example", named, "Distribution point,Site\ndp1.example,Oulu"},
	"hubs and spokes":           {wired, "", named, "Hub,Spoke,Mbps,Phase\nTurku,Oulu,30,Live\nTurku,Pori,8,Live\nTurku,Pori,90,Disconnected"},
	"download and upload":       {wired, "Turku,,,1,20 Mbit/s,carrier", named, "Site,ISP,Speed\nTurku,T,100/20 Mbit/s\nOulu,T,30/3 Mbit/s\nPori,T,8 Mbit/s"},
	"a line's state":            {wired, "Ceased", named, "Line state;B end;A end;Bandwidth\nLive;Oulu;Turku;30M\nCeased;Pori;Turku;1G\nIn service;Pori;Turku;8M"},
	"a circuit for each site":   {wired, "", named, "Carrier,Access speed (Mbps),Location,Circuit ref,WAN IP\nT,30,Oulu,c1,192.0.2.1\nT,8,Pori,c2,192.0.2.5\nU,2,Pori,c3,192.0.2.9"},
	"ends under any names":      {wired, "", named, "Mistä,Minne,Nopeus\nTurku,Oulu,30 Mbit/s\nTurku,Pori,8 Mbit/s"},
	"a unit apart":              {wired, "", named, "From,To,Rate unit,Speed\nTurku,Oulu,Mbps,30\nTurku,Pori,kbps,8000"},
	"a committed rate":          {wired, "Port speed", named, "Site A,Site B,Port speed,Committed rate\nTurku,Oulu,1G,30M\nTurku,Pori,8M,"},
	"an odd speed":              {wired, "row 4", named, "From,To,Speed\nTurku,Oulu,30M\nTurku,Pori,8M\nOulu,Pori,ask Matti"},
	"the guests' line":          {wired, "Cafe Net", named, "From,To,Speed\nOulu,Cafe Net,1G\nPori,Cafe Net,1G\nOulu,Core,30M\nPori,Core,8M\nCore,Turku,50M"},
	"no path from the provider": {counted, "2 sites have no speed", named, "From,To,Speed\nOulu,Cafe Net,1G\nPori,Cafe Net,1G\nTurku,Acme MPLS,50M"},
}

func TestExportsInOtherWords(t *testing.T) {
	for name, c := range otherWords {
		t.Run(name, func(t *testing.T) {
			contents := append([]string{siteLinks}, c[2:]...)
			for range 2 {
				net, told := imported(t, lists(contents...), input.Options{Root: "Turku"})
				if mentions(t, told, c[1]); outline(net) != c[0] {
					t.Errorf("got %s\n%s", outline(net), told)
				}
				slices.Reverse(contents)
			}
		})
	}
}

func TestProvidersStayApart(t *testing.T) {
	net, _ := imported(t, lists("From,To,Speed\nHQ,West MPLS,40M\nA,West MPLS,50M\nB,West MPLS,10M\nA,East MPLS,30M\nB,East MPLS,5M\nC,East MPLS,20M\nD,Lone VPN,9M"),
		input.Options{Root: "HQ", Clients: new(int64(1))})
	if outline(net) != "HQ=1 A<HQ@50000=1 C<A@20000=1 B<HQ@10000=1 D<HQ=1" || net.WAN.Value != network.CarrierWAN ||
		site(t, net, "HQ").Upload.Value != 40000 || site(t, net, "A").Upload.Value != 30000 {
		t.Errorf("%s: %+v", outline(net), net.Instance)
	}
}

func TestHostsAndSubnetsStayWithTheTable(t *testing.T) {
	net, told := imported(t, lists(siteLinks, subnets+"\n172.16.4.1-172.16.4.9,Oulu", addressed, "Name,Site,Status\ngone,Pori,Retired",
		"PXEPassword,ServerName,IsPXE\n,o1.fi.example,False\nhunter2,\\\\o2.fi.example,True\nhunter2,3,x,y\n,gone.fi.example,False"), input.Options{Root: "Turku"})
	if f := site(t, net, "Oulu"); fmt.Sprint(f.Hosts, f.Subnets) != "[o2.fi.example o1.fi.example] [172.16.2.0/24 172.16.4.1-172.16.4.9]" || strings.Contains(told, "hunter2") {
		t.Errorf("%+v\n%s", f, told)
	}
	mentions(t, told, "server:gone.fi.example")
}

func TestEachKindAndRoleIsToldAndCanBeOverruled(t *testing.T) {
	files := lists(siteLinks, "Tag,Home,Now,Keep\na,Turku,Oulu,yes\nb,Turku,Pori,yes\nc,Turku,Pori,no", named, "Name,IsPXE,PXEPassword\na,True,hunter2")
	result, _, err := input.Import(files, input.Options{Root: "Turku"})
	if err == nil || len(result.Lists) != 4 || result.Lists[2].String() != "list 3 is read as devices: Name=name, ADSiteName=site" {
		t.Fatal(result.Lists, err)
	}
	odd := result.Lists[1]
	options := input.Options{Root: "Turku", Answers: map[string]string{odd.KindID(): "devices", "kind:list 3": "ignore"},
		Columns: map[string]string{odd.ColumnID(odd.Columns[2]): "site", "keep": "status"}}
	if result, _, err = input.Import(files, options); err != nil || result.Lists[1].String() != "list 2 is read as devices: Tag=name, Now=site, Keep=status; ignored: Home" {
		t.Fatal(result.Lists, err)
	}
	if net, _ := read(t, sheet.CSV(result.Table), input.Options{}); outline(net) != "Turku=0 Oulu<Turku=1 Pori<Turku=1" {
		t.Error(outline(net))
	}
	options.Columns["PXEPassword"] = "name"
	if _, _, err = input.Import(files, options); err == nil || strings.Contains(err.Error(), "hunter2") {
		t.Error("a password was read: ", err)
	}
}

func TestASiteTableIsNoExport(t *testing.T) {
	for content, want := range map[string]bool{
		"Location,Subnet,Users\nHQ,10.0.0.0/24,5": false, "Site,Subnet,Speed,PCs\nHQ,10.0.0.0/24,1G,5": false, "Name,Site,Speed,Users\na,x,1M,2\nb,x,1M,2": false,
		"Site,Circuit ID,Bandwidth,PCs\nHQ,c1,1G,5": false, "Name,Status,Site\na,Active,HQ\nb,Active,HQ": true, addressed: true, "Prefix,Scope\n10.0.0.0/8,HQ": true,
		"Name0,AD_Site_Name0,Active0\na,HQ,1": true, "IP range,Location,PCs\n10.0.0.0/8,HQ,5": false, "Branch,Local,Remote,Speed\nHQ,5,3,1G": false,
	} {
		if input.IsExport(input.File{Data: []byte(content)}) != want {
			t.Errorf("%q: want %v", content, want)
		}
	}
}

func FuzzExports(f *testing.F) {
	for _, c := range otherWords {
		f.Add(c[len(c)-1], named, "", "")
	}
	f.Add("From,To,Speed\nTurku,X MPLS,1M\nX MPLS,Y MPLS,1M\nA,Y MPLS,2M", "Name,IsPXE\na,1", "circuits", "from")
	f.Fuzz(func(t *testing.T, first, second, kind, role string) {
		options := input.Options{Root: "Turku", Answers: map[string]string{"kind:list 1": kind}, Columns: map[string]string{"list 1:A": role}}
		if result, _, err := input.Import(lists(first, second, siteLinks)[:2+len(first)%2], options); err == nil && len(result.Table.Rows) < 2 {
			t.Error("no site, and no fault")
		}
	})
}
