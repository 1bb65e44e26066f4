package solve

import (
	"fmt"
	"slices"
	"sort"

	"pslp/internal/problem/explain"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/setup"
)

// windowCures lists what gives the sites in the way the time that they need, or leaves them out: the least of each
// kind that is not ruled out at once.
func windowCures(net *network.Network, needs []plan.Need, stop func() bool) (cures []plan.Cure) {
	if len(needs) == 0 {
		return nil
	}
	// least takes the first of the cures from 1 to most that will do.
	least := func(most int64, cure func(amount int64) plan.Cure) bool {
		amount := 1 + int64(sort.Search(int(most), func(n int) bool {
			if stop() {
				return true
			}
			request, err := cure(int64(n+1)).Setup.Apply(net.Instance, "")
			return err == nil && !explain.RulesOut(request.Net)
		}))
		if amount <= most {
			cures = append(cures, cure(amount))
		}
		return amount <= most
	}
	inMinutes := func(from, to int64, cure func(seconds int64) plan.Cure) bool {
		return least((to+59)/60-from/60, func(more int64) plan.Cure { return cure(min((from/60+more)*60, to)) })
	}
	cures = append(cures, exemptCure(needs))
	if !slices.ContainsFunc(needs, func(need plan.Need) bool { return !need.InFailure }) {
		inMinutes(net.AllowedInFailure()/net.Tightest.Nights, network.MaxNights*network.MaxWindow, func(seconds int64) plan.Cure {
			return plan.Cure{Text: "Allow " + network.Duration(seconds) + " while a server is down", Setup: setup.Setup{FailoverWindow: seconds}}
		})
		slices.Reverse(cures) // to exempt a site for what happens only in an outage is the larger step
	}
	if !inMinutes(net.Window, network.MaxWindow, func(seconds int64) plan.Cure { return windowCure(net, seconds) }) {
		inMinutes(net.Window, net.LongestStretch(), func(seconds int64) plan.Cure {
			return plan.Cure{Text: "Stretch every window as from " + network.Duration(net.Window) + " to " + network.Duration(seconds), Setup: setup.Setup{Stretch: seconds}}
		})
	}
	least(network.MaxNights-net.Tightest.Nights, func(more int64) plan.Cure { return nightsCure(net, net.Tightest.Nights+more) })
	return cures
}

func exemptCure(needs []plan.Need) plan.Cure {
	cure := plan.Cure{Text: fmt.Sprintf("Exempt these %d sites", len(needs))}
	if len(needs) == 1 {
		cure.Text = "Exempt " + needs[0].Facility
	}
	for _, need := range needs {
		cure.Setup.Exempt = append(cure.Setup.Exempt, need.Facility)
	}
	return cure
}

// windowCure leaves the sites that have a window of their own as they are.
func windowCure(net *network.Network, seconds int64) plan.Cure {
	cure := plan.Cure{Text: "Allow " + network.Duration(seconds) + " a night", Setup: setup.Setup{Window: seconds}}
	if net.FailoverWindow > 0 && net.FailoverWindow < seconds {
		cure.Setup.FailoverWindow = seconds
	}
	return cure
}

// nightsCure gives the tightest package so many nights, and the others as many as keep it the tightest.
func nightsCure(net *network.Network, nights int64) plan.Cure {
	cure := plan.Cure{Text: fmt.Sprintf("Allow %d nights", nights)}
	for _, p := range net.AllPackages() {
		p.Nights = max(p.Nights, (p.Bytes*nights+net.Tightest.Bytes-1)/net.Tightest.Bytes)
		cure.Setup.Packages = append(cure.Setup.Packages, setup.Package(p))
	}
	return cure
}
