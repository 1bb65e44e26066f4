package inventory

import (
	"cmp"
	"container/heap"
	"fmt"
	"math"
	"slices"

	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/text"
)

// siteLink joins every pair of its members.
type siteLink struct {
	members []int
	cost    int64
}

const (
	defaultCost = 100 // Active Directory's
	tiesListed  = 12
)

func (j *join) readSiteLinks() {
	for _, l := range j.lists[SiteLinks] {
		members, cost := l.column(membersHeaders...), l.column("cost")
		for row := range l.rows(j.job) {
			if l.lostItsValues(j.job, row, members) {
				break
			}
			link := siteLink{cost: defaultCost}
			if written := at(row, cost); !cell.IsNone(written) {
				var whole bool // a cost has no decimals, so any mark in it sets off thousands
				if link.cost, whole = cell.Rough(row.Cell(cost)); !whole || link.cost == 0 {
					l.fail(j.job, row, cost, "%s is no cost of a site link; write a whole number of 1 or more", text.Quote(written))
				}
			}
			for _, name := range siteNames(at(row, members)) {
				link.members = append(link.members, j.declare(name))
			}
			j.links = append(j.links, link)
		}
	}
}

// step is a way to reach a site. The least key comes first.
type step struct {
	key      int64
	hops     int
	from, to int
}

type steps []step

func (s steps) Len() int      { return len(s) }
func (s steps) Swap(a, b int) { s[a], s[b] = s[b], s[a] }
func (s *steps) Push(x any)   { *s = append(*s, x.(step)) }

func (s steps) Less(a, b int) bool {
	return cmp.Or(cmp.Compare(s[a].key, s[b].key), s[a].hops-s[b].hops, s[a].from-s[b].from, s[a].to-s[b].to) < 0
}

func (s *steps) Pop() any {
	last := (*s)[len(*s)-1]
	*s = (*s)[:len(*s)-1]
	return last
}

// grow takes the best step to a new site until there is none. It gives each site's parents of the best key, the first taken first.
func (j *join) grow(onward func(reached step, offer func(step))) [][]int {
	parents, taken := make([][]int, len(j.all)), make([]*step, len(j.all))
	order, reached := make([]int, len(j.all)), 0
	for waiting := (&steps{{from: noSite, to: j.root}}); waiting.Len() > 0; {
		next := heap.Pop(waiting).(step)
		if taken[next.to] == nil {
			reached++
			taken[next.to], order[next.to] = &next, reached
			onward(next, func(s step) { heap.Push(waiting, s) })
		}
		if next.from >= 0 && next.key == taken[next.to].key && order[next.from] < order[next.to] && !slices.Contains(parents[next.to], next.from) {
			parents[next.to] = append(parents[next.to], next.from)
		}
	}
	return parents
}

// byLinks is Dijkstra's method. A link is followed only from its nearest members, since it may join all sites.
func (j *join) byLinks() [][]int {
	around, entered, nearest := make([][]int, len(j.all)), make([]int, len(j.links)), make([]int64, len(j.links))
	for k, link := range j.links {
		for _, i := range link.members {
			around[i] = append(around[i], k)
		}
	}
	return j.grow(func(reached step, offer func(step)) {
		for _, k := range around[reached.to] {
			if entered[k] > 0 && reached.key > nearest[k] || entered[k] == tiesListed {
				continue
			}
			entered[k], nearest[k] = entered[k]+1, reached.key
			for _, i := range j.links[k].members {
				offer(step{reached.key + j.links[k].cost, reached.hops + 1, reached.to, i})
			}
		}
	})
}

// byCircuits is Prim's method, with the fastest circuit first. A provider's sites hang from the root.
func (j *join) byCircuits() [][]int {
	around := make([][]step, len(j.all))
	for ends, kbits := range j.fastest() {
		if ends[1] >= 0 && ends[0] == isProvider {
			around[j.root] = append(around[j.root], step{key: math.MinInt64, to: ends[1]})
		} else if ends[1] >= 0 && ends[0] >= 0 {
			around[ends[0]] = append(around[ends[0]], step{key: -kbits, to: ends[1]})
		}
	}
	return j.grow(func(reached step, offer func(step)) {
		for _, s := range around[reached.to] {
			offer(step{s.key, reached.hops + 1, reached.to, s.to})
		}
	})
}

func (j *join) chooseParents() {
	choose, speeds := j.byCircuits, j.fastest()
	if j.links != nil {
		choose = j.byLinks
	}
	for i, parents := range choose() {
		s := &j.all[i]
		if i == j.root {
			continue
		}
		// Of equal paths, the one that has a circuit is the one that exists.
		slices.SortStableFunc(parents, func(a, b int) int { return cmp.Compare(speeds[[2]int{i, b}], speeds[[2]int{i, a}]) })
		q, chosen := reading.Question{ID: "parent:" + s.name, Text: s.name}, noSite
		switch {
		case len(parents) == 0:
			parents, chosen = []int{j.root}, j.askSite(&j.unlinked, q, text.Name(s.name))
		case len(parents) > 1 || j.job.Answers[q.ID] != "":
			for _, parent := range parents {
				q.Choices = append(q.Choices, reading.Choice{Value: j.all[parent].name, Label: j.all[parent].name})
			}
			chosen = j.askSite(&j.tied, q, fmt.Sprintf("%s (through %s)", text.Name(s.name), text.List(q.Choices, func(c reading.Choice) string { return text.Name(c.Value) })))
		}
		if s.parent = parents[0]; chosen >= 0 {
			s.parent = chosen
		}
	}
}
