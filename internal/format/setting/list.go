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

// Of finds a setting, or gives nil.
func Of(key Key) *Setting {
	if i := slices.IndexFunc(All, func(s *Setting) bool { return s.Key == key }); i >= 0 {
		return All[i]
	}
	return nil
}

type chosen = setup.Setup

// The keys that code refers to.
const (
	Product        Key = "product"
	Window         Key = "window"
	Package        Key = "package"
	PackageSize    Key = "package-size"
	Within         Key = "within"
	Price          Key = "price"
	Yearly         Key = "yearly"
	Upkeep         Key = "upkeep"
	OtherPrice     Key = "other-price"
	Currency       Key = "currency"
	Capacity       Key = "capacity"
	ServerSpeed    Key = "server-speed"
	Years          Key = "years"
	LinkShare      Key = "link-share"
	WAN            Key = "wan"
	CloudPrice     Key = "cloud-price"
	PeerShare      Key = "peer-share"
	Failover       Key = "failover"
	FailoverWindow Key = "failover-window"
	Growth         Key = "grow"
	MaxServers     Key = "max-servers"
	Exempt         Key = "exempt"
	Stretch        Key = "stretch"
	Serving        Key = "serving"
	Feeding        Key = "feeding"
	MinBandwidth   Key = "min-bandwidth"
	MaxBandwidth   Key = "max-bandwidth"
)

