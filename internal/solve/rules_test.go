package solve

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pslp/internal/dev/corpus"
	"pslp/internal/dev/fixture"
	"pslp/internal/engine/mip/linear/lineartest"
	"pslp/internal/format/instancejson"
	"pslp/internal/format/lp"
	"pslp/internal/format/mps"
	"pslp/internal/problem/network"
)

func TestRuleCases(t *testing.T) {
	for n, c := range fixture.Cases(t, corpus.RuleCases) {
		for _, options := range everyWay(c.Net, fixture.Criteria(t, c.Criteria, c.Net)) {
			if slow := options.Model == PaperModel || options.Engine == LPSolve && *sweep == 1; slow && c.Net.Size() > 8 {
				continue
			}
			t.Run(fmt.Sprint(options.Engine, options.Model, "/", n+1), func(t *testing.T) {
				expectValues(t, c.Net, fixture.Criteria(t, c.Criteria, c.Net), options, c.Levels)
			})
		}
	}
}

func TestEveryEngineEqualsEnumerationUnderRules(t *testing.T) {
	forRandomCases(t, 500, func(t *testing.T, rng *rand.Rand) {
		net := withRules(rng, 1+rng.IntN(5), enumerable)
		crit := compileDrawn(net, writer{rng, true, net}.criteria)
		want := bestOutcome(crit, everyOutcome(net, crit))
		for _, options := range everyWay(net, crit) {
			expectValues(t, net, crit, options, want)
		}
	})
}

// Enumeration cannot try real bandwidths. A last level that seeks them gives every stage its paths, and changes no
// level before it.
func TestPathsEqualFlowsUnderRules(t *testing.T) {
	forRandomCases(t, 150, func(t *testing.T, rng *rand.Rand) {
		net := withRules(rng, 2+rng.IntN(7), asDrawn)
		crit := compileDrawn(net, func() string { return fixture.RuleCriteria(rng, net) })
		if strings.Contains(crit.Text, "slack") {
			return
		}
		want := corpus.Minimised(mustSolve(t, net, crit, Options{Engine: MILP}))
		byPaths := fixture.Criteria(t, strings.TrimSuffix(crit.Text, "]")+",+bandw[limit,0]]", net)
		got := corpus.Minimised(mustSolve(t, net, byPaths, Options{Engine: MILP}))
		if len(got) > 0 && !slices.Equal(got[:len(got)-1], want) || len(got) == 0 && len(want) > 0 {
			t.Errorf("%s: %v by paths, and %v by flows", crit.Text, got, want)
		}
	})
}

func TestThePapersModelRefusesEachRuleByName(t *testing.T) {
	for words, set := range map[string]func(*network.Instance){
		"nearest":    func(in *network.Instance) { in.Serving = network.ServeNearest },
		"relay":      func(in *network.Instance) { in.Feeding = network.FeedRelay },
		"failover":   func(in *network.Instance) { in.Failover = true },
		"link share": func(in *network.Instance) { in.Facilities[1].LinkShare = network.Given[int64](50) },
		"peer share": func(in *network.Instance) { in.PeerShare = network.Given[int64](50) },
	} {
		in := fixture.Named(t, "figure2").Clone()
		set(in)
		net := fixture.Network(t, in)
		crit, options := fixture.Criteria(t, "-pserv", net), Options{Model: PaperModel}
		_, solving := Solve(t.Context(), net, crit, options)
		_, exporting := Export(t.Context(), net, crit, 0, options)
		for _, err := range []error{solving, exporting} {
			if refusal, is := errors.AsType[*UsageError](err); !is || !strings.Contains(refusal.Message, words) {
				t.Errorf("%s: %v", words, err)
			}
		}
	}
}

// Each export takes four runs of other solvers, so only one case in so many is tried.
const everyExport = 5

func TestPeersFindOurOptimumInAnExportUnderRules(t *testing.T) {
	for n, c := range fixture.Cases(t, corpus.RuleCases) {
		crit := fixture.Criteria(t, c.Criteria, c.Net)
		// Only such a level ends at the optimum that it has in its own turn.
		level := n % len(crit.Levels)
		if len(c.Levels) == 0 || crit.Levels[level].Slack != nil || crit.Levels[level].Limit != nil || n%everyExport > 0 {
			continue
		}
		problem, err := Export(t.Context(), c.Net, crit, level, Options{})
		if err != nil {
			t.Fatal(err)
		}
		var lpText, mpsText strings.Builder
		if err := errors.Join(lp.Write(&lpText, problem), mps.Write(&mpsText, problem)); err != nil {
			t.Fatal(err)
		}
		for kind, text := range map[string]string{".lp": lpText.String(), ".mps": mpsText.String()} {
			path := filepath.Join(t.TempDir(), fmt.Sprint("case", n+1, kind))
			if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
			lineartest.ExpectPeersToFind(t, path, c.Levels[level])
		}
	}
}

func TestEachRuleThatLeavesNoPlanIsNamedWithACure(t *testing.T) {
	for _, c := range []struct{ rules, shop, says, cure string }{
		{`"serving":"nearest"`, `"bandwidth":500,"maxServers":[1]`, "nearest server", "Let clients use any server above them"},
		{`"failover":true`, `"bandwidth":500,"maxServers":[1]`, "fails", "Do without failover"},
		{`"linkShare":10`, `"bandwidth":500,"maxServers":[1]`, "link share", "Use the whole of each link"},
		{`"feeding":"relay"`, `"bandwidth":5,"maxServers":[2]`, "must get the package", "Do without a minimum speed per connection"},
	} {
		in, err := instancejson.Read([]byte(`{"format":"pslp-instance/2","minBandwidth":10,"serverTypes":[{"name":"T","capacity":100}],` + c.rules +
			`,"facilities":[{"id":"HQ","demand":[1]},{"id":"Shop","parent":"HQ","demand":[130],` + c.shop + `}]}`))
		if err != nil {
			t.Fatal(err)
		}
		net := fixture.Network(t, in)
		e := mustSolve(t, net, fixture.Criteria(t, "", net), Options{}).Explanation
		if e == nil || !strings.Contains(e.Message, c.says) || !slices.Equal(e.Facilities, []string{"Shop"}) || e.Cures[0].Text != c.cure {
			t.Errorf("%s: %+v", c.rules, e)
		}
	}
}

func TestTheTreeSearchTakesEveryRuleCaseOfItsTerms(t *testing.T) {
	for n, c := range fixture.Cases(t, corpus.RuleCases) {
		other := strings.Contains(c.Criteria, "conn") || strings.Contains(c.Criteria, "bandw") || strings.Contains(c.Criteria, "local")
		if err := Check(c.Net, fixture.Criteria(t, c.Criteria, c.Net), Options{Engine: Tree}); err != nil && !other {
			t.Errorf("case %d, %s: %v", n+1, c.Criteria, err)
		}
	}
}
