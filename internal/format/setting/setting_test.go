package setting_test

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/input"
	"pslp/internal/format/setting"
	"pslp/internal/problem/note"
	"pslp/internal/problem/setup"
	"pslp/internal/solve"
)

func TestEachTextReadsAsItsValueAndIsWrittenSo(t *testing.T) {
	for _, c := range [][3]string{
		{"package-size", "1.250 GB", "1.25 GB"}, {"package-size", "1,5 GB", "1.5 GB"}, {"package-size", "1,250 MB", "1.25 GB"}, {"package-size", "1.125GB", "1125 MB"},
		{"capacity", "1,000", "1,000"}, {"capacity", "1.000", "1,000"}, {"grow", "2,5%", "2.5%"}, {"grow", "-10 %", "-10%"}, {"grow", "1e2", "100%"},
		{"within", "2 days", "48 h"}, {"within", "8 hrs", "8 h"}, {"within", "5d", "120 h"}, {"within", "1 day 2 h", "26 h"}, {"within", "1h30", "1 h 30 min"},
		{"within", "7.3333", "7 h 19 min 59 s"}, {"within", "2500ms", "2 s"}, {"within", "none", ""},
		{"window", "20:00-06:00", "10 h"}, {"window", "None", "none"}, {"failover-window", "2 days", "48 h"}, {"failover-window", "18:00-08:00", "14 h"},
		{"price", "€5.200", "5,200"}, {"price", "1", "1"}, {"yearly", "1234567.5", "1,234,567.5"}, {"other-price", "Same", "same"},
		{"cloud-price", "$0.087/GB", "0.087"}, {"cloud-price", "0,087", "0.087"}, {"cloud-price", "0", "0"}, {"cloud-price", "none", "none"},
		{"server-speed", "1Gbit/s", "1 Gbit/s"}, {"server-speed", "no limit", "none"}, {"min-bandwidth", "64", "64 kbit/s"},
		{"wan", "SD-WAN", "carrier"}, {"product", "BigFix", "bigfix"}, {"years", "3 years", "3"}, {"failover", "true", "yes"}, {"link-share", "all", ""},
		{"package", "1,5GB,nights=3", "1.5 GB, nights=3"}, {"package", "6GB,nights=5,per-year=1", "6 GB, nights=5, per-year=1"},
		{"package", "Feature update, 6 GB, 3 nights, 1 a year", "6 GB, nights=3, per-year=1, name=Feature update"},
		{"package", `2GB,name="a, b",nights=2`, `2 GB, nights=2, name="a\x2c b"`}, {"exempt", "Lyon\n\" Nice\"", "Lyon\n\" Nice\""},
	} {
		key := setting.Key(c[0])
		for _, text := range []string{c[1], c[2]} {
			if chosen, err := (setting.Texts{key: text}).Parse(); err != nil || setting.Written(chosen)[key] != c[2] {
				t.Errorf("%s %q: got %q and %v, want %q", key, text, setting.Written(chosen)[key], err, c[2])
			}
		}
	}
}

func TestABadTextNamesItsSettingAndTheCure(t *testing.T) {
	for _, c := range [][3]string{
		{"window", "0", "more than 0"}, {"window", "25h", "more nights"}, {"window", "8-6", "24-hour clock"}, {"cloud-price", "0.08755", "four decimals"},
		{"cloud-price", "-1", "such as 0.087"}, {"price", "5.2055", "two decimals"}, {"package", "2", "no unit"}, {"package", "2GB,nights=0", "nights from 1"},
		{"package", "2GB,nihgts=3", "such as 6GB,nights=3"}, {"package", "2GB,nights=", "nights from 1"}, {"package", "2GB,per-year=x", "times a year"},
		{"package", "1,250 GB", "decimal"}, {"years", "2.5", "whole number"}, {"server-speed", "100", "no unit"}, {"grow", "NaN", "such as 20%"},
		{"grow", "-100", "above -100"}, {"max-servers", "0", "from 1"}, {"wan", "star", "tree or carrier"}, {"within", "soon", "8 h"},
	} {
		_, err := setting.Texts{setting.Key(c[0]): c[1]}.Parse()
		if fault, _ := errors.AsType[*setting.Fault](err); fault == nil || string(fault.Key) != c[0] || !strings.Contains(fault.Error(), c[2]) {
			t.Errorf("%s %q: got %v, want %q", c[0], c[1], err, c[2])
		}
	}
}

