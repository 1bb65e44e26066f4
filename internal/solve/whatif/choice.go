package whatif

import (
	"cmp"
	"math"
	"slices"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/explain"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Option is a way to serve a site.
type Option string

// The options. Those without a server or the cloud are served from above.
const (
	Server    Option = "server"
	FromAbove Option = "from above" // over today's link
	Upgrade   Option = "upgrade"    // from above, over the faster link
	Cloud     Option = "cloud"
	SameLine  Option = "same line" // a server or the cloud, as in the plan, but without its upgrade
)

// Choice is the best plan in which a site takes an option, with all other sites free.
type Choice struct {
	Option Option      `json:"option"`
	Status plan.Status `json:"status"`
	// Cost is the whole plan's, and More what that is above the plan that was asked about.
	Cost    float64 `json:"cost"`
	More    float64 `json:"more"`
	Servers int64   `json:"servers"`

	// rank holds its minimised levels; nil without a plan.
	rank []float64
}

// Choices solves for each option that a site has and a plan does not take. The best by the criteria comes first.
func Choices(net *network.Network, crit *criteria.Criteria, p *plan.Plan, site int, solve Solver) (choices []Choice, err error) {
	placed, err := p.Placement(net)
	if err != nil {
		return nil, err
	}
	for _, option := range otherOptions(net, site, placed.At(site)) {
		best, proven := Choice{Option: option}, true
		for _, in := range forced(net, site, option, placed.At(site)) {
			r, err := newRequest(in, crit.Text)
			if err != nil {
				return nil, err
			}
			if explain.RulesOut(r.net) {
				continue // a solve would go on to seek cures
			}
			found, err := solve(r.net, r.crit)
			if err != nil {
				return nil, err
			}
			if c := choiceOf(option, found, r.crit, p); compareChoices(c, best) < 0 {
				best = c
			}
			proven = proven && (found.Status == plan.Optimal || found.Status == plan.Infeasible)
		}
		best.Status = map[[2]bool]plan.Status{
			{true, true}: plan.Optimal, {true, false}: plan.Feasible, {false, true}: plan.Infeasible, {false, false}: plan.Unknown,
		}[[2]bool{best.rank != nil, proven}]
		choices = append(choices, best)
	}
	slices.SortStableFunc(choices, compareChoices)
	return choices, nil
}

func choiceOf(option Option, found *plan.Plan, crit *criteria.Criteria, asked *plan.Plan) Choice {
	c := Choice{Option: option}
	if found.Found() {
		c.Cost, c.More, c.Servers = found.Summary.Cost, math.Round(100*(found.Summary.Cost-asked.Summary.Cost))/100, found.Summary.Pservers
		for _, step := range crit.Steps() {
			c.rank = append(c.rank, found.Levels[step.Level].Minimised())
		}
	}
	return c
}

func compareChoices(a, b Choice) int {
	return cmp.Or(cmp.Compare(len(b.rank), len(a.rank)), slices.Compare(a.rank, b.rank))
}

func otherOptions(net *network.Network, i int, taken network.Choice) (options []Option) {
	add := func(option Option, offered bool) {
		if offered {
			options = append(options, option)
		}
	}
	free, fromAbove, hasClients := network.Total(net.Min[i]) == 0, !taken.Equipped() && !taken.Cloud, network.Total(net.Demand[i]) > 0
	add(Server, !taken.Equipped() && network.Total(net.Max[i]) > 0)
	add(FromAbove, free && (!fromAbove || taken.Upgraded))
	add(Upgrade, free && net.OffersUpgrade(i) && (!fromAbove || !taken.Upgraded) && (hasClients || !net.OnCarrier() && network.Total(net.Below[i]) > 0))
	add(Cloud, free && net.OffersCloud(i) && !taken.Cloud && hasClients)
	add(SameLine, taken.Upgraded && !fromAbove)
	return options
}

// forced lists instances whose plans, taken together, are those in which site i takes an option.
func forced(net *network.Network, i int, option Option, taken network.Choice) (instances []*network.Instance) {
	in := net.Clone()
	f := &in.Facilities[i]
	if option == SameLine || option == FromAbove {
		f.Upgrade = network.Optional[network.Upgrade]{}
	}
	switch {
	case option == SameLine && network.Total(net.Min[i]) > 0:
		return []*network.Instance{in}
	case option == Server || option == SameLine && taken.Equipped():
		for k, most := range net.Max[i] {
			if most > 0 {
				instances = append(instances, in.Clone())
				instances[len(instances)-1].Facilities[i].MinServers[k] = 1
			}
		}
		return instances
	}
	clear(f.MaxServers)
	twin := *f
	if f.Internet = (network.Optional[int64]{}); f.Remote && net.Windowed() {
		f.Remote, f.PeerShare = false, network.Given[int64](0)
	}
	if option == Upgrade {
		f.Bandwidth = 0
	} else if option != FromAbove {
		// Its clients move to a twin that only the cloud reaches, and the link stays open for those further down.
		for known := true; known; _, known = net.Index(twin.ID) {
			twin.ID += "'"
		}
		twin.Bandwidth, twin.Upgrade, twin.Existing, f.Demand = 0, network.Optional[network.Upgrade]{}, nil, make([]int64, len(net.Groups))
		in.Facilities = append(in.Facilities, twin)
	}
	return []*network.Instance{in}
}
