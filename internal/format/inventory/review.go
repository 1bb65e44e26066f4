package inventory

import (
	"fmt"
	"slices"
	"strings"

	"pslp/internal/format/reading"
	"pslp/internal/format/text"
	"pslp/internal/problem/suggest"
)

// Topic is one kind of thing that did not match.
type Topic struct {
	// Summary counts what is left to settle, and says what became of it. It is empty once all is settled.
	Summary string
	// Names lists what Summary counts.
	Names []string
	// Answer shows the form of an answer, as --answer takes it.
	Answer string
	// Placeholder shows the same in an empty field.
	Placeholder string
	// Questions settle the topic, through Options.Answers. One with no choices takes any text.
	Questions []reading.Question
}

// A review lists this many names, since the user must be able to check each.
const namesListed = 1000

// String is the topic as the command prints it.
func (t Topic) String() string {
	answer := t.Answer
	if _, value, _ := strings.Cut(answer, "="); len(t.Questions) == 1 {
		answer = t.Questions[0].ID + "=" + value
	}
	return fmt.Sprintf("%s: %s (%s)", t.Summary, text.ListUpTo(namesListed, t.Names, func(name string) string { return name }), reading.Flag(reading.Answer, answer))
}

// What a name that matches no site may be, besides a site's.
const (
	leaveOut = "(none)"
	ownSite  = "(new)"
	provider = "(provider)"
)

type review struct {
	unplaced, homeless, unmatched, providers, unlinked, tied, speedless, statuses Topic
	// strangers holds what became of each name that matches no site.
	strangers map[string]int
	// used holds the IDs of the answers that were looked for, and asked those of the statuses in the review.
	used, asked map[string]bool
	// idle counts the rows that are not in use, for each of the reasons.
	idle    map[idleness]int
	reasons []idleness
}

func (j *join) answer(id string) string {
	j.used[id] = true
	return text.Trim(j.job.Answers[id])
}

// ask adds a question to a topic, and gives the user's answer. Until there is one, the topic lists the entry.
func (j *join) ask(topic *Topic, q reading.Question, entry string) string {
	if q.Answer = j.answer(q.ID); q.Answer == "" {
		topic.Names = append(topic.Names, entry)
	}
	topic.Questions = append(topic.Questions, q)
	return q.Answer
}

// askSite is ask for a question whose answer is a site.
func (j *join) askSite(topic *Topic, q reading.Question, entry string) int {
	if answer := j.ask(topic, q, entry); answer != "" {
		return j.answered(q.ID, answer)
	}
	return noSite
}

func (j *join) answered(id, name string) int {
	i, ok := j.find(name)
	if !ok {
		cure := "name one of " + text.List(j.names(), text.Name)
		if near, ok := suggest.Nearest(name, j.names()); ok {
			cure = fmt.Sprintf("did you mean %s?", text.Quote(near))
		}
		j.job.Fail("", "the answer to %s is %s, which is no site; %s", text.Quote(id), text.Quote(name), cure)
	}
	return i
}

// Each suggestion reads every name, so only the first strangers get one.
const suggestionsMade = 200

// stranger settles a name that matches no site, by the user's answer or else as given.
func (j *join) stranger(name string, from Kind, otherwise string) int {
	if i, seen := j.strangers[name]; seen {
		return i
	}
	name = strings.Clone(name)
	q, entry, topic := reading.Question{ID: "name:" + name, Text: name}, fmt.Sprintf("%s (in the %s", text.Name(name), from), &j.unmatched
	if otherwise == provider {
		topic = &j.providers
	} else if len(j.strangers) < suggestionsMade {
		if near, ok := suggest.Nearest(name, j.names()); ok {
			entry, q.Choices = entry+"; nearest: "+text.Name(near), []reading.Choice{{Value: near, Label: near}}
		}
	}
	q.Choices = append(q.Choices, reading.Choice{Value: ownSite, Label: "a site of its own"}, reading.Choice{Value: leaveOut, Label: "leave it out"})
	if from == Circuits {
		q.Choices = append(q.Choices, reading.Choice{Value: provider, Label: "a provider’s network"})
	}
	i, answer := noSite, j.ask(topic, q, entry+")")
	if answer == "" {
		answer = otherwise
	}
	switch answer {
	case leaveOut:
	case ownSite:
		i = j.add(name)
	case provider:
		i = j.addNetwork(name)
	default:
		i = j.answered(q.ID, answer)
	}
	if j.strangers == nil {
		j.strangers = map[string]int{}
	}
	j.strangers[name] = i
	return i
}

func (j *join) topics() []Topic {
	unmatched := "left out"
	if j.links == nil {
		unmatched = "taken for new sites"
	}
	word := func(t Topic, one, many, answer string) Topic {
		if t.Placeholder = "A site’s name"; strings.HasPrefix(answer, "speed:") {
			t.Placeholder = "Such as 10 Mbit/s"
		} else if strings.HasPrefix(answer, "status:") {
			t.Placeholder = inUse + ", or " + notInUse
		}
		if t.Answer = answer; len(t.Names) == 1 {
			t.Summary = "1 " + one
		} else if len(t.Names) > 1 {
			t.Summary = fmt.Sprintf("%d %s", len(t.Names), many)
		}
		return t
	}
	return slices.DeleteFunc([]Topic{
		word(j.unplaced, "device has no site, and is not counted", "devices have no site, and are not counted", "unplaced=SITE"),
		word(j.statuses, "status is not known", "statuses are not known", "status:WORD="+notInUse),
		word(j.homeless, "server has no site, and is not counted", "servers have no site, and are not counted", "server:HOST=SITE"),
		word(j.unmatched, "name matches no site, and is "+strings.Replace(unmatched, "new sites", "a new one", 1), "names match no site, and are "+unmatched, "name:NAME=SITE"),
		word(j.providers, "end of several circuits is taken for a provider’s network", "ends of several circuits are taken for providers’ networks", "name:NAME="+ownSite),
		word(j.unlinked, "site has no path to the root, and is linked straight to it", "sites have no path to the root, and are linked straight to it", "parent:SITE=PARENT"),
		word(j.tied, "site has a tie between paths, of which the first is taken", "sites have a tie between paths, of which the first is taken", "parent:SITE=PARENT"),
		word(j.speedless, "site has no speed, so its link has no limit", "sites have no speed, so their links have no limit", "speed:SITE=10Mbit/s"),
	}, func(t Topic) bool { return t.Questions == nil })
}
