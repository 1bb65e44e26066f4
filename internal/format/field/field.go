// Package field lists what a site has besides its name and its parent. The readers and writers of JSON and of tables,
// and the page's editor, all go by this list, so a new field of network.Facility is added here and nowhere else.
package field

import (
	"slices"

	"pslp/internal/problem/network"
)

// None is the value of a field that is left out: no limit, any number of servers, the type's price, the network's share.
const None = network.Any

// Kind says how a value is spelt. Every value is an int64.
type Kind uint8

// The kinds of value.
const (
	Count   Kind = iota
	Tally        // a count, for which yes is 1 and no is 0
	Room         // a count, or None for any
	Speed        // kbit/s, or None for no limit
	Truth        // 1 or 0
	Money        // cents
	Percent      // from Field.Least to 100
	Seconds      // of a night, or None for the network's
)

// Per says how many values a site has of a field.
type Per uint8

// A field has one value, or one for each group of clients, or one for each server type.
const (
	PerSite Per = iota
	PerGroup
	PerType
)

// Field is one fact about a site.
type Field struct {
	// Key names it in JSON, and Header in a table, where a group's or a type's name follows a colon.
	Key, Header string
	// Object is the key of the JSON object that holds it, if the site does not.
	Object string
	// Meaning completes "the site's …".
	Meaning string
	Kind    Kind
	Per     Per
	// Default is the value of a site that leaves the field out.
	Default int64
	Least   int64
	// Link marks a fact about the link to the parent.
	Link bool
	// Always marks a field that is written even where it has its default.
	Always bool
	// Windowed marks a field that counts only under a window.
	Windowed bool
	access
}

// The fields.
var (
	Bandwidth = &Field{Key: "bandwidth", Header: "bandwidth", Meaning: "speed of the link to its parent", Kind: Speed, Default: None,
		Link: true, Always: true, access: whole(func(f *network.Facility) *int64 { return &f.Bandwidth })}
	Reliable = &Field{Key: "reliable", Header: "reliable", Meaning: "word on whether that link is reliable", Kind: Truth, Default: 1,
		Link: true, Always: true, access: truth(func(f *network.Facility) *bool { return &f.Reliable })}
	Clients = &Field{Key: "demand", Header: "clients", Meaning: "clients", Per: PerGroup,
		Always: true, access: counts(func(f *network.Facility) *[]int64 { return &f.Demand })}
	Max = &Field{Key: "maxServers", Header: "max", Meaning: "room for servers", Kind: Room, Per: PerType, Default: None,
		Always: true, access: counts(func(f *network.Facility) *[]int64 { return &f.MaxServers })}
	Min = &Field{Key: "minServers", Header: "min", Meaning: "servers that must be there", Kind: Tally, Per: PerType,
		access: counts(func(f *network.Facility) *[]int64 { return &f.MinServers })}
	Existing = &Field{Key: "existing", Header: "existing", Meaning: "servers today", Kind: Tally, Per: PerType, Default: None,
		access: counts(func(f *network.Facility) *[]int64 { return &f.Existing })}
	Cost = &Field{Key: "costs", Header: "cost", Meaning: "own price of a new server", Kind: Money, Per: PerType, Default: None,
		access: prices(func(f *network.Facility) *[]network.Optional[network.Cents] { return &f.Costs })}
	SiteCost = &Field{Key: "siteCost", Header: "site cost", Meaning: "cost of having any server", Kind: Money,
		access: whole(func(f *network.Facility) *network.Cents { return &f.SiteCost })}
	LinkShare = &Field{Key: "linkShare", Header: "link share", Meaning: "percentage of the link that deployment may use", Kind: Percent,
		Default: None, Least: 1, Link: true, access: optional(func(f *network.Facility) *network.Optional[int64] { return &f.LinkShare })}
	PeerShare = &Field{Key: "peerShare", Header: "peer share", Meaning: "percentage of clients that peers serve", Kind: Percent,
		Default: None, access: optional(func(f *network.Facility) *network.Optional[int64] { return &f.PeerShare })}
)

