package server_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pslp/internal/cli"
	"pslp/internal/format/input"
	"pslp/internal/format/instancejson"
	"pslp/internal/format/setting"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/product"
	"pslp/internal/problem/setup"
	"pslp/internal/solve"
	"pslp/server/api"
	"pslp/web/shell"
	"pslp/web/state"
)

func pick[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

// drawnTexts are as people type them. Each setting has some, so that a new one is drawn too.
var drawnTexts = map[setting.Key][]string{
	setting.Product: {"bigfix", "kaspersky", "configmgr-pull", "none"}, setting.Window: {"10 hrs", "20:00-06:00", "6h30", "none"},
	setting.Package: {"1.250 GB", "800 MB\n6GB,nights=3,per-year=1,name=Jo's update"}, setting.PackageSize: {"1,5 GB", "700MB"},
	setting.Within: {"2 days", "1 day 2 h", "9"}, setting.Price: {"€5,200", "4.1k", "1"}, setting.Yearly: {"1 800", "950,50"},
	setting.Upkeep: {"400", "9,000"}, setting.OtherPrice: {"300", "same"}, setting.Currency: {"CHF"}, setting.Capacity: {"1,000", "250 clients"},
	setting.ServerSpeed: {"200 Mbit/s", "none"}, setting.Years: {"3", "5 years"}, setting.LinkShare: {"30%", "100", "none"},
	setting.WAN: {"tree", "MPLS"}, setting.CloudPrice: {"0,05", "none"}, setting.PeerShare: {"40 %"}, setting.Failover: {"yes", "no"},
	setting.FailoverWindow: {"2 days"}, setting.Growth: {"2,5%", "-10"}, setting.MaxServers: {"4", "12"}, setting.Exempt: {"site 1\nSite 2"},
	setting.Stretch: {"9h30m"}, setting.Serving: {"any"}, setting.Feeding: {"relay", "root"},
	setting.MinBandwidth: {"128"}, setting.MaxBandwidth: {"20 Mbit/s"},
}

func drawList(rng *rand.Rand) string {
	list := pick(rng, "", "", "Link share,80%\n", "Window,12 h\nPackage,2 GB\n", "Feeding,relay\n") + "Site,Parent,Speed,Clients,Existing DP,Internet\n" +
		fmt.Sprintf("Site 0,,%s,%d,1,\n", pick(rng, "", "1 Gbit/s"), rng.IntN(900))
	for i := 1; i < 4+rng.IntN(4); i++ {
		list += fmt.Sprintf("Site %d,Site %d,%s,%d,%s,%s\n", i, rng.IntN(i), pick(rng, "10 Mbit/s", "50 Mbit/s", "200 Mbit/s"), rng.IntN(400),
			pick(rng, "yes", "no", "no"), pick(rng, "", "", "100 Mbit/s"))
	}
	return list
}

func readIfDue(s *state.State) {
	for s.ToRead() {
		net, preview, _ := input.Read(s.Work.Source.Data(), s.ReadOptions())
		s.SetReading(state.Reading{Net: net, Preview: preview})
	}
}

// drawWork sets up a list on the page. It takes back a setting that does not go with the others.
func drawWork(t *testing.T, rng *rand.Rand, list string) (s *state.State, edited bool) {
	s = shell.Opening()
	s.Started = true
	s.Type(list)
	readIfDue(s)
	for _, declared := range setting.All {
		if drawnTexts[declared.Key] == nil {
			t.Fatalf("no text is drawn for %s", declared.Key)
		}
		if rng.IntN(4) == 0 {
			s.Set(declared.Key, pick(rng, drawnTexts[declared.Key]...))
			if readIfDue(s); s.Net == nil {
				s.Set(declared.Key, "")
				readIfDue(s)
			}
		}
	}
	for range pick(rng, 0, 0, 1, 2) {
		changed, site := s.Base.Clone(), 1+rng.IntN(s.Base.Size()-1)
		var err error
		switch rng.IntN(3) {
		case 0:
			err = setup.Require(changed, site, 0, 2)
		case 1:
			err = setup.Forbid(changed, site)
		default:
			types, from := changed.ServerTypes, []int{0, 1, 2, 3}[:len(changed.ServerTypes)]
			types, from = append(types, network.ServerType{Name: fmt.Sprint("Type ", len(types)), Capacity: 90, Cost: 70_000}), append(from, -1)
			types[0].Name = "Renamed"
			err, changed = s.EditTypes("Changed the types", types, from, ""), nil
		}
		if err == nil && changed != nil {
			err = s.EditSites("Changed a site", changed)
		}
		if edited = true; err != nil {
			t.Fatal(err)
		}
	}
	return s, edited
}

// outcome is what must not differ between two runs of one question.
func outcome(p *plan.Plan) string {
	same := *p
	same.Seconds, same.Warnings = 0, nil
	text, _ := json.Marshal(same)
	return string(text)
}

func command(t *testing.T, args ...string) []byte {
	t.Helper()
	var out, notes bytes.Buffer
	if code := cli.Run(args, strings.NewReader(""), &out, &notes); code != 0 && code != 3 {
		t.Fatalf("%q: exit %d: %s", args, code, &notes)
	}
	return out.Bytes()
}

// asSetup turns flags into a request's set-up.
func asSetup(flags []string) map[string]json.RawMessage {
	texts := map[string][]string{}
	for n := 0; n < len(flags); n++ {
		key, off, _ := strings.Cut(flags[n][2:], "=")
		if setting.Of(setting.Key(key)).Switch {
			texts[key] = []string{fmt.Sprint(off == "")}
		} else {
			n++
			texts[key] = append(texts[key], flags[n])
		}
	}
	members := map[string]json.RawMessage{}
	for key, list := range texts {
		if members[key], _ = json.Marshal(list); len(list) == 1 {
			members[key], _ = json.Marshal(list[0])
		}
	}
	return members
}

func TestThePageTheCommandAndTheAPIAskOneQuestion(t *testing.T) {
	remote, file := serve(t, t.TempDir()), filepath.Join(t.TempDir(), "sites")
	seen := map[string]int{}
	for seed := range uint64(40) {
		rng := rand.New(rand.NewPCG(seed, 18))
		list := drawList(rng)
		s, edited := drawWork(t, rng, list)
		want, err := solve.Solve(t.Context(), s.Net, s.Crit, solve.Options{})
		if err != nil {
			t.Fatal(err)
		}
		seen[fmt.Sprint(want.Status, s.Net.Windowed(), edited)]++

		data := []byte(list)
		request := api.Request{}
		if request.Instance, _ = json.Marshal(list); edited {
			data = instancejson.Write(s.Base.Instance)
			request.Instance = data
		}
		words, err := exec.Command("sh", "-c", `printf '%s\0' `+s.Command()).Output()
		if err != nil || os.WriteFile(file, data, 0o600) != nil {
			t.Fatal(err)
		}
		flags := strings.Split(strings.TrimSuffix(string(words), "\x00"), "\x00")[len([]string{"pslp", "solve", "FILE"}):]
		blame := fmt.Sprintf("seed %d: %s\n%s", seed, s.Command(), list)

		var byCommand plan.Plan
		if err := json.Unmarshal(command(t, slices.Concat([]string{"solve", file, "--format", "json"}, flags)...), &byCommand); err != nil || outcome(&byCommand) != outcome(want) {
			t.Errorf("%s\nthe command gives %v and %s\nthe page %s", blame, err, outcome(&byCommand), outcome(want))
		}
		request.Setup = asSetup(flags)
		if got := remote.ended(remote.submit(request)).Plan; outcome(got) != outcome(want) {
			t.Errorf("%s\nthe API gives %s\nthe page %s", blame, outcome(got), outcome(want))
		}
		texts, _ := setting.FromJSON(request.Setup)
		net, preview, _ := input.Read(data, input.Options{Windowed: texts.Windowed(setting.AsWritten)})
		applied, err := texts.Apply(setting.File{Net: net, Preview: preview}, "")
		if err != nil {
			t.Fatal(err)
		}
		if got, want := instancejson.Write(applied.Net.Instance), instancejson.Write(s.Net.Instance); !bytes.Equal(got, want) {
			t.Errorf("%s\nthe flags make %s\nthe page %s", blame, got, want)
		}
	}
	for _, windowed := range []bool{false, true} {
		if seen[fmt.Sprint(plan.Optimal, windowed, false)] == 0 || seen[fmt.Sprint(plan.Optimal, windowed, true)] == 0 {
			t.Errorf("the draws cover only %v", seen)
		}
	}
}

const farSite = "Site,Parent,Speed,Clients,max: Relay\nHQ,,,50,any\nNear,HQ,100 Mbit/s,20,any\nFar,HQ,2 Mbit/s,4,0\n"

func TestEachCureCanBeSentBackAsItCame(t *testing.T) {
	s := serve(t, t.TempDir())
	table, _ := json.Marshal(farSite)
	for _, asked := range []string{`{"product": "bigfix", "window": "8h", "package": "2GB"}`, `{"packageSize": "2GB", "within": "8h", "max-bandwidth": "1Gbit/s"}`} {
		request := func(more []byte) api.Request {
			r := api.Request{Instance: table}
			if json.Unmarshal([]byte(asked), &r.Setup) != nil || json.Unmarshal(more, &r.Setup) != nil {
				t.Fatal("not JSON")
			}
			return r
		}
		job := s.ended(s.submit(request([]byte("{}"))))
		if job.Plan.Status != plan.Infeasible || len(job.Plan.Explanation.Cures) == 0 || len(job.Inputs) == 0 {
			t.Fatalf("%s: got %+v with %+v", asked, job, job.Plan)
		}
		for _, cure := range job.Plan.Explanation.Cures {
			members, _ := json.Marshal(cure.Setup)
			if got := s.ended(s.submit(request(members))).Plan; got.Status != plan.Optimal {
				t.Errorf("%s, cured by %s, is %s", asked, members, got.Status)
			}
		}
	}
}

func TestABadSetUpIsRefusedByName(t *testing.T) {
	s := serve(t, t.TempDir())
	for members, says := range map[string]string{
		`{"windwo": "8h"}`: `did you mean "window"?`, `{"window": "25h"}`: `--window: "25h" is out of range`, `{"window": 0}`: "--window",
		`{"window": "8h"}`: "needs a package", `{"product": "bigfx"}`: product.All[2].Name, `{"exempt": ["Nowhere"]}`: `no site "Nowhere"`,
	} {
		request := easy(t)
		_ = json.Unmarshal([]byte(members), &request.Setup)
		if _, err := s.Submit(t.Context(), request); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: got %v", members, err)
		}
	}
}

