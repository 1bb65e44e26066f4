package answer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/words"
)

// IsRemote says that a site stands for people at home.
func (a *Answer) IsRemote(site int) bool { return a.Net.Windowed() && a.Net.Facilities[site].Remote }

// IsExempt says that a site's clients may be late.
func (a *Answer) IsExempt(site int) bool { return a.Net.Windowed() && a.Net.Facilities[site].Exempt }

// Action says in a few words what to do at a site: "Retire 1 of 2", "Keep, upgrade to 40 Mbit/s".
func (a *Answer) Action(site int) string {
	c, chosen := a.ChangeAt(site), a.At(site)
	count := func(verb string, n int64) string { return when(n > 0, verb+when(n > 1, " "+words.Int(n))) }
	var steps []string
	switch {
	case c.Install > 0 && c.Retire > 0:
		steps = []string{"install " + words.Int(c.Install), when(c.Keep > 0, "keep "+words.Int(c.Keep)), "retire " + words.Int(c.Retire)}
	case c.Keep > 0 && c.Retire > 0:
		steps = []string{"retire " + words.Int(c.Retire) + " of " + words.Int(c.Keep+c.Retire)}
	case c.Keep > 0 && c.Install > 0:
		steps = []string{"add " + words.Int(c.Install) + " to " + words.Int(c.Keep)}
	default:
		steps = []string{count("install", c.Install), count("keep", c.Keep), count("retire", c.Retire)}
	}
	if chosen.Upgraded {
		steps = append(steps, "upgrade to "+words.Speed(a.Net.Link(site, chosen).Speed))
	}
	return words.Capital(strings.Join(filled(append(steps, when(chosen.Cloud, "cloud"), when(a.IsExempt(site), "exempt"))...), ", "))
}

// Link is the speed of a site's link under the plan, with the share that deployment may use.
func (a *Answer) Link(site int) string {
	return when(site != a.Net.Root, Line(a.Net.Link(site, a.At(site))))
}

// Line writes a speed as the user gave it, and the share beside it: "100 Mbit/s, 50% usable".
func Line(line network.Line) string {
	if line.Speed == network.Unlimited {
		return "no limit"
	}
	return words.Speed(line.Speed) + when(line.Share < 100, ", "+words.Int(line.Share)+"% usable")
}

// Source says where a site's clients get the package.
func (a *Answer) Source(site int) string {
	if a.At(site).Cloud {
		return "the cloud"
	}
	return words.List(a.Plan.Sites[site].ServedBy)
}

// Time is when a site's last client has the package: under a window "7 h 12 min of 8 h".
func (a *Answer) Time(site int) string {
	switch seconds := a.Plan.Sites[site].Seconds; {
	case seconds == 0:
		return ""
	case seconds >= plan.Never:
		return "no time is enough"
	case a.Net.Windowed():
		return words.Hours(seconds) + " of " + words.Hours(a.Net.Allowed(site))
	default:
		return words.Duration(float64(seconds))
	}
}

// Share is a site's time as a share of its own window; 0 without one.
func (a *Answer) Share(site int) float64 {
	if !a.Net.Windowed() {
		return 0
	}
	return float64(a.Plan.Sites[site].Seconds) / float64(a.Net.Allowed(site))
}

// HeldBy names the resource that sets a site's time.
func (a *Answer) HeldBy(site int) string {
	if busiest := a.Plan.Sites[site].Busiest; busiest != nil && busiest.Seconds > 0 {
		return a.resource(busiest, site, true)
	}
	return ""
}

// resource names what carries a load, as the given site sees it, and perhaps with its speed.
func (a *Answer) resource(load *plan.Load, seenFrom int, withSpeed bool) string {
	site := a.index(load.Facility)
	chosen, noun, place, speed := a.At(site), "", " of ", ""
	switch load.Resource {
	case plan.Servers:
		noun, place = words.Plural(max(network.Total(chosen.Servers), 1), a.Word(), a.Words()), " at "
	case plan.Link:
		noun, place, speed = "link", " to ", Line(a.Net.Link(site, chosen))
		if a.IsRemote(site) {
			noun = "VPN"
		}
	case plan.Upload:
		noun, speed = "upload", Line(a.Net.Upload(site, chosen))
	case plan.Internet:
		noun, speed = "internet line", Line(a.Net.Internet(site))
	}
	speed = when(withSpeed && speed != "", " ("+speed+")")
	if site == seenFrom {
		return "its " + noun + speed
	}
	return "the " + noun + place + load.Facility + speed
}

// overrun says what a load would ask of its resource: "its link would need 14 h for 344 copies".
func (a *Answer) overrun(load *plan.Load, seenFrom int) string {
	if load.Seconds >= plan.Never {
		return a.resource(load, seenFrom, false) + " could not take " + copies(load)
	}
	return a.resource(load, seenFrom, false) + " " + wouldNeed(load.Seconds) + " for " + copies(load)
}

