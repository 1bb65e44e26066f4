package plan

import (
	"fmt"
	"slices"

	"pslp/internal/problem/network"
)

// offers checks that a placement takes only the upgrades and the cloud that are on offer.
func (v *verifier) offers() *Violation {
	net := v.net
	for _, marks := range [][]bool{v.sol.Upgraded, v.sol.Cloud} {
		if marks != nil && len(marks) != net.Size() {
			return &Violation{Message: fmt.Sprintf("the plan covers %d facilities, and the network has %d", len(marks), net.Size())}
		}
	}
	if !slices.Contains(v.sol.Upgraded, true) && !slices.Contains(v.sol.Cloud, true) {
		return nil
	}
	for i := range net.Facilities {
		switch choice := v.sol.At(i); {
		case choice.Upgraded && !net.OffersUpgrade(i):
			return v.at(i, "it takes an upgrade, and none is on offer there")
		case choice.Cloud && !net.OffersCloud(i):
			return v.at(i, "it takes the cloud, which needs a window, a cloud price, and an internet line at a site other than the root")
		case choice.Cloud && choice.Equipped():
			return v.at(i, "it takes the cloud and has a pserver, but only a site without one may")
		}
	}
	return nil
}

// windows checks that every site is done in its own nights, and under failover that it is so after any one loss.
func (v *verifier) windows() *Violation {
	net, groups := v.net, trafficByGroup(v.net, v.sol.Placement)
	for i, load := range timing(groups) {
		if load.Seconds > net.Allowed(i) {
			return v.at(i, "%s, and it has %s", load.describe(), network.Duration(net.Allowed(i)))
		}
	}
	if !net.Failover {
		return nil
	}
	for i, k := range pserverKinds(v.sol.Servers) {
		for _, t := range groups {
			if load := t.failure(i, k, 0); load.Seconds > net.AllowedInFailure() {
				return v.at(i, "if a pserver of type %q fails there, %s, and failover allows %s",
					net.ServerTypes[k].Name, load.describe(), network.Duration(net.AllowedInFailure()))
			}
		}
	}
	return nil
}

func (l Load) describe() string {
	if l.Seconds == Never {
		return fmt.Sprintf("the %s of %q cannot carry %d copies", l.Resource, l.Facility, l.Copies)
	}
	return fmt.Sprintf("%d copies through the %s of %q take %s", l.Copies, l.Resource, l.Facility, network.Duration(l.Seconds))
}
