package network

import "slices"

// Stretched is the instance with every window lengthened or shortened by one factor, so that its own becomes so many
// seconds. A failover window that is given stays, unless the longest window passes it. All else is shared.
func (in *Instance) Stretched(seconds int64) *Instance {
	out := *in
	out.Window, out.Facilities = seconds, slices.Clone(in.Facilities)
	for i := range out.Facilities {
		if own := &out.Facilities[i].Window; own.Given {
			own.Value = max(own.Value*seconds/in.Window, 1)
		}
	}
	if in.FailoverWindow > 0 {
		_, longest := out.Windows()
		out.FailoverWindow = max(in.FailoverWindow, longest)
	}
	return &out
}

// WithStretch is New of Stretched, for 1 to LongestStretch seconds, at a small part of the work.
func (n *Network) WithStretch(seconds int64) *Network {
	out := *n
	out.Instance = n.Stretched(seconds)
	shortest, longest := out.Windows()
	out.failoverWindow = max(out.FailoverWindow, longest)
	out.boundServersWithin(out.Tightest.Nights * shortest)
	return &out
}

// LongestStretch is the most that Stretched takes, with no window past 24 h.
func (in *Instance) LongestStretch() int64 {
	_, longest := in.Windows()
	return min(MaxWindow*in.Window/longest, MaxWindow)
}