// All lists the settings, in the order in which they are told.
var All = []*Setting{
	{Key: Product, Label: "Product", Help: "take the rules of the product `NAME`, and its servers if the file names none",
		Choices: products(), usual: None, value: at(func(s *chosen) *string { return &s.Product }, oneOf(product.Names()))},

	{Key: Window, Label: "Window", Row: "Window", alsoRows: "nightwindow deliverywindow maintenancewindow", Field: "window",
		Help:   "every site must be done in a night of `TIME`, such as 8h or 20:00-06:00, unless it has its own",
		phrase: "a night of {}", usual: None, value: at(func(s *chosen) *int64 { return &s.Window }, orNone(night, None)),
		assume: func(c *circumstances) string { return when(c.Start == InNights && c.windowed, "8 h") }},
	{Key: Package, Label: "Package", Row: "Package", alsoRows: "packages", Field: "packages", Many: true, only: underWindow,
		Help:   "deliver `SIZE` in one night, 12 times a year, or as in 6GB,nights=3,per-year=1,name=Upgrade; may be repeated",
		phrase: "{}", value: eachAt(func(s *chosen) *[]setup.Package { return &s.Packages }, parcel),
		assume: func(c *circumstances) string { return when(c.windowed && c.lacksPackage(), "1.5 GB") }},
	{Key: PackageSize, Label: "Package size", Row: "Package size", alsoRows: "packagebytes", Field: reading.PackageSize,
		Help: "deliver one package of `SIZE`, such as 2GB", phrase: "a package of {}", usual: None,
		value: at(func(s *chosen) *int64 { return &s.PackageBytes }, size),
		assume: func(c *circumstances) string {
			return when(!c.windowed && c.lacksPackage() && c.wantsDeadline(), "2 GB")
		}},
	{Key: Within, Label: "Within", OfCriteria: true, only: withoutWindow,
		Help:   "the stages of a delivery, added up, must fit in `TIME`, such as 8h; to plan in nights, use --window instead",
		phrase: "within {}", usual: None, value: at(func(s *chosen) *int64 { return &s.Deadline }, duration),
		assume: func(c *circumstances) string { return when(c.Start == ByDeadline && !c.windowed, "8 h") }},

	{Key: Price, Label: "Price", OfType: true, Help: "a new server of the first type costs `AMOUNT`",
		phrase: "{} for a new {server}", value: at(func(s *chosen) **network.Cents { return &s.Price }, optional(money))},
	{Key: Yearly, Label: "A year", OfType: true, only: underWindow,
		Help:   "each server of the first type, new or kept, costs `AMOUNT` a year",
		phrase: "{} a year for each {server}", usual: "0", value: at(func(s *chosen) **network.Cents { return &s.Yearly }, optional(money))},
	{Key: Upkeep, Label: "Cost to keep one", OfType: true,
		Help:   "keeping an existing server of the first type costs `AMOUNT`, once (default its price, or 0 with --yearly)",
		phrase: "{} to keep a {server}", value: at(func(s *chosen) **network.Cents { return &s.Upkeep }, optional(money))},
	{Key: OtherPrice, Label: "Price of other types",
		Help:   "a further server type that has no price costs `AMOUNT`, or the same as the first",
		phrase: "{} for a {server} of another type", value: at(func(s *chosen) **network.Cents { return &s.OtherPrice }, optional(orNone(money, same))),
		assume: func(c *circumstances) string {
			return when((c.Start != AsWritten || c.tableInNights()) && c.pricesOnlyFirst(), same)
		}},
	{Key: Currency, Label: "Currency", Row: "Currency", Field: reading.Currency, Help: "show `NAME`, such as EUR, beside costs",
		value: at(func(s *chosen) *string { return &s.Currency }, name)},
	{Key: Capacity, Label: "Clients it serves", OfType: true, Field: reading.Catalogue,
		Help:   "a server of the first type takes `N` clients",
		phrase: "{} clients for each {server}", value: at(func(s *chosen) *int64 { return &s.Capacity }, count(network.MaxCount))},
	{Key: ServerSpeed, Label: "Speed of one", OfType: true, only: underWindow,
		Help:   "a server of the first type sends at `SPEED`, such as 1Gbit/s, or none for no limit",
		phrase: "{} from each {server}", usual: None, value: at(func(s *chosen) *int64 { return &s.ServerSpeed }, orNone(cardSpeed, None))},
	{Key: Years, Label: "Years", Row: "Years", Field: "years", only: underWindow, Help: "count the costs of `N` years (default 1)",
		phrase: "costs over {} years", usual: "1", value: at(func(s *chosen) *int64 { return &s.Years }, count(network.MaxYears, "year", "years"))},

	{Key: LinkShare, Label: "Share of each link", Row: "Link share", Field: "linkShare",
		Help:   "deployment may use `PERCENT` of each link (default 100, or 50 for a table under a window)",
		phrase: "{} of each link", usual: "100%", unset: "all", value: at(func(s *chosen) **int64 { return &s.LinkShare }, optional(share(field.LinkShare))),
		assume: func(c *circumstances) string { return when(c.tableInNights() || c.Start == ByDeadline, "50%") }},
	{Key: WAN, Label: "Kind of WAN", Row: "WAN", Field: "wan", only: underWindow,
		Help:    "a copy crosses each link of its path, or only the circuits of its two ends, by the `KIND` of WAN",
		Choices: []Choice{{"tree", "A tree: a copy crosses each link"}, {"carrier", "A carrier: MPLS, SD-WAN or a VPN mesh"}},
		phrase:  "a WAN that is a {}", usual: "tree", unset: "tree (default)", value: at(func(s *chosen) *string { return &s.WAN }, wan),
		assume: func(c *circumstances) string {
			return when(c.tableInNights(), cmp.Or(when(c.rootHasSpeed(), "carrier"), "tree (default)"))
		}},
	{Key: CloudPrice, Label: "Cloud, for a GB", Row: "Cloud price", alsoRows: "cloudpricepergb", Field: "cloudPrice", only: underWindow,
		Help:   "offer the cloud at `AMOUNT` for a GB, such as 0.087, or none",
		phrase: "the cloud at {} a GB", usual: None, unset: None,
		value:  at(func(s *chosen) **network.GBPrice { return &s.CloudPrice }, optional(orNone(gbPrice, None))),
		assume: func(c *circumstances) string { return when(c.tableInNights() && c.reachesCloud(), "0.087") }},
	{Key: PeerShare, Label: "Share from peers", Row: "Peer share", Field: "peerShare",
		Help:   "`PERCENT` of the clients get the package from a neighbour (default 0)",
		phrase: "{} of the clients served by peers", usual: "0%", value: at(func(s *chosen) **int64 { return &s.PeerShare }, optional(share(field.PeerShare)))},

	{Key: Failover, Label: "Failover", Row: "Failover", Field: "failover", Switch: true,
		Help:   "every client must still be served when any one server fails",
		phrase: "any one {server} may fail", usual: No, value: at(func(s *chosen) **bool { return &s.Failover }, optional(truth))},
	{Key: FailoverWindow, Label: "Window in a failure", Row: "Failover window", Field: "failoverWindow", only: underWindow,
		Help:   "while a server is down, every site has a night of `TIME` (default the longest window)",
		phrase: "a night of {} while a {server} is down", value: at(func(s *chosen) *int64 { return &s.FailoverWindow }, orNone(longNight, None))},
	{Key: Growth, Label: "Clients grow by", Help: "what if every site's clients grow by `PERCENT`, such as 20%",
		phrase: "clients grown by {}", usual: "0%", value: at(func(s *chosen) *float64 { return &s.GrowthPercent }, growth)},
	{Key: MaxServers, Label: "Most servers", OfCriteria: true, Help: "allow at most `N` servers in all",
		phrase: "at most {} {servers}", usual: None, value: at(func(s *chosen) *int64 { return &s.MaxServers }, count(network.MaxCount))},
	{Key: Exempt, Label: "Exempt sites", Many: true, only: underWindow, Help: "the `SITE` need not be done in its window; may be repeated",
		phrase: "{} exempt", value: eachAt(func(s *chosen) *[]string { return &s.Exempt }, siteName)},
	{Key: Stretch, Label: "Windows stretched to", only: underWindow,
		Help:   "make the window `TIME`, and lengthen or shorten each site's own in proportion",
		phrase: "each site's own night in proportion to {}", value: at(func(s *chosen) *int64 { return &s.Stretch }, night)},

	{Key: Serving, Label: "Clients use", Row: "Serving", Field: reading.Serving, only: withoutWindow,
		Help: "the `RULE` for which servers above a client may serve it", Choices: []Choice{{"any", "Any server above them"}, {"nearest", "The nearest server"}},
		phrase: "clients served by {} {server}", usual: "any", value: at(func(s *chosen) *string { return &s.Serving }, oneOf(network.ServingNames))},
	{Key: Feeding, Label: "Packages come from", Row: "Feeding", Field: reading.Feeding,
		Help: "the `RULE` for where servers get the package", Choices: []Choice{{"root", "The top site"}, {"relay", "The next server up"}},
		phrase: "{} feeding", usual: "root", value: at(func(s *chosen) *string { return &s.Feeding }, oneOf(network.FeedingNames))},
	{Key: MinBandwidth, Label: "Least speed per client", Row: "Minimum bandwidth", Field: reading.MinBandwidth,
		alsoRows: "minbandwidth debitminimum mindestbandbreite", only: withoutWindow, Help: "without a window, a connection gets at least `SPEED`, such as 64kbit/s",
		phrase: "{} or more for a client", value: at(func(s *chosen) *int64 { return &s.MinBandwidth }, speed)},
	{Key: MaxBandwidth, Label: "Most speed per client", Row: "Maximum bandwidth", Field: reading.MaxBandwidth,
		alsoRows: "maxbandwidth debitmaximum maximalbandbreite", only: withoutWindow, Help: "without a window, a connection gets at most `SPEED`, such as 100Mbit/s",
		phrase: "{} at most for a client", value: at(func(s *chosen) *int64 { return &s.MaxBandwidth }, speedCap)},
}

// plainer holds the phrases that people would say otherwise.
var plainer = map[string]string{
	"50% of each link": "half of each link", "100% of each link": "the whole of each link", "costs over 1 years": "the costs of one year",
	"the cloud at none a GB": "no cloud", "a night of none": "no window", "none from each {server}": "no limit on a {server}'s speed",
	"same for a {server} of another type": "every type of {server} at the same cost", "clients served by nearest {server}": "clients served by the nearest {server}",
	"at most 1 {servers}":     "only one {server}",
	"a WAN that is a carrier": "each site on its own line to a carrier", "a WAN that is a tree": "each copy crossing every link on its way",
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
