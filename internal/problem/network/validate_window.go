package network

import "fmt"

// mostCents keeps a sum of costs exact in a float64.
const mostCents Cents = 1 << 53

func badWindow(seconds int64) string {
	if seconds < 1 || seconds > MaxWindow {
		return fmt.Sprintf("%d s is out of range; give a night of more than 0 and at most 24 h, and more nights for more time", seconds)
	}
	return ""
}

// checkNights checks the fields of a window that belong to no facility.
func checkNights(in *Instance, faults *Faults) {
	report := func(field string, entry int, place, problem string) {
		if problem != "" {
			faults.add(BadValue, nil, field, entry, "%s: %s", place, problem)
		}
	}
	within := func(field string, entry int, place string, value, least, most int64) {
		_, problem := outOfRange(value, least, most)
		report(field, entry, place, problem)
	}
	if in.Window != 0 {
		report("window", -1, "window", badWindow(in.Window))
	}
	within("failoverWindow", -1, "failoverWindow, in seconds", in.FailoverWindow, 0, MaxNights*MaxWindow)
	within("years", -1, "years", in.Years.Or(1), 1, MaxYears)
	if price := in.CloudPrice.Value; price < 0 || price > MaxGBPrice {
		report("cloudPrice", -1, "cloudPrice", fmt.Sprintf("%v is out of range; give the price of a GB, from 0 to %v", price, MaxGBPrice))
	}
	for k, kind := range in.ServerTypes {
		place := fmt.Sprintf("server type %d (%q), ", k, kind.Name)
		within("speed", k, place+"speed", kind.Speed.Or(1), 1, MaxBandwidth)
		report("yearly", k, place+"yearly", badCost(kind.Yearly.Value))
	}
	within("packages", -1, "the number of packages", int64(len(in.Packages)), 0, MaxPackages)
	for p, pack := range in.Packages {
		place := fmt.Sprintf("packages[%d], ", p)
		within("packages", p, place+"bytes", pack.Bytes, 1, MaxPackageBytes)
		within("packages", p, place+"nights", pack.Nights, 1, MaxNights)
		within("packages", p, place+"perYear", pack.PerYear, 0, MaxPerYear)
	}
	if in.Windowed() && len(in.AllPackages()) == 0 {
		faults.add(NoPackage, nil, "packages", -1, "window: there is nothing to deliver in it; give a package size too, such as 2 GB")
	}
}

// checkFacilityNights checks a facility's own fields of a window.
func checkFacilityNights(f *Facility, report func(cause Cause, field string, entry int, problem string)) {
	check := func(field, problem string) {
		if problem != "" {
			report(BadValue, field, -1, problem)
		}
	}
	speed := func(field string, value int64) {
		_, problem := outOfRange(value, 0, MaxBandwidth)
		check(field, problem)
	}
	if f.Window.Given {
		check("window", badWindow(f.Window.Value))
	}
	speed("upload", f.Upload.Value)
	speed("internet", f.Internet.Value)
	if offer := f.Upgrade.Value; f.Upgrade.Given {
		speed("upgrade", offer.Bandwidth)
		check("upgrade", badCost(offer.Cost))
		check("upgrade", badCost(offer.Yearly))
		switch {
		case f.Parent == "":
			check("upgrade", "the root has no link to upgrade; remove the offer, or give the faster speed as its upload")
		case f.Bandwidth == NoLimit:
			check("upgrade", "its link has no speed, so nothing is faster; give the link's speed, or remove the offer")
		case offer.Bandwidth < f.Bandwidth:
			check("upgrade", fmt.Sprintf("%d kbit/s is slower than its link, %d kbit/s; give the new speed of the whole link, or remove the offer",
				offer.Bandwidth, f.Bandwidth))
		}
	}
	switch {
	case !f.Remote:
	case f.Parent == "":
		check("remote", "the root sends every package, so it cannot be remote; give it a parent, or another kind")
	case Total(f.MinServers) > 0 || Total(f.Existing) > 0:
		check("remote", "people at home have no place for a server; remove its servers, or give it another kind")
	}
}

// checkWindows checks what only the whole tree shows.
func (n *Network) checkWindows() (faults Faults) {
	for i := range n.Facilities {
		if f := &n.Facilities[i]; f.Remote && len(n.Children[i]) > 0 {
			faults.add(BadValue, []int{i}, "remote", -1, "facility %q, remote: people at home have no sites below them, but it is the parent of %s; "+
				"give those another parent, or it another kind", f.ID, n.names(n.Children[i], ", "))
		}
	}
	if !n.Windowed() {
		return faults
	}
	if _, longest := n.Windows(); n.FailoverWindow != 0 && n.FailoverWindow < longest {
		faults.add(BadValue, nil, "failoverWindow", -1, "failoverWindow: %s is shorter than the longest window, %s; give at least that, or leave it out",
			Duration(n.FailoverWindow), Duration(longest))
	}
	var clients int64
	for i := range n.Facilities {
		clients = max(clients, Total(n.Facilities[i].Demand))
	}
	bytes := scaled(n.yearlyBytes(), n.Years.Or(1), 1, false)
	if n.CloudPrice.Given && (bytes == Unlimited || n.cloudCost(clients, bytes) > mostCents) {
		faults.add(PastLimit, nil, "cloudPrice", -1,
			"cloudPrice: one site's traffic over the years could cost more than can be added up exactly; check the packages' sizes, the years and the price")
	}
	return faults
}
