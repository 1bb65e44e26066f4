package words

import "testing"

func TestFiguresReadAsPeopleWriteThem(t *testing.T) {
	for _, c := range [][2]string{
		{Int(0), "0"}, {Int(999), "999"}, {Int(24320), "24,320"}, {Int(-1000000), "−1,000,000"},
		{Number(284), "284"}, {Number(1234.5), "1,234.5"}, {Number(-0.001), "0"}, {Number(-0.25), "−0.25"},
		{Change(8), "+8"}, {Change(-8), "−8"}, {Change(0.001), "0"},
		{Count(1, "site"), "1 site"}, {Count(0, "site"), "0 sites"}, {Percent(0.0623), "6.2%"},
		{Speed(int64(512)), "512 kbit/s"}, {Speed(int64(1544)), "1.54 Mbit/s"}, {Speed(1e7), "10 Gbit/s"},
		{Duration(0.012), "12 ms"}, {Duration(1.26), "1.3 s"}, {Duration(59.99), "1 min"}, {Duration(90), "1 min 30 s"},
		{Duration(4800), "1 h 20 min"}, {Duration(7199), "2 h"}, {Duration(50 * 3600), "2 days 2 h"},
		{List(nil), ""}, {List([]string{"a"}), "a"}, {List([]string{"a", "b", "c"}), "a, b and c"},
		{Capital("least cost"), "Least cost"}, {Capital("été"), "été"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestNumbersAreReadAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]int64{"12": 12, "1 250": 1250, "1,250": 1250, "1.250": 1250, "1e3": 1000, "−1,000": -1000, "-7": -7, "+3": 3} {
		if got, err := ReadWhole(text); err != nil || got != want {
			t.Errorf("%q: got %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"", "many", "0,125", "--1", "NaN", "Inf", "0x10", "1,2,3", "1.5", "9007199254740995"} {
		if got, err := ReadWhole(text); err == nil {
			t.Errorf("%q was read as %d", text, got)
		}
	}
}

func TestHoursAreRoundedUpAndNeverDays(t *testing.T) {
	for seconds, want := range map[int64]string{45: "45 s", 90: "1 min 30 s", 601: "11 min", 3599: "1 h", 28_800: "8 h", 28_801: "8 h 1 min", 360_000: "100 h"} {
		if got := Hours(seconds); got != want {
			t.Errorf("%d s: got %q, want %q", seconds, got, want)
		}
	}
}
