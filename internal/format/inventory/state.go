package inventory

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

func saysInUse(value string) bool   { return cell.StateIn(value) == cell.InUse }
func opensClosed(value string) bool { return cell.StateOpening(value) == cell.Closed }
func isState(value string) bool     { return cell.StateIn(value) != cell.Unstated }

// findStates takes every column that says whether a row is in use.
func (l *List) findStates() {
	for _, c := range l.free(func(c *column) bool {
		switch {
		case c.suggests == roleStatus && c.vague:
			return c.share(isState) > 0 && c.share(func(v string) bool { return len(v) == len("OK") && v == strings.ToUpper(v) && v != "UP" }) < 1 // or Oklahoma
		case c.suggests == roleObsolete && c.vague:
			return c.mostly(isTruth) || c.mentions("date") && len(c.samples) > 0 && len(c.samples) < len(l.samples)
		}
		return c.suggests == roleStatus || c.suggests == roleObsolete || c.suggests == "" && l.holdsStates(c)
	}) {
		if c.role = roleStatus; c.suggests == roleObsolete || c.isRemark() {
			c.role = roleObsolete
		}
	}
	l.take(roleStatus, func(c *column) bool { return c.suggests == roleStatus && c.mostly(isTruth) })
}

// holdsStates judges a column whose header does not say. Much of a machine can be disabled or offline while it is in use.
func (l *List) holdsStates(c *column) bool {
	isCircuits := l.has(roleSpeed) && (l.has(roleTo) || l.namesCircuits())
	_, isStatus := cell.StatusOf(c.letters)
	if isCircuits && c.isRemark() {
		return c.share(opensClosed) > 0
	}
	tells := func(v string) bool { return cell.IsPlainState(v) || isCircuits && strings.EqualFold(v, "disconnected") }
	return !c.mentions(otherStates...) &&
		(c.mostly(isState) && c.share(saysInUse) > 0 && (isCircuits || c.share(tells) > 0) || isCircuits && isStatus && c.share(tells) > 0)
}

func (c *column) isRemark() bool {
	return c.startsWith("remark", "note", "comment", "bemerkung", "remarque")
}

// The answers about a status.
const (
	inUse    = "live"
	notInUse = "not live"
)

// liveness gives the test of whether a row is in use. It judges each value of a column once.
func (j *join) liveness(l *List) func(sheet.Row) bool {
	columns := slices.Concat(l.with(roleStatus), l.with(roleObsolete))
	judged := make([]map[string]bool, len(columns))
	for k := range judged {
		judged[k] = map[string]bool{}
	}
	return func(row sheet.Row) bool {
		for k, c := range columns {
			value := row.Cell(c.index).Text
			live, seen := judged[k][value]
			if !seen {
				live = j.judge(l, c, strings.Clone(c.in(row)))
				judged[k][value] = live
			}
			if !live {
				j.leftOut(l.Kind, c, value)
				return false
			}
		}
		return true
	}
}

func (j *join) judge(l *List, c *column, value string) bool {
	yes, isFlag := text.Truth(value)
	count, isNumber := cell.Rough(sheet.String(value))
	switch id := "status:" + value; {
	case j.job.Answers[id] != "":
	case c.letters == "useraccountcontrol" && isNumber:
		const accountDisabled = 2
		return count&accountDisabled == 0
	case !c.isRemark() && (isFlag || isNumber && count <= 1):
		return (yes || count == 1) == (c.role == roleStatus)
	case cell.IsNone(value):
		// Configuration Manager leaves the activity empty where there is no client.
		return c.role == roleObsolete || !c.mentions("activ") && !c.mostly(isTruth) && (l.Kind != Circuits || c.share(saysInUse) == 0)
	case text.Letters(value) == "offline" && slices.ContainsFunc(c.samples, func(v string) bool { return text.Letters(v) == "online" }) && l.Kind != Circuits:
		return true // switched off just now
	case c.isRemark():
		return !opensClosed(value)
	case cell.StateOpening(value) != cell.Unstated:
		return cell.StateOpening(value) == cell.InUse
	case c.role == roleObsolete && value[0] >= '0' && value[0] <= '9':
		return false // the date on which it went
	}
	return j.askStatus(l.Kind, value, l.Kind != Circuits || c.share(saysInUse) == 0)
}

// askStatus is for a word that is not known. Until the user says, it errs towards more devices, and towards fewer
// circuits where the list has another word for those in use.
func (j *join) askStatus(kind Kind, value string, counts bool) bool {
	q := reading.Question{ID: "status:" + value, Text: value, Choices: []reading.Choice{{Value: inUse, Label: "in use"}, {Value: notInUse, Label: "not in use"}}}
	answer, taken := j.answer(q.ID), "counted"
	if !counts {
		taken = "left out"
	}
	if !j.asked[q.ID] {
		j.asked[q.ID] = true
		j.ask(&j.statuses, q, text.Name(value)+" (these "+string(kind)+" are "+taken+")")
	}
	if yes, ok := text.Truth(answer); ok || isState(answer) || text.Letters(answer) == text.Letters(notInUse) {
		return yes || saysInUse(answer)
	}
	if answer != "" {
		j.job.Fail("", "the answer to %s is %s; write %s or %s", text.Quote(q.ID), text.Quote(answer), inUse, strconv.Quote(notInUse))
	}
	return counts
}

// idleness is a reason for which rows are left out.
type idleness struct {
	kind          Kind
	header, value string
}

func (j *join) leftOut(kind Kind, c *column, value string) {
	reason := idleness{kind, c.header, value}
	if j.idle[reason]++; j.idle[reason] == 1 {
		j.reasons = append(j.reasons, reason)
	}
}

// forget drops the counts of a kind of list that is read again.
func (j *join) forget(kind Kind) {
	maps.DeleteFunc(j.idle, func(r idleness, _ int) bool { return r.kind == kind })
	j.reasons = slices.DeleteFunc(j.reasons, func(r idleness) bool { return r.kind == kind })
}

// reportIdle counts the rows that are not in use, by the value that says so.
func (j *join) reportIdle() {
	for _, kind := range Kinds {
		if reasons := slices.DeleteFunc(slices.Clone(j.reasons), func(r idleness) bool { return r.kind != kind }); len(reasons) > 0 {
			j.job.Note("", "%s that are not in use are left out: %s", kind, text.List(reasons, func(r idleness) string {
				return strconv.Itoa(j.idle[r]) + " with " + text.Name(r.header) + " " + text.Quote(r.value)
			}))
		}
	}
}
