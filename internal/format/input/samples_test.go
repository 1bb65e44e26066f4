package input_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"pslp/internal/format/input"
	"pslp/internal/format/reading"
	"pslp/internal/problem/network"
)

// sample is a file as someone would write it, under a line "== name" and lines such as "root: Oslo".
type sample struct {
	name, content string
	given         map[string]string
}

func samples(t *testing.T, file string) (all []sample) {
	t.Helper()
	data, err := os.ReadFile("testdata/" + file)
	if err != nil {
		t.Fatal(err)
	}
	for _, part := range strings.Split("\n"+string(data), "\n== ")[1:] {
		s := sample{given: map[string]string{}}
		s.name, s.content, _ = strings.Cut(part, "\n")
		for {
			line, rest, _ := strings.Cut(s.content, "\n")
			key, value, _ := strings.Cut(line, ": ")
			if !slices.Contains(strings.Fields("root window vpn with want asks says costs speeds servers"), key) {
				break
			}
			s.given[key], s.content = value, rest
		}
		all = append(all, s)
	}
	return all
}

// hasSites compares with a list in any order, such as "Oslo=90 up 1000; Voss<Oslo@2000=8 remote".
func hasSites(t *testing.T, net *network.Network, want string) {
	t.Helper()
	var got []string
	for _, f := range net.Facilities {
		site := outlineOf(f)
		for k, value := range []int64{f.Upload.Value, f.Window.Value, f.Internet.Value, f.Upgrade.Value.Bandwidth} {
			if value > 0 {
				site += fmt.Sprint([]string{" up ", " night ", " internet ", " upgrade "}[k], value)
			}
		}
		got = append(got, site+map[bool]string{true: " remote"}[f.Remote]+map[bool]string{true: " exempt"}[f.Exempt])
	}
	if slices.Sort(got); !slices.Equal(got, slices.Sorted(strings.SplitSeq(want, "; "))) {
		t.Errorf("got  %s\nwant %s", strings.Join(got, "; "), want)
	}
}

func TestTablesAsManyPeopleWriteThem(t *testing.T) {
	for _, s := range samples(t, "tables.txt") {
		t.Run(s.name, func(t *testing.T) {
			options := input.Options{Root: s.given["root"], Windowed: s.given["window"] != "", VPNSpeed: s.given["vpn"]}
			if question := s.given["asks"]; question != "" {
				refused(t, s.content, options, question)
				return
			}
			net, preview := read(t, s.content, options)
			if want := s.given["want"]; want != "" {
				hasSites(t, net, want)
			}
			if priced := slices.ContainsFunc(net.Facilities, func(f network.Facility) bool { return f.Costs != nil }); priced != (s.given["costs"] != "") {
				t.Error("prices by site: ", priced)
			}
			reduces(t, s.content, options)
			preview.Notes = slices.DeleteFunc(preview.Notes, func(note reading.Note) bool { return !note.Warning })
			mentions(t, notes(preview), s.given["says"])
		})
	}
}

// Each sample describes the same three sites, together with the plain lists that it names.
func TestExportsAsManySystemsWriteThem(t *testing.T) {
	plain := map[string]string{}
	for _, s := range samples(t, "exports.txt") {
		if s.given["with"] == "" {
			plain[s.name] = s.content
			continue
		}
		t.Run(s.name, func(t *testing.T) {
			contents := strings.Split(s.content, "\n--\n")
			for name := range strings.FieldsSeq(s.given["with"]) {
				contents = append(contents, plain[name])
			}
			net, told := imported(t, lists(contents...), input.Options{Root: "Graz"})
			if mentions(t, told, s.given["says"]); s.given["says"] != "" {
				return
			}
			want := "Graz=2; Linz<Graz=1; Wels<Graz=1"
			for speed := range strings.FieldsSeq(s.given["speeds"]) {
				name, kbits, _ := strings.Cut(speed, "=")
				want = strings.NewReplacer(name+"<Graz", name+"<Graz@"+kbits, name+"=2", name+"=2 up "+kbits).Replace(want)
			}
			if hasSites(t, net, want); s.given["servers"] != "" && network.Total(site(t, net, s.given["servers"]).Existing) != 1 {
				t.Error("the server is not placed: ", told)
			}
			if strings.Contains(want, " up ") && !net.WAN.Given {
				t.Error("the carrier is lost: ", told)
			}
		})
	}
}

// Small figures add up to one another by chance, and that must cost no question and no site.
func TestOrdinaryListsAreReadAsTheyAre(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		sites, step, most, speeds := 3+random.IntN(10), 1+4*random.IntN(2), []int{12, 30, 300}[random.IntN(3)], random.IntN(5) > 0
		list, total := "Site,PCs"+map[bool]string{true: ",Mbit/s"}[speeds], 0
		for i := range sites {
			clients := step * (1 + random.IntN(most))
			if list, total = list+fmt.Sprintf("\nShop %d,%d", i, clients), total+clients; speeds {
				list += "," + []string{"", "2", "4", "10", "10", "20", "20", "50", "100"}[min(i, 1)+random.IntN(8)]
			}
		}
		if net, _ := read(t, list, input.Options{Root: "Shop 0"}); net.Size() != sites || net.Clients() != int64(total) {
			t.Errorf("%s is read as %s", list, outline(net))
		}
	}
}

func BenchmarkATableOf100000Rows(b *testing.B) {
	table := []byte("site,parent,bandwidth,clients\nOffice 0,,,900\n")
	for i := 1; i < 100_000; i++ {
		table = fmt.Appendf(table, "Office %d,Office %d,%d Mbit/s,%d\n", i, i/30, 2+i%97, 1+i%311)
	}
	b.ReportAllocs()
	for b.Loop() {
		if _, _, err := input.Read(table, input.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
