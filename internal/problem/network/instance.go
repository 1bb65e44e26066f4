// Package network holds a company's tree of facilities: the Instance that a user writes or edits, and the
// Network that New makes of it once it is valid.
package network

import (
	"slices"
	"strconv"
	"strings"
)

// Limits on what an instance may hold.
const (
	MaxInputBytes       = 64 << 20
	MaxFacilities       = 200_000
	MaxLevels           = 1000
	MaxGroups           = 32
	MaxTypes            = 32
	MaxCount      int64 = 1e9
	MaxBandwidth  int64 = 1e12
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
	Facilities                 []Facility
}

// ServerType is one entry of the catalogue of pservers.
type ServerType struct {
	Name     string
	Capacity int64
	Cost     Cents
	Avoid    bool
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
}

// Cents is a cost in hundredths, so that sums of costs are exact.
type Cents int64

// String writes the cost without trailing zeros: 18, 0.5, 12.25.
func (c Cents) String() string {
	if c < 0 {
		return "-" + (-c).String()
	}
	whole := strconv.FormatInt(int64(c/100), 10)
	if c%100 == 0 {
		return whole
	}
	return whole + "." + strings.TrimRight(strconv.FormatInt(int64(100+c%100), 10)[1:], "0")
}

// Clone returns a copy that shares no memory with the instance.
func (in *Instance) Clone() *Instance {
	out := *in
	out.Groups = slices.Clone(in.Groups)
	out.ServerTypes = slices.Clone(in.ServerTypes)
	out.Facilities = slices.Clone(in.Facilities)
	for i := range out.Facilities {
		f := &out.Facilities[i]
		f.Demand, f.MaxServers, f.MinServers = slices.Clone(f.Demand), slices.Clone(f.MaxServers), slices.Clone(f.MinServers)
	}
	return &out
}
