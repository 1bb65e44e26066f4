// Package inventory joins the lists that a company's systems export into a site table: site links and subnets from
// Active Directory, circuits from NetBox, and devices and servers from Configuration Manager.
//
// Only names of sites and counts reach the table. Whatever did not match is in the review.
package inventory

import (
	_ "embed" // for the collector
	"maps"
	"slices"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// Collector is a PowerShell script that exports the four lists of Microsoft's.
//
//go:embed collector.ps1
var Collector []byte

// Result is a site table, and what the user should check in it.
type Result struct {
	Table  sheet.Sheet
	Review []Topic
}

// join is the work of one import.
type join struct {
	job   *reading.Job
	lists map[Kind][]*List
	sites
	review
	links    []siteLink
	circuits []circuit
	subnets  subnets
	root     int
}

// Import joins lists. It returns nil where the job has failed.
func Import(job *reading.Job, lists []*List) *Result {
	j := &join{job: job, lists: map[Kind][]*List{}, sites: newSites(), review: review{used: map[string]bool{}}}
	for _, l := range lists {
		j.lists[l.Kind] = append(j.lists[l.Kind], l)
	}
	j.readSiteLinks()
	j.readSubnets()
	j.readDevices(j.readServers())
	j.readCircuits()
	if job.Failed() || !j.chooseRoot() {
		return nil
	}
	j.chooseParents()
	j.chooseSpeeds()
	result := &Result{j.table(), j.topics()}
	for _, id := range slices.Sorted(maps.Keys(job.Answers)) {
		if !j.used[id] && job.Answers[id] != "" {
			job.Warn("", "the answer to %s is not used, since these lists raise no such question", text.Quote(id))
		}
	}
	if job.Failed() {
		return nil
	}
	return result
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

// table lists the sites from the root down. It names no server type, so that a product may give its own.
func (j *join) table() sheet.Sheet {
	headers := []string{"site", "parent", "bandwidth"}
	if j.lists[Devices] != nil {
		headers = append(headers, "clients")
	}
	if j.lists[Servers] != nil {
		headers = append(headers, "existing", sitetable.RequiredHeader)
	}
	s := sheet.Sheet{Name: "Sites"}
	s.AddHeading(headers...)
	children := make([][]int, len(j.all))
	for i, site := range slices.Backward(j.all) {
		if i != j.root {
			children[site.parent] = append(children[site.parent], i)
		}
	}
	for waiting := []int{j.root}; len(waiting) > 0; {
		i := waiting[len(waiting)-1]
		waiting = append(waiting[:len(waiting)-1], children[i]...)
		s.Add(j.cells(i)...)
	}
	if len(s.Rows) <= len(j.all) {
		j.job.Fail("", "the parents that you chose form a cycle; choose another for one of the sites")
	}
	return s
}

func (j *join) cells(i int) []sheet.Cell {
	site := &j.all[i]
	cells := []sheet.Cell{sitetable.NameCell(site.name), {}, {}}
	if i != j.root {
		cells[1] = sitetable.NameCell(j.all[site.parent].name)
	}
	if site.kbits > 0 {
		cells[2] = sheet.String(bandwidth.Format(site.kbits))
	}
	if j.lists[Devices] != nil {
		cells = append(cells, sheet.Int(site.clients))
	}
	if j.lists[Servers] != nil {
		cells = append(cells, sheet.Int(site.existing), sheet.Int(site.required))
	}
	return cells
}
