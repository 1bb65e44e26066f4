package editor

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"pslp/internal/problem/network"
	"pslp/internal/render/words"
)

// The words for a bound that is none.
const (
	anyNumber = "any"
	noLimit   = "no limit"
)

// siteEdit changes one facility of a copy of a network.
type siteEdit struct {
	*network.Facility
	net *network.Network
	// root is the source of every package, and keeps a server of the first type.
	root bool
}

// EditSite applies what the user did to a control of SiteView.
func EditSite(net *network.Network, id, control, value string) (Edit, error) {
	site, known := net.Index(id)
	count := len(net.ServerTypes)
	if strings.HasPrefix(control, "clients") {
		count = len(net.Groups)
	}
	field, index, err := splitControl(control, count)
	if !known || err != nil {
		return Edit{}, errStale
	}
	// The copy shares the counts of all other sites, which no edit changes in place.
	in := *net.Instance
	in.Facilities = slices.Clone(in.Facilities)
	f := &in.Facilities[site]
	f.Demand, f.MaxServers, f.MinServers = slices.Clone(f.Demand), slices.Clone(f.MaxServers), slices.Clone(f.MinServers)
	edit := Edit{Instance: &in, Removed: NoType}
	edit.Words, err = siteEdit{f, net, site == net.Root}.set(field, index, strings.TrimSpace(value))
	return checked(edit, err)
}

func (s siteEdit) set(field string, index int, value string) (done string, err error) {
	switch field {
	case "clients":
		s.Demand[index], err = readCount(cmp.Or(value, "0"), 0)
		if done = s.ID + " now has " + words.Count(s.Demand[index], "client"); len(s.Demand) > 1 {
			done += " in " + s.net.Groups[index]
		}
		return done, err
	case "speed":
		return s.setSpeed(value)
	case "reliable":
		if s.Reliable = !s.Reliable; s.Reliable {
			return "The link to " + s.ID + " is now reliable", nil
		}
		return "The link to " + s.ID + " is now unreliable", nil
	case "least":
		return s.setLeast(index, cmp.Or(value, "0"))
	case "most":
		return s.setMost(index, value)
	case "require":
		return s.setLeast(index, "1")
	}
	return s.rule(field)
}

func (s siteEdit) setSpeed(value string) (done string, err error) {
	if value == "" || strings.EqualFold(value, noLimit) {
		s.Bandwidth = network.NoLimit
		return "The link to " + s.ID + " now has no limit", nil
	}
	s.Bandwidth, err = readSpeed(value)
	return "The link to " + s.ID + " is now " + words.Speed(s.Bandwidth), err
}

// setLeast makes room for what it requires, as setMost requires no more than there is room for.
func (s siteEdit) setLeast(k int, value string) (string, error) {
	least, err := readCount(value, 0)
	if s.MinServers[k] = least; s.MaxServers[k] != network.Any {
		s.MaxServers[k] = max(s.MaxServers[k], least)
	}
	if least == 0 {
		return "No " + s.net.ServerTypes[k].Name + " is required at " + s.ID, err
	}
	return "Required " + words.Int(least) + " × " + s.net.ServerTypes[k].Name + " at " + s.ID, err
}

func (s siteEdit) setMost(k int, value string) (string, error) {
	name := s.net.ServerTypes[k].Name
	if value == "" || strings.EqualFold(value, anyNumber) {
		s.MaxServers[k] = network.Any
		return "Allowed any number of " + name + " at " + s.ID, nil
	}
	most, err := readCount(value, 0)
	if err == nil && most == 0 && s.root && k == 0 {
		err = errors.New("the root is the source of every package, and needs one " + name + "; allow at least 1")
	}
	s.MaxServers[k], s.MinServers[k] = most, min(s.MinServers[k], most)
	return "Allowed at most " + words.Int(most) + " × " + name + " at " + s.ID, err
}

func (s siteEdit) rule(rule string) (string, error) {
	clear(s.MinServers)
	switch rule {
	case "forbid":
		clear(s.MaxServers)
		return "Forbade a server at " + s.ID, nil
	case "allow":
		s.MaxServers = slices.Repeat([]int64{network.Any}, len(s.MaxServers))
		return "Allowed a server at " + s.ID, nil
	case "release":
		return "No server is required at " + s.ID, nil
	}
	return "", errStale
}

func hasRoom(f *network.Facility) bool { return slices.ContainsFunc(f.MaxServers, isNotZero) }

func isNotZero(count int64) bool { return count != 0 }
