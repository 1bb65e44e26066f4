package network

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strings"
)

// Rules is what deployment products add to the paper's problem; docs/problem.md defines each. The zero value adds nothing.
type Rules struct {
	Serving  Serving
	Feeding  Feeding
	Failover bool
	// LinkShare is the percentage of each link that deployment may use; 100 if not given.
	LinkShare Optional[int64]
	// PeerShare is the percentage of a site's clients that get the package from a neighbour; 0 if not given.
	PeerShare Optional[int64]
	// PackageBytes is the size of the package; 0 where there is none, and so no times.
	PackageBytes int64
}

// Serving says which sites may serve a client.
type Serving uint8

// The ways of serving.
const (
	ServeAny     Serving = iota // any at or above the client's own
	ServeNearest                // only the nearest equipped one
)

// ServingNames spells each Serving as files and flags do.
var ServingNames = []string{ServeAny: "any", ServeNearest: "nearest"}

func (s Serving) String() string { return ServingNames[s] }

// Feeding says where pservers get the package in stage 0.
type Feeding uint8

// The ways of feeding.
const (
	FeedRoot  Feeding = iota // each pserver gets a copy from the root
	FeedRelay                // each equipped site gets one copy, from the nearest equipped site above it
)

// FeedingNames spells each Feeding as files and flags do.
var FeedingNames = []string{FeedRoot: "root", FeedRelay: "relay"}

func (f Feeding) String() string { return FeedingNames[f] }

// Optional is a field that may be left out, which is not the same as giving 0.
type Optional[T any] struct {
	Value T
	Given bool
}

// Given wraps a value that is not left out.
func Given[T any](value T) Optional[T] { return Optional[T]{value, true} }

// Or is the value, or the fallback where it is left out.
func (o Optional[T]) Or(fallback T) T {
	if o.Given {
		return o.Value
	}
	return fallback
}

// Extended says whether the instance uses a field that pslp-instance/1 lacks.
func (in *Instance) Extended() bool {
	return in.Rules != (Rules{}) || in.Currency != "" || in.HasMoney() || in.HasWindowFields() ||
		slices.ContainsFunc(in.Facilities, func(f Facility) bool { return f.LinkShare.Given || f.PeerShare.Given })
}

// Fetching counts those of a facility's clients that do not get the package from a neighbour, and are not exempt.
func (in *Instance) Fetching(f *Facility, clients int64) int64 {
	switch {
	case in.Windowed() && f.Exempt:
		return 0
	case in.Windowed() && f.Remote:
		return clients
	}
	return max(min(clients, 1), (clients*(100-f.PeerShare.Or(in.PeerShare.Value))+99)/100)
}

// BytesPerKilobit turns a bandwidth into bytes a second.
const BytesPerKilobit = 125

// Seconds is how long so many copies of the package take at a bandwidth, rounded up. It stops at Unlimited.
func (n *Network) Seconds(copies, bandwidth int64) int64 {
	if copies == 0 || bandwidth == Unlimited {
		return 0
	}
	return scaled(copies, n.Tightest.Bytes, BytesPerKilobit*bandwidth, true)
}

// CopiesWithin is the most copies of the package that a bandwidth carries in so many seconds. It stops at Unlimited.
func (n *Network) CopiesWithin(seconds, bandwidth int64) int64 {
	if bandwidth == Unlimited {
		return Unlimited
	}
	return scaled(seconds, BytesPerKilobit*bandwidth, n.Tightest.Bytes, false)
}

// LeastSeconds is the least that a stage lasts however fast the links are: the time of one copy at MaxBandwidth.
func (n *Network) LeastSeconds(stage int) int64 {
	if stage == 0 && n.Feeding == FeedRelay || stage > 0 && n.Below[n.Root][stage-1] == 0 {
		return 0
	}
	return n.Seconds(1, n.MaxBandwidth)
}

// MostSeconds bounds a stage's time: no link carries more than all that there is to send, or more than it has room for.
func (n *Network) MostSeconds(stage int) int64 {
	servers, chain := make([]int64, n.Size()), make([]int64, n.Size())
	longest := n.LeastSeconds(stage)
	for _, i := range slices.Backward(n.Preorder[1:]) {
		parent, copies := n.Parent[i], min(servers[i]+Total(n.Max[i]), Unlimited)
		servers[parent] = min(servers[parent]+copies, Unlimited)
		if stage > 0 {
			copies = n.Below[i][stage-1]
		}
		seconds := min(chain[i]+n.Seconds(min(copies, n.LinkConnections(i)), n.LinkBandwidth(i)), Unlimited)
		if stage == 0 && n.Feeding == FeedRelay {
			chain[parent] = max(chain[parent], seconds)
		}
		longest = max(longest, seconds)
	}
	return longest
}

// Duration writes seconds exactly: "8 h", "7 h 44 min 3 s".
func Duration(seconds int64) string {
	var parts []string
	for unit, count := range []int64{seconds / 3600, seconds / 60 % 60, seconds % 60} {
		if count > 0 {
			parts = append(parts, fmt.Sprint(count, " ", []string{"h", "min", "s"}[unit]))
		}
	}
	return cmp.Or(strings.Join(parts, " "), "0 s")
}

// scaled is a × b / divisor, exact up to Unlimited.
func scaled(a, b, divisor int64, roundUp bool) int64 {
	high, low := uint64(0), uint64(a)*uint64(b)
	if bits.Len64(uint64(a))+bits.Len64(uint64(b)) > 64 { // WebAssembly has no instruction for 128 bits
		high, low = bits.Mul64(uint64(a), uint64(b))
	}
	if high >= uint64(divisor) {
		return Unlimited
	}
	quotient, rest := low/uint64(divisor), low%uint64(divisor)
	if high > 0 {
		quotient, rest = bits.Div64(high, low, uint64(divisor))
	}
	if quotient >= uint64(Unlimited) {
		return Unlimited
	}
	if roundUp && rest > 0 {
		quotient++
	}
	return int64(quotient)
}
