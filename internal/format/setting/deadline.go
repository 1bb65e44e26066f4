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

// InWindow is the set-up with its deadline turned into a window, of several nights if it passes a day. What was
// assumed for the deadline stays as it was.
func (a *Applied) InWindow() Texts {
	t := a.chosen
	for _, s := range All {
		if !s.Applies(true) {
			t = t.with(s.Key, "")
		} else if a.used[s.Key].Source == Assumed && a.texts.has(s.Key) {
			t = t.with(s.Key, a.texts[s.Key])
		}
	}
	return t.Cured(asWindow(cmp.Or(a.Deadline, 8*3600), a.Net.PackageBytes))
}

func asWindow(deadline, bytes int64) setup.Setup {
	nights := min((deadline+network.MaxWindow-1)/network.MaxWindow, network.MaxNights)
	s := setup.Setup{Window: min(deadline/nights, network.MaxWindow)}
	if bytes > 0 {
		s.Packages = []setup.Package{{Bytes: bytes, Nights: nights, PerYear: network.DefaultPerYear}}
	}
	return s
}

// About gives the notes that only a plan shows: how it stands to what the vendor says, and a deadline that it would miss.
func (a *Applied) About(p *plan.Plan) []note.Note {
	if !p.Found() {
		return nil
	}
	return append(a.Product.About(p.Summary.Pservers, a.Net.Clients()), a.missed(p)...)
}

// missed times a plan by the rule of windows, with what a deadline leaves out.
func (a *Applied) missed(p *plan.Plan) []note.Note {
	placed, err := p.Placement(a.Net)
	if a.Deadline == 0 || err != nil {
		return nil
	}
	in, leftOut := setup.Copy(a.Net.Instance), "how fast a "+a.Product.Word()+" sends"
	for k := range in.ServerTypes {
		if kind := &in.ServerTypes[k]; a.Product.Name != "" && !kind.Speed.Given {
			kind.Speed = network.Given(product.ServerSpeed)
			if len(a.file.Net.ServerTypes) == 1 && len(in.ServerTypes) == len(a.Product.Types) {
				kind.Speed.Value = a.Product.Speed(k)
			}
		}
	}
	if first := in.ServerTypes[0].Speed; first.Given && len(in.ServerTypes) == 1 {
		leftOut += " (" + bandwidth.Format(first.Value) + ")"
	}
	if root := &in.Facilities[a.Net.Root]; a.file.Preview != nil && a.file.Preview.RootSpeed > 0 {
		root.Upload, in.WAN = network.Given(a.file.Preview.RootSpeed), network.Given(in.WAN.Or(network.CarrierWAN))
		leftOut += ", or the top site's circuit (" + bandwidth.Format(root.Upload.Value) + ")"
	}
	in.FailoverWindow = 0
	timed, err := asWindow(a.Deadline, in.PackageBytes).Apply(in, "")
	if err != nil {
		return nil
	}
	loads := plan.Timing(timed.Net, placed)
	var late []int
	for i, load := range loads {
		if load.Seconds > a.Deadline && load.Seconds != plan.Never { // clients that share servers above have no time by this rule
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
