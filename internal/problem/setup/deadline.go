package setup

import (
	"errors"
	"fmt"

	"pslp/internal/problem/network"
	"pslp/internal/problem/note"
)

const longestDeadline = 100 * 365 * 24 * 3600

// Why a deadline cannot be set.
var (
	ErrNoPackage   = errors.New("a deadline needs a package; give its size too")
	ErrUnderWindow = errors.New("a deadline is a sum of stages, and under a window each site has its own time instead; leave out the one or the other")
)

// fitFloors raises maxBandwidth where one copy in each stage would alone pass the deadline, whatever the plan.
func (r *Request) fitFloors(deadline int64) error {
	net := r.Net
	switch {
	case net.Windowed():
		return ErrUnderWindow
	case deadline < 0 || deadline > longestDeadline:
		return errors.New("the deadline is out of range; give from a second to a century")
	case net.PackageBytes == 0:
		return ErrNoPackage
	}
	needed := FloorBandwidth(net, deadline)
	if needed > network.MaxBandwidth {
		return fmt.Errorf("that deadline needs more than the limit of %d kbit/s per connection, and each stage takes a second at least; allow more time",
			network.MaxBandwidth)
	}
	if needed > net.MaxBandwidth {
		r.Notes = append(r.Notes, note.SpeedRaised(net.MaxBandwidth, needed, Floor(net)))
		net.MaxBandwidth = needed // nothing in a Network is derived from it
	}
	return nil
}

// Floor is the least that a delivery lasts, however fast the links are.
func Floor(net *network.Network) (seconds int64) {
	for stage := range net.Stages() {
		seconds += net.LeastSeconds(stage)
	}
	return seconds
}

// FloorBandwidth is the least maxBandwidth at which the Floor is within a deadline. It is past the limit if none is.
func FloorBandwidth(net *network.Network, deadline int64) int64 {
	stages := Floor(net) / net.Seconds(1, net.MaxBandwidth)
	low, high := int64(1), network.MaxBandwidth+1
	for low < high {
		if middle := (low + high) / 2; stages*net.Seconds(1, middle) <= deadline {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return low
}
