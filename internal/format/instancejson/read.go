// Package instancejson reads and writes pslp-instance/1, /2 and /3.
package instancejson

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"pslp/internal/format/field"
	"pslp/internal/problem/jsontext"
	"pslp/internal/problem/network"
)

// The versions of the JSON form of an instance. Each only adds fields, so one reader takes them all.
const (
	plainFormat    = "pslp-instance/1"
	extendedFormat = "pslp-instance/2"
	windowFormat   = "pslp-instance/3"
)

// What an instance gets where it gives no figure.
const (
	defaultMinBandwidth = 1
	defaultMaxBandwidth = 5000
	defaultGroup        = "Clients"
	defaultCost         = network.Cents(100)
)

// settingKeys are the fields at the top that a set-up may replace.
var settingKeys = []string{"serverTypes", "minBandwidth", "maxBandwidth", "serving", "feeding", "failover", "linkShare", "peerShare", "packageBytes",
	"currency", "window", "packages", "wan", "years", "cloudPrice", "failoverWindow"}

// Read decodes an instance and fills in what it leaves out; network.New validates it.
// Its error is a *jsontext.Error for broken JSON, and network.Faults for values of the wrong kind.
func Read(data []byte) (*network.Instance, error) {
	in, _, err := ReadWithNotes(data)
	return in, err
}

// ReadWithNotes is Read that also names the fields that it ignored, since a misspelt one would go unnoticed.
func ReadWithNotes(data []byte) (*network.Instance, []string, error) {
	in, remarks, err := ReadWithRemarks(data)
	return in, remarks.Notes, err
}

// Remarks is what a file shows besides its instance.
type Remarks struct {
	Notes []string
	// Given lists the settings that the file does not leave out.
	Given []string
}

// ReadWithRemarks is Read that tells all that it saw.
func ReadWithRemarks(data []byte) (*network.Instance, Remarks, error) {
	if len(data) > network.MaxInputBytes {
		return nil, Remarks{}, fmt.Errorf("the input is past the limit of %d MiB; split the network", network.MaxInputBytes>>20)
	}
	if hasTooLongAList(data) {
		return nil, Remarks{}, fmt.Errorf("a list has more entries than the limit of %d facilities; split the network, or merge small sites",
			network.MaxFacilities)
	}
	var top fields
	if err := jsontext.Decode(data, &top); err != nil {
		return nil, Remarks{}, err
	}
	r := &reader{ignored: map[string]bool{}}
	doc := object{reader: r, fields: top, facility: -1}
	if format := doc.text("format"); !slices.Contains([]string{"", plainFormat, extendedFormat, windowFormat}, format) {
		return nil, Remarks{}, fmt.Errorf("format: %q is not a network that this version reads; give a %s, %s or %s file",
			format, plainFormat, extendedFormat, windowFormat)
	}
	if top["facilities"] == nil || top["serverTypes"] == nil {
		return nil, Remarks{}, errors.New(`a network needs the lists "serverTypes" and "facilities"; add what is missing, or check its spelling`)
	}
	in := &network.Instance{
		Name:         doc.text("name"),
		Groups:       doc.groups(),
		MinBandwidth: doc.whole("minBandwidth", defaultMinBandwidth),
		MaxBandwidth: doc.whole("maxBandwidth", defaultMaxBandwidth),
		Rules:        doc.rules(),
		Nights:       doc.nights(),
		Currency:     doc.text("currency"),
	}
	doc.each("serverTypes", network.MaxTypes, func(k int, o object) { in.ServerTypes = append(in.ServerTypes, o.serverType(k)) })
	if len(r.faults) == 0 {
		doc.each("facilities", network.MaxFacilities, func(i int, o object) { in.Facilities = append(in.Facilities, o.site(i, in)) })
	}
	doc.noteIgnored(append([]string{"format", "name", "groups", "facilities"}, settingKeys...)...)
	if len(r.faults) > 0 {
		return nil, Remarks{}, r.faults
	}
	given := slices.DeleteFunc(slices.Clone(settingKeys), func(key string) bool { return doc.value(key) == nil })
	return in, Remarks{r.notes, given}, nil
}

// hasTooLongAList counts the objects in each list at the top, which is many times quicker than decoding them.
func hasTooLongAList(data []byte) bool {
	const insideAList = 2
	depth, entries, quoted := 0, 0, false
	for i := 0; i < len(data) && entries <= network.MaxFacilities; i++ {
		switch c := data[i]; {
		case c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '{' || c == '[':
			if depth < insideAList {
				entries = 0
			} else if depth == insideAList {
				entries++
			}
			depth++
		case c == '}' || c == ']':
			depth--
		}
	}
	return entries > network.MaxFacilities
}

func (o object) groups() []string {
	groups := []string{defaultGroup}
	if raw := o.value("groups"); raw != nil && json.Unmarshal(raw, &groups) != nil {
		o.wrong("groups", -1, raw, `a list of names, such as ["Office", "Warehouse"]`)
	}
	if len(groups) > network.MaxGroups {
		o.pastLimit("groups", network.MaxGroups)
	}
	return groups
}

