// Package setup is "Your set-up": the product, the price of a server and the delivery that is asked for, as the user
// typed them. A field that is left empty takes the file's value, or else an assumed one.
package setup

import (
	"cmp"
	"encoding/json"
	"strings"
)

// Field names a field of the form in an action.
type Field string

// The fields.
const (
	Product   Field = "product"
	Price     Field = "price"
	Capacity  Field = "capacity"
	Upkeep    Field = "upkeep"
	Size      Field = "size"
	Within    Field = "within"
	LinkShare Field = "link-share"
	Failover  Field = "failover"
	PeerShare Field = "peer-share"
	Growth    Field = "growth"
	Serving   Field = "serving"
	Feeding   Field = "feeding"
	Slowest   Field = "slowest"
	Fastest   Field = "fastest"
)

// The answers that are words.
const (
	Yes  = "yes"
	No   = "no"
	None = "none"
)

// Form holds texts, so that what cannot be read is not lost. The zero value chooses nothing.
type Form struct {
	Product   string `json:"product,omitempty"`
	Price     string `json:"price,omitempty"`
	Capacity  string `json:"capacity,omitempty"`
	Upkeep    string `json:"upkeep,omitempty"`
	Size      string `json:"size,omitempty"`
	Within    string `json:"within,omitempty"`
	LinkShare string `json:"linkShare,omitempty"`
	Failover  string `json:"failover,omitempty"`
	PeerShare string `json:"peerShare,omitempty"`
	Growth    string `json:"growth,omitempty"`
	Serving   string `json:"serving,omitempty"`
	Feeding   string `json:"feeding,omitempty"`
	Slowest   string `json:"slowest,omitempty"`
	Fastest   string `json:"fastest,omitempty"`
	// AsSaved marks work of a release that had no set-up: nothing is assumed for it.
	AsSaved bool `json:"asSaved,omitempty"`
}

func (f *Form) texts() map[Field]*string {
	return map[Field]*string{
		Product: &f.Product, Price: &f.Price, Capacity: &f.Capacity, Upkeep: &f.Upkeep, Size: &f.Size, Within: &f.Within,
		LinkShare: &f.LinkShare, Failover: &f.Failover, PeerShare: &f.PeerShare, Growth: &f.Growth, Serving: &f.Serving, Feeding: &f.Feeding,
		Slowest: &f.Slowest, Fastest: &f.Fastest,
	}
}

// Get is the text of a field.
func (f Form) Get(field Field) string { return *f.texts()[field] }

// With is the form after one field has changed.
func (f Form) With(field Field, text string) Form {
	*f.texts()[field] = text
	return f
}

func (f Form) chosen(field Field) string { return strings.TrimSpace(f.Get(field)) }

// Gaps is what a file leaves to the set-up.
type Gaps struct {
	// Rules says that the file is a plain list of sites, for which a product and a deadline are assumed.
	Rules bool `json:"rules,omitempty"`
	// The others say that the reader made these up.
	Types        bool `json:"types,omitempty"`
	MinBandwidth bool `json:"minBandwidth,omitempty"`
	MaxBandwidth bool `json:"maxBandwidth,omitempty"`
}

// FromWhatIf reads the what-if that version 1 of links, stored work and runs had in place of a set-up.
func FromWhatIf(stored json.RawMessage) Form {
	var whatIf struct{ Growth, Size, Hours string }
	_ = json.Unmarshal(stored, &whatIf) // one that is missing or damaged changed nothing
	form := Form{AsSaved: true, Growth: whatIf.Growth, Size: whatIf.Size}
	if whatIf.Hours != "" {
		form.Size, form.Within = cmp.Or(whatIf.Size, "500 MB"), whatIf.Hours+" hours"
	}
	return form
}

// WithoutType drops what the form says of the first server type.
func (f Form) WithoutType() Form {
	f.Price, f.Capacity, f.Upkeep = "", "", ""
	return f
}
