package plan

// Resource is something that a copy uses on its way.
type Resource string

// The resources of a facility.
const (
	Servers  Resource = "servers"
	Link     Resource = "link" // the one above it
	Upload   Resource = "upload"
	Internet Resource = "internet"
)

// Never is the time of a resource that cannot carry its copies at all.
const Never int64 = 1e15

// Load is the copies of the tightest package that one resource carries for one group, and how long it is busy with them.
type Load struct {
	Resource Resource `json:"resource"`
	Facility string   `json:"facility"`
	Copies   int64    `json:"copies"`
	Seconds  int64    `json:"seconds"` // or Never
}

// Reason is why a site has pservers.
type Reason string

// The reasons.
const (
	IsRoot      Reason = "root"
	Overrun     Reason = "overrun"  // without them, a site would be late
	Required    Reason = "required" // by minServers
	ForFailover Reason = "failover" // without them, a site would be late while another pserver is down
	ForCriteria Reason = "criteria" // the rule holds without them, and the criteria are no better
)

// Why is what would happen without a site's pservers, with all else the same.
type Why struct {
	Reason Reason `json:"reason"`
	// Load is the resource that would overrun most, and Allowed the seconds that it has. They are set for an Overrun.
	*Load
	Allowed int64 `json:"allowed,omitempty"`
}

// Schedule is what a plan under a window asks of whoever sends the package out.
type Schedule struct {
	// Lead is how many seconds before the first night the tightest package must leave the root; or Never.
	Lead int64 `json:"lead"`
	// Threads is how many transfers at once that takes, and OneByOne the seconds that they would take in turn.
	// Both are 0 under relay feeding.
	Threads  int64 `json:"threads"`
	OneByOne int64 `json:"oneByOne"`
	// Last is the site that takes the greatest share of its own window; empty where there are no clients.
	Last string `json:"last,omitempty"`
}

// Costs is a plan's cost in parts, under a window.
type Costs struct {
	Years int64 `json:"years"`
	// Cost adds up the parts.
	Cost
	NewServers Cost `json:"newServers"`
	// Running is the upkeep of the pservers that stay, once, and what all cost a year.
	Running  Cost `json:"running"`
	Sites    Cost `json:"sites"`
	Upgrades Cost `json:"upgrades"`
	Cloud    Cost `json:"cloud"`
}

// Cost is money. Total covers the years; only for the cloud may it differ from Once + years × Yearly, by rounding.
type Cost struct {
	Once   float64 `json:"once"`
	Yearly float64 `json:"yearly"`
	Total  float64 `json:"total"`
}
