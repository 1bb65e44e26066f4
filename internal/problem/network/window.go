package network

import (
	"math/bits"
	"slices"
)

// Nights is what a delivery window adds to an instance; docs/problem.md has the rule. None of it, and none of the
// fields that say "under a window", has any effect unless Window is set.
type Nights struct {
	// Window is the seconds of a night in which clients fetch; 0 for none.
	Window int64
	// Packages are all that is delivered; nil for one, of PackageBytes.
	Packages []Package
	WAN      Optional[WAN]
	// CloudPrice puts the cloud on offer.
	CloudPrice Optional[GBPrice]
	// Years is how many years the cost covers; 1 if not given.
	Years Optional[int64]
	// FailoverWindow is the night that every site has while a pserver is down; the longest window if 0.
	// It may pass 24 h, since an outage need not keep to nights.
	FailoverWindow int64
}

// Limits and defaults under a window.
const (
	MaxWindow      int64   = 24 * 3600
	MaxNights      int64   = 366
	MaxYears       int64   = 100
	MaxPerYear     int64   = 10_000
	MaxPackages            = 100
	MaxGBPrice     GBPrice = 10_000 * GBPriceUnit
	DefaultPerYear int64   = 12
)

// Package is something that every client must get within so many nights, so many times a year.
type Package struct {
	Name            string
	Bytes           int64
	Nights, PerYear int64
}

// NewPackage is a monthly package that has one night.
func NewPackage(bytes int64) Package {
	return Package{Bytes: bytes, Nights: 1, PerYear: DefaultPerYear}
}

// WAN says what lies between two sites.
type WAN uint8

// The kinds of WAN.
const (
	TreeWAN    WAN = iota // a copy crosses each link of its path
	CarrierWAN            // a copy uses only the circuits of its two ends
)

// WANNames spells each WAN as files and flags do.
var WANNames = []string{TreeWAN: "tree", CarrierWAN: "carrier"}

func (w WAN) String() string { return WANNames[w] }

// Upgrade is the offer of a faster link.
type Upgrade struct {
	Bandwidth    int64 // kbit/s, in place of the link's
	Cost, Yearly Cents
}

// Windowed says whether the rule of delivery windows holds.
func (in *Instance) Windowed() bool { return in.Window > 0 }

// OnCarrier says whether a link is only its own site's circuit.
func (in *Instance) OnCarrier() bool { return in.Windowed() && in.WAN.Value == CarrierWAN }

// HasWindowFields says whether the instance uses a field that pslp-instance/2 lacks.
func (in *Instance) HasWindowFields() bool {
	return in.Window != 0 || in.Packages != nil || in.WAN.Given || in.CloudPrice.Given || in.Years.Given || in.FailoverWindow != 0 ||
		slices.ContainsFunc(in.ServerTypes, func(kind ServerType) bool { return kind.Speed.Given || kind.Yearly.Given }) ||
		slices.ContainsFunc(in.Facilities, func(f Facility) bool {
			return f.Window.Given || f.Upload.Given || f.Internet.Given || f.Upgrade.Given || f.Remote || f.Exempt
		})
}

// AllPackages lists what is delivered under a window.
func (in *Instance) AllPackages() []Package {
	if len(in.Packages) == 0 && in.PackageBytes > 0 {
		return []Package{NewPackage(in.PackageBytes)}
	}
	return in.Packages
}

// tightest is the package with the most bytes a night. If it is on time, so is every other.
func (in *Instance) tightest() Package {
	if !in.Windowed() {
		return NewPackage(in.PackageBytes)
	}
	packages := in.AllPackages()
	most := packages[0]
	for _, p := range packages[1:] {
		if p.Bytes*most.Nights > most.Bytes*p.Nights {
			most = p
		}
	}
	return most
}

// WindowAt is the length of facility i's night.
func (in *Instance) WindowAt(i int) int64 { return in.Facilities[i].Window.Or(in.Window) }

// Windows gives the shortest and the longest night of any facility.
func (in *Instance) Windows() (shortest, longest int64) {
	shortest = Unlimited
	for i := range in.Facilities {
		shortest, longest = min(shortest, in.WindowAt(i)), max(longest, in.WindowAt(i))
	}
	return shortest, longest
}

// Allowed is the seconds that facility i has for the tightest package.
func (n *Network) Allowed(i int) int64 { return n.Tightest.Nights * n.WindowAt(i) }

// AllowedInFailure is the seconds that every facility has for the tightest package while a pserver is down.
func (n *Network) AllowedInFailure() int64 { return n.Tightest.Nights * n.failoverWindow }

// ServerSpeed is the kbit/s that one pserver of type k sends, or Unlimited.
func (in *Instance) ServerSpeed(k int) int64 { return in.ServerTypes[k].Speed.Or(Unlimited) }

// ServedWithin is the most clients that one pserver of type k serves in so many seconds.
func (n *Network) ServedWithin(seconds int64, k int) int64 {
	return min(n.ServerTypes[k].Capacity, n.CopiesWithin(seconds, n.ServerSpeed(k)))
}

// yearlyBytes is what one client fetches in a year. It stops at Unlimited.
func (in *Instance) yearlyBytes() (total int64) {
	for _, p := range in.AllPackages() {
		total = min(total+scaled(p.Bytes, p.PerYear, 1, false), Unlimited)
	}
	return total
}

// cloudCost is what so many clients' traffic costs over the years, rounded half up. It stops at Unlimited.
func (in *Instance) cloudCost(clients, bytes int64) Cents {
	const divisor = 1e9 * uint64(GBPriceUnit) / 100
	high, low := bits.Mul64(uint64(clients)*uint64(in.CloudPrice.Value), uint64(bytes))
	if high >= divisor/16 {
		return Cents(Unlimited)
	}
	cents, rest := bits.Div64(high, low, divisor)
	return Cents(cents + 2*rest/divisor)
}
