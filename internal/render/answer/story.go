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

// Topic is what a sentence of the story is about. It is the name of the sentence's row in a workbook.
type Topic string

// The topics, in the order of the story.
const (
	OnDecision Topic = "Recommendation"
	OnCost     Topic = "Cost over the years"
	OnTiming   Topic = "Delivery"
	OnSending  Topic = "Sending ahead"
	OnHome     Topic = "People at home"
	OnExempt   Topic = "Exempt"
	OnFailure  Topic = "Failure"
)

// Sentence is one part of the story.
type Sentence struct {
	Topic Topic
	Text  string
}

// Story tells a plan that was found.
func (a *Answer) Story() []Sentence {
	decision := a.Decision()
	if !a.Net.Windowed() && a.Priced() {
		decision = strings.TrimSuffix(decision, ".") + ", at a cost of " + a.Money(a.Plan.Summary.Cost) + "."
	}
	return slices.DeleteFunc([]Sentence{
		{OnDecision, decision}, {OnCost, a.Cost()}, {OnTiming, a.Timing()}, {OnSending, a.Sending()},
		{OnHome, a.Home()}, {OnExempt, a.Exempted()}, {OnFailure, a.Resilience()},
	}, func(s Sentence) bool { return s.Text == "" })
}

// Request says what was asked.
func (a *Answer) Request() string {
	net := a.Net
	whom := words.Count(net.Clients(), "client") + " at " + words.Count(net.Size(), "site")
	text := "Serve " + whom
	switch {
	case net.Windowed():
		text = "Deliver " + a.packages() + " to " + whom + ", where a night lasts " + a.windows()
	case net.PackageBytes > 0:
		text = "Deliver " + words.Size(net.PackageBytes) + " to " + whom
	}
	return text + when(a.Deadline > 0, " within "+network.Duration(a.Deadline)) +
		when(a.Product != "", when(net.Windowed(), ",")+" with "+a.product().Title) +
		when(net.Failover, ", and survive the loss of any one "+a.Word()) + "."
}

const packagesNamed = 3

func (a *Answer) packages() string {
	all := a.Net.AllPackages()
	write := func(p network.Package) string {
		often := cmp.Or(when(p.PerYear == 1, "once"), words.Count(p.PerYear, "time"))
		return when(p.Name != "", "“"+p.Name+"” of ") + words.Size(p.Bytes) + " in " + words.Count(p.Nights, "night") +
			when(a.Net.CloudPrice.Given && len(all) <= packagesNamed, " ("+often+" a year)") // only the cloud costs more for one that comes more often
	}
	if len(all) > packagesNamed {
		return words.Count(len(all), "package") + " (the tightest is " + write(a.Net.Tightest) + ")"
	}
	var texts []string
	for _, p := range all {
		texts = append(texts, write(p))
	}
	return words.List(texts)
}

func (a *Answer) windows() string {
	shortest, longest := a.Net.Windows()
	return words.Hours(shortest) + when(longest > shortest, " to "+words.Hours(longest))
}

// Change counts servers by what becomes of them. Only those that exist are there today: a required one may be new.
type Change struct{ Install, Keep, Retire int64 }

// ChangeAt counts the servers of one site.
func (a *Answer) ChangeAt(site int) (c Change) {
	for k, count := range a.At(site).Servers {
		today := a.Net.Existing(site, k)
		kept := min(count, today)
		c = Change{c.Install + count - kept, c.Keep + kept, c.Retire + today - kept}
	}
	return c
}

// Change counts the servers of all sites.
func (a *Answer) Change() (total Change) {
	for site := range a.Net.Facilities {
		c := a.ChangeAt(site)
		total = Change{total.Install + c.Install, total.Keep + c.Keep, total.Retire + c.Retire}
	}
	return total
}

// Decision says what to do.
func (a *Answer) Decision() string {
	c := a.Change()
	var steps []string
	for n, count := range []int64{c.Install, c.Keep, c.Retire} {
		verb := []string{"install ", "keep ", "retire "}[n]
		if count > 0 && steps == nil {
			steps = append(steps, verb+a.Servers(count))
		} else if count > 0 {
			steps = append(steps, verb+words.Int(count))
		}
	}
	lines, cloud := len(a.Plan.Upgrades), len(a.Plan.Cloud)
	return words.Sentence(strings.Join(filled(
		words.List(steps)+when(c.Keep+c.Retire == 0, " at "+words.Count(a.Plan.Summary.Facilities, "site")),
		words.List(filled(when(lines > 0, "upgrade "+words.Count(lines, "line")), when(cloud > 0, "serve "+words.Count(cloud, "site")+" from the cloud"))),
	), "; "))
}

