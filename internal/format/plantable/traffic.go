package plantable

import (
	"slices"

	"pslp/internal/format/sheet"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// Load is what one link carries in one stage.
type Load struct {
	Connections int64
	Bandwidth   float64 // kbit/s
}

// Loads gives the load of the link above each site, by stage and then site.
func Loads(net *network.Network, flows []plan.Flow) [][]Load {
	loads := make([][]Load, net.Stages())
	for stage := range loads {
		loads[stage] = make([]Load, net.Size())
	}
	for _, f := range flows {
		if f.From != f.To {
			loads[f.Stage][f.To].add(f.Connections, f.Bandwidth)
		}
		if f.From != f.To && !net.OnCarrier() {
			loads[f.Stage][f.From].add(-f.Connections, -f.Bandwidth)
		}
	}
	if net.OnCarrier() { // a link carries only its own site's copies
		return loads
	}
	for _, stage := range loads {
		for _, i := range slices.Backward(net.Preorder[1:]) {
			if stage[i].Connections == 0 {
				stage[i].Bandwidth = 0 // and not what rounding has left
			}
			stage[net.Parent[i]].add(stage[i].Connections, stage[i].Bandwidth)
		}
		stage[net.Root] = Load{}
	}
	return loads
}

func (l *Load) add(connections int64, bandwidth float64) {
	l.Connections, l.Bandwidth = l.Connections+connections, l.Bandwidth+bandwidth
}

// LinkLoads has a row for each link and each stage in which it carries anything. What is used is a share of what is usable.
func (t *Tables) LinkLoads() sheet.Sheet {
	s, net := sheet.Sheet{Name: "Link loads"}, t.net
	headers := []string{"From", "To", "Receivers", "Connections", "Link (kbit/s)", "Used (kbit/s)", "Used", "Needed at minimum speed"}
	if net.Windowed() {
		headers = append(headers[:5], "Busy (h)")
	}
	if t.sharesLinks() {
		headers = append(headers, "Link share", "Usable (kbit/s)")
	}
	s.AddHeading(headers...)
	loads := Loads(net, t.sol.Flows)
	for _, i := range net.Preorder[1:] {
		link, from := t.link(i), t.site(net.Parent[i])
		if net.OnCarrier() { // the link is the site's own circuit
			from = sheet.String("(carrier)")
		}
		for stage := range loads {
			load := loads[stage][i]
			if load.Connections == 0 {
				continue
			}
			cells := []sheet.Cell{from, t.site(i), sheet.String(StageName(net, stage)), sheet.Int(load.Connections), speed(link.Speed)}
			if net.Windowed() {
				cells = append(cells, Hours(net.Seconds(load.Connections, max(link.Usable(), 1))))
			} else {
				cells = append(cells, rounded(load.Bandwidth), used(link, load.Bandwidth), used(link, float64(load.Connections)*float64(net.MinBandwidth)))
			}
			s.Add(append(cells, Share(float64(link.Share)/100), speed(link.Usable()))[:len(headers)]...)
		}
	}
	return s
}

func (t *Tables) link(i int) network.Line { return t.net.Link(i, t.sol.At(i)) }

// sharesLinks says that deployment may use only a part of some link.
func (t *Tables) sharesLinks() bool {
	return slices.ContainsFunc(t.net.Preorder[1:], func(i int) bool { return t.link(i).Share < 100 })
}

func speed(kbits int64) sheet.Cell {
	if kbits == network.Unlimited {
		return sheet.String("no limit")
	}
	return sheet.Int(kbits)
}

func used(link network.Line, kbits float64) sheet.Cell {
	if link.Speed == network.Unlimited {
		return sheet.Cell{}
	}
	return Share(kbits / float64(link.Usable()))
}

// StageName says who receives in a stage.
func StageName(net *network.Network, stage int) string {
	if stage == 0 {
		return "(servers)"
	}
	return net.Groups[stage-1]
}
