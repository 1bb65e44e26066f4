package setup

import (
	"errors"
	"fmt"
	"slices"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/note"
	"pslp/internal/problem/product"
)

// LeftOut says what a file did not give, so that the instance holds a reader's default, which a product replaces.
type LeftOut struct{ Catalogue, MaxBandwidth bool }

// Request is the question to solve.
type Request struct {
	Net *network.Network
	// Criteria is the text, with the limits as its last levels.
	Criteria             string
	Deadline, MaxServers int64
	Product              product.Product
	// Notes tell what does not count as it was given.
	Notes []note.Note
}

// Apply sets up a copy of a valid instance. Of the criteria it reads only the syntax, and only to add a limit.
func (s Setup) Apply(in *network.Instance, text string) (*Request, error) {
	chosen, err := product.Named(s.Product)
	if err != nil {
		return nil, fmt.Errorf("product: %w", err)
	}
	in = Copy(in)
	UseProduct(in, chosen, LeftOut{})
	if err := errors.Join(s.Put(in), s.grow(in), s.exempt(in)); err != nil {
		return nil, err
	}
	if s.Stretch > 0 && in.Windowed() {
		if most := in.LongestStretch(); s.Stretch > most {
			return nil, fmt.Errorf("stretched to %s, some site's night would pass 24 h; give at most %s", network.Duration(s.Stretch), network.Duration(most))
		}
		in = in.Stretched(s.Stretch)
	}
	r := &Request{Deadline: s.Deadline, MaxServers: s.MaxServers, Product: chosen}
	if r.Net, err = network.New(in); err != nil {
		return nil, err
	}
	if s.Deadline != 0 {
		if err := r.fitFloors(s.Deadline); err != nil {
			return nil, err
		}
	}
	r.noteUpkeep()
	if !in.Windowed() && (in.HasWindowFields() || s.Stretch > 0) {
		r.Notes = append(r.Notes, note.WindowNeeded(in))
	}
	if r.Criteria, err = r.Limited(text); err != nil {
		return nil, err
	}
	return r, nil
}

// Copy is enough of a copy of an instance for a set-up or Retype to change. It shares each site's lists.
func Copy(in *network.Instance) *network.Instance {
	out := *in
	out.ServerTypes, out.Facilities = slices.Clone(in.ServerTypes), slices.Clone(in.Facilities)
	return &out
}

// Limited adds the request's limits to some criteria. Its error is a *criteria.Error.
func (r *Request) Limited(text string) (_ string, err error) {
	if r.MaxServers != 0 {
		text, err = criteria.WithLimit(text, "pserv", r.MaxServers, r.Net)
	}
	if r.Deadline != 0 && err == nil {
		return criteria.WithLimit(text, "time", r.Deadline, r.Net)
	}
	return text, err
}

// UseProduct gives an instance a product's rules, and its figures where the file has none. It says whether the server
// types are now the product's.
func UseProduct(in *network.Instance, p product.Product, leftOut LeftOut) bool {
	if p.Name == "" {
		return false
	}
	in.Serving, in.Feeding = p.Serving, p.Feeding
	if leftOut.MaxBandwidth {
		in.MaxBandwidth = max(p.MaxBandwidth, in.MinBandwidth)
	}
	if !leftOut.Catalogue || len(in.ServerTypes) > 1 {
		return false
	}
	Preset(in, p.Types)
	return true
}

func (s Setup) grow(in *network.Instance) error {
	if valid := s.GrowthPercent > -100 && s.GrowthPercent <= MostGrowthPercent; !valid {
		return fmt.Errorf("a growth of %v%% is out of range; give more than -100 and at most %d", s.GrowthPercent, MostGrowthPercent)
	}
	for i := 0; i < len(in.Facilities) && s.GrowthPercent != 0; i++ {
		f := &in.Facilities[i]
		f.Demand = slices.Clone(f.Demand)
		for g, clients := range f.Demand {
			f.Demand[g] = Grown(clients, s.GrowthPercent)
		}
	}
	return nil
}

func (s Setup) exempt(in *network.Instance) error {
	found := map[string]bool{}
	for _, id := range s.Exempt {
		found[id] = false
	}
	for i := range in.Facilities {
		if _, named := found[in.Facilities[i].ID]; named {
			in.Facilities[i].Exempt, found[in.Facilities[i].ID] = true, true
		}
	}
	for _, id := range s.Exempt {
		if !found[id] {
			return fmt.Errorf("there is no site %q to exempt", id)
		}
	}
	return nil
}

func (r *Request) noteUpkeep() {
	for k, kind := range r.Net.ServerTypes {
		var sites []string
		for i := range r.Net.Facilities {
			if r.Net.Existing(i, k) > 0 && kind.Upkeep.Value > r.Net.Price(i, k) {
				sites = append(sites, r.Net.Facilities[i].ID)
			}
		}
		if sites != nil {
			r.Notes = append(r.Notes, note.UpkeepLowered(r.Word(k), kind.Upkeep.Value, sites))
		}
	}
}

// Word is what a server of type k is called: by the product's word, unless there are several types.
func (r *Request) Word(k int) string {
	if len(r.Net.ServerTypes) > 1 {
		return r.Net.ServerTypes[k].Name
	}
	return r.Product.Word()
}