func TestATimeLimitIsSecondsUnlessItSaysOtherwise(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"": 0, "0": 0, "none": 0, "30": 30 * time.Second, "0,5": time.Second / 2, "2 s": 2 * time.Second, "5 min": 5 * time.Minute, "1m30s": 90 * time.Second,
		"250ms": time.Second / 4, "2 mins": 2 * time.Minute, "abc": -1, "-1": -1, "NaN": -1,
	} {
		if got, err := setting.TimeLimit(text); (err != nil) != (want < 0) || err == nil && got != want {
			t.Errorf("%q: got %v and %v", text, got, err)
		}
	}
}

func TestEveryFieldOfASetUpHasOneSetting(t *testing.T) {
	var chosen setup.Setup
	for field, value := range reflect.ValueOf(&chosen).Elem().Fields() {
		switch value.Kind() {
		case reflect.Pointer:
			value.Set(reflect.New(field.Type.Elem()))
		case reflect.Slice:
			value.Set(reflect.MakeSlice(field.Type, 1, 1))
		case reflect.String:
			value.SetString("x")
		default:
			value.Set(reflect.ValueOf(1).Convert(field.Type))
		}
	}
	fields := reflect.TypeFor[setup.Setup]().NumField()
	if written := setting.Written(chosen); len(written) != fields || len(setting.All) != fields {
		t.Errorf("%d fields and %d settings give %v", fields, len(setting.All), written)
	}
}

const list = "Site,Parent,Speed,Clients,Existing DP,Internet\nHQ,,100 Mbit/s,100,1,\nLyon,HQ,1 Gbit/s,900,1,50 Mbit/s\nNice,HQ,1 Gbit/s,900,0,\n"

