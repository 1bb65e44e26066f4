package label

import "slices"

// run is some waiting clients, each of which still stands to gain the same.
type run struct{ gain, clients int64 }

// gainLists holds, for each label and each stage that has gains, its runs: largest gain first, and none of gain 0.
type gainLists struct {
	perLabel int
	runs     []run
	ends     []int32
}

// of returns one list of a label. A set that keeps no lists has only empty ones.
func (g *gainLists) of(label, list int) []run {
	if g.perLabel == 0 {
		return nil
	}
	at, start := label*g.perLabel+list, int32(0)
	if at > 0 {
		start = g.ends[at-1]
	}
	return g.runs[start:g.ends[at]]
}

func (g *gainLists) empty(perLabel int) {
	g.perLabel, g.runs, g.ends = perLabel, g.runs[:0], g.ends[:0]
}

func (g *gainLists) push(list []run) {
	g.runs = append(g.runs, list...)
	g.ends = append(g.ends, int32(len(g.runs)))
}

func (g *gainLists) add(from *gainLists, label int) {
	for list := range g.perLabel {
		g.push(from.of(label, list))
	}
}

func (g *gainLists) cutTo(labels int) {
	if g.ends = g.ends[:labels*g.perLabel]; len(g.ends) == 0 {
		g.runs = g.runs[:0]
	} else {
		g.runs = g.runs[:g.ends[len(g.ends)-1]]
	}
}

func (g *gainLists) clone() gainLists {
	return gainLists{g.perLabel, slices.Clone(g.runs), slices.Clone(g.ends)}
}

// mergeRuns appends the clients of both lists to into.
func mergeRuns(into, a, b []run) []run {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].gain > b[0].gain:
			into, a = append(into, a[0]), a[1:]
		case a[0].gain < b[0].gain:
			into, b = append(into, b[0]), b[1:]
		default:
			into, a, b = append(into, run{a[0].gain, a[0].clients + b[0].clients}), a[1:], b[1:]
		}
	}
	return append(append(into, a...), b...)
}

// serveRuns appends to into what is left of a list once its first clients are served.
func serveRuns(into, list []run, served int64) []run {
	for _, r := range list {
		if r.clients > served {
			into = append(into, run{r.gain, r.clients - served})
		}
		served = max(served-r.clients, 0)
	}
	return into
}

// cutRuns ends a list, in place, where its gains add up to most, and returns the gain that is lost.
func cutRuns(list []run, most int64) (kept []run, lost int64) {
	for at, r := range list {
		if r.gain*r.clients <= most {
			most -= r.gain * r.clients
			continue
		}
		for _, rest := range list[at:] {
			lost += rest.gain * rest.clients
		}
		kept = list[:at]
		if whole := most / r.gain; whole > 0 {
			kept = append(kept, run{r.gain, whole})
		}
		if part := most % r.gain; part > 0 {
			kept = append(kept, run{part, 1})
		}
		return kept, lost - most
	}
	return list, 0
}

// exposure is the most that a can yet lose beyond what b loses: the largest excess of a's gains over b's, once the
// same number of clients is served from each.
func exposure(a, b []run) int64 {
	var ahead int64
	for _, r := range a {
		ahead += r.gain * r.clients
	}
	for _, r := range b {
		ahead -= r.gain * r.clients
	}
	most := max(ahead, 0)
	var servedA, servedB int64
	for len(a) > 0 && len(b) > 0 {
		served := min(a[0].clients-servedA, b[0].clients-servedB)
		ahead -= served * (a[0].gain - b[0].gain)
		most = max(most, ahead)
		if servedA += served; servedA == a[0].clients {
			a, servedA = a[1:], 0
		}
		if servedB += served; servedB == b[0].clients {
			b, servedB = b[1:], 0
		}
	}
	return most
}
