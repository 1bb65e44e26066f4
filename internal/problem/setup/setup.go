// Package setup applies what a user chooses beside the file to an instance and its criteria. It holds the values;
// package setting has their texts, and what is assumed where there is none.
package setup

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"pslp/internal/problem/network"
	"pslp/internal/problem/suggest"
)

// Setup is a user's choices. Each wins over the product's, and those over the file's. The zero value changes nothing.
// Times are in seconds, and speeds in kbit/s.
type Setup struct {
	Product   string `json:"product,omitempty"`
	Serving   string `json:"serving,omitempty"`
	Feeding   string `json:"feeding,omitempty"`
	Failover  *bool  `json:"failover,omitempty"`
	LinkShare *int64 `json:"linkShare,omitempty"`
	PeerShare *int64 `json:"peerShare,omitempty"`

	// PackageBytes and Packages together take the place of all that the file delivers.
	PackageBytes int64     `json:"packageBytes,omitempty"`
	Packages     []Package `json:"packages,omitempty"`
	// Deadline is that of the sum of the stages, where there is no window.
	Deadline     int64 `json:"deadline,omitempty"`
	MinBandwidth int64 `json:"minBandwidth,omitempty"`
	MaxBandwidth int64 `json:"maxBandwidth,omitempty"`

	Window         int64            `json:"window,omitempty"`         // or None
	FailoverWindow int64            `json:"failoverWindow,omitempty"` // or None
	WAN            string           `json:"wan,omitempty"`
	Years          int64            `json:"years,omitempty"`
	CloudPrice     *network.GBPrice `json:"cloudPriceTenThousandths,omitempty"` // or None
	// Stretch scales every site's window by one factor, so that the instance's own becomes this.
	Stretch int64 `json:"stretch,omitempty"`
	// Exempt holds the ids of sites, besides those that the file exempts.
	Exempt     []string `json:"exempt,omitempty"`
	MaxServers int64    `json:"maxServers,omitempty"`

	// These are of the first server type.
	Capacity    int64          `json:"capacity,omitempty"`
	ServerSpeed int64          `json:"serverSpeed,omitempty"` // or None
	Price       *network.Cents `json:"priceCents,omitempty"`
	Upkeep      *network.Cents `json:"upkeepCents,omitempty"`
	Yearly      *network.Cents `json:"yearlyCents,omitempty"`
	// OtherPrice is that of each further type that has none. With None they cost what the first does, in every way.
	OtherPrice *network.Cents `json:"otherPriceCents,omitempty"`
	Currency   string         `json:"currency,omitempty"`

	// GrowthPercent is added to every site's clients, rounded up; it counts to two decimals.
	GrowthPercent float64 `json:"growthPercent,omitempty"`
}

// Package is a network.Package as JSON has it.
type Package struct {
	Name    string `json:"name,omitempty"`
	Bytes   int64  `json:"bytes"`
	Nights  int64  `json:"nights"`
	PerYear int64  `json:"perYear"`
}

// UnmarshalJSON gives what is left out its default.
func (p *Package) UnmarshalJSON(data []byte) error {
	type plain Package
	*p = Package(network.NewPackage(0))
	return json.Unmarshal(data, (*plain)(p))
}

const (
	// None takes away what the file gives.
	None = -1
	// MostGrowthPercent bounds Setup.GrowthPercent.
	MostGrowthPercent = 100_000
)

// With is the set-up after the choices that another one makes, such as a cure's. Exempt sites add up.
func (s Setup) With(other Setup) Setup {
	other.Exempt = slices.Concat(s.Exempt, other.Exempt)
	if other.Packages != nil {
		s.PackageBytes = 0
	}
	for field, value := range reflect.ValueOf(other).Fields() {
		if !value.IsZero() {
			reflect.ValueOf(&s).Elem().FieldByIndex(field.Index).Set(value)
		}
	}
	return s
}

// Of gives the choices that an instance holds: Put makes them again.
func Of(in *network.Instance) Setup {
	s := Setup{
		LinkShare: given(in.LinkShare), PeerShare: given(in.PeerShare), PackageBytes: in.PackageBytes,
		MinBandwidth: in.MinBandwidth, MaxBandwidth: in.MaxBandwidth, Currency: in.Currency,
		Window: in.Window, FailoverWindow: in.FailoverWindow, Years: in.Years.Value, CloudPrice: given(in.CloudPrice),
		Serving: in.Serving.String(), Feeding: in.Feeding.String(), Failover: new(in.Failover),
	}
	if in.WAN.Given {
		s.WAN = in.WAN.Value.String()
	}
	for _, p := range in.Packages {
		s.Packages = append(s.Packages, Package(p))
	}
	if len(in.ServerTypes) > 0 {
		first := in.ServerTypes[0]
		s.Capacity, s.ServerSpeed, s.Upkeep, s.Yearly = first.Capacity, first.Speed.Value, given(first.Upkeep), given(first.Yearly)
		s.Price = given(network.Optional[network.Cents]{Value: first.Cost, Given: !first.Unpriced})
	}
	return s
}

