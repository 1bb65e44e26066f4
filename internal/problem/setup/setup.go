// Package setup applies what a user chooses beside the file, by flag or in a form, to an instance and its criteria.
// The command and the page both go through it, so that they ask the same question.
package setup

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/product"
	"pslp/internal/problem/suggest"
)

// Setup is a user's choices. Each wins over the product's, and those over the file's. The zero value changes nothing.
type Setup struct {
	Product   string `json:"product,omitempty"`
	Serving   string `json:"serving,omitempty"`
	Feeding   string `json:"feeding,omitempty"`
	Failover  *bool  `json:"failover,omitempty"`
	LinkShare *int64 `json:"linkShare,omitempty"`
	PeerShare *int64 `json:"peerShare,omitempty"`

	PackageBytes int64 `json:"packageBytes,omitempty"`
	// Deadline is the seconds within which every client must have the package.
	Deadline     int64 `json:"deadline,omitempty"`
	MinBandwidth int64 `json:"minBandwidth,omitempty"`
	MaxBandwidth int64 `json:"maxBandwidth,omitempty"`

	// Capacity, Price and Upkeep are those of the first server type.
	Capacity int64          `json:"capacity,omitempty"`
	Price    *network.Cents `json:"priceCents,omitempty"`
	Upkeep   *network.Cents `json:"upkeepCents,omitempty"`
	Currency string         `json:"currency,omitempty"`

	// GrowthPercent is added to every site's clients, rounded up; it counts to two decimals.
	GrowthPercent float64 `json:"growthPercent,omitempty"`
}

// MostGrowthPercent bounds Setup.GrowthPercent.
const MostGrowthPercent = 100_000

// With is the set-up after the choices that another one makes, such as a cure's.
func (s Setup) With(other Setup) Setup {
	return Setup{
		cmp.Or(other.Product, s.Product), cmp.Or(other.Serving, s.Serving), cmp.Or(other.Feeding, s.Feeding),
		cmp.Or(other.Failover, s.Failover), cmp.Or(other.LinkShare, s.LinkShare), cmp.Or(other.PeerShare, s.PeerShare),
		cmp.Or(other.PackageBytes, s.PackageBytes), cmp.Or(other.Deadline, s.Deadline),
		cmp.Or(other.MinBandwidth, s.MinBandwidth), cmp.Or(other.MaxBandwidth, s.MaxBandwidth),
		cmp.Or(other.Capacity, s.Capacity), cmp.Or(other.Price, s.Price), cmp.Or(other.Upkeep, s.Upkeep), cmp.Or(other.Currency, s.Currency),
		cmp.Or(other.GrowthPercent, s.GrowthPercent),
	}
}

// LeftOut says what a file did not give, so that the instance holds a reader's default, which a product replaces.
type LeftOut struct{ Catalogue, MaxBandwidth bool }

// Request is the question to solve.
type Request struct {
	Net *network.Network
	// Criteria is the text, with the deadline as its last level.
	Criteria string
	Product  product.Product
	// Warnings are the assumptions to show beside the answer.
	Warnings []string
	// RaisedFrom is what maxBandwidth was before the deadline raised it; 0 if it did not.
	RaisedFrom int64
}

// ErrNoPackage is Apply's answer to a deadline where there is nothing to deliver.
var ErrNoPackage = errors.New("a deadline needs a package; give its size too")

