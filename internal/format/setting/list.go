// Package setting declares each choice that a user makes beside the sites, once. Flags, a table's rows, the API and
// the page's form are loops over All, and all of them end in Texts.Apply.
package setting

import (
	"cmp"
	"slices"

	"pslp/internal/format/field"
	"pslp/internal/format/reading"
	"pslp/internal/problem/network"
	"pslp/internal/problem/product"
	"pslp/internal/problem/setup"
)

// Key names a setting as its flag does.
type Key string

// Choice is one of the few values that a setting may have.
type Choice struct{ Value, Label string }

// Setting is one declaration.
type Setting struct {
	Key Key
	// Label is for a form. Help is for the flag, with the name of its value in back quotes.
	Label, Help string
	Choices     []Choice
	// Many marks a setting with a value on each line, Switch one of Yes or No, and OfType a figure of the first server type.
	Many, Switch, OfType bool
	// OfCriteria marks a limit, which is no part of an instance.
	OfCriteria bool
	// Row is its label above a table's header, if it has one, and Field its name in an instance's JSON.
	Row   string
	Field reading.Setting

	value
	// alsoRows are other spellings of Row, as their letters.
	alsoRows string
	only     scope
	// phrase tells it within a sentence. {} stands for its text, and {server} for the product's word.
	phrase string
	// usual is what holds where nobody says, and is not worth telling.
	usual string
	// assume gives what stands in where neither the user nor the file says, if anything does.
	assume func(c *circumstances) string
	// unset is how a table says that it wants nothing assumed.
	unset string
}

type scope uint8

const (
	always scope = iota
	underWindow
	withoutWindow
)

// Applies says whether a setting counts under a window, or without one.
func (s *Setting) Applies(windowed bool) bool {
	return s.only == always || windowed == (s.only == underWindow)
}

// The answers that are words.
const (
	Yes  = "yes"
	No   = "no"
	None = "none"
)

// All lists the settings, in the order of their declarations.
var All []*Setting

func declare(s Setting) Key {
	All = append(All, &s)
	return s.Key
}

// Of finds a setting, or gives nil.
func Of(key Key) *Setting {
	if i := slices.IndexFunc(All, func(s *Setting) bool { return s.Key == key }); i >= 0 {
		return All[i]
	}
	return nil
}

type chosen = setup.Setup