func copies(load *plan.Load) string {
	return words.Int(load.Copies) + words.Plural(load.Copies, " copy", " copies")
}

// Why says why a site has a server or none, and why it takes a faster line or the cloud.
func (a *Answer) Why(site int) string {
	why := a.whyNone
	if a.At(site).Equipped() {
		why = a.whyEquipped
	}
	return strings.Join(filled(why(site), a.whySoMany(site), a.whyUpgraded(site), a.whyExempt(site)), " ")
}

func (a *Answer) whySoMany(site int) string {
	switch c := a.ChangeAt(site); {
	case c.Keep > 0 && c.Retire > 0 && c.Install == 0:
		return a.Servers(c.Keep) + words.Plural(c.Keep, " is", " are") + " enough."
	case c.Keep+c.Install > 1 && a.Net.Failover && a.Net.Windowed():
		return "If one fails, the " + words.Plural(c.Keep+c.Install-1, "other takes", "others take") + " its clients."
	}
	return ""
}

func (a *Answer) whyEquipped(site int) string {
	why, it := a.Plan.Sites[site].Why, words.Plural(network.Total(a.At(site).Servers), "it", "them")
	switch {
	case site == a.Net.Root:
		return "Every package starts here."
	case why != nil && why.Reason == plan.Overrun:
		several := why.Resource == plan.Servers && network.Total(a.At(a.index(why.Facility)).Servers) > 1
		has := cmp.Or(when(several, ", and have "), ", and has ")
		return "Without " + it + ", " + a.overrun(why.Load, site) + when(why.Seconds < plan.Never, has+words.Hours(why.Allowed)) + "."
	case network.Total(a.Net.Facilities[site].MinServers) > 0:
		return "A " + a.Word() + " is required here."
	case why == nil:
		return ""
	case why.Reason == plan.ForFailover:
		return "Without " + it + ", clients would be late when another " + a.Word() + " fails."
	}
	return "Everyone would be on time without " + it + ", so the goals decide."
}

func (a *Answer) whyNone(site int) string {
	in := when(a.Time(site) != "", " in "+a.Time(site))
	switch {
	case a.IsExempt(site):
		return ""
	case a.At(site).Cloud:
		return "The cloud serves it" + in + ", for " + a.cents(a.Net.CloudCost(site)) + " " + a.period() + a.besideServer(site) + "."
	case a.clients(site) == 0:
		return "It has no clients."
	case a.At(site).Upgraded:
		return "It is served from " + a.Source(site) + in + "."
	case a.IsRemote(site):
		return a.Source(site) + " serves these people at home over the VPN" + in + "."
	case !slices.ContainsFunc(a.Net.Max[site], func(most int64) bool { return most > 0 }):
		return "It may have no " + a.Word() + "; it is served from " + a.Source(site) + in + "."
	}
	return "It needs no " + a.Word() + ": it is served from " + a.Source(site) + in + "."
}

func (a *Answer) whyUpgraded(site int) string {
	if !a.At(site).Upgraded {
		return ""
	}
	return fmt.Sprintf("Its line goes from %s to %s, for %s %s.", words.Speed(a.Net.Facilities[site].Bandwidth),
		words.Speed(a.Net.Link(site, a.At(site)).Speed), a.cents(a.Net.UpgradeCost(site)), a.period()+a.besideServer(site))
}

// besideServer sets the least that a server would cost at a site that has none beside what the site pays in its place.
func (a *Answer) besideServer(site int) string {
	var costs []float64
	for k, most := range a.Net.Max[site] {
		one := make([]int64, len(a.Net.ServerTypes))
		if one[k] = 1; most > 0 {
			costs = append(costs, a.Net.Cost(site, one))
		}
	}
	if costs == nil || !a.Priced() || a.At(site).Equipped() {
		return ""
	}
	return "; a " + a.Word() + " would cost " + a.Money(slices.Min(costs)/100)
}

func (a *Answer) whyExempt(site int) string {
	seconds := a.Plan.Sites[site].ExemptSeconds
	return when(a.IsExempt(site), "It is exempt"+when(seconds > 0, ": its link "+wouldNeed(seconds)+" for its "+words.Count(a.clients(site), "client"))+".")
}

// Notable lists the sites that have an Action: first what to buy or set up, then what to retire, and last what stays.
func (a *Answer) Notable() []int {
	const plain = 6
	rank := func(site int) int {
		c, chosen := a.ChangeAt(site), a.At(site)
		return slices.Index([]bool{c.Install > 0, chosen.Upgraded, chosen.Cloud, c.Retire > 0, a.IsExempt(site), c.Keep > 0, true}, true)
	}
	sites := a.Where(func(site int) bool { return rank(site) < plain })
	slices.SortStableFunc(sites, func(x, y int) int { return rank(x) - rank(y) })
	return sites
}
