package plan

import (
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/setup"
)

// Explanation says why there is no plan, and what would mend it.
type Explanation struct {
	Message    string   `json:"message"`
	Facilities []string `json:"facilities"`
	// Cures are nearby requests that get round the cause; the first is the nearest.
	Cures []Cure `json:"cures,omitempty"`
	// Fastest is set where a deadline cannot be met: the shortest delivery that was found under the same rules.
	Fastest *Fastest `json:"fastest,omitempty"`
	// Needs lists, under a window, every site that no choice can serve in time.
	Needs []Need `json:"needs,omitempty"`
}

// Need is a site that no choice can serve within its window.
type Need struct {
	Facility string `json:"facility"`
	// Window is the seconds a night that it needs, which may pass 24 h; 0 where no time is enough.
	Window int64 `json:"window"`
	// Busiest is what holds it up under its best choice.
	Busiest *Load `json:"busiest,omitempty"`
	// InFailure says that it is late only while a pserver is down, so that Window is a failover window.
	InFailure bool `json:"inFailure,omitempty"`
	// Shared says that it could be served in time but for others, who need the same resource.
	Shared bool `json:"shared,omitempty"`
}

// Cure is a change to a request that has no plan. It has been tried, and gives one.
type Cure struct {
	// Text is short and in the imperative, such as "Allow 9 h 30 min".
	Text  string      `json:"text"`
	Setup setup.Setup `json:"setup"`
	// Criteria is the whole new text, where the cure moves a limit.
	Criteria string `json:"criteria,omitempty"`
}

// Goals moves the limits in the criteria that a user wrote, which lack those that the set-up appends.
func (c Cure) Goals(text string) string {
	return criteria.WithLimits(text, criteria.Limits(c.Criteria))
}

// Fastest is the shortest deadline that is known to be met.
type Fastest struct {
	Delivery
	// Link, named by the facility at its lower end, holds it up most; it is empty where only maxBandwidth does.
	Link   string `json:"link,omitempty"`
	Proven bool   `json:"proven"`
}
