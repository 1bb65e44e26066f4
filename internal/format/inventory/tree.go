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
	for l := range j.listsOf(SiteLinks) {
		members, cost, name, begun := l.with(roleSites), l.column(roleCost), l.column(roleName), map[string]int{}
		for row := range l.rows(j.job) {
			if l.lostItsValues(j.job, row, members) {
				break
			}
			link := siteLink{cost: defaultCost}
			if written := cost.in(row); !cell.IsNone(written) {
				if own, whole := cell.Rough(row.Cell(cost.index)); whole && own > 0 { // a cost has no decimals, so any mark in it sets off thousands
					link.cost = own
				} else {
					j.job.Warn("", "%s, row %d: %s is no cost of a site link, so it gets %d; write a whole number of 1 or more", l.Name, row.Number, text.Quote(written), defaultCost)
				}
			}
			for _, c := range members {
				for _, site := range slices.DeleteFunc(siteNames(c.in(row)), isLeftover) {
					link.members = append(link.members, j.declare(site))
				}
			}
			switch k, seen := begun[name.in(row)]; {
			case link.members == nil:
				l.skip(row, "it names no site")
			case seen && len(link.members) == 1 && name.in(row) != "": // a list with a row for each site of a link
				j.links[k].members = append(j.links[k].members, link.members...)
			default:
				begun[name.in(row)], j.links = len(j.links), append(j.links, link)
			}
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

// byCircuits is Prim's method. The root's providers come first, then the fastest circuits between sites, and then other
// providers, whose sites hang from the site with the fastest circuit to them.
func (j *join) byCircuits() [][]int {
	const overAProvider, unshown = math.MaxInt64 / 2, math.MaxInt64
	entered, fastest, rootShown := map[int]int{}, map[int]int64{}, j.rootIsOnANetwork()
	return j.grow(func(reached step, offer func(step)) {
		var enter func(network int, key int64)
		enter = func(network int, key int64) {
			entered[network]++
			for _, end := range j.wiring.around(network) {
				if end >= 0 {
					offer(step{key, reached.hops + 1, reached.to, end})
				} else if entered[end] == 0 { // one provider hands over to another
					enter(end, key)
				}
			}
		}
		for _, end := range j.wiring.around(reached.to) {
			switch kbits := j.wiring[reached.to][end].kbits; {
			case end >= 0:
				offer(step{-kbits, reached.hops + 1, reached.to, end})
			case reached.to == j.root:
				enter(end, math.MinInt64)
				fastest[end] = math.MaxInt64
			case end != unnamedNetwork && entered[end] < tiesListed && (entered[end] == 0 || kbits > fastest[end]):
				enter(end, overAProvider-kbits)
				fastest[end] = kbits
			}
		}
		for network := unnamedNetwork; reached.to == j.root && network >= unnamedNetwork-len(j.networks); network-- {
			if entered[network] == 0 && (network == unnamedNetwork || !rootShown) {
				enter(network, unshown)
				entered[network] = 0
			}
		}
	})
}

func (j *join) chooseParents() {
	choose := j.byCircuits
	if j.links != nil {
		choose = j.byLinks
	}
	for i, parents := range choose() {
		s := &j.all[i]
		if i == j.root {
			continue
		}
		// Of equal paths, the one that has a circuit is the one that exists.
		slices.SortStableFunc(parents, func(a, b int) int { return cmp.Compare(j.wiring[i][b].kbits, j.wiring[i][a].kbits) })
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