func applied(t *testing.T, table string, start setting.Start, texts setting.Texts) *setting.Applied {
	t.Helper()
	net, preview, err := input.Read([]byte(table), input.Options{Windowed: texts.Windowed(start)})
	if err != nil {
		t.Fatal(err)
	}
	a, err := texts.Apply(setting.File{Net: net, Preview: preview, Start: start}, "")
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func told(a *setting.Applied, source setting.Source) string {
	var phrases []string
	for _, in := range a.Inputs {
		if in.Source == source {
			phrases = append(phrases, in.Phrase)
		}
	}
	return strings.Join(phrases, " | ")
}

func TestEachInputIsToldOnceWithItsSource(t *testing.T) {
	a := applied(t, "Peer share,20\n"+list, setting.InNights, setting.Texts{"price": "€5,200", "grow": "10", "failover": "yes", "exempt": "nice"})
	for source, want := range map[setting.Source]string{
		setting.Chosen:   "€5,200 for a new distribution point | any one distribution point may fail | clients grown by 10% | Nice exempt",
		setting.FromFile: "20% of the clients served by peers",
		setting.Assumed: "Configuration Manager | a night of 8 h | 1.5 GB in one night, monthly | keeping a distribution point costs as much as a new one | " +
			"4,000 clients for each distribution point | " +
			"1 Gbit/s from each distribution point | the costs of one year | half of each link | each site on its own line to a carrier | the cloud at €0.087 a GB | " +
			"a night of 8 h while a distribution point is down",
	} {
		if got := told(a, source); got != want {
			t.Errorf("%s: %s", source, got)
		}
	}
	want := "pslp solve 'my sites.csv' --product configmgr --window 8h --package 1.5GB --price '€5,200' --link-share '50%' --wan carrier --cloud-price 0.087 " +
		"--failover --grow 10 --exempt nice"
	if got := a.Command("my sites.csv", ""); got != want {
		t.Errorf("got %s", got)
	}
}

func TestOnlyATableGetsTheDefaultsOfAWindow(t *testing.T) {
	texts := setting.Texts{"product": "kaspersky", "window": "8h", "package": "2GB", "price": "900", "yearly": "50"}
	net := applied(t, list, setting.AsWritten, texts).Net
	if other := net.ServerTypes[1]; net.LinkShare.Value != 50 || !net.OnCarrier() || net.CloudPrice.Value != 870 || net.ServerSpeed(0) != 1e6 ||
		other.Speed.Value != 1e5 || other.Unpriced || other.Cost != 90_000 || other.Yearly.Value != 5000 {
		t.Errorf("a table gets %+v", net.Instance)
	}
	net = applied(t, list, setting.AsWritten, texts.Merged(setting.Texts{"cloud-price": "none", "server-speed": "none", "link-share": "none"})).Net
	if net.CloudPrice.Given || net.ServerTypes[0].Speed.Given || net.LinkShare.Given {
		t.Errorf("none leaves %+v", net.Instance)
	}
	net = applied(t, `{"serverTypes": [{"capacity": 9}], "facilities": [{"id": "a", "upload": 5, "internet": 5}]}`, setting.AsWritten, texts).Net
	if net.LinkShare.Given || net.WAN.Given || net.CloudPrice.Given || net.ServerTypes[0].Speed.Given {
		t.Errorf("JSON gets %+v", net.Instance)
	}
}

func kinds(notes []note.Note) (list []note.Kind) {
	for _, n := range notes {
		list = append(list, n.Kind)
	}
	return list
}

func TestWhatDoesNotCountAsGivenIsTold(t *testing.T) {
	for _, c := range []struct {
		texts setting.Texts
		want  []note.Kind
	}{
		{setting.Texts{"product": "bigfix"}, []note.Kind{note.NoPrice}},
		{setting.Texts{"product": "bigfix", "price": "1"}, nil},
		{setting.Texts{"product": "kaspersky", "price": "900"}, []note.Kind{note.NoPrice}},
		{setting.Texts{"price": "5", "upkeep": "6"}, []note.Kind{note.LowerUpkeep}},
		{setting.Texts{"max-bandwidth": "100", "package-size": "2GB", "within": "8h"}, []note.Kind{note.RaisedSpeed}},
		{setting.Texts{"years": "3"}, []note.Kind{note.NeedsWindow}},
		{setting.Texts{"window": "8h", "package": "1GB", "price": "5", "min-bandwidth": "9"}, []note.Kind{note.NoEffect}},
	} {
		if got := applied(t, "Site,Parent,Clients,Existing\nHQ,,100,1\n", setting.AsWritten, c.texts).Warnings(); !slices.Equal(kinds(got), c.want) {
			t.Errorf("%v: got %v", c.texts, got)
		}
	}
}

func TestADeadlineWarnsWhereAWindowWouldBeMissed(t *testing.T) {
	for _, c := range []struct {
		table, size string
		late        []string
		needs       string
	}{
		{"Site,Parent,Clients\nHQ,,4000\n", "2GB", []string{"HQ"}, "17 h 47 min"}, // 8 TB through a card of 1 Gbit/s
		{list, "200MB", nil, ""},
		{strings.ReplaceAll(list, "900,1", "900,0"), "300MB", []string{"Lyon", "Nice"}, "12 h"}, // 540 GB through the root's 100 Mbit/s
	} {
		a := applied(t, c.table, setting.AsWritten, setting.Texts{"product": "configmgr", "package-size": c.size, "within": "8h", "capacity": "5000", "upkeep": "0"})
		p, err := solve.Solve(t.Context(), a.Net, fixture.Criteria(t, a.Criteria, a.Net), solve.Options{})
		if err != nil {
			t.Fatal(err)
		}
		got := a.About(p)
		if (got == nil) != (c.late == nil) || got != nil && (!slices.Equal(got[0].Sites, c.late) || !strings.HasSuffix(got[0].Text, c.needs)) {
			t.Errorf("%s: got %+v", c.size, got)
		}
	}
}

func TestADeadlineTurnsIntoNights(t *testing.T) {
	got := applied(t, list, setting.ByDeadline, setting.Texts{"within": "36 h", "max-bandwidth": "1 Gbit/s", "price": "9"}).InWindow()
	if want := (setting.Texts{"window": "18 h", "package": "2 GB, nights=2", "product": "configmgr", "link-share": "50%", "price": "9"}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestACureAddsExemptSitesAndReplacesTheRest(t *testing.T) {
	got := setting.Texts{"exempt": "Lyon", "package-size": "2GB", "stretch": "9h", "price": "9"}.Cured(
		setup.Setup{Exempt: []string{"Nice"}, Window: 36_000, Packages: []setup.Package{{Bytes: 2e9, Nights: 2, PerYear: 12}}})
	if want := (setting.Texts{"exempt": "Lyon\nNice", "package": "2 GB, nights=2", "window": "10 h", "price": "9"}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}
