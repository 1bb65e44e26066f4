// Package answer puts a plan into the sentences that the page, the command, the report and the workbook all tell.
// A sentence is empty where it has nothing to say.
package answer

import (
	"slices"
	"strings"
	"time"

	"pslp/internal/format/setting"
	"pslp/internal/problem/network"
	"pslp/internal/problem/note"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/product"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
)

// Answer is a plan with the request that it answers. Only Net and Plan are needed, and neither may change.
type Answer struct {
	Net  *network.Network
	Plan *plan.Plan
	// Product is the name of the product, if one was chosen, and Deadline the seconds allowed; 0 for no deadline.
	Product  string
	Deadline int64
	// Goals are the criteria as the user wrote them, without the limits that the set-up adds.
	Goals string
	// Point says that the plan is one of a Pareto front, and so the best on neither goal alone.
	Point bool
	// Inputs are all that shaped the plan besides the sites, and Notes the warnings of its file and its set-up.
	Inputs       []setting.Input
	Notes        []note.Note
	Alternatives []*whatif.Baseline
	// Date is the day as a reader sees it.
	Date string

	placed network.Placement
}

// Today is a Date.
func Today() string { return time.Now().Format("2 January 2006") }

// Solved says that there is a plan, with a row for each site.
func (a *Answer) Solved() bool { return a.Plan != nil && len(a.Plan.Sites) == a.Net.Size() }

// At is what the plan chooses at a site: nothing, where there is no plan.
func (a *Answer) At(site int) network.Choice {
	if a.Plan == nil {
		return network.Choice{}
	}
	if a.placed.Servers == nil {
		a.placed, _ = a.Plan.Placement(a.Net) // the verifier has checked its rows
	}
	return a.placed.At(site)
}

func (a *Answer) index(id string) int {
	site, _ := a.Net.Index(id)
	return site
}

func (a *Answer) id(site int) string { return a.Net.Facilities[site].ID }

// Where lists the sites for which something holds, in the order of the rows.
func (a *Answer) Where(holds func(site int) bool) (sites []int) {
	for site := range a.Net.Facilities {
		if holds(site) {
			sites = append(sites, site)
		}
	}
	return sites
}

// names lists the first few sites, and counts the rest.
func (a *Answer) names(sites []int) string { return a.namesUpTo(4, sites) }

func (a *Answer) namesUpTo(named int, sites []int) string {
	var names []string
	for n, site := range sites {
		if n == named-1 && len(sites) > named {
			names = append(names, words.Int(len(sites)-n)+" more")
			break
		}
		names = append(names, a.id(site))
	}
	return words.List(names)
}

func (a *Answer) clients(sites ...int) (total int64) {
	for _, site := range sites {
		total += network.Total(a.Net.Facilities[site].Demand)
	}
	return total
}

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
	return words.Int(count) + " " + words.Plural(count, a.Word(), a.Words())
}

// Priced says that costs are money: no server type lacks its price.
func (a *Answer) Priced() bool {
	return !slices.ContainsFunc(a.Net.ServerTypes, func(kind network.ServerType) bool { return kind.Unpriced })
}

// Money writes an amount with the currency: €5,200, or 5,200 CHF.
func (a *Answer) Money(amount float64) string {
	figure := words.Number(amount)
	if _, cents, _ := strings.Cut(figure, "."); len(cents) == 1 && (a.Net.Currency != "" || a.Net.Windowed()) {
		figure += "0"
	}
	return setting.WithCurrency(figure, a.Net.Currency)
}

func (a *Answer) cents(amount network.Cents) string { return a.Money(float64(amount) / 100) }

// filled leaves out the texts that are empty.
func filled(texts ...string) []string {
	return slices.DeleteFunc(texts, func(text string) bool { return text == "" })
}

func when(holds bool, text string) string {
	if holds {
		return text
	}
	return ""
}
