package editor

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"pslp/internal/format/field"
	"pslp/internal/problem/network"
	"pslp/internal/problem/product"
	"pslp/web/goals"
	"pslp/web/state"
)

// figure is one number of a server type. It is spelt as a site's field of the same kind is.
type figure struct {
	name, label string
	spelling    *field.Field
	// windowed marks a figure that counts only under a window.
	windowed bool
	get      func(network.ServerType) int64
	set      func(*network.ServerType, int64)
}

func optional[T ~int64](name, label string, spelling *field.Field, windowed bool, of func(*network.ServerType) *network.Optional[T]) figure {
	return figure{name, label, spelling, windowed,
		func(kind network.ServerType) int64 { return int64(of(&kind).Or(T(spelling.Default))) },
		func(kind *network.ServerType, value int64) {
			if *of(kind) = (network.Optional[T]{}); value != field.None {
				*of(kind) = network.Given(T(value))
			}
		}}
}

var figures = []figure{
	{"capacity", "Its clients", field.Clients, false,
		func(kind network.ServerType) int64 { return kind.Capacity }, func(kind *network.ServerType, value int64) { kind.Capacity = value }},
	optional("speed", "Its speed", field.Upload, true, func(kind *network.ServerType) *network.Optional[int64] { return &kind.Speed }),
	{"cost", "Its price", field.Cost, false, priceOf, func(kind *network.ServerType, value int64) {
		if value != field.None {
			kind.Cost, kind.Unpriced = network.Cents(value), false
		}
	}},
	optional("yearly", "Its cost a year", field.Cost, true, func(kind *network.ServerType) *network.Optional[network.Cents] { return &kind.Yearly }),
	optional("upkeep", "To keep one", field.Cost, false, func(kind *network.ServerType) *network.Optional[network.Cents] { return &kind.Upkeep }),
}

func priceOf(kind network.ServerType) int64 {
	if kind.Unpriced {
		return field.None
	}
	return int64(kind.Cost)
}

// catalogue is the types in use as they are being changed. From holds the index that each had, or -1 for a new one.
type catalogue struct {
	types []network.ServerType
	from  []int
}

// EditCatalogue applies what the user did to a control of CatalogueView.
func EditCatalogue(s *state.State, control, value string) error {
	name, index := splitControl(control)
	if s.Base == nil || index >= len(s.Base.ServerTypes) {
		return errStale
	}
	c, criteria := catalogue{types: slices.Clone(s.Base.ServerTypes)}, s.Work.Criteria
	for k := range c.types {
		c.from = append(c.from, k)
	}
	done, err := c.change(name, index, strings.TrimSpace(value))
	if err != nil {
		return err
	}
	if name == "remove" && criteria != "" {
		criteria = goals.WithoutType(criteria, index, len(s.Base.ServerTypes))
	}
	return s.EditTypes(done, c.types, c.from, criteria)
}

func (c *catalogue) change(name string, k int, value string) (done string, err error) {
	switch name {
	case "preset":
		p, err := product.Named(value)
		return c.replace(p), err
	case "add":
		return c.add(), nil
	case "remove":
		if len(c.types) == 1 {
			return "", errors.New("a plan needs one type; change this one instead")
		}
		done = "Removed " + c.types[k].Name
		c.types, c.from = slices.Delete(c.types, k, k+1), slices.Delete(c.from, k, k+1)
		return done, nil
	}
	return c.set(&c.types[k], name, value)
}

func (c *catalogue) set(kind *network.ServerType, name, value string) (done string, err error) {
	switch name {
	case "name":
		if value == "" || !strings.EqualFold(value, kind.Name) && c.has(value) {
			return "", errors.New("each type needs a name of its own")
		}
		done, kind.Name = "Renamed "+kind.Name+" to "+value, value
		return done, nil
	case "avoid":
		if kind.Avoid = value == "yes"; kind.Avoid {
			return kind.Name + " is now avoided", nil
		}
		return kind.Name + " is no longer avoided", nil
	}
	for _, f := range figures {
		if f.name == name {
			number, err := f.spelling.Parse(value)
			f.set(kind, number)
			return "Changed " + kind.Name + ": " + strings.ToLower(f.label), err
		}
	}
	return "", errStale
}

func (c *catalogue) has(name string) bool {
	return slices.ContainsFunc(c.types, func(t network.ServerType) bool { return strings.EqualFold(t.Name, name) })
}

// add copies the last type's figures, which are likelier to be near the truth than any of ours.
func (c *catalogue) add() string {
	kind := c.types[len(c.types)-1]
	for number := len(c.types) + 1; c.has(kind.Name); number++ {
		kind.Name = "Type " + strconv.Itoa(number)
	}
	kind.Avoid = false
	c.types, c.from = append(c.types, kind), append(c.from, -1)
	return "Added " + kind.Name
}

// replace takes a vendor's types. What sites have of each old type goes to the new one in its place.
func (c *catalogue) replace(p product.Product) string {
	old := len(c.types)
	c.types, c.from = slices.Clone(p.Types), make([]int, len(p.Types))
	for k := range c.from {
		if c.from[k] = k; k >= old {
			c.from[k] = -1
		}
	}
	return "Took the server types of " + p.Title
}
