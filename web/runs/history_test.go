package runs

import (
	"os"
	"slices"
	"strconv"
	"testing"

	"pslp/internal/render/drawing"
)

func sampleHistory(t *testing.T) *History {
	t.Helper()
	stored, err := os.ReadFile("testdata/history-1.json")
	if err != nil {
		t.Fatal(err)
	}
	h, err := ReadHistory(string(stored))
	if err != nil || len(h.Runs) != 1 {
		t.Fatalf("got %+v, %v", h, err)
	}
	return h
}

func TestANamedRunOfTheFirstVersionOutlastsNewerOnes(t *testing.T) {
	h := sampleHistory(t)
	for i := range 3 * unnamedKept {
		h.Add(&Run{Question: &Question{Network: strconv.Itoa(i / 2)}}) // each is asked twice
	}
	h, _ = ReadHistory(h.Stored(1 << 20))
	kept := Find(h.Runs, 4)
	if len(h.Runs) != unnamedKept+1 || h.Runs[0].Name != "Run 19" || h.Threshold != 250 || kept.Name != "Today" || kept.Question.OfLists["grow"] != "50" {
		t.Errorf("got %s", h.Stored(1<<20))
	}
	if h, _ = ReadHistory(h.Stored(0)); len(h.Runs) != 1 || h.Runs[0].Name != "Today" {
		t.Errorf("with no room, %d runs are stored", len(h.Runs))
	}
	if _, err := ReadHistory(`{"version":4}`); err == nil {
		t.Error("a later version was read")
	}
}

func TestMovesLeadFromOnePlanToTheOther(t *testing.T) {
	after := &Run{Servers: []drawing.Placement{{Site: "Head office", Type: "Server", Count: 2}, {Site: "Lab", Type: "Proxy", Count: 2}}}
	want := []drawing.Placement{{Site: "Lab", Type: "Proxy", Count: 2}, {Site: "Lab", Type: "Server", Count: -1}}
	if got := Moves(sampleHistory(t).Runs[0], after); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestRunsUnderAWindowDifferByUpgradesAndTheCloudToo(t *testing.T) {
	before, after := &Run{Nights: &Nights{Cloud: []string{"Alta"}}}, &Run{Nights: &Nights{Upgrades: []string{"Alta"}}}
	want := []drawing.Placement{{Site: "Alta", Type: "faster line", Count: 1}, {Site: "Alta", Type: "use of the cloud", Count: -1}}
	if got := Moves(before, after); !slices.Equal(got, want) || FigureDifferences(before, after)[2].Change != "+1" {
		t.Errorf("got %v and %v", got, FigureDifferences(before, after))
	}
}
