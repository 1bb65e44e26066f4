package setup

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"pslp/internal/format/cell"
	"pslp/internal/format/field"
	"pslp/internal/format/reading"
	"pslp/internal/format/setting"
	"pslp/internal/format/sheet"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/note"
	"pslp/internal/problem/product"
	"pslp/internal/problem/setup"
	"pslp/internal/render/words"
)

// What is assumed for a plain list of sites.
var assumed = Form{Product: "configmgr", Size: "2 GB", Within: "8 hours", LinkShare: "50%"}

// Fault is why the set-up cannot be used. Field is empty where no one field is to blame.
type Fault struct {
	Field Field
	error
}

// Assumption is something that was not chosen, in a few words, and the field that would choose it.
type Assumption struct {
	Field Field
	Text  string
}

// Applied is a network under a set-up.
type Applied struct {
	Net      *network.Network
	Product  product.Product
	Deadline int64
	// Used holds what each field comes to: the user's text, else the file's value, else the assumed one.
	Used     Form
	Assumed  []Assumption
	Warnings []string
}

// Compile adds the deadline to some criteria. Its error is a *criteria.Error.
func (a *Applied) Compile(text string) (*criteria.Criteria, error) {
	crit, err := criteria.Compile(text, a.Net)
	if err != nil || a.Deadline == 0 {
		return crit, err
	}
	if text, err = criteria.WithDeadline(text, a.Deadline, a.Net); err != nil {
		return nil, err
	}
	return criteria.Compile(text, a.Net)
}

// Apply sets up the network that was read.
func (f Form) Apply(base *network.Network, preview *reading.Preview, gaps Gaps) (Applied, *Fault) {
	a := Applied{Net: base, Used: f}
	if gaps.Rules && !f.AsSaved {
		a.assume(base)
	} else if base.PackageBytes == 0 && f.chosen(Size) == "" && f.chosen(Within) != "" && !isNone(f.Within) {
		a.Used.Size, a.Assumed = assumed.Size, []Assumption{{Size, assumed.Size}}
	}
	chosen, fault := a.Used.parse()
	if fault != nil {
		return Applied{Used: a.Used}, fault
	}
	if f.chosen(Product) == "" && preview != nil { // an assumed product gives way to the file
		if preview.Gives(reading.Serving) {
			chosen.Serving = cmp.Or(chosen.Serving, base.Serving.String())
		}
		if preview.Gives(reading.Feeding) {
			chosen.Feeding = cmp.Or(chosen.Feeding, base.Feeding.String())
		}
	}
	if len(setting.Written(chosen)) > 0 {
		request, err := chosen.Apply(base.Instance, "", setup.LeftOut{Catalogue: gaps.Types, MaxBandwidth: gaps.MaxBandwidth})
		if err != nil {
			return Applied{Used: a.Used}, &Fault{error: err}
		}
		a.Net, a.Product, a.Deadline = request.Net, request.Product, chosen.Deadline
		a.Warnings = note.Strings(request.Notes)
	}
	a.noteGaps(f, gaps)
	return a, nil
}

func (a *Applied) assume(base *network.Network) {
	for _, open := range []struct {
		Field
		given bool
		text  string
	}{
		{Product, false, "Configuration Manager"}, {Size, base.PackageBytes > 0, assumed.Size},
		{Within, false, "within " + assumed.Within}, {LinkShare, base.LinkShare.Given, assumed.LinkShare + " of each link"},
	} {
		if a.Used.chosen(open.Field) == "" && !open.given {
			a.Used, a.Assumed = a.Used.With(open.Field, assumed.Get(open.Field)), append(a.Assumed, Assumption{open.Field, open.text})
		}
	}
}

