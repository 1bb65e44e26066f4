package plan

// Action is what a plan asks of one site, given the pservers that stand there today.
type Action string

// The actions. A site that has no pserver, today or in the plan, has none.
const (
	Install Action = "install"
	Keep    Action = "keep"
	Change  Action = "change"
	Retire  Action = "retire"
)

// Site is what to do at one facility, and what its clients can expect.
type Site struct {
	Facility string `json:"facility"`
	Action   Action `json:"action,omitempty"`
	// ServedBy lists the facilities that serve its clients, the nearest first. Without clients, it is the nearest equipped one.
	// It is empty for a site on the cloud.
	ServedBy []string `json:"servedBy"`
	// Fallback is the next equipped facility above those in ServedBy.
	Fallback string `json:"fallback,omitempty"`
	// FedBy is where an equipped facility gets its copy; empty at the root.
	FedBy string `json:"fedBy,omitempty"`
	// Seconds is when its last client has the package; 0 without a package or without clients.
	// Under a window it counts from the start of the site's first night.
	Seconds int64 `json:"seconds"`

	// The rest is set only under a window. Allowed is the most that Seconds may be, and Busiest the resource that sets it.
	Allowed int64 `json:"allowed,omitempty"`
	Busiest *Load `json:"busiest,omitempty"`
	// ExemptSeconds is the time that an exempt site's link would need for its clients.
	ExemptSeconds int64 `json:"exemptSeconds,omitempty"`
	Why           *Why  `json:"why,omitempty"`
}

// Delivery is how long the package takes, as the term time counts it. Under a window it has no stages, and Seconds is
// the longest time of any site.
type Delivery struct {
	Seconds int64       `json:"seconds"`
	Stages  []StageTime `json:"stages"`
	// Schedule is set only under a window.
	*Schedule
}

// Bottleneck is the link, named by the facility at its lower end, that holds up the longest stage that any link does.
func (d *Delivery) Bottleneck() (link string) {
	var longest int64
	for _, stage := range d.Stages {
		if stage.Link != "" && stage.Seconds > longest {
			link, longest = stage.Link, stage.Seconds
		}
	}
	return link
}

// StageTime is how long one stage lasts.
type StageTime struct {
	Stage   int   `json:"stage"`
	Seconds int64 `json:"seconds"`
	// Link, named by the facility at its lower end, holds the stage up; it is empty where only maxBandwidth does.
	Link string `json:"link,omitempty"`
}

// Failure is what the loss of one pserver of a type at a facility does to the clients, added up over the groups.
type Failure struct {
	Facility string `json:"facility"`
	Type     int    `json:"type"`
	Moves    []Move `json:"moves"`
	// Unserved counts the clients that no other pserver can take.
	Unserved int64 `json:"unserved"`
	// Under a window, Busiest is the resource that then takes longest of those that the loss adds to, and Late says that
	// it passes the failover window. Moves and Unserved then count people, peers included; where no time is enough, all
	// whom the facility serves count as unserved.
	Busiest *Load `json:"busiest,omitempty"`
	Late    bool  `json:"late,omitempty"`
}

// Move is clients that another facility takes over.
type Move struct {
	To      string `json:"to"`
	Clients int64  `json:"clients"`
}
