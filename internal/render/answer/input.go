package answer

import (
	"slices"

	"pslp/internal/format/setting"
	"pslp/internal/problem/network"
	"pslp/internal/problem/note"
	"pslp/internal/render/words"
)

// List is sentences under a title.
type List struct {
	Title string
	Items []string
}

// Grounds lists every input that shaped the plan and is not in the Request, each once: first what nobody chose.
func (a *Answer) Grounds() []List {
	assumed, given := List{Title: "Assumed, not chosen"}, List{Title: "Given"}
	for _, input := range a.Inputs {
		if input.Key == setting.Price && a.Net.ServerTypes[0].Unpriced {
			input.Phrase += ", so each " + a.Word() + " counts as a cost of 1"
		}
		if input.Source == setting.Assumed {
			assumed.Items = append(assumed.Items, words.Sentence(input.Phrase))
		} else if !a.toldElsewhere(input.Key) {
			given.Items = append(given.Items, words.Sentence(input.Phrase))
		}
	}
	for _, fact := range a.siteInputs() {
		given.Items = append(given.Items, words.Sentence(fact))
	}
	return []List{assumed, given}
}

func (a *Answer) toldElsewhere(key setting.Key) bool {
	if key == setting.Package {
		return len(a.Net.Packages) <= packagesNamed
	}
	return slices.Contains([]setting.Key{setting.Product, setting.Window, setting.PackageSize, setting.Within, setting.Failover, setting.Exempt}, key)
}

// siteInputs tells the inputs that are no setting, since they belong to single sites.
func (a *Answer) siteInputs() []string {
	net := a.Net
	at := func(what string, most int, holds func(f *network.Facility) bool) string {
		sites := a.Where(func(site int) bool { return holds(&net.Facilities[site]) })
		if len(sites) > most {
			return what + " at " + words.Count(len(sites), "site")
		}
		return when(sites != nil, what+" at "+a.namesUpTo(most, sites))
	}
	const few, many = 3, 12
	windowed := net.Windowed()
	return filled(
		at("a "+a.Word()+" required", many, func(f *network.Facility) bool { return network.Total(f.MinServers) > 0 }),
		at("no "+a.Word()+" allowed", many, func(f *network.Facility) bool {
			return !f.Remote && !slices.ContainsFunc(f.MaxServers, func(most int64) bool { return most != 0 })
		}),
		at("a limit on the number of "+a.Words(), few, func(f *network.Facility) bool { return slices.Max(f.MaxServers) > 0 }),
		at("exempt clients", many, func(f *network.Facility) bool { return windowed && f.Exempt && !a.Solved() }), // a plan's story names them
		at("a different night", few, func(f *network.Facility) bool { return windowed && f.Window.Or(net.Window) != net.Window }),
		at("a faster line on offer", few, func(f *network.Facility) bool { return windowed && f.Upgrade.Given }),
		at("a different share of the link or from peers", few, func(f *network.Facility) bool { return f.LinkShare.Given || f.PeerShare.Given }),
		at("a site cost or a local price", few, func(f *network.Facility) bool { return f.SiteCost != 0 || f.Costs != nil }),
		when(len(net.Groups) > 1, "the groups "+words.List(net.Groups)+" served one after the other"+when(windowed, ", each in nights of its own")))
}

// Warnings lists what may make the plan other than the user expects, but for what the Grounds tell.
func (a *Answer) Warnings() List {
	list, seen := List{Title: "Warnings"}, map[string]bool{}
	add := func(text string, shown bool) {
		if shown && !seen[text] {
			list.Items = append(list.Items, words.Sentence(text))
		}
		seen[text] = true
	}
	for _, n := range a.Notes {
		add(n.String(), n.Kind != note.NoPrice && n.Kind != note.Assumption)
	}
	for _, text := range a.Plan.Warnings {
		add(text, true)
	}
	return list
}