// Timing says who finishes last, and what holds them up.
func (a *Answer) Timing() string {
	d := a.Plan.Delivery
	switch {
	case d == nil || d.Schedule != nil && d.Last == "":
		return ""
	case d.Schedule != nil:
		last := a.index(d.Last)
		if a.Plan.Sites[last].Seconds == 0 {
			return "No link or " + a.Word() + " holds anyone up."
		}
		seconds := a.Plan.Sites[last].Seconds
		return fmt.Sprintf("Every site%s is done in its own window. %s finishes last%s: %s takes %s of its %s, held up by %s, busy with %s.",
			when(a.Where(a.IsExempt) != nil, " that is not exempt"), d.Last, when(seconds < d.Seconds, ", relative to its window"),
			words.Size(a.Net.Tightest.Bytes), words.Hours(seconds), a.nights(a.Net.Allowed(last)), a.HeldBy(last), copies(a.Plan.Sites[last].Busiest))
	}
	text := "The last client has the " + words.Size(a.Net.PackageBytes) + " package after " + words.Duration(float64(d.Seconds))
	if site, isLink := a.Net.Index(d.Bottleneck()); isLink {
		return text + "; the link to " + d.Bottleneck() + " (" + a.Link(site) + ") holds it up."
	}
	return text + "; no link holds it up."
}

// nights writes the time allowed for the tightest package: "8 h", or "24 h (3 nights of 8 h)".
func (a *Answer) nights(allowed int64) string {
	nights := a.Net.Tightest.Nights
	return words.Hours(allowed) + when(nights > 1, " ("+words.Count(nights, "night")+" of "+words.Hours(allowed/nights)+")")
}

// usualTransfers is how many copies of a package a product sends at once, until it is told otherwise.
var usualTransfers = map[string]int64{"configmgr": 5}

// Sending says when the package must leave for the servers, and how many transfers at once that takes.
func (a *Answer) Sending() string {
	d, tightest := a.Plan.Delivery, a.Net.Tightest.Bytes
	switch {
	case d == nil || d.Schedule == nil:
		return ""
	case d.Lead == 0:
		return "The package need not be sent ahead."
	case d.Lead >= plan.Never:
		return "The package cannot be sent ahead: a link on the way to a " + a.Word() + " carries nothing."
	}
	text := "Send the " + words.Size(tightest) + " package out at least " + words.Hours(d.Lead) + " before the first night"
	if d.Threads > 1 {
		text += ", with " + words.Int(d.Threads) + " transfers at once"
	}
	if usual := usualTransfers[a.product().Name]; usual > 0 && d.Threads > usual {
		text += fmt.Sprintf("; with %s’s default of %d it takes %s or more", a.product().Title, usual, words.Hours((d.OneByOne+usual-1)/usual))
	}
	larger := slices.ContainsFunc(a.Net.AllPackages(), func(p network.Package) bool { return p.Bytes > tightest })
	return text + "." + when(larger, " A larger one needs longer, in proportion.")
}

// Home says how the people at home get the package.
func (a *Answer) Home() string {
	group := func(cloud bool, how string) string {
		sites := a.Where(func(site int) bool { return a.IsRemote(site) && !a.IsExempt(site) && a.At(site).Cloud == cloud })
		people := a.clients(sites...)
		return when(people > 0, fmt.Sprintf("%s at home (%s) %s the package %s", words.Count(people, "client"), a.names(sites), words.Plural(people, "gets", "get"), how))
	}
	text := strings.Join(filled(group(true, "from the cloud"), group(false, "over the VPN")), "; ")
	return when(text != "", text+".")
}

// Exempted names the sites that the plan leaves out, and the longest time that one of their links would need.
func (a *Answer) Exempted() string {
	sites := a.Where(a.IsExempt)
	if sites == nil {
		return ""
	}
	text := fmt.Sprintf("%s, with %s, %s exempt and may be late", a.names(sites), words.Count(a.clients(sites...), "client"), words.Plural(len(sites), "is", "are"))
	slowest := slices.MaxFunc(sites, func(x, y int) int { return cmp.Compare(a.Plan.Sites[x].ExemptSeconds, a.Plan.Sites[y].ExemptSeconds) })
	seconds := a.Plan.Sites[slowest].ExemptSeconds
	return text + when(seconds > 0, ": the link to "+a.id(slowest)+" "+wouldNeed(seconds)+" for "+words.Size(a.Net.Tightest.Bytes)) + "."
}

func wouldNeed(seconds int64) string {
	if seconds >= plan.Never {
		return "would never be done"
	}
	return "would need " + words.Hours(seconds)
}
