package state

import (
	"cmp"
	"errors"
	"slices"

	"pslp/internal/format/input"
	"pslp/internal/format/reading"
	"pslp/internal/format/setting"
	"pslp/internal/problem/network"
)

// Derived is what the work makes of the network that was read.
type Derived struct {
	// Net is what is solved, and is nil while there is a fault. Base is the same before any growth or stretch, which is
	// what the user edits; under a faulty set-up it is the network as read.
	Base, Net *network.Network
	// Applied is never nil. Without a network it tells what would be assumed for a plain list.
	Applied    *setting.Applied
	SetUpFault *setting.Fault
	// held are the edits that hold for the list.
	held []Edit
}

// Gaps is what the user's file left open before an earlier release wrote it out in full, after an edit.
type Gaps struct {
	// Rules says that the file was a plain list of sites, for which a product and a deadline are assumed.
	Rules bool `json:"rules,omitempty"`
	// The others say that the reader made these up.
	Types        bool `json:"types,omitempty"`
	MinBandwidth bool `json:"minBandwidth,omitempty"`
	MaxBandwidth bool `json:"maxBandwidth,omitempty"`
}

func (g *Gaps) hide(p *input.Preview) *input.Preview {
	if g == nil {
		return p
	}
	madeUp := map[reading.Setting]bool{reading.Catalogue: g.Types, reading.MinBandwidth: g.MinBandwidth, reading.MaxBandwidth: g.MaxBandwidth}
	p = new(*p)
	if p.Given = slices.DeleteFunc(slices.Clone(p.Given), func(s reading.Setting) bool { return madeUp[s] }); g.Types {
		p.Unpriced = []int{0}
	}
	return p
}

// file is what the set-up is applied to. A list of one site stands in for one that has not been read.
func (s *State) file(w Work) setting.File {
	f := setting.File{Net: s.read, Preview: s.Preview, Options: s.readOptions(w), Start: s.start(w), OwnTypes: s.ownsTypes(w)}
	if isInstance(s.Preview) {
		f.Start = setting.OnPage
	}
	if s.read == nil {
		f.Net, _ = network.New(&network.Instance{ // it is valid
			Groups: []string{reading.DefaultGroup}, MinBandwidth: reading.DefaultMinBandwidth, MaxBandwidth: reading.DefaultMaxBandwidth,
			ServerTypes: []network.ServerType{{Name: "Server", Capacity: reading.DefaultCapacity, Cost: reading.DefaultCost}},
			Facilities:  []network.Facility{{ID: "root", Bandwidth: network.NoLimit, Demand: []int64{0}, MaxServers: []int64{network.Any}, MinServers: []int64{0}}},
		})
		f.Preview = &input.Preview{Format: "table", Unpriced: []int{0}}
	}
	f.Preview = w.Source.Gaps.hide(f.Preview)
	return f
}

func (s *State) applied(w Work, texts setting.Texts) (a *setting.Applied, held []Edit, err error) {
	f := s.file(w)
	if s.read != nil && (f.OwnTypes || w.Edits != nil) {
		f.Edit = func(in *network.Instance) error {
			s.retype(in, w)
			held = edit(in, w.Edits)
			return nil
		}
	}
	a, err = texts.Apply(f, "")
	return a, held, err
}

// list is a setup.Copy of the network as read, with the types in use, on which the edits lie.
func (s *State) list(w Work) (list *network.Instance) {
	f := s.file(w)
	f.Edit = func(in *network.Instance) error {
		list = in
		return errors.ErrUnsupported // the rest of the set-up is not wanted
	}
	_, _ = s.setUpOf(&w).Apply(f, "")
	s.retype(list, w)
	return list
}

func (s *State) derived(w Work) (d Derived) {
	var err error
	texts := *s.setUpOf(&w)
	d.Applied, d.held, err = s.applied(w, texts)
	if err != nil && !errors.As(err, &d.SetUpFault) {
		d.SetUpFault = &setting.Fault{Err: err}
	}
	if s.read == nil {
		d.Applied.Net = nil
	}
	d.Net, d.Base = d.Applied.Net, d.Applied.Net
	if d.Net != nil && (texts[setting.Growth] != "" || texts[setting.Stretch] != "") {
		plain, _, _ := s.applied(w, texts.With(setting.Growth, "").With(setting.Stretch, ""))
		d.Base = plain.Net
	}
	d.Base = cmp.Or(d.Base, s.read)
	return d
}

// Unstretched is Net without the setting that a point of the curve makes. It is another pointer each time.
func (s *State) Unstretched() *network.Network {
	if s.Net == nil || s.SetUp()[setting.Stretch] == "" {
		return s.Net
	}
	plain, _, _ := s.applied(s.Work, s.SetUp().With(setting.Stretch, ""))
	return plain.Net
}

func (s *State) derive() {
	if s.prepared != nil {
		s.Derived = *s.prepared
	} else {
		s.Derived = s.derived(s.Work)
	}
	s.compile()
}
