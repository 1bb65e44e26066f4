package setup

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"pslp/internal/problem/network"
)

const longestDeadline = 100 * 365 * 24 * 3600

// fitFloors raises maxBandwidth where one copy in each stage would alone pass the deadline, whatever the plan.
func (r *Request) fitFloors(deadline int64) error {
	net := r.Net
	switch {
	case deadline < 0 || deadline > longestDeadline:
		return fmt.Errorf("a deadline of %d s is out of range; give from a second to a century", deadline)
	case net.PackageBytes == 0:
		return ErrNoPackage
	}
	needed := FloorBandwidth(net, deadline)
	if needed > network.MaxBandwidth {
		return fmt.Errorf("that deadline needs more than the limit of %d kbit/s per connection, and each stage takes a second at least; allow more time",
			network.MaxBandwidth)
	}
	if needed > net.MaxBandwidth {
		r.Warnings = append(r.Warnings, fmt.Sprintf(
			"at the most per connection, %d kbit/s, one copy in each stage alone takes %s; maxBandwidth is raised to %d kbit/s to fit the deadline",
			net.MaxBandwidth, network.Duration(Floor(net)), needed))
		r.RaisedFrom, net.MaxBandwidth = net.MaxBandwidth, needed // nothing in a Network is derived from it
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

var unitNames = strings.NewReplacer(" ", "", "hours", "h", "hour", "h", "minutes", "m", "min", "m", "seconds", "s")

// ParseDeadline reads "8h", "7 h 44 min" or a number of hours, as whole seconds.
func ParseDeadline(text string) (int64, error) {
	text = unitNames.Replace(strings.ToLower(text))
	length, err := time.ParseDuration(text)
	if err != nil {
		length, _ = time.ParseDuration(text + "h") // 0 on a failure
	}
	if length < time.Second {
		return 0, errors.New("it is not a time of a second or more; give hours such as 8, or 90m or 1h30m")
	}
	return int64(length / time.Second), nil
}