// noteGaps marks the figures that neither the user nor the file gave, and fills in what the empty fields come to.
func (a *Applied) noteGaps(f Form, gaps Gaps) {
	net, first := a.Net, a.Net.ServerTypes[0]
	priceless := product.HasPlaceholderCost(first) || gaps.Types && f.chosen(Price) == ""
	if gaps.Types && f.chosen(Capacity) == "" {
		a.Assumed = append(a.Assumed, Assumption{Capacity, words.Count(first.Capacity, "client") + " each"})
	}
	if priceless {
		a.Assumed = append(a.Assumed, Assumption{Price, "no price yet"})
	}
	if gaps.MinBandwidth && f.chosen(Slowest) == "" {
		a.Assumed = append(a.Assumed, Assumption{Slowest, words.Speed(net.MinBandwidth) + " or more a client"})
	}
	shown := Form{
		Price: first.Cost.String(), Capacity: words.Int(first.Capacity), Upkeep: first.Upkeep.Or(first.Cost).String(), Size: None, Within: None,
		LinkShare: fmt.Sprint(net.LinkShare.Or(100), "%"), PeerShare: fmt.Sprint(net.PeerShare.Value, "%"), Growth: "0%", Failover: No,
		Serving: net.Serving.String(), Feeding: net.Feeding.String(), Product: None,
		Slowest: words.Speed(net.MinBandwidth), Fastest: words.Speed(net.MaxBandwidth),
	}
	if priceless {
		shown.Price, shown.Upkeep = "such as €5,200", "the price"
	}
	if net.PackageBytes > 0 {
		shown.Size = words.Size(net.PackageBytes)
	}
	if net.Failover {
		shown.Failover = Yes
	}
	for name := range shown.texts() {
		a.Used = a.Used.With(name, cmp.Or(a.Used.chosen(name), shown.Get(name)))
	}
}

func isNone(text string) bool { return strings.EqualFold(strings.TrimSpace(text), None) }

func (f Form) parse() (s setup.Setup, fault *Fault) {
	read := func(name Field, parse func(text string) error) {
		if text := f.chosen(name); text != "" && !isNone(text) && fault == nil {
			if err := parse(text); err != nil {
				fault = &Fault{name, fmt.Errorf("%s: %w", labels[name], err)}
			}
		}
	}
	money := func(into **network.Cents) func(string) error {
		return func(text string) error {
			amount, currency, err := cell.ParseMoney(text)
			*into, s.Currency = &amount, cmp.Or(s.Currency, currency)
			return quoting(text, err)
		}
	}
	share := func(of *field.Field, into **int64) func(string) error {
		return func(text string) error {
			percent, err := of.Parse(text)
			if percent != field.None {
				*into = &percent
			}
			return err
		}
	}
	read(Product, func(text string) error { s.Product = text; return nil })
	read(Serving, func(text string) error { s.Serving = text; return nil })
	read(Feeding, func(text string) error { s.Feeding = text; return nil })
	read(Failover, func(text string) error { s.Failover = new(text == Yes); return nil })
	read(Price, money(&s.Price))
	read(Upkeep, money(&s.Upkeep))
	read(LinkShare, share(field.LinkShare, &s.LinkShare))
	read(PeerShare, share(field.PeerShare, &s.PeerShare))
	read(Within, func(text string) (err error) { s.Deadline, err = cell.Duration(text); return err })
	read(Slowest, func(text string) (err error) { s.MinBandwidth, err = cell.ParseSpeed(text); return err })
	read(Fastest, func(text string) (err error) { s.MaxBandwidth, err = cell.ParseSpeed(text); return err })
	read(Size, func(text string) (err error) {
		s.PackageBytes, err = new(cell.File).Single().Size(sheet.String(text))
		return quoting(text, err)
	})
	read(Growth, func(text string) (err error) {
		s.GrowthPercent, err = words.ReadNumber(strings.TrimSuffix(text, "%"))
		return err
	})
	read(Capacity, func(text string) (err error) {
		if s.Capacity, err = words.ReadWhole(text); err == nil && s.Capacity < 1 {
			return errors.New("give 1 client or more")
		}
		return err
	})
	return s, fault
}

func quoting(text string, err error) error {
	if err != nil {
		return fmt.Errorf("“%s” %w", text, err)
	}
	return nil
}

// Cured is the form after a cure for a request that has no plan.
func (f Form) Cured(cure setup.Setup) Form {
	f.Serving, f.Feeding = cmp.Or(cure.Serving, f.Serving), cmp.Or(cure.Feeding, f.Feeding)
	if cure.Deadline > 0 {
		f.Within = network.Duration(cure.Deadline)
	}
	if cure.Failover != nil {
		f.Failover = No
	}
	if cure.LinkShare != nil {
		f.LinkShare = fmt.Sprint(*cure.LinkShare, "%")
	}
	for name, kbits := range map[Field]int64{Slowest: cure.MinBandwidth, Fastest: cure.MaxBandwidth} {
		if kbits > 0 {
			f = f.With(name, strconv.FormatInt(kbits, 10)+" kbit/s")
		}
	}
	return f
}
