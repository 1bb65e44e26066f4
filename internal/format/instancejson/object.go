package instancejson

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"pslp/internal/problem/network"
	"pslp/internal/problem/suggest"
)

const (
	mostFaults = 1000
	mostNotes  = 20
)

type fields map[string]json.RawMessage

type reader struct {
	faults  network.Faults
	notes   []string
	ignored map[string]bool
}

// object reads the fields of one JSON object, and reports those of the wrong kind by their place.
type object struct {
	*reader
	fields   fields
	place    string
	facility int // or -1
	id       string
}

func (o object) where() string {
	switch {
	case o.id != "":
		return fmt.Sprintf("facility %q, %s", o.id, o.place)
	case o.facility >= 0:
		return fmt.Sprintf("facility number %d, %s", o.facility+1, o.place)
	}
	return o.place
}

func (o object) fault(cause network.Cause, field string, entry int, problem string) {
	fault := network.Fault{Cause: cause, Field: field, Entry: entry}
	if o.facility >= 0 {
		fault.Facilities = []int{o.facility}
	}
	if entry >= 0 {
		field = fmt.Sprintf("%s[%d]", field, entry)
	}
	fault.Message = o.where() + field + ": " + problem
	o.faults = append(o.faults, fault)
}

func (o object) wrong(field string, entry int, raw []byte, want string) {
	o.fault(network.BadValue, field, entry, fmt.Sprintf("found %.40s; write %s", raw, want))
}

func (o object) pastLimit(field string, most int) {
	o.fault(network.PastLimit, field, -1, fmt.Sprintf("the list is past the limit of %d entries; remove or merge some", most))
}

// value is nil for a field that is absent or null.
func (o object) value(field string) []byte {
	if raw := o.fields[field]; string(raw) != "null" {
		return raw
	}
	return nil
}

// each visits the objects of a list one at a time, so that a list past its limit is never held whole.
func (o object) each(field string, most int, visit func(int, object)) {
	list := json.NewDecoder(bytes.NewReader(o.fields[field]))
	if open, err := list.Token(); err != nil || open != json.Delim('[') {
		o.wrong(field, -1, o.fields[field], "a list in square brackets")
		return
	}
	item := fields{}
	for i := 0; list.More() && len(o.faults) < mostFaults; i++ {
		if i == most {
			o.pastLimit(field, most)
			return
		}
		clear(item)
		if list.Decode(&item) != nil {
			o.fault(network.BadValue, field, i, "it is not an object; write its fields in braces")
			continue
		}
		visit(i, object{reader: o.reader, fields: item, facility: -1})
	}
}

// inner is the object in a field. It has no fields where there is none.
func (o object) inner(field string) object {
	inner := o
	inner.fields, inner.place = nil, ""
	if raw := o.value(field); raw != nil {
		var found fields
		if json.Unmarshal(raw, &found) != nil {
			o.wrong(field, -1, raw, "its fields in braces")
		}
		inner.fields, inner.place = found, field+"."
	}
	return inner
}

func (o object) require(field, what string) {
	if o.value(field) == nil {
		o.fault(network.BadValue, field, -1, "it is missing; give "+what)
	}
}

func (o object) text(field string) string {
	var text string
	raw := o.value(field)
	if len(raw) > 0 && raw[0] == '"' && bytes.IndexByte(raw, '\\') < 0 && utf8.Valid(raw) {
		return string(raw[1 : len(raw)-1])
	}
	if raw != nil && json.Unmarshal(raw, &text) != nil {
		o.wrong(field, -1, raw, "text in double quotes")
	}
	return text
}

// name is text, or a whole number as it is written.
func (o object) name(field string) string {
	if raw := o.value(field); len(raw) > 0 && len(bytes.TrimLeft(raw, "0123456789")) == 0 {
		return string(raw)
	}
	return o.text(field)
}

