package solve

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"pslp/internal/dev/fixture"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/explain"
	"pslp/internal/problem/network"
)

// writer draws criteria from the whole language.
type writer struct {
	*rand.Rand
	bandwidth bool
	// ruled is a network with rules and a package, whose terms are then drawn too; nil for none.
	ruled *network.Network
}

func (w writer) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w writer) sign() string { return w.pick("-", "-", "+") }

func (w writer) list(least, most int, member func() string) string {
	members := make([]string, least+w.IntN(most-least+1))
	for m := range members {
		members[m] = member()
	}
	return "[" + strings.Join(members, ",") + "]"
}

func (w writer) term() string {
	if w.ruled != nil && w.IntN(2) == 0 {
		return w.pick("-cost", "-cost", "-changes", "-sites", "+sites", "-sites[level,1-]", "+sites[reliable,1]",
			"-time", "-time", "-time[stage,0]", "-time[stage,1-]") + w.pick("", "", "[3]")
	}
	name := w.pick("pserv", "local", "conn")
	if w.bandwidth && w.IntN(3) == 0 {
		name = "bandw"
	}
	kind, distance := "stage", "length"
	switch name {
	case "pserv":
		kind, distance = "type", "level"
	case "local":
		distance = "level"
	}
	for _, property := range []string{kind, distance} {
		if w.IntN(3) == 0 {
			name += "[" + property + "," + w.pick("0", "1", "2", "1-", "2-", "0-1", "1-2") + "]"
		}
	}
	return w.sign() + name + w.pick("", "", "", "[reliable,0]", "[reliable,1]") + w.pick("", "", "[3]")
}

func (w writer) sum() string {
	switch w.IntN(10) {
	case 0, 1:
		return w.sign() + "agregate" + w.list(2, 3, w.term)
	case 2:
		return w.pick("cost_pserv", "capa_pserv", "dist_pserv", "-pserv")
	case 3:
		return "-agregate[" + w.sign() + "lexagregate" + w.list(2, 2, w.term) + "]"
	case 4:
		if w.bandwidth {
			return "sum_bandw"
		}
	}
	return w.term()
}

func (w writer) level() string {
	switch w.IntN(10) {
	case 0:
		return w.sign() + w.pick("leximax", "leximin") + w.list(2, 3, w.sum)
	case 1:
		return w.sign() + "worst" + w.list(2, 3, w.sum)
	case 2:
		return w.sign() + "owa" + w.list(3, 3, w.sum) + w.pick("[weights,3,2,1]", "[weights,2,2]", "[weights,5,1,1]")
	case 3, 4:
		return w.sum() + w.pick("[slack,1]", "[slack,3]", "[slack,25%]")
	case 5:
		return w.sum() + fmt.Sprintf("[limit,%d]", w.IntN(12))
	case 6:
		if w.ruled != nil {
			return fmt.Sprintf("-time[limit,%d]", fixture.RandomDeadline(w.Rand, w.ruled))
		}
	}
	return w.sum()
}

func (w writer) criteria() string { return "-lex" + w.list(1, 3, w.level) }

// usualCriteria are those that the tree search is made for, with a level after them that it may leave to a solver.
func (w writer) usualCriteria() string {
	levels := w.list(1, 3, func() string {
		return w.pick("-pserv", "cost_pserv", "capa_pserv", "dist_pserv", "sum_bandw", "+local", "-pserv[reliable,0]", "-conn[reliable,0]",
			"-pserv[slack,1]", "cost_pserv[slack,30%]", "dist_pserv[limit,25]", "-pserv[limit,5]",
			"-leximax[-pserv[reliable,0],-pserv[type,0]]", "-worst[-pserv[level,0],-pserv[level,1-]]")
	})
	if w.IntN(2) == 0 {
		levels = strings.TrimSuffix(levels, "]") + "," + w.level() + "]"
	}
	return "-lex" + levels
}

// mostlyFeasible draws a random network, and draws again for most of those that plainly have no plan.
func mostlyFeasible(rng *rand.Rand, sites int, adapt func(*network.Instance)) *network.Network {
	for {
		in := fixture.RandomNetwork(rng, sites).Clone()
		adapt(in)
		if net, err := network.New(in); err == nil && (explain.Infeasible(net) == nil || rng.IntN(20) == 0) {
			return net
		}
	}
}

// withRules is mostlyFeasible under random rules.
func withRules(rng *rand.Rand, sites int, adapt func(*network.Instance)) *network.Network {
	return mostlyFeasible(rng, sites, func(in *network.Instance) {
		net, _ := network.New(in)
		*in = *fixture.WithRules(rng, net).Instance
		adapt(in)
	})
}

func asDrawn(*network.Instance) {}

// enumerable leaves few clients, and no choice of bandwidth.
func enumerable(in *network.Instance) {
	in.MaxBandwidth = in.MinBandwidth
	for _, f := range in.Facilities {
		for g := range f.Demand {
			f.Demand[g] %= 4
		}
	}
}

// compileDrawn draws again where the compiler refuses a text for its size.
func compileDrawn(net *network.Network, draw func() string) *criteria.Criteria {
	for {
		if crit, err := criteria.CompileList(draw(), net); err == nil {
			return crit
		}
	}
}
