package cell_test

import (
	"strings"
	"testing"

	"pslp/internal/format/cell"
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
		got, err := cell.ParseSize(written)
		if again, _ := cell.ParseSize(cell.FormatSize(got)); got != want || again != want || err != nil {
			t.Errorf("%s: got %d and then %d, %v", written, got, again, err)
		}
	}
	for written, want := range map[string]string{
		"2": "no unit", "0": "range", "-1 GB": "range", "2000 TB": "range", "big": "not a size", "2 Gbit": "not a size", "1.500 GB": "decimal mark",
	} {
		if _, err := cell.ParseSize(written); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", written, err, want)
		}
	}
}
