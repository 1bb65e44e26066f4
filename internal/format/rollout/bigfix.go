package rollout

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"pslp/internal/format/plantable"
	"pslp/internal/format/sheet"
	"pslp/internal/problem/network"
)

// BigFix lists the affiliation settings: a row for each site's clients, and one for its relays.
func BigFix(net *network.Network, t *plantable.Tables) ([]byte, error) {
	sites, err := sitesOf(net, t)
	if err != nil {
		return nil, err
	}
	groups := affiliationGroups(sites)
	list := func(first, second string) sheet.Cell {
		return sheet.String(strings.TrimSuffix(groups[first]+";"+groups[second], ";"))
	}
	var s sheet.Sheet
	s.AddHeading("site", "applies to", "_BESClient_Register_Affiliation_SeekList", "_BESRelay_Register_Affiliation_AdvertisementList")
	for i, site := range sites {
		s.Add(sheet.String(site.name), sheet.String("clients"), list(site.servedBy, site.fallback))
		if i == 0 { // with the star, the root also takes the clients that have no list yet
			s.Add(sheet.String(site.name), sheet.String("relays"), sheet.Cell{}, sheet.String(groups[site.name]+";*"))
		} else if site.servers > 0 {
			s.Add(sheet.String(site.name), sheet.String("relays"), list(site.fedBy, ""), list(site.name, ""))
		}
	}
	return sheet.CSV(s), nil
}

// affiliationGroups names one after each equipped site, in letters that mean nothing to a list or a spreadsheet.
func affiliationGroups(sites []site) map[string]string {
	groups, taken := map[string]string{}, map[string]bool{}
	for _, s := range sites {
		if s.servers == 0 {
			continue
		}
		stem := cmp.Or(strings.Join(strings.FieldsFunc(s.name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "-"), "site")
		name := stem
		for n := 2; taken[strings.ToLower(name)]; n++ {
			name = fmt.Sprintf("%s-%d", stem, n)
		}
		groups[s.name], taken[strings.ToLower(name)] = name, true
	}
	return groups
}
