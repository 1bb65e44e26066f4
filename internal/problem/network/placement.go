package network

import "slices"

// Placement is all that a plan chooses, by facility.
type Placement struct {
	Servers [][]int64 // by facility, then type
	// Upgraded and Cloud mark the facilities that take their faster link, and the cloud. Either may be nil, for none.
	Upgraded, Cloud []bool
}

// Choice is what a Placement chooses at one facility.
type Choice struct {
	Servers         []int64 // by type
	Upgraded, Cloud bool
}

// Equipped says whether the choice has a pserver.
func (c Choice) Equipped() bool { return Total(c.Servers) > 0 }

// NewPlacement chooses nothing anywhere.
func (n *Network) NewPlacement() Placement {
	return Placement{n.Table(len(n.ServerTypes)), make([]bool, n.Size()), make([]bool, n.Size())}
}

// At is the choice at facility i. It shares the placement's counts.
func (p Placement) At(i int) Choice {
	return Choice{p.Servers[i], p.Upgraded != nil && p.Upgraded[i], p.Cloud != nil && p.Cloud[i]}
}

// Set changes the choice at facility i, in a placement from NewPlacement or Clone.
func (p Placement) Set(i int, c Choice) {
	copy(p.Servers[i], c.Servers)
	p.Upgraded[i], p.Cloud[i] = c.Upgraded, c.Cloud
}

// Clone returns a copy that shares no memory with the placement.
func (p Placement) Clone() Placement {
	size := len(p.Servers)
	out := Placement{Grid(size, len(p.Servers[0])), make([]bool, size), make([]bool, size)}
	for i := range size {
		out.Set(i, p.At(i))
	}
	return out
}

// Equal says whether two choices are the same.
func (c Choice) Equal(other Choice) bool {
	return c.Upgraded == other.Upgraded && c.Cloud == other.Cloud && slices.Equal(c.Servers, other.Servers)
}

// Line is a link, an upload or an internet line: its speed in kbit/s, and the percentage that deployment may use.
type Line struct {
	Speed int64 // or Unlimited
	Share int64
}

// Usable is the kbit/s that deployment may use of the line, or Unlimited.
func (l Line) Usable() int64 {
	if l.Speed == Unlimited {
		return Unlimited
	}
	return max(min(l.Speed, 1), l.Speed*l.Share/100)
}

func (n *Network) line(i int, speed int64) Line {
	if speed == NoLimit {
		speed = Unlimited
	}
	return Line{speed, n.Facilities[i].LinkShare.Or(n.LinkShare.Or(100))}
}

// Link is the link above facility i, under a choice there.
func (n *Network) Link(i int, c Choice) Line {
	switch f := &n.Facilities[i]; {
	case i == n.Root:
		return n.line(i, NoLimit)
	case c.Upgraded:
		return n.line(i, f.Upgrade.Value.Bandwidth)
	default:
		return n.line(i, f.Bandwidth)
	}
}

// Upload is what facility i sends through to all those below it, under a window and a choice there.
func (n *Network) Upload(i int, c Choice) Line {
	switch f := &n.Facilities[i]; {
	case f.Upload.Given:
		return n.line(i, f.Upload.Value)
	case !n.OnCarrier():
		return n.line(i, NoLimit)
	case i == n.Root:
		return n.line(i, f.Bandwidth)
	default:
		return n.Link(i, c)
	}
}

// Internet is facility i's own way to the cloud. Its speed is 0 where it has none.
func (n *Network) Internet(i int) Line {
	if n.Facilities[i].Remote {
		return n.line(i, NoLimit)
	}
	return n.line(i, n.Facilities[i].Internet.Value)
}

// OffersUpgrade says whether a plan may take a faster link at facility i.
func (n *Network) OffersUpgrade(i int) bool { return n.Windowed() && n.Facilities[i].Upgrade.Given }

// OffersCloud says whether facility i may take the cloud, if it has no pserver.
func (n *Network) OffersCloud(i int) bool {
	return n.Windowed() && n.CloudPrice.Given && i != n.Root && n.Internet(i).Speed > 0
}
