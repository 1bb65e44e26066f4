// Package note holds what is told beside an answer. A view goes by a note's kind, sites and setting, and never reads its words.
package note

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"pslp/internal/problem/network"
)

// Kind says what a note is about.
type Kind string

// The kinds.
const (
	OfFile       Kind = "file"       // how a file was read, in its reader's words
	Assumption   Kind = "assumption" // a setting that nobody gave
	NoPrice      Kind = "no-price"
	RaisedSpeed  Kind = "raised-speed"
	LowerUpkeep  Kind = "lower-upkeep"
	NeedsWindow  Kind = "needs-window"
	NoEffect     Kind = "no-effect"
	VendorLimit  Kind = "vendor-limit"
	VendorRule   Kind = "vendor-rule"
	MissesWindow Kind = "misses-window"
)

// Note is a warning or an assumption.
type Note struct {
	Kind Kind
	// Sites are the ids of those that it concerns, and Setting is the key of the one that would change it.
	Sites   []string
	Setting string
	// Text says what is so, and Cure what to do about it.
	Text, Cure string
}

// String is the note as one line.
func (n Note) String() string {
	if n.Cure == "" {
		return n.Text
	}
	return n.Text + "; " + n.Cure
}

// ByFlag is String for the command, which names the setting's flag.
func (n Note) ByFlag() string {
	if n.Setting == "" {
		return n.String()
	}
	return n.String() + " (--" + n.Setting + ")"
}

// Strings is the notes as a plan's warnings.
func Strings(notes []Note) (lines []string) {
	for _, n := range notes {
		lines = append(lines, n.String())
	}
	return lines
}

// Assumed tells a user of the command or the API what stands in for a setting.
func Assumed(setting, phrase string) Note {
	return Note{Kind: Assumption, Setting: setting, Text: "assumed: " + phrase}
}

// Unpriced tells that a server, by the product's word or its type's name, only counts as one.
func Unpriced(setting, word string) Note {
	return Note{Kind: NoPrice, Setting: setting, Text: "no vendor gives prices, so a " + word + " has the placeholder cost of 1",
		Cure: "give its price"}
}

// SpeedRaised tells that a deadline was not within reach at the most speed per connection, at which it took so many seconds.
func SpeedRaised(from, to, seconds int64) Note {
	return Note{Kind: RaisedSpeed, Setting: "max-bandwidth", Text: fmt.Sprintf(
		"at the most per connection, %d kbit/s, one copy in each stage alone takes %s; maxBandwidth is raised to %d kbit/s to fit the deadline",
		from, network.Duration(seconds), to)}
}

// UpkeepLowered tells that keeping a server counts as no more than buying one.
func UpkeepLowered(word string, upkeep network.Cents, sites []string) Note {
	return Note{Kind: LowerUpkeep, Setting: "upkeep", Sites: sites,
		Text: fmt.Sprintf("keeping a %s costs %v, which is more than a new one, so the price of a new one counts at %s", word, upkeep, list(sites)),
		Cure: "lower the first or raise the second"}
}

// WindowNeeded tells which fields of a window an instance without one has.
func WindowNeeded(in *network.Instance) Note {
	var given []string
	add := func(what string, has bool) {
		if has && !slices.Contains(given, what) {
			given = append(given, what)
		}
	}
	add("the list of packages", in.Packages != nil)
	add("the kind of WAN", in.WAN.Given)
	add("the years", in.Years.Given)
	add("the cloud's price", in.CloudPrice.Given)
	add("the failover window", in.FailoverWindow != 0)
	for _, kind := range in.ServerTypes {
		add("servers' speeds", kind.Speed.Given)
		add("yearly costs", kind.Yearly.Given)
	}
	for _, f := range in.Facilities {
		add("sites' own windows", f.Window.Given)
		add("uploads", f.Upload.Given)
		add("internet lines", f.Internet.Given)
		add("upgrades", f.Upgrade.Given)
		add("people at home", f.Remote)
		add("exempt sites", f.Exempt)
	}
	return Note{Kind: NeedsWindow, Setting: "window", Cure: "give a window, such as 8 h",
		Text: "without a window, this is left out of the plan: " + cmp.Or(strings.Join(given, ", "), "the stretch")}
}

// Unused tells that a setting was chosen which a window leaves no part to play.
func Unused(setting, label string) Note {
	return Note{Kind: NoEffect, Setting: setting, Text: fmt.Sprintf("%q has no effect under a window", label), Cure: "leave it out"}
}

// PastVendorLimit tells that a plan has more servers, by the product's word, than one primary site supports.
func PastVendorLimit(words string, servers, most int64) Note {
	return Note{Kind: VendorLimit, Text: fmt.Sprintf("the plan has %d %s, and the vendor supports %d to a primary site", servers, words, most),
		Cure: fmt.Sprintf("spread them over %d primary sites, or allow more time", (servers+most-1)/most)}
}

// VendorCount tells how many servers, by the product's word, the vendor's own rule gives.
func VendorCount(words string, machines, workstations int64) Note {
	return Note{Kind: VendorRule, Text: fmt.Sprintf("the vendor's rule counts clients and no links, and gives %d dedicated %s, or %d on workstations",
		machines, words, workstations)}
}

// Missed tells that a plan meets its deadline only since a deadline leaves something out. The first site is the slowest.
func Missed(leftOut string, sites []string, seconds int64) Note {
	return Note{Kind: MissesWindow, Setting: "window", Sites: sites,
		Text: fmt.Sprintf("the deadline does not count %s: with that, it is missed at %s, and %q needs %s",
			leftOut, list(sites), sites[0], network.Duration((seconds+59)/60*60)),
		Cure: "plan with a window instead"}
}

func list(sites []string) string {
	const named = 3
	if len(sites) > named {
		return fmt.Sprintf("%d sites", len(sites))
	}
	quoted := make([]string, len(sites))
	for i, site := range sites {
		quoted[i] = strconv.Quote(site)
	}
	return strings.Join(quoted, ", ")
}