func (o object) truth(field string, absent bool) bool {
	switch raw := o.value(field); string(raw) {
	case "":
		return absent
	case "true":
		return true
	case "false":
	default:
		o.wrong(field, -1, raw, "true or false")
	}
	return false
}

func (o object) whole(field string, absent int64) int64 {
	return o.number(field, -1, o.value(field), absent)
}

func (o object) number(field string, entry int, raw []byte, absent int64) int64 {
	if raw == nil || string(raw) == "null" {
		return absent
	}
	value, err := strconv.ParseFloat(string(raw), 64)
	switch {
	case math.Abs(value) > 1<<53:
		o.fault(network.PastLimit, field, entry, fmt.Sprintf(
			"%.40s is past the limit (%d for a count, %d for a bandwidth); give a smaller number", raw, network.MaxCount, network.MaxBandwidth))
	case err != nil || value != math.Trunc(value):
		o.wrong(field, entry, raw, "a whole number, without quotes or a unit")
	default:
		return int64(value)
	}
	return 0
}

func (o object) optional(field string) network.Optional[int64] {
	return network.Optional[int64]{Value: o.whole(field, 0), Given: o.value(field) != nil}
}

// choice is the index of the field's text among the names; the first where it is absent.
func (o object) choice(field string, names []string) int {
	raw := o.value(field)
	if raw == nil {
		return 0
	}
	var text string
	if json.Unmarshal(raw, &text) == nil && slices.Contains(names, text) {
		return slices.Index(names, text)
	}
	o.wrong(field, -1, raw, `"`+strings.Join(names, `" or "`)+`"`)
	return 0
}

// list takes apart a flat list of numbers, one to a group or to a server type.
func (o object) list(field string, length int) [][]byte {
	raw := o.value(field)
	if raw[0] != '[' || bytes.ContainsAny(raw[1:], `[{`) {
		o.wrong(field, -1, raw, fmt.Sprintf("a list of %d numbers in square brackets", length))
		return nil
	}
	if most := max(network.MaxGroups, network.MaxTypes); bytes.Count(raw, []byte(",")) >= most {
		o.pastLimit(field, most)
		return nil
	}
	list := make([][]byte, 0, length)
	if inner := bytes.TrimSpace(raw[1 : len(raw)-1]); len(inner) > 0 {
		for item := range bytes.SplitSeq(inner, []byte(",")) {
			list = append(list, bytes.TrimSpace(item))
		}
	}
	return list
}

func (o object) money(field string) network.Optional[network.Cents] {
	return o.cents(field, -1, o.value(field))
}

func (o object) cents(field string, entry int, raw []byte) network.Optional[network.Cents] {
	if raw == nil || string(raw) == "null" {
		return network.Optional[network.Cents]{}
	}
	return network.Given(network.Cents(o.decimal(field, entry, raw, 100, wantedMoney)))
}

var wantedMoney = fmt.Sprintf("a number from 0 to %d with at most two decimals", network.MaxCount)

// decimal reads a number as a count of parts, of which so many make 1.
func (o object) decimal(field string, entry int, raw []byte, parts int64, want string) int64 {
	value, err := strconv.ParseFloat(string(raw), 64)
	count := math.Round(value * float64(parts))
	if err != nil || count/float64(parts) != value || math.Abs(count) > 1<<53 {
		o.wrong(field, entry, raw, want)
		return 0
	}
	return int64(count)
}

func (o object) noteIgnored(known ...string) {
	var unknown []string
	for field := range o.fields {
		if !slices.Contains(known, field) && !o.ignored[field] && !strings.HasPrefix(field, "$") {
			unknown = append(unknown, field)
		}
	}
	slices.Sort(unknown)
	for _, field := range unknown[:min(len(unknown), mostNotes-len(o.notes))] {
		note := fmt.Sprintf("%sfield %q is not part of the format and is ignored", o.where(), field)
		if near, ok := suggest.Nearest(field, known); ok {
			note += fmt.Sprintf("; did you mean %q?", near)
		}
		o.ignored[field], o.notes = true, append(o.notes, note)
	}
}
