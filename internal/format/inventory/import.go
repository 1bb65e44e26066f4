// Package inventory joins the lists that a company's systems export into a site table: site links and subnets from
// Active Directory, circuits from NetBox, and devices and servers from Configuration Manager.
//
// Of the devices only counts reach the table. Whatever did not match is in the review.
package inventory

import (
	"cmp"
	_ "embed" // for the collector
	"iter"
	"maps"
	"slices"

	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/subnet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// Collector is a PowerShell script that exports the four lists of Microsoft's.
//
//go:embed collector.ps1
var Collector []byte

// Result is a site table, and what the user should check in it. Where the import has failed it has only Lists.
type Result struct {
	Table  sheet.Sheet
	Review []Topic
	// Lists are in the order of their names.
	Lists []Account
}

// join is the work of one import.
type join struct {
	job   *reading.Job
	lists []*List
	sites
	review
	links    []siteLink
	circuits []circuit
	wiring   wiring
	// networks names the providers', and carrier says that some site is reached over one.
	networks []string
	carrier  bool
	subnets  subnet.Map
	root     int
}

// Import joins lists, whatever their order.
func Import(job *reading.Job, lists []*List) *Result {
	j := &join{job: job, lists: slices.Clone(lists), sites: newSites(), review: review{used: map[string]bool{}, asked: map[string]bool{}, idle: map[idleness]int{}}}
	for _, l := range lists {
		if l.columns == nil {
			l.sample()
		}
	}
	slices.SortFunc(j.lists, func(a, b *List) int {
		return cmp.Or(cmp.Compare(a.opening(), b.opening()), cmp.Compare(a.Name, b.Name))
	})
	result := &Result{}
	if j.read() && j.chooseRoot() {
		j.wire()
		j.chooseParents()
		j.chooseSpeeds()
		if table := j.table(); !job.Failed() {
			result.Table, result.Review = table, j.topics()
		}
		for _, id := range slices.Sorted(maps.Keys(job.Answers)) {
			if !j.used[id] && job.Answers[id] != "" && !slices.ContainsFunc(job.Preview.Questions, func(q reading.Question) bool { return q.ID == id }) {
				job.Warn("", "the answer to %s is not used, since these lists raise no such question", text.Quote(id))
			}
		}
	}
	for _, l := range j.lists {
		result.Lists = append(result.Lists, l.account())
	}
	slices.SortStableFunc(result.Lists, func(a, b Account) int { return cmp.Compare(a.Name, b.Name) })
	return result
}

func (j *join) read() bool {
	if j.overrule(); j.job.Failed() {
		return false
	}
	j.understand()
	j.readSiteLinks()
	j.understand()
	j.readSubnets()
	j.understand()
	j.readDevices()
	j.understand()
	j.readCircuits()
	j.reportIdle()
	for _, l := range j.lists {
		switch {
		case l.Kind == "":
			j.refuseUnknown(l)
		case l.taken:
			l.reportRows(j.job)
		case l.Kind != Ignored && !j.job.Failed():
			j.job.Fail("", "%s seems to list %s, but too few of its headers say so; choose its kind (--kind FILE=KIND)", l.Name, l.Kind)
		}
	}
	return !j.job.Failed()
}

// understand judges the lists that are yet to be read, now that more sites are known.
func (j *join) understand() {
	known := knowledge{hasSubnets: j.subnets != nil}
	if len(j.all) > 0 {
		known.isSite = func(name string) bool {
			_, ok := j.find(name)
			return ok
		}
	}
	for _, l := range j.lists {
		if !l.taken {
			l.understand(known)
		}
	}
}

// listsOf gives the lists of a kind that have the columns for it.
func (j *join) listsOf(kind Kind) iter.Seq[*List] {
	return func(yield func(*List) bool) {
		for _, l := range j.lists {
			if l.Kind == kind && l.isUsable(j.job) {
				if l.taken = true; !yield(l) {
					return
				}
			}
		}
	}
}

func (j *join) chooseRoot() bool {
	if len(j.all) == 0 {
		j.job.Fail("", "these lists name no site; add the site links, the circuits or the subnets")
		return false
	}
	if len(j.all) > network.MaxFacilities {
		j.job.FailWith(sheet.ErrTooManyRows)
		return false
	}
	for _, i := range j.likelyRoots() {
		j.job.OfferRoot(j.all[i].name)
	}
	if j.job.Root == "" {
		j.job.Fail(reading.Root, "the lists do not say where packages start; name the root, such as %s", text.Quote(j.job.Preview.Roots[0]))
		return false
	}
	var known bool
	if j.root, known = j.find(j.job.Root); !known {
		j.root, known = j.job.FindRoot(reading.NewNames(j.names()))
	}
	return known
}

// likelyRoots puts first the sites that the cheapest links meet at, and then those with the most clients.
func (j *join) likelyRoots() []int {
	pull, order := make([]float64, len(j.all)), make([]int, len(j.all))
	for _, link := range j.links {
		for _, i := range link.members {
			pull[i] += 1 / float64(link.cost*link.cost*int64(len(link.members)))
		}
	}
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return slices.Compare([]float64{pull[b], float64(j.all[b].clients)}, []float64{pull[a], float64(j.all[a].clients)})
	})
	return order[:min(len(order), reading.MostRoots)]
}
