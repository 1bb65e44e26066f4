// Package network holds a company's tree of facilities: the Instance that a user writes or edits, and the
// Network that New makes of it once it is valid.
package network

import "slices"

// Limits on what an instance may hold.
const (
	MaxInputBytes         = 64 << 20
	MaxFacilities         = 200_000
	MaxLevels             = 1000
	MaxGroups             = 32
	MaxTypes              = 32
	MaxCount        int64 = 1e9
	MaxBandwidth    int64 = 1e12
	MaxPackageBytes int64 = 1e15
)

// Markers for the fields of a Facility. They lie far from any number that a user might type by mistake.
const (
	// Any in MaxServers allows as many pservers as the facility could use.
	Any int64 = -1 << 62
	// NoLimit in Bandwidth means that the link never holds a plan back.
	NoLimit int64 = -1 << 62
)

// Instance is a network as written: rows in any order, nothing derived and nothing checked.
type Instance struct {
	Name        string
	Groups      []string
	ServerTypes []ServerType
	// MinBandwidth and MaxBandwidth bound one connection, in kbit/s.
	MinBandwidth, MaxBandwidth int64
	Rules
	Nights
	// Currency is shown beside costs, and changes nothing.
	Currency   string
	Facilities []Facility
}

// ServerType is one entry of the catalogue of pservers.
type ServerType struct {
	Name     string
	Capacity int64
	Cost     Cents
	// Upkeep is the cost of keeping an existing pserver; if not given, its price, or 0 where Yearly counts.
	Upkeep Optional[Cents]
	// Unpriced says that Cost only stands in for a price that nobody gave. No file holds it.
	Unpriced bool
	Avoid    bool
	// Under a window: the kbit/s that one sends, with no limit if not given, and what each costs a year, new or kept.
	Speed  Optional[int64]
	Yearly Optional[Cents]
}

// Facility is a site and the link to its parent. Its slices have one entry per group or per server type.
type Facility struct {
	ID         string
	Parent     string // empty for the root
	Bandwidth  int64  // kbit/s, or NoLimit
	Reliable   bool
	Demand     []int64
	MaxServers []int64 // a count, or Any
	MinServers []int64
	// Existing counts the pservers there today, which may be retired; nil for none.
	Existing []int64
	// SiteCost is paid once if the facility has any pserver.
	SiteCost Cents
	// Costs holds the prices of new pservers here, where they are not the types'; nil for none.
	Costs []Optional[Cents]
	// LinkShare and PeerShare take the place of those in the Rules.
	LinkShare, PeerShare Optional[int64]

	// Under a window: the seconds of its own night, and the kbit/s that it sends to all below it and gets from the cloud.
	Window, Upload, Internet Optional[int64]
	Upgrade                  Optional[Upgrade]
	// Remote stands for people at home, behind the VPN. The clients of an Exempt facility count as none.
	Remote, Exempt bool

	// These change no plan. Kind and Region are a list's own words, to filter by. Hosts names today's pservers and
	// Subnets the site's addresses, for the products' scripts.
	Kind, Region   string
	Hosts, Subnets []string
}

// Clone returns a copy that shares no memory with the instance.
func (in *Instance) Clone() *Instance {
	out := *in
	out.Groups = slices.Clone(in.Groups)
	out.ServerTypes = slices.Clone(in.ServerTypes)
	out.Packages = slices.Clone(in.Packages)
	out.Facilities = slices.Clone(in.Facilities)
	for i := range out.Facilities {
		f := &out.Facilities[i]
		f.Demand, f.MaxServers, f.MinServers = slices.Clone(f.Demand), slices.Clone(f.MaxServers), slices.Clone(f.MinServers)
		f.Existing, f.Costs = slices.Clone(f.Existing), slices.Clone(f.Costs)
		f.Hosts, f.Subnets = slices.Clone(f.Hosts), slices.Clone(f.Subnets)
	}
	return &out
}
