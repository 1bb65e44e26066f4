package rollout

import (
	"fmt"
	"slices"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/plantable"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// product is how one product words the work that no setting does.
type product struct {
	server string
	// throttle and peers say how to keep to a link share, and how to get a peer share.
	throttle, peers string
}

// byHand lists what the plan asks beyond the settings, in the order in which to do it.
func (p product) byHand(net *network.Network, t *plantable.Tables, sites []*site) (tasks []string) {
	add := func(format string, args ...any) { tasks = append(tasks, fmt.Sprintf(format, args...)) }
	for _, s := range sites {
		if s.Upgraded {
			add("Order a line of %s for %s. The plan does not hold until it is there.", bandwidth.Format(s.Upgrade.Value.Bandwidth), s.ID)
		}
	}
	if sharesLinks(net) {
		add("The plan leaves part of each link to other traffic. %s", p.throttle)
	}
	if net.PeerShare.Value > 0 || slices.ContainsFunc(sites, func(s *site) bool { return s.PeerShare.Value > 0 }) {
		add("The plan has some clients fetch from their peers. %s", p.peers)
	}
	if schedule := scheduleOf(t); schedule.Lead > 0 && schedule.Lead < plan.Never {
		add("Send each package out at least %d h before its first night.", (schedule.Lead+3599)/3600)
	}
	for _, s := range sites {
		if s.Exempt {
			add("%s is exempt: it gets its packages, but not within its window.", s.ID)
		}
		if extra := network.Total(s.Existing) - int64(s.servers()); len(s.retired()) > 0 {
			add("Retire %s at %s, once its clients have moved.", text.ListUpTo(len(s.Hosts), s.retired(), text.Name), s.ID)
		} else if extra > 0 {
			add("Retire %d of the %ss at %s, once its clients have moved.", extra, p.server, s.ID)
		}
	}
	return tasks
}

func sharesLinks(net *network.Network) bool {
	return slices.ContainsFunc(net.Facilities, func(f network.Facility) bool { return f.LinkShare.Or(net.LinkShare.Or(100)) < 100 })
}

func scheduleOf(t *plantable.Tables) plan.Schedule {
	if t.Delivery == nil || t.Delivery.Schedule == nil {
		return plan.Schedule{}
	}
	return *t.Delivery.Schedule
}
