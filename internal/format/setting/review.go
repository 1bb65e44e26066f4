package setting

import (
	"cmp"
	"slices"

	"pslp/internal/format/bandwidth"
	"pslp/internal/problem/network"
	"pslp/internal/problem/note"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/product"
	"pslp/internal/problem/setup"
)

// Review is what the notes on a plan need besides its network. A server keeps it with a job.
type Review struct {
	Product  string `json:"product,omitempty"`
	Deadline int64  `json:"deadline,omitempty"`
	// RootSpeed is the circuit of the top site, which a network without a window leaves out.
	RootSpeed int64 `json:"rootSpeed,omitempty"`
	// OneType says that the file has a single server type, in whose place a product may have put its own.
	OneType bool `json:"oneType,omitempty"`
}

// Review is that of the set-up.
func (a *Applied) Review() Review {
	r := Review{Product: a.Product.Name, Deadline: a.Deadline, OneType: len(a.file.Net.ServerTypes) == 1}
	if a.file.Preview != nil {
		r.RootSpeed = a.file.Preview.RootSpeed
	}
	return r
}

// About is the Review's, of a plan of the set-up's network.
func (a *Applied) About(p *plan.Plan) []note.Note { return a.Review().About(a.Net, p) }

// About gives the notes that only a plan shows: how it stands to what the vendor says, and a deadline that it would miss.
func (r Review) About(net *network.Network, p *plan.Plan) []note.Note {
	if !p.Found() {
		return nil
	}
	chosen, _ := product.Named(r.Product) // the set-up has checked the name
	return append(chosen.About(p.Summary.Pservers, net.Clients()), r.missed(net, p, chosen)...)
}

// missed times a plan by the rule of windows, with what a deadline leaves out.
func (r Review) missed(net *network.Network, p *plan.Plan, chosen product.Product) []note.Note {
	placed, err := p.Placement(net)
	if r.Deadline == 0 || err != nil {
		return nil
	}
	in, leftOut := setup.Copy(net.Instance), "how fast a "+chosen.Word()+" sends"
	for k := range in.ServerTypes {
		if kind := &in.ServerTypes[k]; chosen.Name != "" && !kind.Speed.Given {
			kind.Speed = network.Given(product.ServerSpeed)
			if r.OneType && len(in.ServerTypes) == len(chosen.Types) {
				kind.Speed.Value = chosen.Speed(k)
			}
		}
	}
	if first := in.ServerTypes[0].Speed; first.Given && len(in.ServerTypes) == 1 {
		leftOut += " (" + bandwidth.Format(first.Value) + ")"
	}
	if root := &in.Facilities[net.Root]; r.RootSpeed > 0 {
		root.Upload, in.WAN = network.Given(r.RootSpeed), network.Given(in.WAN.Or(network.CarrierWAN))
		leftOut += ", or the top site's circuit (" + bandwidth.Format(root.Upload.Value) + ")"
	}
	in.FailoverWindow = 0
	timed, err := asWindow(r.Deadline, in.PackageBytes).Apply(in, "")
	if err != nil {
		return nil
	}
	loads := plan.Timing(timed.Net, placed)
	var late []int
	for i, load := range loads {
		if load.Seconds > r.Deadline && load.Seconds != plan.Never { // clients that share servers above have no time by this rule
			late = append(late, i)
		}
	}
	if late == nil {
		return nil
	}
	slices.SortStableFunc(late, func(i, j int) int { return cmp.Compare(loads[j].Seconds, loads[i].Seconds) })
	sites := make([]string, len(late))
	for n, i := range late {
		sites[n] = in.Facilities[i].ID
	}
	return []note.Note{note.Missed(leftOut, sites, loads[late[0]].Seconds)}
}
