package solve

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"pslp/internal/engine/mip/lpsolve"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
)

// The default memory budgets. A browser gives a module 4 GiB at most and takes none of it back, and the garbage
// collector needs about as much again as is in use.
const (
	nativeMemory  = 2 << 30
	browserMemory = 768 << 20
)

func (o Options) withDefaults() Options {
	o.Engine, o.Model, o.Threads = cmp.Or(o.Engine, Auto), cmp.Or(o.Model, CompactModel), max(o.Threads, 1)
	if o.MemoryLimit <= 0 {
		if o.MemoryLimit = nativeMemory; runtime.GOARCH == "wasm" {
			o.MemoryLimit = browserMemory
		}
	}
	if o.Engine == Auto && o.Model == PaperModel {
		o.Engine = MILP
	}
	return o
}

// Engines lists the engines that this build can run.
func Engines() []string {
	if lpsolve.Available {
		return []string{Auto, Tree, MILP, LPSolve}
	}
	return []string{Auto, Tree, MILP}
}

// Check returns the *UsageError that Solve would, without solving. With nil criteria it checks the options alone.
func Check(net *network.Network, crit *criteria.Criteria, options Options) error {
	o := options.withDefaults()
	switch {
	case o.Engine == LPSolve && !lpsolve.Available:
		return &UsageError{lpsolve.HowToGet}
	case !slices.Contains(Engines(), o.Engine):
		return usage("there is no engine %q; choose one of %s", o.Engine, strings.Join(Engines(), ", "))
	case o.Model != CompactModel && o.Model != PaperModel:
		return usage("there is no model %q; choose %s or %s", o.Model, CompactModel, PaperModel)
	case o.Engine == Tree && o.Model == PaperModel:
		return usage("the engine %s uses no model; choose the engine %s for the paper's model", Tree, MILP)
	case o.Model == PaperModel && len(beyondThePaper(net)) > 0:
		return usage("the paper's model has no rule for %s; choose the model %s, or solve without",
			strings.Join(beyondThePaper(net), " or "), CompactModel)
	case o.Engine == Tree && crit != nil && net.Windowed():
		return checkWindowTree(net, crit)
	case o.Engine == Tree && crit != nil:
		return checkTree(net, crit)
	}
	return nil
}

// beyondThePaper names the rules of a network, if there is one, that the paper's model cannot state.
func beyondThePaper(net *network.Network) (rules []string) {
	if net == nil {
		return nil
	}
	anySite := func(has func(f network.Facility) bool) bool { return slices.ContainsFunc(net.Facilities, has) }
	for rule, used := range map[string]bool{
		"serving from the nearest site": net.Serving != network.ServeAny,
		"feeding by relay":              net.Feeding != network.FeedRoot,
		"a window":                      net.Windowed(),
		"failover":                      net.Failover,
		"a link share":                  anySite(func(f network.Facility) bool { return f.LinkShare.Or(net.LinkShare.Or(100)) != 100 }),
		"a peer share":                  anySite(func(f network.Facility) bool { return f.PeerShare.Or(net.PeerShare.Value) != 0 }),
	} {
		if used {
			rules = append(rules, rule)
		}
	}
	slices.Sort(rules)
	return rules
}

func usage(format string, args ...any) error { return &UsageError{fmt.Sprintf(format, args...)} }
