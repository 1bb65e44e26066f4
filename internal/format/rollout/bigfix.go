package rollout

import (
	"cmp"
	"strings"
	"unicode"

	"pslp/internal/format/plantable"
	"pslp/internal/format/sheet"
	"pslp/internal/problem/network"
)

const (
	seekList          = "_BESClient_Register_Affiliation_SeekList"
	advertisementList = "_BESRelay_Register_Affiliation_AdvertisementList"
)

// affiliations names a group after each site.
type affiliations map[*site]string

// affiliationsOf keeps to letters that mean nothing to a list, a spreadsheet or an action. Many scripts write vowels as marks.
func affiliationsOf(sites []*site) affiliations {
	return distinctNames(sites, func(name string) string {
		words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r) })
		return cmp.Or(strings.Join(words, "-"), "site")
	})
}

// sought lists the group that serves a site's clients, and then its fallback.
func (a affiliations) sought(s *site) string {
	return strings.TrimSuffix(a[s.nearest]+";"+a[s.above], ";")
}

// advertised is the group of a site's relays. With the star, the root also takes the clients that have no list yet.
func (a affiliations) advertised(s *site) string {
	if s.above == nil {
		return a[s] + ";*"
	}
	return a[s]
}

// BigFix lists the affiliation settings: a row for each site's clients, and one for its relays.
func BigFix(net *network.Network, t *plantable.Tables) ([]byte, error) {
	sites, err := sitesOf(net, t)
	if err != nil {
		return nil, err
	}
	groups := affiliationsOf(sites)
	var table sheet.Sheet
	table.AddHeading("site", "applies to", seekList, advertisementList)
	for _, s := range sites {
		table.Add(sheet.String(s.ID), sheet.String("clients"), sheet.String(groups.sought(s)))
		if s.Equipped() {
			table.Add(sheet.String(s.ID), sheet.String("relays"), sheet.String(groups[s.source()]), sheet.String(groups.advertised(s)))
		}
	}
	return sheet.CSV(table), nil
}

// source is the site that an equipped one gets its copy from, or nil at the root.
func (s *site) source() *site {
	if s.fedBy != nil || s.above == nil {
		return s.fedBy
	}
	root := s.above
	for root.above != nil {
		root = root.above
	}
	return root
}
