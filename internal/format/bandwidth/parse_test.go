package bandwidth_test

import (
	"errors"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/bandwidth"
	"pslp/internal/problem/network"
)

// composed holds, in kbit/s, the spellings that are more than a figure and its unit.
var composed = map[string]int64{
	"T1": 1544, "E1": 2048, "E3": 34_368, "GE": 1e6, "GigE": 1e6, "8*GbE": 8e6, "internetMCI T3": 44_736,
	"OC-12": 622_080, "OC-48": 2_488_320, "POS OC-48": 2_488_320, "OC-192": 9_953_280, "OC-192c": 9_953_280, "OC-192 (Future)": 9_953_280,
	"OC12/STM4": 622_080, "OC48/STM16": 2_488_320, "OC192/STM64": 9_953_280, "STM-1": 155_520, "IPLC STM-1": 155_520,
	"STM-4": 622_080, "STM-16": 2_488_320, "STM-64": 9_953_280, "STM-4x2": 1_244_160, "STM-64x2": 19_906_560, "STM-64x4": 39_813_120,
	"2x10Gb/s": 20e6, "4*10Gb/s": 40e6, "10*10Gb/s": 100e6, "4*2 Mbps PDH": 8000, "3 x 622Mbps": 1_866_000, "4x155Mbps": 620_000,
	"10GEx4": 40e6, "10GEx8": 80e6, "10GEx12": 120e6, "10Gex12": 120e6, "10GEx24": 240e6, "4x1 Gbps + 2x STM-1": 4_311_040,
	"2 x E3 (68Mbps)": 68_000, "155 Mbps OC-3": 155_000, "622 Mbps OC-12": 622_000, "45 Mbps DS-3": 45_000,
	"1,5 Mbit/s": 1500, "1 250 kbit/s": 1250, "２ Mbps": 2000, "0": 0,
}

func TestSpellingsOfASpeed(t *testing.T) {
	for spelling, want := range composed {
		if got, err := (bandwidth.Reader{}).Parse(spelling); err != nil || got.Kbits() != want {
			t.Errorf("%q: got %d kbit/s and %v, want %d", spelling, got.Kbits(), err, want)
		}
	}
}

func TestWhatCouldMeanTwoSpeedsIsRefused(t *testing.T) {
	for spelling, want := range map[string]error{
		"100": bandwidth.ErrNoUnit, "1 GB/s": bandwidth.ErrBytes, "2 Mo/s": bandwidth.ErrBytes, "1,500 Mbit/s": bandwidth.ErrDoubt,
		"10-34 Mb/s": bandwidth.ErrNotOne, "< 10 Gbps": bandwidth.ErrNotOne, "up to 20 Mbps": bandwidth.ErrNotOne,
		"100M/20M": bandwidth.ErrNotOne, "2000 Tbit/s": bandwidth.ErrLimit, "4G": nil, "-2 Mbps": nil, "50 Gb/month": nil, "fibre": nil,
	} {
		if got, err := (bandwidth.Reader{}).Parse(spelling); err == nil || want != nil && !errors.Is(err, want) {
			t.Errorf("%q: got %d and %v, want the error %v", spelling, got, err, want)
		}
	}
}

func TestEachLabelOfTheTopologyZooIsReadRightlyOrRefused(t *testing.T) {
	labels, err := os.ReadFile(fixture.Shared(t, "topologies/link-labels.txt"))
	if err != nil {
		t.Fatal(err)
	}
	// A second reading, which knows only one figure with its unit, among words that do not bound it.
	plain := regexp.MustCompile(`^(?:[^<>*\d]*|[A-Za-z]+2 +)([\d.]+) ?([KMGmg]?)(?:b/s|bit/s|bps|E|\b)[^\d+]*$`)
	bounds := regexp.MustCompile(`and more|less than`)
	kbits := map[string]float64{"": 1e-3, "K": 1, "M": 1e3, "G": 1e6}
	for label := range strings.SplitSeq(string(labels), "\n") {
		want, readable := composed[label]
		if parts := plain.FindStringSubmatch(label); !readable && parts != nil && !bounds.MatchString(label) && (parts[2] != "" || strings.Contains(label, "bit/s")) {
			figure, _ := strconv.ParseFloat(parts[1], 64)
			want, readable = int64(math.Floor(figure*kbits[strings.ToUpper(parts[2])]+1e-6)), true
		}
		if got, err := (bandwidth.Reader{}).Parse(label); readable != (err == nil) || got.Kbits() != want {
			t.Errorf("%q: got %d kbit/s and %v, want %d (readable: %t)", label, got.Kbits(), err, want, readable)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"", "2 Mbps", "1,5 Mbit/s", "2 x E3 (68Mbps)", "4x1 Gbps + 2x STM-1", "1e3", "10-34 Mb/s", "10GEx4", "1'250.5k"} {
		f.Add(seed, true)
	}
	f.Fuzz(func(t *testing.T, cell string, hasUnit bool) {
		var reader bandwidth.Reader
		if hasUnit {
			reader.Unit = bandwidth.Mbit
		}
		speed, err := reader.Parse(cell)
		if err != nil {
			return
		}
		if speed < 0 || speed.Kbits() > network.MaxBandwidth {
			t.Fatalf("%q gives %d bit/s", cell, speed)
		}
		if again, err := reader.Parse(bandwidth.Format(speed.Kbits())); err != nil || again.Kbits() != speed.Kbits() {
			t.Fatalf("%q is written %q, which gives %d and %v", cell, bandwidth.Format(speed.Kbits()), again, err)
		}
	})
}
