package cell_test

import (
	"strings"
	"testing"

	"pslp/internal/format/cell"
	"pslp/internal/format/sheet"
	"pslp/internal/problem/network"
)

func TestMoney(t *testing.T) {
	for written, want := range map[string]struct {
		cents    network.Cents
		currency string
	}{
		"5200": {520000, ""}, "€5,200": {520000, "€"}, "5.200 €": {520000, "€"}, "5 200,50 EUR": {520050, "EUR"}, "$1,200.5": {120050, "$"},
		"CHF 1'200.–": {120000, "CHF"}, "R$ 12,5": {1250, "R$"}, "£5.2k": {520000, "£"}, "300 kr": {30000, "kr"}, "0": {0, ""}, "$.50": {50, "$"},
		"1.234.567,89 zł": {123456789, "zł"}, "5200,- €": {520000, "€"}, "Fr. 80": {8000, "Fr."},
	} {
		if cents, currency, err := cell.ParseMoney(written); cents != want.cents || currency != want.currency || err != nil {
			t.Errorf("%s: got %v %s, %v", written, cents, currency, err)
		}
	}
	for written, want := range map[string]string{
		"-5": "negative", "€-5": "negative", "($500)": "negative", "1.2345": "decimals", "free": "not an amount", "5 a month": "not an amount",
		"100-200": "not an amount", "€50/m": "not an amount", "2M": "not an amount", "2e12": "limit",
	} {
		if _, _, err := cell.ParseMoney(written); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", written, err, want)
		}
	}
}

func TestSize(t *testing.T) {
	for written, want := range map[string]int64{
		"2 GB": 2e9, "2gb": 2e9, "2G": 2e9, "1,5 Go": 15e8, "350MB": 35e7, "1,500 MB": 15e8, "2 GiB": 2 << 30, "1.5 MiB": 3 << 19, "7 bytes": 7,
		"2000000000": 2e9, "2,000,000,000": 2e9, "2e9": 2e9, "3 gigabytes": 3e9, "250,000": 25e4,
	} {
		got, err := cell.Alone().Size(sheet.String(written))
		if again, _ := cell.Alone().Size(sheet.String(cell.FormatSize(got))); got != want || again != want || err != nil {
			t.Errorf("%s: got %d and then %d, %v", written, got, again, err)
		}
	}
	for written, want := range map[string]string{
		"2": "no unit", "0": "range", "-1 GB": "range", "2000 TB": "range", "big": "not a size", "2 Gbit": "not a size", "1.500 GB": "decimal mark",
	} {
		if _, err := cell.Alone().Size(sheet.String(written)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", written, err, want)
		}
	}
}

func TestTimesAndWindows(t *testing.T) {
	const h = 3600
	for written, want := range map[string]int64{
		"8": 8 * h, "8 hrs": 8 * h, "2 days": 48 * h, "5d": 120 * h, "1 day 2 h": 26 * h, "1h30m": 5400, "1h30": 5400, "7,5 h": 27000, "8:30": 30600,
		"1 hour and 30 minutes": 5400, "28,800 s": 8 * h, "0": 0, "abc": 0, "": 0, "-1h": 0, "8 nights": 0, "8:75": 0,
	} {
		if got, err := cell.Duration(written); got != want || (err == nil) != (want > 0) {
			t.Errorf("the time %q is %d, %v", written, got, err)
		}
	}
	for written, want := range map[string]int64{
		"10 hours": 10 * h, "20:00-06:00": 10 * h, "02:00 – 06:00": 4 * h, "2:00-6:00": 4 * h, "8 PM to 6:30 a.m.": 37800, "22h-6h": 8 * h, "2000-0600": 10 * h,
		"22.00 bis 05.00 Uhr": 7 * h, "00:00-24:00": 24 * h, "midnight-5am": 5 * h, "24/7": 24 * h, "7 h 44 min 3 s": 27843, "22:00:00-06:00:00": 8 * h,
		"0": 0, "25h": 0, "8-6": 0, "6-8 h": 0, "10-6am": 0, "8:00-6:00": 0, "20:00-20:00": 0, "20:00-25:00": 0, "Sat 20:00-06:00": 0, "night": 0,
	} {
		if got, err := cell.Alone().Window(sheet.String(written)); got != want || (err == nil) != (want > 0) {
			t.Errorf("the window %q is %d, %v", written, got, err)
		}
	}
}
