package editor

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"pslp/internal/problem/network"
	"pslp/internal/problem/product"
	"pslp/internal/render/words"
)

// catalogueEdit changes the server types of a copy of a network.
type catalogueEdit struct {
	*network.Instance
	root int
}

// EditCatalogue applies what the user did to a control of CatalogueView.
func EditCatalogue(net *network.Network, control, value string) (Edit, error) {
	count := len(net.ServerTypes)
	if strings.HasPrefix(control, "preset") {
		count = len(product.All)
	}
	field, index, err := splitControl(control, count)
	if err != nil {
		return Edit{}, err
	}
	edit := Edit{Instance: net.Clone(), Removed: NoType}
	if field == "remove" {
		edit.Removed = index
	}
	edit.Words, err = catalogueEdit{edit.Instance, net.Root}.set(field, index, strings.TrimSpace(value))
	return checked(edit, err)
}

func (c catalogueEdit) set(field string, index int, value string) (done string, err error) {
	switch field {
	case "preset":
		c.replace(product.All[index].Types)
		return "Took the server types of " + product.All[index].Title, nil
	case "add":
		return c.add(), nil
	case "remove":
		return c.remove(index)
	case "slowest":
		c.MinBandwidth, err = readSpeed(value)
		c.MaxBandwidth = max(c.MaxBandwidth, c.MinBandwidth)
		return "A connection now gets at least " + words.Speed(c.MinBandwidth), err
	case "fastest":
		c.MaxBandwidth, err = readSpeed(value)
		c.MinBandwidth = min(c.MinBandwidth, c.MaxBandwidth)
		return "A connection now gets at most " + words.Speed(c.MaxBandwidth), err
	}
	return c.setType(&c.ServerTypes[index], field, value)
}

func (c catalogueEdit) setType(kind *network.ServerType, field, value string) (done string, err error) {
	switch field {
	case "name":
		if value == "" || !strings.EqualFold(value, kind.Name) && c.has(value) {
			return "", errors.New("each type needs a name of its own")
		}
		done, kind.Name = "Renamed "+kind.Name+" to "+value, value
		return done, nil
	case "capacity":
		kind.Capacity, err = readCount(value, 1)
		return kind.Name + " now serves " + words.Count(kind.Capacity, "client"), err
	case "cost":
		kind.Cost, err = readCost(value)
		return kind.Name + " now costs " + words.Number(float64(kind.Cost)/100), err
	case "avoid":
		if kind.Avoid = !kind.Avoid; kind.Avoid {
			return kind.Name + " is now avoided", nil
		}
		return kind.Name + " is no longer avoided", nil
	}
	return "", errStale
}

func (c catalogueEdit) has(name string) bool {
	return slices.ContainsFunc(c.ServerTypes, func(t network.ServerType) bool { return strings.EqualFold(t.Name, name) })
}

func readCost(text string) (network.Cents, error) {
	cost, err := words.ReadNumber(text)
	cents := math.Round(cost * 100)
	if err == nil && (cost < 0 || cost > float64(network.MaxCount) || cents/100 != cost) {
		err = errors.New("a cost is from 0 to " + words.Int(network.MaxCount) + ", with at most two decimals")
	}
	return network.Cents(cents), err
}

// roomForNew lets a new type go wherever another may.
func roomForNew(f *network.Facility) int64 {
	if hasRoom(f) {
		return network.Any
	}
	return 0
}

// add copies the last type's figures, which are likelier to be near the truth than any of ours.
func (c catalogueEdit) add() string {
	kind := c.ServerTypes[len(c.ServerTypes)-1]
	for number := len(c.ServerTypes) + 1; c.has(kind.Name); number++ {
		kind.Name = "Type " + strconv.Itoa(number)
	}
	kind.Avoid = false
	c.ServerTypes = append(c.ServerTypes, kind)
	for i := range c.Facilities {
		f := &c.Facilities[i]
		f.MaxServers, f.MinServers = append(f.MaxServers, roomForNew(f)), append(f.MinServers, 0)
	}
	return "Added " + kind.Name + ", allowed wherever a server is"
}

func (c catalogueEdit) remove(k int) (string, error) {
	if len(c.ServerTypes) == 1 {
		return "", errors.New("the catalogue needs one type; change this one instead")
	}
	done, installed := "Removed "+c.ServerTypes[k].Name, int64(0)
	c.ServerTypes = slices.Delete(c.ServerTypes, k, k+1)
	for i := range c.Facilities {
		f := &c.Facilities[i]
		installed += f.MinServers[k]
		f.MaxServers, f.MinServers = slices.Delete(f.MaxServers, k, k+1), slices.Delete(f.MinServers, k, k+1)
	}
	if root := &c.Facilities[c.root]; root.MaxServers[0] == 0 {
		root.MaxServers[0] = 1
	}
	if installed > 0 {
		done += ", with the " + words.Int(installed) + " installed"
	}
	return done, nil
}

// replace swaps the catalogue. Servers that are installed become ones of the first new type.
func (c catalogueEdit) replace(types []network.ServerType) {
	c.ServerTypes = slices.Clone(types)
	for i := range c.Facilities {
		f := &c.Facilities[i]
		least := make([]int64, len(types))
		for _, installed := range f.MinServers {
			least[0] += installed
		}
		f.MaxServers, f.MinServers = slices.Repeat([]int64{roomForNew(f)}, len(types)), least
	}
}
