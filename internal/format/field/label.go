package field

import (
	"slices"
	"strings"

	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// Label is a fact about a site that is text, and changes no plan. Just one of Word and List is set.
type Label struct {
	// Header names it in a table, and a list in JSON too.
	Header string
	Word   func(*network.Facility) *string
	List   func(*network.Facility) *[]string
}

// The labels.
var (
	SiteKind = &Label{Header: "kind", Word: func(f *network.Facility) *string { return &f.Kind }}
	Region   = &Label{Header: "region", Word: func(f *network.Facility) *string { return &f.Region }}
	Hosts    = &Label{Header: "hosts", List: func(f *network.Facility) *[]string { return &f.Hosts }}
	Subnets  = &Label{Header: "subnets", List: func(f *network.Facility) *[]string { return &f.Subnets }}
)

// Labels lists them in the order in which files have them.
var Labels = []*Label{SiteKind, Region, Hosts, Subnets}

// Text is a site's label as one cell holds it.
func (l *Label) Text(site *network.Facility) string {
	if l.Word != nil {
		return *l.Word(site)
	}
	return strings.Join(*l.List(site), " ")
}

// Set is the inverse of Text. Commas and semicolons set a list's entries apart too.
func (l *Label) Set(site *network.Facility, written string) {
	if l.Word != nil {
		*l.Word(site) = written
		return
	}
	written = strings.ReplaceAll(written, " - ", "-") // a range of addresses
	*l.List(site) = slices.Collect(strings.FieldsFuncSeq(written, func(r rune) bool { return text.IsBlank(r) || r == ',' || r == ';' }))
}

// Used says whether any site has the label.
func (l *Label) Used(in *network.Instance) bool {
	return slices.ContainsFunc(in.Facilities, func(site network.Facility) bool { return l.Text(&site) != "" })
}
