package inventory

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// Providers' networks are numbered downwards from that which circuits with one end lead to.
const unnamedNetwork = -2

func isNetworkEnd(end int) bool { return end <= unnamedNetwork }

func (j *join) addNetwork(name string) int {
	j.networks = append(j.networks, name)
	return unnamedNetwork - len(j.networks)
}

func (j *join) networkName(end int) string { return text.Name(j.networks[unnamedNetwork-end-1]) }

// wiring holds the fastest circuit from each end to each other one. Backups do not add up.
type wiring map[int]map[int]circuit

func (j *join) wire() {
	j.wiring = wiring{}
	// Of a site's circuits with one end, those of a provider that the root has too come first.
	rootHas := map[string]bool{}
	for _, c := range j.circuits {
		if slices.Contains(c.ends[:], j.root) && slices.Contains(c.ends[:], unnamedNetwork) {
			rootHas[text.Letters(c.carrier)] = true
		}
	}
	merit := func(c circuit) []int64 {
		if rootHas[text.Letters(c.carrier)] && slices.Contains(c.ends[:], unnamedNetwork) {
			return []int64{c.kbits, c.kbits}
		}
		return []int64{0, c.kbits}
	}
	for _, c := range j.circuits {
		for side, end := range c.ends {
			if j.wiring[end] == nil {
				j.wiring[end] = map[int]circuit{}
			}
			if other := c.ends[1-side]; end != noSite && other != noSite && slices.Compare(merit(c), merit(j.wiring[end][other])) >= 0 {
				j.wiring[end][other] = c
			}
		}
	}
}

func (w wiring) joins(a, b int) bool {
	_, ok := w[a][b]
	return ok
}

func (w wiring) around(end int) []int { return slices.Sorted(maps.Keys(w[end])) }

// reach finds every end from which circuits lead to the root.
func (w wiring) reach(root int) map[int]bool {
	reached := map[int]bool{root: true}
	for waiting := []int{root}; len(waiting) > 0; waiting = waiting[1:] {
		for end := range w[waiting[0]] {
			if !reached[end] {
				reached[end], waiting = true, append(waiting, end)
			}
		}
	}
	return reached
}

// rootIsOnANetwork is false where the list leaves out the root's own circuit, and so cannot show which providers it is on.
func (j *join) rootIsOnANetwork() bool {
	return slices.ContainsFunc(j.wiring.around(j.root), isNetworkEnd)
}

// route finds the provider's network over which a site gets its packages, or gives noSite. It takes the fastest that the
// nearest site above is on too. Any other may be the guests' line, so that of those it takes the slowest.
func (j *join) route(i int, counts func(network int) bool) (network int, shown bool) {
	networks := slices.DeleteFunc(j.wiring.around(i), func(end int) bool { return !isNetworkEnd(end) || j.wiring[i][end].kbits == 0 })
	slices.SortStableFunc(networks, func(a, b int) int { return cmp.Compare(j.wiring[i][b].kbits, j.wiring[i][a].kbits) })
	for above, steps := j.all[i].parent, 0; len(networks) > 0 && above >= 0 && steps < len(j.all); above, steps = j.all[above].parent, steps+1 {
		if at := slices.IndexFunc(networks, func(n int) bool { return j.wiring.joins(above, n) }); at >= 0 {
			return networks[at], true
		}
	}
	for _, n := range slices.Backward(networks) {
		if n == unnamedNetwork || counts(n) {
			return n, n == unnamedNetwork
		}
	}
	return noSite, false
}

func (j *join) chooseSpeeds() {
	reached, rootShown := j.wiring.reach(j.root), j.rootIsOnANetwork()
	used, assumed := map[int]bool{}, map[int]bool{}
	for i := range j.all {
		s := &j.all[i]
		if i == j.root {
			continue
		}
		line := j.wiring[i][s.parent]
		if line.kbits == 0 {
			if network, shown := j.route(i, func(n int) bool { return reached[n] || !rootShown }); network != noSite {
				line, used[network], assumed[network] = j.wiring[i][network], true, assumed[network] || !shown
				j.sendsOver(s.parent, network)
				j.sendsOver(j.root, network)
			}
		}
		if s.kbits = line.kbits; line.upload > 0 {
			s.upload = cmp.Or(s.upload, line.upload)
		}
		j.settleSpeed(s)
	}
	j.carrier = len(used) > 0
	var doubtful, idle []int
	for k := range j.networks {
		if n := unnamedNetwork - k - 1; assumed[n] {
			doubtful = append(doubtful, n)
		} else if !used[n] {
			idle = append(idle, n)
		}
	}
	if doubtful != nil {
		j.job.Warn("", "some sites get their speed from %s, though no circuit joins it to a site above them; add that circuit, or check their speeds", text.List(doubtful, j.networkName))
	}
	if idle != nil {
		j.job.Note("", "the circuits to %s give no site its speed, since packages do not come that way", text.List(idle, j.networkName))
	}
	if root := &j.all[j.root]; j.carrier && root.upload == 0 {
		j.job.Warn("", "no circuit joins %s to a provider's network, so what it sends has no limit; add its circuit, or fill in its upload", text.Name(root.name))
	}
}

// sendsOver makes a site's circuit to a provider its upload.
func (j *join) sendsOver(i, network int) {
	line := j.wiring[i][network]
	j.all[i].upload = max(j.all[i].upload, cmp.Or(line.upload, line.kbits))
}

// settleSpeed asks for a speed that is missing, and takes the user's in place of any other.
func (j *join) settleSpeed(s *site) {
	q := reading.Question{ID: "speed:" + s.name, Text: s.name}
	if s.kbits > 0 && j.job.Answers[q.ID] == "" {
		return
	}
	if answer := j.ask(&j.speedless, q, text.Name(s.name)); answer != "" {
		speed, err := j.job.Numbers.Single().Speed(sheet.String(answer), j.job.Unit)
		if err == nil && speed.Kbits() == 0 {
			err = fmt.Errorf("is less than %s; give the link's speed", bandwidth.Format(1))
		}
		if s.kbits = speed.Kbits(); err != nil {
			j.job.Fail("", "the speed of %s: %s %v", text.Name(s.name), text.Quote(answer), err)
		}
	}
}
