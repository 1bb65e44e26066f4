package setup_test

import (
	"reflect"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/problem/network"
	"pslp/internal/problem/setup"
)

func TestADeadlineIsALevelAndRaisesOnlyTheMostBandwidth(t *testing.T) {
	net := fixture.Named(t, "figure2")
	// 9 GB is 72,000,000 kbit, and each stage needs one copy.
	stages := int64(net.Stages())
	r, err := setup.Setup{GrowthPercent: 7, PackageBytes: 9e9, Deadline: stages * 7200}.Apply(net.Instance, "-pserv")
	if err != nil {
		t.Fatal(err)
	}
	if r.Net.MinBandwidth != net.MinBandwidth || r.Net.MaxBandwidth != 10_000 || len(r.Notes) != 1 || !strings.HasPrefix(r.Criteria, "-lex[-pserv,-time[limit,") {
		t.Errorf("bandwidth %d to %d, %v, %s", r.Net.MinBandwidth, r.Net.MaxBandwidth, r.Notes, r.Criteria)
	}
	if !reflect.DeepEqual(net.Instance, fixture.Named(t, "figure2").Instance) || r.Net.Clients() <= net.Clients() || setup.Grown(100, 7) != 107 || setup.Grown(40, 7) != 43 {
		t.Error("the original changed, or the clients did not grow")
	}
}

func TestAChoiceWinsOverTheProduct(t *testing.T) {
	r, err := setup.Setup{Product: "bigfix", Feeding: "root"}.Apply(fixture.Named(t, "figure2").Instance, "")
	if err != nil || r.Net.Serving != network.ServeNearest || r.Net.Feeding != network.FeedRoot {
		t.Errorf("%v, %+v", err, r.Net.Rules)
	}
}

func TestBadChoicesAreNamed(t *testing.T) {
	for word, bad := range map[string]setup.Setup{
		"growth": {GrowthPercent: -100}, "package": {Deadline: 3600}, "allow more time": {PackageBytes: 1e15, Deadline: 2},
		"linkShare": {LinkShare: new(int64(0))}, "peerShare": {PeerShare: new(int64(150))}, "upkeep": {Upkeep: new(network.Cents(-1))}, "bigfix": {Product: "bigfx"},
	} {
		if _, err := bad.Apply(fixture.Named(t, "figure2").Instance, ""); err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("%s: %v", word, err)
		}
	}
}