// The fields of a window. An upgrade has a price only while it has a speed.
var (
	Window = &Field{Key: "window", Header: "window", Meaning: "own night", Kind: Seconds, Default: None,
		Windowed: true, access: optional(func(f *network.Facility) *network.Optional[int64] { return &f.Window })}
	Upload = &Field{Key: "upload", Header: "upload", Meaning: "speed of sending to all below it", Kind: Speed, Default: None,
		Windowed: true, access: optional(func(f *network.Facility) *network.Optional[int64] { return &f.Upload })}
	Internet = &Field{Key: "internet", Header: "internet", Meaning: "speed of its own line to the internet", Kind: Speed, Default: None,
		Windowed: true, access: optional(func(f *network.Facility) *network.Optional[int64] { return &f.Internet })}
	UpgradeSpeed = &Field{Object: "upgrade", Key: "bandwidth", Header: "upgrade speed", Meaning: "speed of a faster link on offer", Kind: Speed,
		Default: None, Link: true, Windowed: true, access: single(offeredSpeed, offerSpeed)}
	UpgradeCost = &Field{Object: "upgrade", Key: "cost", Header: "upgrade cost", Meaning: "cost of that faster link, once", Kind: Money,
		Link: true, Windowed: true, access: offerPrice(func(u *network.Upgrade) *network.Cents { return &u.Cost })}
	UpgradeYearly = &Field{Object: "upgrade", Key: "yearly", Header: "upgrade yearly", Meaning: "cost of that faster link, a year", Kind: Money,
		Link: true, Windowed: true, access: offerPrice(func(u *network.Upgrade) *network.Cents { return &u.Yearly })}
	Remote = &Field{Key: "remote", Header: "at home", Meaning: "word on whether its clients are people at home", Kind: Truth,
		Windowed: true, access: truth(func(f *network.Facility) *bool { return &f.Remote })}
	Exempt = &Field{Key: "exempt", Header: "exempt", Meaning: "word on whether it may miss its window", Kind: Truth,
		Windowed: true, access: truth(func(f *network.Facility) *bool { return &f.Exempt })}
)

// All lists the fields in the order in which files have them.
var All = []*Field{Bandwidth, Reliable, Clients, Max, Min, Existing, Cost, SiteCost, LinkShare, PeerShare,
	Window, Upload, Internet, UpgradeSpeed, UpgradeCost, UpgradeYearly, Remote, Exempt}

// Width counts the values that each site of an instance has of the field.
func (f *Field) Width(in *network.Instance) int {
	switch f.Per {
	case PerGroup:
		return len(in.Groups)
	case PerType:
		return len(in.ServerTypes)
	case PerSite:
	}
	return 1
}

// Get gives a site's value for a group or a type; the entry is 0 where the field has one value.
func (f *Field) Get(site *network.Facility, entry int) int64 { return f.get(site, entry) }

// Set changes a value in place. Where the site has no list for the field yet, it gets one of the given width.
func (f *Field) Set(site *network.Facility, entry, width int, value int64) {
	if f == Existing && value == None {
		if site.Existing == nil {
			return
		}
		value = 0
	}
	f.set(site, entry, width, value)
}

// Reset gives a site the field's default, in lists that it shares with no other site.
func (f *Field) Reset(site *network.Facility, width int) {
	f.drop(site)
	for entry := range width {
		f.Set(site, entry, width, f.Default)
	}
}

// Written says whether a file should hold the field for a site.
func (f *Field) Written(site *network.Facility, width int) bool {
	if f.Always {
		return !f.Link || site.Parent != ""
	}
	for entry := range width {
		if f.Get(site, entry) != f.Default {
			return true
		}
	}
	return false
}

// Used says whether a file should hold the field for any site.
func (f *Field) Used(in *network.Instance) bool {
	return f.Always || slices.ContainsFunc(in.Facilities, func(site network.Facility) bool { return f.Written(&site, f.Width(in)) })
}

// NewSite makes a site that has every field's default.
func NewSite(in *network.Instance, id, parent string) network.Facility {
	site := network.Facility{ID: id, Parent: parent}
	for _, f := range All {
		f.Reset(&site, f.Width(in))
	}
	return site
}

// Detach gives a site its own copy of each list, so that Set changes no instance that shares them.
func Detach(in *network.Instance, site *network.Facility) {
	shared := *site
	site.Hosts, site.Subnets = slices.Clone(site.Hosts), slices.Clone(site.Subnets)
	for _, f := range All {
		f.drop(site)
		for entry := range f.Width(in) {
			f.Set(site, entry, f.Width(in), f.Get(&shared, entry))
		}
	}
}
