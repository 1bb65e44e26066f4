// Package answer puts a plan into the sentences that the page, the command and the report all lead with.
package answer

import (
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/product"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
)

// Answer is a plan with the request that it answers. Only Net and Plan are needed.
type Answer struct {
	Net  *network.Network
	Plan *plan.Plan
	// Product is the name of the product, if one was chosen, and Deadline the seconds allowed; 0 for no deadline.
	Product  string
	Deadline int64
	// Assumptions are whatever was assumed rather than chosen, a sentence each.
	Assumptions  []string
	Alternatives []*whatif.Baseline
	// Date is the day as a reader sees it.
	Date string
}

// Today is a Date.
func Today() string { return time.Now().Format("2 January 2006") }

func (a *Answer) product() product.Product {
	p, _ := product.Named(a.Product) // the set-up has checked the name
	return p
}

// Word is the product's word for a server.
func (a *Answer) Word() string { return a.product().Word() }

// Words is the plural of Word.
func (a *Answer) Words() string { return a.product().Words() }

// Servers writes a number of them.
func (a *Answer) Servers(count int64) string {
	if count == 1 {
		return "1 " + a.Word()
	}
	return words.Int(count) + " " + a.Words()
}

// Priced says that costs are money, and not a product's placeholders.
func (a *Answer) Priced() bool {
	return !slices.ContainsFunc(a.Net.ServerTypes, product.HasPlaceholderCost)
}

// Money writes an amount with the currency: €5,200, or 5,200 CHF.
func (a *Answer) Money(amount float64) string {
	figure := words.Number(amount)
	if whole, cents, _ := strings.Cut(figure, "."); len(cents) == 1 && a.Net.Currency != "" {
		figure = whole + "." + cents + "0"
	}
	if last, _ := utf8.DecodeLastRuneInString(a.Net.Currency); unicode.Is(unicode.Sc, last) {
		return a.Net.Currency + figure
	}
	return strings.TrimSpace(figure + " " + a.Net.Currency)
}

// Request says what was asked.
func (a *Answer) Request() string {
	net := a.Net
	text := "Serve " + words.Count(net.Clients(), "client") + " at " + words.Count(net.Size(), "site")
	if net.PackageBytes > 0 {
		text = "Deliver " + words.Size(net.PackageBytes) + " to " + strings.TrimPrefix(text, "Serve ")
	}
	if a.Deadline > 0 {
		text += " within " + network.Duration(a.Deadline)
	}
	if title := a.product().Title; title != "" {
		text += " with " + title
	}
	if share := net.LinkShare.Or(100); share < 100 {
		text += fmt.Sprintf(", using %d%% of each link", share)
	}
	if share := net.PeerShare.Value; share > 0 {
		text += fmt.Sprintf(", with %d%% of the clients served by peers", share)
	}
	if net.Failover {
		text += ", and survive the loss of any one " + a.Word()
	}
	return text + "."
}

// Rollout counts the servers to install, to keep and to retire.
func (a *Answer) Rollout() (install, keep, retire int64) {
	for i := range a.Net.Facilities {
		retire += network.Total(a.Net.Facilities[i].Existing)
	}
	for _, server := range a.Plan.Servers {
		i, _ := a.Net.Index(server.Facility)
		kept := min(server.Count, a.Net.Existing(i, server.Type))
		install, keep, retire = install+server.Count-kept, keep+kept, retire-kept
	}
	return install, keep, retire
}

// Decision says what to do, and what it costs.
func (a *Answer) Decision() string {
	install, keep, retire := a.Rollout()
	var steps []string
	for n, count := range []int64{install, keep, retire} {
		verb := []string{"install ", "keep ", "retire "}[n]
		if count > 0 && steps == nil {
			steps = append(steps, verb+a.Servers(count))
		} else if count > 0 {
			steps = append(steps, verb+words.Int(count))
		}
	}
	text := words.Capital(words.List(steps))
	if keep+retire == 0 {
		text += " at " + words.Count(a.Plan.Summary.Facilities, "site")
	}
	if a.Priced() {
		text += ", at a cost of " + a.Money(a.Plan.Summary.Cost)
	}
	return text + "."
}

// Timing says when the last client has the package, and what holds it up. It is empty without a package.
func (a *Answer) Timing() string {
	d := a.Plan.Delivery
	if d == nil {
		return ""
	}
	text := "The last client has the " + words.Size(a.Net.PackageBytes) + " package after " + words.Duration(float64(d.Seconds))
	if i, isLink := a.Net.Index(d.Bottleneck()); isLink {
		return text + "; the link to " + d.Bottleneck() + " (" + words.Speed(a.Net.Facilities[i].Bandwidth) + ") holds it up."
	}
	return text + "; no link holds it up."
}

// Resilience says what the worst loss of one server does.
func (a *Answer) Resilience() string {
	var worst plan.Failure
	for _, failure := range a.Plan.Failures {
		if failure.Unserved > worst.Unserved {
			worst = failure
		}
	}
	if worst.Unserved == 0 {
		return "Whichever " + a.Word() + " fails, the others can take all of its clients."
	}
	return fmt.Sprintf("If one %s fails, up to %s are left without (at %s).", a.Word(), words.Count(worst.Unserved, "client"), worst.Facility)
}

// Name is an alternative's, in the product's word.
func (a *Answer) Name(b *whatif.Baseline) string {
	return strings.Replace(b.Name, "server", a.Word(), 1)
}

// Outcome says what an alternative takes and gives, or what it breaks.
func (a *Answer) Outcome(b *whatif.Baseline) string {
	if b.Summary.Pservers == 0 {
		return "no plan. " + words.Sentence(b.Broken)
	}
	text := a.Servers(b.Summary.Pservers)
	if a.Priced() {
		text += ", " + a.Money(b.Summary.Cost)
	}
	if difference := b.Summary.Cost - a.Plan.Summary.Cost; a.Priced() && difference != 0 {
		text += " (" + a.Money(max(difference, -difference)) + map[bool]string{true: " more)", false: " less)"}[difference > 0]
	}
	if b.Delivery != nil {
		text += ", " + words.Duration(float64(b.Delivery.Seconds))
	}
	switch {
	case b.Delivery != nil && a.Deadline > 0 && b.Delivery.Seconds > a.Deadline && b.Plan == nil:
		return text + "; misses the deadline."
	case b.Shortfall != "":
		return text + "; " + b.Shortfall + "."
	case b.Broken != "":
		return text + "; does not work: " + strings.TrimSuffix(b.Broken, ".") + "."
	case b.Plan.Stopped != "":
		return text + "; not proven best."
	}
	return text + "."
}

// Proof says what the plan's status means.
func (a *Answer) Proof() string {
	if a.Plan.Status == plan.Optimal {
		return "Proven means that every other placement was ruled out: under these figures and rules, none does better on the goals, " +
			"taken in order. The proof is as good as the figures. Times assume that each link is fully used up to its share, and leave out disks and retries."
	}
	return "The search was stopped before it had a proof. The plan keeps to every rule, but a better one may exist."
}
