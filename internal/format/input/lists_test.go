package input_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"pslp/internal/format/input"
	"pslp/internal/format/sheet"
	"pslp/internal/format/xlsx"
	"pslp/internal/problem/network"
)

// imported gives the network, and all that the user is told.
func imported(t *testing.T, files []input.File, options input.Options) (*network.Network, string) {
	t.Helper()
	options.Workbook = xlsx.Read
	result, preview, err := input.Import(files, options)
	if err != nil {
		t.Fatal(err)
	}
	table := sheet.CSV(result.Table)
	net, _ := read(t, table, input.Options{Clients: options.Clients})
	return net, fmt.Sprint(notes(preview), result.Review, string(table))
}

func TestTheCompanysExportsInEveryForm(t *testing.T) {
	var want struct {
		Sites map[string]struct {
			Parent                                 string
			Bandwidth, Clients, Existing, Required int64
		}
	}
	if err := json.Unmarshal(shared(t, "exports/company/want.json"), &want); err != nil {
		t.Fatal(err)
	}
	forms := map[string][]input.File{}
	var sheets []sheet.Sheet
	for n, name := range []string{"servers", "devices", "circuits", "subnets", "site-links"} {
		data := shared(t, "exports/company/"+name+".csv")
		plain := strings.TrimPrefix(string(data), "\ufeff")
		wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("#TYPE Selected.Object\r\n" + plain)
		s, _ := sheet.Split(plain, ',')
		var semicolons strings.Builder
		for _, row := range s.Rows {
			for column := range row.Width {
				fmt.Fprintf(&semicolons, `%s"%s"`, ";"[:min(column, 1)], row.Cell(column).Text)
			}
			semicolons.WriteString("\r\n")
		}
		s.Name = fmt.Sprint("Sheet", n)
		sheets = append(sheets, s)
		for form, content := range map[string]string{"as exported": string(data), "UTF-16": wide, "semicolons": semicolons.String()} {
			forms[form] = append(forms[form], input.File{Name: s.Name, Data: []byte(content)})
		}
	}
	book, _ := xlsx.Write(sheets)
	forms["a workbook"] = []input.File{{Name: "all", Data: book}}
	for form, files := range forms {
		net, told := imported(t, files, input.Options{Root: "hq"})
		mentions(t, told, "17 devices have no site", "HOME16")
		if _, _, err := input.Read(files[0].Data, input.Options{Workbook: xlsx.Read}); err == nil || strings.Contains(told+err.Error(), "do-not-keep") || net.Size() != len(want.Sites) {
			t.Errorf("%s: %d sites, %v\n%s", form, net.Size(), err, told)
		}
		for _, f := range net.Facilities {
			if w := want.Sites[f.ID]; f.Parent != w.Parent || f.Parent != "" && f.Bandwidth != w.Bandwidth || f.Demand[0] != w.Clients ||
				network.Total(f.Existing) != w.Existing || f.MinServers[0] != w.Required {
				t.Errorf("%s: got %+v, want %+v", form, f, w)
			}
		}
	}
}

func lists(contents ...string) (files []input.File) {
	for n, content := range contents {
		files = append(files, input.File{Name: fmt.Sprint("list ", n+1), Data: []byte(content)})
	}
	return files
}

func TestWhatDoesNotMatchIsListedAndCanBeSettled(t *testing.T) {
	files := lists(
		"Name,Cost,SitesIncluded\na,10,HQ;East;West\nb,10,East;Far\nc,10,West;Far\nd,5,Lone;Lonelier",
		"Status,Side A,Side Z,Commit Rate\nActive,hq,east,9000\nActive,HQ,East,1000\nPlanned,HQ,West,7000\nActive,Wast,HQ,5000",
		"Name,Site\n10.0.0.0/8,HQ\n10.2.0.0/16,\"CN=West,CN=Sites,CN=Configuration,DC=x\"\n2001:db8::/32,Far",
		"Name,ADSiteName,IPAddresses,Active,Obsolete\np1,East,10.2.0.1,1,0\nP1,East,,1,\np2,,fe80::1%3;10.2.0.9,1,0\np3,,10.9.0.1,1,0\np4,,2001:db8::5,1,0\np5,,192.168.0.2,1,0\np6,HQ,,1,1\np7,HQ,,,0",
		"Name,IsPXE\nP2.example.com,True\ngone.example.com,False")
	net, told := imported(t, files, input.Options{Root: "HQ"})
	if want := "HQ=1 East<HQ@9000=1 Far<East=1 West<HQ=1 Lone<HQ=0 Lonelier<HQ=0"; outline(net) != want || site(t, net, "West").MinServers[0] != 1 {
		t.Errorf("got %s", outline(net))
	}
	mentions(t, told, "1 device has no site", "p5", "gone.example.com", "Wast (in the circuits; nearest: ", "Far (through East and West)", "2 sites have no path", "4 sites have no speed")
	net, _ = imported(t, files, input.Options{Root: "HQ", Answers: map[string]string{
		"unplaced": "lone", "name:Wast": "West", "parent:Far": "West", "parent:Lonelier": "Lone", "speed:Far": "2 Mbit/s", "server:gone.example.com": "HQ"}})
	if want := "HQ=1 East<HQ@9000=1 West<HQ@5000=1 Far<West@2000=1 Lone<HQ=1 Lonelier<Lone=0"; outline(net) != want || site(t, net, "HQ").Existing[0] != 1 {
		t.Errorf("got %s", outline(net))
	}
}

func TestCircuitsAloneGiveATree(t *testing.T) {
	net, _ := imported(t, lists("From,To,Speed\nHQ,Acme MPLS,1G\nA,Acme MPLS,50M\nA,B,20M\nA,C,10M\nHQ,C,1M"), input.Options{Root: "HQ", Clients: new(int64(1))})
	if outline(net) != "HQ=1 A<HQ@50000=1 B<A@20000=1 C<A@10000=1" {
		t.Error(outline(net))
	}
}

func TestAnImportNamesThePlaceAndTheCure(t *testing.T) {
	for content, wants := range map[string][]string{
		"Name,Cost,SitesIncluded\na,1,Microsoft.ActiveDirectory.Management.ADPropertyValueCollection": {"list 1, row 2, column C", "-join ';'"},
		"Name,ADSiteName,IPAddresses\npc,,System.String[]":                                            {"SMS_R_System", "-join ';'"},
		"Device name,Serial number\npc,1":                                                             {"Intune"},
		"Subnet,Owner,Use\n10.0.0.0/8,a,b":                                                            {"lists subnets", "their site", "--column"},
		"Name,Cost,SitesIncluded\na,1,A;B":                                                            {"--root"},
	} {
		if _, _, err := input.Import(lists(content), input.Options{}); err == nil {
			t.Errorf("%q was taken", content)
		} else {
			mentions(t, err.Error(), wants...)
		}
	}
}
