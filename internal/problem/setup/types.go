package setup

import (
	"errors"
	"slices"

	"pslp/internal/problem/network"
)

// Retype is the one way to change an instance's server types. from[k] is the place that type k had, or -1 for a new
// one. Each site's servers, prices, minima and maxima follow their type. A new type is allowed where some type had
// no bound. The servers that a site has or needs of a type that goes become ones of the first type.
func Retype(in *network.Instance, types []network.ServerType, from []int) {
	heirs := make([]int, len(in.ServerTypes))
	for old := range heirs {
		heirs[old] = max(slices.Index(from, old), 0)
	}
	inherit := func(counts []int64) []int64 {
		if counts == nil {
			return nil
		}
		moved := make([]int64, len(types))
		for old, count := range counts {
			moved[heirs[old]] += count
		}
		return moved
	}
	in.ServerTypes = slices.Clone(types)
	for i := range in.Facilities {
		f := &in.Facilities[i]
		room := carried(f.MaxServers, from, min(slices.Min(f.MaxServers), 0))
		for old, most := range f.MaxServers {
			if !slices.Contains(from, old) && room[0] != network.Any && (f.MinServers[old] > 0 || in.Existing(i, old) > 0) {
				if room[0] += most; most == network.Any {
					room[0] = most
				}
			}
		}
		if f.Parent == "" && room[0] == 0 {
			room[0] = f.MaxServers[0] // it needs one of the first type
		}
		f.MaxServers, f.MinServers, f.Existing = room, inherit(f.MinServers), inherit(f.Existing)
		f.Costs = carried(f.Costs, from, network.Optional[network.Cents]{})
	}
}

func carried[T any](values []T, from []int, fresh T) []T {
	if values == nil {
		return nil
	}
	moved := make([]T, len(from))
	for k, old := range from {
		if moved[k] = fresh; old >= 0 {
			moved[k] = values[old]
		}
	}
	return moved
}

// Preset is Retype for a catalogue whose types take the places of the old ones in order.
func Preset(in *network.Instance, types []network.ServerType) {
	from := make([]int, len(types))
	for k := range from {
		if from[k] = k; k >= len(in.ServerTypes) {
			from[k] = -1
		}
	}
	Retype(in, types, from)
}

// Require makes a site have at least so many servers of type k, whether or not it has them today.
func Require(in *network.Instance, site, k int, count int64) error {
	f := &in.Facilities[site]
	if f.Remote && count > 0 {
		return errors.New("people at home have no place for a server")
	}
	if f.MinServers[k] = count; f.MaxServers[k] != network.Any {
		f.MaxServers[k] = max(f.MaxServers[k], count)
	}
	return nil
}

// Forbid allows a site no server. Those that it has today stay on record, so that the plan retires them.
func Forbid(in *network.Instance, site int) error {
	f := &in.Facilities[site]
	if f.Parent == "" {
		return errors.New("the top site is the source of every package, so it needs a server")
	}
	clear(f.MinServers)
	clear(f.MaxServers)
	return nil
}

// Allow leaves a site's servers to the plan.
func Allow(in *network.Instance, site int) {
	f := &in.Facilities[site]
	clear(f.MinServers)
	for k := range f.MaxServers {
		f.MaxServers[k] = network.Any
	}
}
