package overview_test

import (
	"regexp"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/input"
	"pslp/internal/problem/plan"
	"pslp/internal/render/drawing"
	"pslp/internal/render/overview"
)

// A copy takes an hour at 1 Mbit/s.
const estate = `{"window": 36000, "packageBytes": 450000000, "cloudPrice": 1, "serverTypes": [{"name": "S", "capacity": 99}], "facilities": [
{"id": "HQ", "existing": [2]},
{"id": "Long night", "parent": "HQ", "bandwidth": 1000, "demand": [4]},
{"id": "Short night", "parent": "HQ", "bandwidth": 1000, "demand": [4], "window": 14400},
{"id": "Faster", "parent": "HQ", "bandwidth": 100, "demand": [2], "upgrade": {"bandwidth": 1000}},
{"id": "Ship", "parent": "HQ", "bandwidth": 1, "demand": [2], "exempt": true},
{"id": "Home", "parent": "HQ", "bandwidth": 1, "demand": [2], "remote": true}]}`

func TestBothDrawingsMarkEveryChoiceAndTimeIsAShareOfTheOwnWindow(t *testing.T) {
	net, _, err := input.Read([]byte(estate), input.Options{})
	if err != nil {
		t.Fatal(err)
	}
	placed := net.NewPlacement()
	placed.Servers[0][0], placed.Upgraded[3], placed.Cloud[5] = 1, true, true
	p, err := plan.New(net, fixture.Criteria(t, "", net), &plan.Solution{Placement: placed})
	if err != nil {
		t.Fatal(err)
	}
	var drawn strings.Builder
	if err := (overview.Picture{Net: net, Plan: p, Word: "relay", Width: 900, Height: 450}).Draw().Render(&drawn); err != nil {
		t.Fatal(err)
	}
	scene, class := drawing.NewScene(net, p), regexp.MustCompile(`class="([^"]+)"`)
	tiles := regexp.MustCompile(`<g class="tile [^>]*data-site="(\d)".*?</g>`).FindAllStringSubmatch(drawn.String(), -1)
	got := make([]string, len(tiles))
	for _, tile := range tiles {
		site := int(tile[1][0] - '0')
		for _, found := range class.FindAllStringSubmatch(tile[0], -1) {
			got[site] += found[1] + " "
		}
		got[site] += "| " + scene.Describe(site)
	}
	want := `tile plain keep retire | HQ: 0 clients; 1 × S; retire 1
tile shade-1 | Long night: 4 clients; link 1 Mbit/s
tile shade-4 | Short night: 4 clients; link 1 Mbit/s
tile shade-0 upgrade | Faster: 2 clients; upgraded link 1 Mbit/s
tile plain exempt | Ship: 2 clients; exempt; link 1 kbit/s
tile plain cloud remote | Home: 2 clients; at home; cloud; link 1 kbit/s`
	if all := strings.Join(got, "\n"); all != want {
		t.Errorf("got\n%s\nwant\n%s", all, want)
	}
}