// Apply sets up a copy of a valid instance. Of the criteria it reads only the syntax, and only under a deadline.
func (s Setup) Apply(in *network.Instance, text string, leftOut LeftOut) (*Request, error) {
	chosen, err := product.Named(s.Product)
	if err != nil {
		return nil, fmt.Errorf("product: %w", err)
	}
	r := &Request{Criteria: text, Product: chosen}
	in = in.Clone()
	if s.Product != "" {
		applyProduct(in, chosen, leftOut)
	}
	if err := errors.Join(s.applyRules(in), s.grow(in)); err != nil {
		return nil, err
	}
	s.applyFigures(in)
	if r.Net, err = network.New(in); err != nil {
		return nil, err
	}
	if s.Product != "" && slices.ContainsFunc(in.ServerTypes, product.HasPlaceholderCost) {
		r.Warnings = append(r.Warnings, fmt.Sprintf("no vendor gives prices, so a %s has the placeholder cost of 1; give its price", chosen.Word()))
	}
	if s.Deadline == 0 {
		return r, nil
	}
	if err := r.fitFloors(s.Deadline); err != nil {
		return nil, err
	}
	if r.Criteria, err = criteria.WithDeadline(text, s.Deadline, r.Net); err != nil {
		return nil, err
	}
	return r, nil
}

func applyProduct(in *network.Instance, p product.Product, leftOut LeftOut) {
	in.Serving, in.Feeding = p.Serving, p.Feeding
	if leftOut.MaxBandwidth {
		in.MaxBandwidth = max(p.MaxBandwidth, in.MinBandwidth)
	}
	if !leftOut.Catalogue || len(in.ServerTypes) > 1 {
		return
	}
	in.ServerTypes = slices.Clone(p.Types)
	for i := range in.Facilities {
		f := &in.Facilities[i]
		// What the file says of its one type goes to the first. Only a site with no bound has room for the others.
		for range p.Types[1:] {
			f.MaxServers, f.MinServers = append(f.MaxServers, min(f.MaxServers[0], 0)), append(f.MinServers, 0)
			if f.Existing != nil {
				f.Existing = append(f.Existing, 0)
			}
			if f.Costs != nil {
				f.Costs = append(f.Costs, network.Optional[network.Cents]{})
			}
		}
	}
}

func (s Setup) applyRules(in *network.Instance) error {
	serving, err := suggest.Choose(cmp.Or(s.Serving, in.Serving.String()), network.ServingNames)
	if err != nil {
		return fmt.Errorf("serving: %w", err)
	}
	feeding, err := suggest.Choose(cmp.Or(s.Feeding, in.Feeding.String()), network.FeedingNames)
	if err != nil {
		return fmt.Errorf("feeding: %w", err)
	}
	in.Serving, in.Feeding, in.Failover = network.Serving(serving), network.Feeding(feeding), *cmp.Or(s.Failover, &in.Failover)
	override(&in.LinkShare, s.LinkShare)
	override(&in.PeerShare, s.PeerShare)
	return nil
}

func (s Setup) applyFigures(in *network.Instance) {
	in.PackageBytes, in.Currency = cmp.Or(s.PackageBytes, in.PackageBytes), cmp.Or(s.Currency, in.Currency)
	in.MinBandwidth, in.MaxBandwidth = cmp.Or(s.MinBandwidth, in.MinBandwidth), cmp.Or(s.MaxBandwidth, in.MaxBandwidth)
	first := &in.ServerTypes[0]
	first.Capacity, first.Cost = cmp.Or(s.Capacity, first.Capacity), *cmp.Or(s.Price, &first.Cost)
	override(&first.Upkeep, s.Upkeep)
}

func override[T any](field *network.Optional[T], choice *T) {
	if choice != nil {
		*field = network.Given(*choice)
	}
}

func (s Setup) grow(in *network.Instance) error {
	if valid := s.GrowthPercent > -100 && s.GrowthPercent <= MostGrowthPercent; !valid {
		return fmt.Errorf("a growth of %v%% is out of range; give more than -100 and at most %d", s.GrowthPercent, MostGrowthPercent)
	}
	for _, f := range in.Facilities {
		for g, clients := range f.Demand {
			f.Demand[g] = Grown(clients, s.GrowthPercent)
		}
	}
	return nil
}

// Grown counts in hundredths of a percent, so that 10% of 100 is 10 and never 11.
func Grown(clients int64, percent float64) int64 {
	const whole = 100 * 100
	return (clients*(whole+int64(math.Round(percent*100))) + whole - 1) / whole
}
