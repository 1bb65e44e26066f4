package dot_test

import (
	"bytes"
	"encoding/xml"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/dot"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

func TestGraphvizShowsNamesAsTheyAreWritten(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("this needs Graphviz")
	}
	in := fixture.Named(t, "figure2").Clone()
	names := []string{`a" ]; x -> y [label="`, `\N\`, "<b>R&amp;D</b>", "Zürich, 東京", "{a|b}", strings.Repeat("long ", 9000)}
	renamed := map[string]string{}
	for i, f := range in.Facilities {
		renamed[f.ID] = names[i]
	}
	for i := range in.Facilities {
		in.Facilities[i].ID, in.Facilities[i].Parent = names[i], renamed[in.Facilities[i].Parent]
	}
	render := exec.Command("dot", "-Tsvg")
	render.Stdin = bytes.NewReader(dot.Write(fixture.Network(t, in), &plan.Plan{Servers: []plan.Server{{Facility: names[0], Count: 2}}}))
	svg, err := render.CombinedOutput()
	var picture struct {
		Texts []string `xml:"g>g>text"`
	}
	if err != nil || xml.Unmarshal(svg, &picture) != nil {
		t.Fatalf("%v: %s", err, svg)
	}
	for _, want := range append(names[:5], "2 × "+in.ServerTypes[0].Name) {
		if !slices.Contains(picture.Texts, want) {
			t.Errorf("%q is missing from %q", want, picture.Texts)
		}
	}
}

func TestALinkShowsItsOwnSpeedAndASiteItsChoice(t *testing.T) {
	in := fixture.Named(t, "figure2").Clone()
	in.LinkShare = network.Given[int64](50)
	site := &in.Facilities[1]
	site.Bandwidth, site.Upgrade, site.Exempt = 1000, network.Given(network.Upgrade{Bandwidth: 20_000}), true
	got := string(dot.Write(fixture.Network(t, in), &plan.Plan{Upgrades: []string{site.ID}, Cloud: []string{site.ID}}))
	for _, want := range []string{`"20 Mbit/s, upgraded\n" + "50% usable"`, `, exempt\n" + "from the cloud"`} {
		if !strings.Contains(got, want) {
			t.Errorf("%s is missing from %s", want, got)
		}
	}
}
