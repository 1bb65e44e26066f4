package reading

import (
	"maps"
	"slices"
	"strings"

	"pslp/internal/format/text"
)

// HubOf and a region's name make the ID of the question of its hub. Its choices are the region's sites. In
// Options.Answers a site's own name may stand for that of its region.
const HubOf = "hub:"

// Region is that whose hub the question is about, and empty for other questions.
func (q Question) Region() string {
	if region, ok := strings.CutPrefix(q.ID, HubOf); ok {
		return region
	}
	return ""
}

// NamedHub is the user's choice of a hub.
type NamedHub struct{ Region, Site string }

// Of words the region.
func (h NamedHub) Of() string {
	if h.Region == h.Site {
		return "any region"
	}
	return text.Quote(h.Region)
}

func (j *Job) namedHubs() (hubs []NamedHub) {
	for _, id := range slices.Sorted(maps.Keys(j.Answers)) {
		if region, ok := strings.CutPrefix(id, HubOf); ok {
			hubs = append(hubs, NamedHub{region, j.Answers[id]})
		}
	}
	return hubs
}

// place gives that of the hub among a question's choices, or -1, and says whether it is meant for that question.
func (h NamedHub) place(q Question) (int, bool) {
	k := slices.IndexFunc(q.Choices, func(c Choice) bool { return c.Value == h.Site })
	if k < 0 {
		k = slices.IndexFunc(q.Choices, func(c Choice) bool { return text.Fold(c.Value) == text.Fold(h.Site) })
	}
	return k, q.Region() != "" && (text.Fold(h.Region) == text.Fold(q.Region()) || h.Region == h.Site && k >= 0)
}

// ChooseHub gives the place of the site that the user has named, or 0.
func (j *Job) ChooseHub(q Question) (chosen int, named bool) {
	for _, hub := range j.namedHubs() {
		switch k, meant := hub.place(q); {
		case !meant:
		case k < 0:
			j.FailAt(Fault{Option: Hub, Question: q.ID}, "%s is no site of the region %s, and cannot be its hub; choose one of %s",
				text.Quote(hub.Site), text.Name(q.Region()), text.List(q.Choices, func(c Choice) string { return text.Name(c.Value) }))
		case named && k != chosen:
			j.FailAt(Fault{Option: Hub, Question: q.ID}, "%s and %s are both named as the hub of %s; name one",
				text.Quote(q.Choices[chosen].Value), text.Quote(hub.Site), text.Name(q.Region()))
		default:
			chosen, named = k, true
		}
	}
	q.Answer = q.Choices[chosen].Value
	j.Preview.Questions = append(j.Preview.Questions, q)
	return chosen, named
}

// UnusedHubs lists the choices that were meant for no region of the file.
func (j *Job) UnusedHubs() []NamedHub {
	return slices.DeleteFunc(j.namedHubs(), func(hub NamedHub) bool {
		return slices.ContainsFunc(j.Preview.Questions, func(q Question) bool {
			_, meant := hub.place(q)
			return meant
		})
	})
}
