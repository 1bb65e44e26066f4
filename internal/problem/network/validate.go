package network

import "fmt"

func checkCatalogue(in *Instance) Faults {
	var faults Faults
	for _, list := range []struct {
		field       string
		count, most int
	}{
		{"facilities", len(in.Facilities), MaxFacilities},
		{"groups", len(in.Groups), MaxGroups},
		{"serverTypes", len(in.ServerTypes), MaxTypes},
	} {
		if list.count == 0 {
			faults.add(BadValue, nil, list.field, -1, "%s: the list is empty; give at least one", list.field)
		} else if list.count > list.most {
			faults.add(PastLimit, nil, list.field, -1, "%s: there are %d, past the limit of %d; remove or merge some",
				list.field, list.count, list.most)
		}
	}
	if len(faults) > 0 {
		return faults
	}
	check := func(field string, entry int, place string, value, least, most int64) {
		if cause, problem := outOfRange(value, least, most); problem != "" {
			faults.add(cause, nil, field, entry, "%s: %s", place, problem)
		}
	}
	for k, kind := range in.ServerTypes {
		check("capacity", k, fmt.Sprintf("server type %d (%q), capacity", k, kind.Name), kind.Capacity, 1, MaxCount)
		if problem := badCost(kind.Cost); problem != "" {
			faults.add(BadValue, nil, "cost", k, "server type %d (%q), cost: %s", k, kind.Name, problem)
		}
		if problem := badCost(kind.Upkeep.Value); problem != "" {
			faults.add(BadValue, nil, "upkeep", k, "server type %d (%q), upkeep: %s", k, kind.Name, problem)
		}
	}
	checkShares(in.LinkShare, in.PeerShare, func(field, problem string) { faults.add(BadValue, nil, field, -1, "%s: %s", field, problem) })
	check("packageBytes", -1, "packageBytes", in.PackageBytes, 0, MaxPackageBytes)
	checkNights(in, &faults)
	check("minBandwidth", -1, "minBandwidth", in.MinBandwidth, 1, MaxBandwidth)
	check("maxBandwidth", -1, "maxBandwidth", in.MaxBandwidth, 1, MaxBandwidth)
	if len(faults) == 0 && in.MinBandwidth > in.MaxBandwidth {
		faults.add(BadValue, nil, "minBandwidth", -1,
			"minBandwidth: %d is above maxBandwidth, %d; lower the first or raise the second", in.MinBandwidth, in.MaxBandwidth)
	}
	return faults
}

func outOfRange(value, least, most int64) (Cause, string) {
	switch {
	case value < 0:
		return BadValue, fmt.Sprintf("%d is negative; give a whole number of %d or more", value, least)
	case value < least:
		return BadValue, fmt.Sprintf("%d is too small; give a whole number of %d or more", value, least)
	case value > most:
		return PastLimit, fmt.Sprintf("%d is past the limit of %d; give a smaller number", value, most)
	}
	return BadValue, ""
}

func badCost(cost Cents) string {
	if cost < 0 || cost > Cents(100*MaxCount) {
		return fmt.Sprintf("%v is out of range; give a cost from 0 to %d", cost, MaxCount)
	}
	return ""
}

func checkShares(link, peer Optional[int64], report func(field, problem string)) {
	if share := link.Or(100); share < 1 || share > 100 {
		report("linkShare", fmt.Sprintf("%d is out of range; give the percentage of the link that deployment may use, from 1 to 100", share))
	}
	if share := peer.Value; share < 0 || share > 100 {
		report("peerShare", fmt.Sprintf("%d is out of range; give the percentage of clients that peers serve, from 0 to 100", share))
	}
}

func checkFacilities(in *Instance) Faults {
	var faults Faults
	for i := range in.Facilities {
		checkFacility(in, i, &faults)
	}
	return faults
}

func checkFacility(in *Instance, i int, faults *Faults) {
	f := &in.Facilities[i]
	report := func(cause Cause, field string, entry int, problem string) {
		place := field
		if entry >= 0 {
			place = fmt.Sprintf("%s[%d]", field, entry)
		}
		faults.add(cause, []int{i}, field, entry, "facility %q, %s: %s", f.ID, place, problem)
	}
	counts := func(field string, values []int64, want int, per string) {
		if len(values) != want {
			report(BadValue, field, -1, fmt.Sprintf("the list has %d entries; give %d, one per %s", len(values), want, per))
			return
		}
		for entry, value := range values {
			if value == Any && field == "maxServers" {
				continue
			}
			if cause, problem := outOfRange(value, 0, MaxCount); problem != "" {
				report(cause, field, entry, problem)
			}
		}
	}
	if f.ID == "" {
		faults.add(BadValue, []int{i}, "id", -1, "facility number %d, id: it is missing or empty; give the facility a name", i+1)
	}
	if f.Bandwidth != NoLimit {
		if cause, problem := outOfRange(f.Bandwidth, 0, MaxBandwidth); problem != "" {
			report(cause, "bandwidth", -1, problem)
		}
	}
	counts("demand", f.Demand, len(in.Groups), "group")
	counts("maxServers", f.MaxServers, len(in.ServerTypes), "server type")
	counts("minServers", f.MinServers, len(in.ServerTypes), "server type")
	for k := range min(len(f.MinServers), len(f.MaxServers)) {
		if least, most := f.MinServers[k], f.MaxServers[k]; most >= 0 && least > most {
			report(BadValue, "minServers", k, fmt.Sprintf(
				"%d pservers are required but maxServers allows %d; lower the first or raise the second", least, most))
		}
	}
	if f.Existing != nil {
		counts("existing", f.Existing, len(in.ServerTypes), "server type")
	}
	if problem := badCost(f.SiteCost); problem != "" {
		report(BadValue, "siteCost", -1, problem)
	}
	if f.Costs != nil && len(f.Costs) != len(in.ServerTypes) {
		report(BadValue, "costs", -1, fmt.Sprintf("the list has %d entries; give %d, one per server type", len(f.Costs), len(in.ServerTypes)))
	}
	for k, price := range f.Costs {
		if problem := badCost(price.Value); problem != "" {
			report(BadValue, "costs", k, problem)
		}
	}
	checkShares(f.LinkShare, f.PeerShare, func(field, problem string) { report(BadValue, field, -1, problem) })
	checkFacilityNights(f, report)
}

func (n *Network) checkRoot() Faults {
	var faults Faults
	if root := &n.Facilities[n.Root]; root.MaxServers[0] == 0 {
		faults.add(NoRoomAtRoot, []int{n.Root}, "maxServers", 0,
			"facility %q, maxServers[0]: the root is the source of every package and needs a pserver of the first type, %q; allow at least 1",
			root.ID, n.ServerTypes[0].Name)
	}
	return faults
}
