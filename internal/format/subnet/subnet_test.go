package subnet_test

import (
	"fmt"
	"math/rand/v2"
	"net/netip"
	"testing"

	"pslp/internal/format/subnet"
)

func TestEachSpellingOfARange(t *testing.T) {
	for written, want := range map[string]string{
		"10.1.0.7/24": "10.1.0.0/24", "10.1.0.0 255.255.254.0": "10.1.0.0/23", "10.1.0.0 - 10.1.0.255": "10.1.0.0/24", "0.0.0.0/0": "0.0.0.0/0",
		"10.1.0.1-10.1.0.254": "10.1.0.1-10.1.0.254", "2001:DB8::/32": "2001:db8::/32",
		"10.1.*.*": "10.1.0.0/16", "10.1.0.4-7": "10.1.0.4/30", "10.1.0.4 to 10.1.0.7": "10.1.0.4/30",
		"10.1.0.0/33": "", "10.1.0.0/255.0.255.0": "", "10.1.0.9-10.1.0.1": "", "10.1.0.1-::1": "", "10.1.0.1": "", "a-b": "",
	} {
		if r, ok := subnet.Parse(written); ok != (want != "") || ok && r.String() != want {
			t.Errorf("%s: got %v, %v", written, r, ok)
		}
	}
	if r, _ := subnet.Parse("10.0.0.3-10.0.0.9"); fmt.Sprint(r.Prefixes()) != "[10.0.0.3/32 10.0.0.4/30 10.0.0.8/31]" {
		t.Error(r.Prefixes())
	}
}

func TestAnAddressBelongsToItsLongestPrefix(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	address := func(n int) netip.Addr { return netip.AddrFrom4([4]byte{255, 255, 255, byte(n)}) }
	for range 200 {
		var prefixes []netip.Prefix
		var claims []subnet.Claim
		for site := range 6 {
			prefixes = append(prefixes, netip.PrefixFrom(address(random.IntN(256)), 24+random.IntN(8)))
			r, _ := subnet.Parse(prefixes[site].String())
			claims = append(claims, subnet.Claim{Range: r, Site: site})
		}
		parts := subnet.Divide(claims)
		for n := range 256 {
			longest := 0
			for _, p := range prefixes {
				if p.Contains(address(n)) {
					longest = max(longest, p.Bits())
				}
			}
			if got, ok := parts.Find(address(n)); got.Length != longest || ok && (!prefixes[got.Site].Contains(address(n)) || prefixes[got.Site].Bits() != longest) {
				t.Fatalf("%v in %v: got %v", address(n), prefixes, got)
			}
		}
	}
}