// The settings.
var (
	Product = declare(Setting{Key: "product", Label: "Product", Help: "take the rules of the product `NAME`, and its servers if the file names none",
		Choices: products(), usual: None, value: at(func(s *chosen) *string { return &s.Product }, oneOf(product.Names()))})

	Window = declare(Setting{Key: "window", Label: "Window", Row: "Window", alsoRows: "nightwindow deliverywindow maintenancewindow", Field: "window",
		Help:   "every site must be done in a night of `TIME`, such as 8h or 20:00-06:00, unless it has its own",
		phrase: "a night of {}", usual: None, value: at(func(s *chosen) *int64 { return &s.Window }, orNone(night, None)),
		assume: func(c *circumstances) string { return when(c.Start == InNights && c.windowed, "8 h") }})
	Package = declare(Setting{Key: "package", Label: "Package", Row: "Package", alsoRows: "packages", Field: "packages", Many: true, only: underWindow,
		Help:   "deliver `SIZE[,nights=N][,per-year=N][,name=NAME]`, by default in 1 night, 12 times a year; may be repeated",
		phrase: "{}", value: eachAt(func(s *chosen) *[]setup.Package { return &s.Packages }, parcel),
		assume: func(c *circumstances) string { return when(c.windowed && c.lacksPackage(), "1.5 GB") }})
	PackageSize = declare(Setting{Key: "package-size", Label: "Package size", Row: "Package size", alsoRows: "packagebytes", Field: reading.PackageSize,
		Help: "deliver one package of `SIZE`, such as 2GB", phrase: "a package of {}", usual: None,
		value:  at(func(s *chosen) *int64 { return &s.PackageBytes }, size),
		assume: func(c *circumstances) string { return when(!c.windowed && c.lacksPackage() && c.wantsDeadline(), "2 GB") }})
	Within = declare(Setting{Key: "within", Label: "Within", OfCriteria: true, only: withoutWindow,
		Help:   "the stages of a delivery, added up, must fit in `TIME`, such as 8h; to plan in nights, use --window instead",
		phrase: "within {}", usual: None, value: at(func(s *chosen) *int64 { return &s.Deadline }, duration),
		assume: func(c *circumstances) string { return when(c.Start == ByDeadline && !c.windowed, "8 h") }})

	Price = declare(Setting{Key: "price", Label: "Price", OfType: true, Help: "a new server of the first type costs `AMOUNT`",
		phrase: "{} for a new {server}", value: at(func(s *chosen) **network.Cents { return &s.Price }, optional(money))})
	Yearly = declare(Setting{Key: "yearly", Label: "A year", OfType: true, only: underWindow,
		Help:   "each server of the first type, new or kept, costs `AMOUNT` a year",
		phrase: "{} a year for each {server}", usual: "0", value: at(func(s *chosen) **network.Cents { return &s.Yearly }, optional(money))})
	Upkeep = declare(Setting{Key: "upkeep", Label: "Cost to keep one", OfType: true,
		Help:   "keeping an existing server of the first type costs `AMOUNT`, once (default its price, or 0 with --yearly)",
		phrase: "{} to keep a {server}", value: at(func(s *chosen) **network.Cents { return &s.Upkeep }, optional(money))})
	OtherPrice = declare(Setting{Key: "other-price", Label: "Price of other types",
		Help:   "a further server type that has no price costs `AMOUNT`, or the same as the first",
		phrase: "{} for a {server} of another type", value: at(func(s *chosen) **network.Cents { return &s.OtherPrice }, optional(orNone(money, same))),
		assume: func(c *circumstances) string { return when((c.Start != AsWritten || c.tableInNights()) && c.pricesOnlyFirst(), same) }})
	Currency = declare(Setting{Key: "currency", Label: "Currency", Row: "Currency", Field: reading.Currency, Help: "show `NAME`, such as EUR, beside costs",
		value: at(func(s *chosen) *string { return &s.Currency }, name)})
	Capacity = declare(Setting{Key: "capacity", Label: "Clients it serves", OfType: true, Field: reading.Catalogue,
		Help:   "a server of the first type takes `N` clients",
		phrase: "{} clients for each {server}", value: at(func(s *chosen) *int64 { return &s.Capacity }, count(network.MaxCount))})
	ServerSpeed = declare(Setting{Key: "server-speed", Label: "Speed of one", OfType: true, only: underWindow,
		Help:   "a server of the first type sends at `SPEED`, such as 1Gbit/s, or none for no limit",
		phrase: "{} from each {server}", usual: None, value: at(func(s *chosen) *int64 { return &s.ServerSpeed }, orNone(cardSpeed, None))})
	Years = declare(Setting{Key: "years", Label: "Years", Row: "Years", Field: "years", only: underWindow, Help: "count the costs of `N` years (default 1)",
		phrase: "costs over {} years", usual: "1", value: at(func(s *chosen) *int64 { return &s.Years }, count(network.MaxYears, "year", "years"))})

	LinkShare = declare(Setting{Key: "link-share", Label: "Share of each link", Row: "Link share", Field: reading.LinkShare,
		Help:   "deployment may use `PERCENT` of each link (default 100, or 50 for a table under a window)",
		phrase: "{} of each link", usual: "100%", unset: "all", value: at(func(s *chosen) **int64 { return &s.LinkShare }, optional(share(field.LinkShare))),
		assume: func(c *circumstances) string { return when(c.tableInNights() || c.Start == ByDeadline, "50%") }})
	WAN = declare(Setting{Key: "wan", Label: "Kind of WAN", Row: "WAN", Field: "wan", only: underWindow,
		Help:    "a copy crosses each link of its path, or only the circuits of its two ends, by the `KIND` of WAN",
		Choices: []Choice{{"tree", "A tree: a copy crosses each link"}, {"carrier", "A carrier: MPLS, SD-WAN or a VPN mesh"}},
		phrase:  "a WAN that is a {}", usual: "tree", unset: "tree (default)", value: at(func(s *chosen) *string { return &s.WAN }, oneOf(network.WANNames)),
		assume:  func(c *circumstances) string { return when(c.tableInNights(), cmp.Or(when(c.rootHasSpeed(), "carrier"), "tree (default)")) }})
	CloudPrice = declare(Setting{Key: "cloud-price", Label: "Cloud, for a GB", Row: "Cloud price", alsoRows: "cloudpricepergb", Field: "cloudPrice", only: underWindow,
		Help:   "offer the cloud at `AMOUNT` for a GB, such as 0.087, or none",
		phrase: "the cloud at {} a GB", usual: None, unset: None,
		value:  at(func(s *chosen) **network.GBPrice { return &s.CloudPrice }, optional(orNone(gbPrice, None))),
		assume: func(c *circumstances) string { return when(c.tableInNights() && c.reachesCloud(), "0.087") }})
	PeerShare = declare(Setting{Key: "peer-share", Label: "Share from peers", Row: "Peer share", Field: reading.PeerShare,
		Help:   "`PERCENT` of the clients get the package from a neighbour (default 0)",
		phrase: "{} of the clients served by peers", usual: "0%", value: at(func(s *chosen) **int64 { return &s.PeerShare }, optional(share(field.PeerShare)))})

	Failover = declare(Setting{Key: "failover", Label: "Failover", Row: "Failover", Field: reading.Failover, Switch: true,
		Help:   "every client must still be served when any one server fails",
		phrase: "any one {server} may fail", usual: No, value: at(func(s *chosen) **bool { return &s.Failover }, optional(truth))})
	FailoverWindow = declare(Setting{Key: "failover-window", Label: "Window in a failure", Row: "Failover window", Field: "failoverWindow", only: underWindow,
		Help:   "while a server is down, every site has a night of `TIME` (default the longest window)",
		phrase: "a night of {} while a {server} is down", value: at(func(s *chosen) *int64 { return &s.FailoverWindow }, orNone(longNight, None))})
	Growth = declare(Setting{Key: "grow", Label: "Clients grow by", Help: "what if every site's clients grow by `PERCENT`, such as 20%",
		phrase: "clients grown by {}", usual: "0%", value: at(func(s *chosen) *float64 { return &s.GrowthPercent }, growth)})
	MaxServers = declare(Setting{Key: "max-servers", Label: "Most servers", OfCriteria: true, Help: "allow at most `N` servers in all",
		phrase: "a limit of {} on the number of {servers}", usual: None, value: at(func(s *chosen) *int64 { return &s.MaxServers }, count(network.MaxCount))})
	Exempt = declare(Setting{Key: "exempt", Label: "Exempt sites", Many: true, only: underWindow, Help: "the `SITE` need not be done in its window; may be repeated",
		phrase: "{} exempt", value: eachAt(func(s *chosen) *[]string { return &s.Exempt }, siteName)})
	Stretch = declare(Setting{Key: "stretch", Label: "Windows stretched to", only: underWindow,
		Help:   "make the window `TIME`, and lengthen or shorten each site's own in proportion",
		phrase: "each site's own night in proportion to {}", value: at(func(s *chosen) *int64 { return &s.Stretch }, night)})

	Serving = declare(Setting{Key: "serving", Label: "Clients use", Row: "Serving", Field: reading.Serving, only: withoutWindow,
		Help: "the `RULE` for which servers above a client may serve it", Choices: []Choice{{"any", "Any server above them"}, {"nearest", "The nearest server"}},
		phrase: "clients served by {} {server}", usual: "any", value: at(func(s *chosen) *string { return &s.Serving }, oneOf(network.ServingNames))})
	Feeding = declare(Setting{Key: "feeding", Label: "Packages come from", Row: "Feeding", Field: reading.Feeding,
		Help: "the `RULE` for where servers get the package", Choices: []Choice{{"root", "The top site"}, {"relay", "The next server up"}},
		phrase: "{} feeding", usual: "root", value: at(func(s *chosen) *string { return &s.Feeding }, oneOf(network.FeedingNames))})
	MinBandwidth = declare(Setting{Key: "min-bandwidth", Label: "Least speed per client", Row: "Minimum bandwidth", Field: reading.MinBandwidth,
		alsoRows: "minbandwidth debitminimum mindestbandbreite", only: withoutWindow, Help: "without a window, a connection gets at least `SPEED`, such as 64kbit/s",
		phrase: "{} or more for a client", value: at(func(s *chosen) *int64 { return &s.MinBandwidth }, speed)})
	MaxBandwidth = declare(Setting{Key: "max-bandwidth", Label: "Most speed per client", Row: "Maximum bandwidth", Field: reading.MaxBandwidth,
		alsoRows: "maxbandwidth debitmaximum maximalbandbreite", only: withoutWindow, Help: "without a window, a connection gets at most `SPEED`, such as 100Mbit/s",
		phrase: "{} at most for a client", value: at(func(s *chosen) *int64 { return &s.MaxBandwidth }, speedCap)})
)

// plainer holds the phrases that people would say otherwise.
var plainer = map[string]string{
	"50% of each link": "half of each link", "100% of each link": "the whole of each link", "costs over 1 years": "the costs of one year",
	"the cloud at none a GB": "no cloud", "a night of none": "no window", "none from each {server}": "no limit on a {server}'s speed",
	"same for a {server} of another type": "every type of {server} at the same cost", "clients served by nearest {server}": "clients served by the nearest {server}",
	"root feeding": "each {server} fed from the top site", "relay feeding": "each {server} fed by the next one up",
}

func products() (choices []Choice) {
	for _, p := range product.All {
		choices = append(choices, Choice{p.Name, p.Title})
	}
	return choices
}

func when(holds bool, text string) string {
	if holds {
		return text
	}
	return ""
}