func (o object) rules() network.Rules {
	return network.Rules{
		Serving:      network.Serving(o.choice("serving", network.ServingNames)),
		Feeding:      network.Feeding(o.choice("feeding", network.FeedingNames)),
		Failover:     o.truth("failover", false),
		LinkShare:    o.optional("linkShare"),
		PeerShare:    o.optional("peerShare"),
		PackageBytes: o.whole("packageBytes", 0),
	}
}

func (o object) nights() network.Nights {
	nights := network.Nights{Window: o.seconds("window"), FailoverWindow: o.seconds("failoverWindow"), Years: o.optional("years")}
	if o.value("wan") != nil {
		nights.WAN = network.Given(network.WAN(o.choice("wan", network.WANNames)))
	}
	if raw := o.value("cloudPrice"); raw != nil {
		nights.CloudPrice = network.Given(network.GBPrice(o.decimal("cloudPrice", -1, raw, int64(network.GBPriceUnit),
			"the price of a GB with at most four decimals, such as 0.087")))
	}
	if o.value("packages") != nil {
		o.each("packages", network.MaxPackages, func(p int, o object) { nights.Packages = append(nights.Packages, o.pack(p)) })
	}
	return nights
}

// seconds is 0 only for a field that is left out.
func (o object) seconds(field string) int64 {
	raw := o.value(field)
	if seconds, err := strconv.ParseFloat(string(raw), 64); raw != nil && (err != nil || seconds <= 0) {
		o.wrong(field, -1, raw, "a number of seconds above 0, such as 28800 for 8 hours")
		return 0
	}
	return o.whole(field, 0)
}

func (o object) pack(p int) network.Package {
	o.place = fmt.Sprintf("packages[%d], ", p)
	o.require("bytes", "the package's size in bytes")
	o.noteIgnored("name", "bytes", "nights", "perYear")
	return network.Package{Name: o.text("name"), Bytes: o.whole("bytes", 0), Nights: o.whole("nights", 1), PerYear: o.whole("perYear", network.DefaultPerYear)}
}

func (o object) serverType(k int) network.ServerType {
	o.place = fmt.Sprintf("server type %d, ", k)
	kind := network.ServerType{
		Name: o.text("name"), Capacity: o.whole("capacity", 0), Avoid: o.truth("avoid", false),
		Cost: o.money("cost").Or(defaultCost), Upkeep: o.money("upkeep"), Speed: o.optional("speed"), Yearly: o.money("yearly"),
	}
	o.require("capacity", "the number of clients that one server of this type takes")
	if kind.Name == "" {
		kind.Name = fmt.Sprintf("Type %d", k)
	}
	o.noteIgnored("name", "capacity", "cost", "upkeep", "avoid", "speed", "yearly")
	return kind
}

func (o object) site(i int, in *network.Instance) network.Facility {
	o.facility = i
	o.id = o.name("id")
	site := network.Facility{ID: o.id, Parent: o.name("parent")}
	offer := o.inner(field.UpgradeSpeed.Object)
	if offer.fields != nil {
		offer.require(field.UpgradeSpeed.Key, "the kbit/s of the faster link")
		offer.noteIgnored(keysOf[field.UpgradeSpeed.Object]...)
	}
	for _, f := range field.All {
		o := o
		if f.Object != "" {
			o = offer
		}
		switch raw := o.value(f.Key); {
		case raw == nil:
			f.Reset(&site, f.Width(in))
		case f.Per == field.PerSite:
			f.Set(&site, 0, 1, o.siteValue(f, -1, raw))
		default:
			list := o.list(f.Key, f.Width(in))
			for entry, item := range list {
				f.Set(&site, entry, len(list), o.siteValue(f, entry, item))
			}
		}
	}
	for _, l := range field.Labels {
		if raw := o.value(l.Header); l.List != nil && raw != nil {
			var list []string
			if json.Unmarshal(raw, &list) != nil {
				o.wrong(l.Header, -1, raw, "a list of texts in square brackets")
			}
			*l.List(&site) = list
		}
	}
	o.noteIgnored(keysOf[""]...)
	return site
}

// keysOf lists the keys of a site, and of each object in it.
var keysOf = func() map[string][]string {
	keys := map[string][]string{"": {"id", "parent", field.UpgradeSpeed.Object, field.Hosts.Header, field.Subnets.Header}}
	for _, f := range field.All {
		keys[f.Object] = append(keys[f.Object], f.Key)
	}
	return keys
}()

func (o object) siteValue(f *field.Field, entry int, raw []byte) int64 {
	switch {
	case string(raw) == "null":
		return f.Default
	case f.Kind == field.Truth:
		return field.OfTruth(o.truth(f.Key, false))
	case f.Kind == field.Money:
		return int64(o.cents(f.Key, entry, raw).Value)
	}
	return o.number(f.Key, entry, raw, f.Default)
}