func TestTheCommandSolvesOnAServerUnderAWindow(t *testing.T) {
	s := serve(t, t.TempDir())
	line := []string{"solve", "../internal/cli/testdata/table-3.csv", "--format", "json", "--years", "5", "--max-servers", "6"}
	var here, there plan.Plan
	if json.Unmarshal(command(t, line...), &here) != nil || json.Unmarshal(command(t, append(line, "--server", s.URL)...), &there) != nil ||
		here.Status != plan.Optimal || here.Costs.Years != 5 || outcome(&here) != outcome(&there) {
		t.Errorf("here %s\nthere %s", outcome(&here), outcome(&there))
	}
}

// One server's card needs 17 h 20 min for what the staged sum puts at five minutes.
func TestAPlanFromTheAPIWarnsOfADeadlineThatItWouldMiss(t *testing.T) {
	s := serve(t, t.TempDir())
	var request api.Request
	const body = `{"instance": "site,parent,speed,clients\nHQ,,100 Mbit/s,3900\n", "setup": {"product": "configmgr", "package-size": "2GB", "within": "8h"}}`
	if err := json.Unmarshal([]byte(body), &request); err != nil {
		t.Fatal(err)
	}
	got := strings.Join(s.ended(s.submit(request)).Plan.Warnings, "\n")
	if !strings.Contains(got, "17 h 20 min") || !strings.Contains(got, "circuit (100 Mbit/s)") {
		t.Errorf("the warnings are %q", got)
	}
}