// Put writes the choices that are fields of an instance into one. The result may not be valid.
func (s Setup) Put(in *network.Instance) error {
	in.Failover, in.Currency = *cmp.Or(s.Failover, &in.Failover), cmp.Or(s.Currency, in.Currency)
	in.MinBandwidth, in.MaxBandwidth = cmp.Or(s.MinBandwidth, in.MinBandwidth), cmp.Or(s.MaxBandwidth, in.MaxBandwidth)
	in.Window, in.FailoverWindow = max(cmp.Or(s.Window, in.Window), 0), max(cmp.Or(s.FailoverWindow, in.FailoverWindow), 0)
	override(&in.LinkShare, s.LinkShare)
	override(&in.PeerShare, s.PeerShare)
	override(&in.Years, unlessZero(s.Years))
	overrideOrDrop(&in.CloudPrice, s.CloudPrice)
	s.putPackages(in)
	if len(in.ServerTypes) > 0 {
		s.putTypes(in.ServerTypes)
	}
	in.WAN.Given = in.WAN.Given || s.WAN != ""
	return errors.Join(choose("serving", &in.Serving, s.Serving, network.ServingNames),
		choose("feeding", &in.Feeding, s.Feeding, network.FeedingNames), choose("wan", &in.WAN.Value, s.WAN, network.WANNames))
}

func (s Setup) putPackages(in *network.Instance) {
	if s.PackageBytes == 0 && s.Packages == nil {
		return
	}
	in.PackageBytes, in.Packages = cmp.Or(s.PackageBytes, in.PackageBytes), nil
	if s.PackageBytes != 0 && s.Packages != nil {
		in.Packages = in.AllPackages()
	}
	for _, p := range s.Packages {
		in.Packages = append(in.Packages, network.Package(p))
	}
	if in.Windowed() && in.Packages != nil {
		in.PackageBytes = 0
	}
}

func (s Setup) putTypes(types []network.ServerType) {
	first := &types[0]
	first.Capacity, first.Cost = cmp.Or(s.Capacity, first.Capacity), *cmp.Or(s.Price, &first.Cost)
	first.Unpriced = first.Unpriced && s.Price == nil
	overrideOrDrop(&first.Speed, unlessZero(s.ServerSpeed))
	override(&first.Upkeep, s.Upkeep)
	override(&first.Yearly, s.Yearly)
	for k := 1; k < len(types) && s.OtherPrice != nil; k++ {
		switch other := &types[k]; {
		case !other.Unpriced:
		case *s.OtherPrice == None:
			other.Cost, other.Unpriced = first.Cost, first.Unpriced
			other.Upkeep, other.Yearly = cmp.Or(other.Upkeep, first.Upkeep), cmp.Or(other.Yearly, first.Yearly)
		default:
			other.Cost, other.Unpriced = *s.OtherPrice, false
		}
	}
}

func choose[T ~uint8](place string, field *T, name string, names []string) error {
	choice, err := suggest.Choose(cmp.Or(name, names[*field]), names)
	if err != nil {
		return fmt.Errorf("%s: %w", place, err)
	}
	*field = T(choice)
	return nil
}

func given[T any](field network.Optional[T]) *T {
	if !field.Given {
		return nil
	}
	return &field.Value
}

func unlessZero(n int64) *int64 { return given(network.Optional[int64]{Value: n, Given: n != 0}) }

func override[T any](field *network.Optional[T], choice *T) {
	if choice != nil {
		*field = network.Given(*choice)
	}
}

func overrideOrDrop[T ~int64](field *network.Optional[T], choice *T) {
	if override(field, choice); field.Value == None {
		*field = network.Optional[T]{}
	}
}

// Grown counts in hundredths of a percent, so that 10% of 100 is 10 and never 11.
func Grown(clients int64, percent float64) int64 {
	const whole = 100 * 100
	return (clients*(whole+int64(math.Round(percent*100))) + whole - 1) / whole
}
