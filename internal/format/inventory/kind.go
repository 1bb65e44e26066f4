package inventory

import (
	"cmp"
	"slices"
	"strings"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/sitetable"
	"pslp/internal/format/subnet"
)

// Kind is what a list lists.
type Kind string

// The kinds of list.
const (
	SiteLinks Kind = "site links"
	Circuits  Kind = "circuits"
	Subnets   Kind = "subnets"
	Devices   Kind = "devices"
	Servers   Kind = "servers"
	// Ignored is a list that the user leaves out.
	Ignored Kind = roleIgnore
)

// Kinds lists what a user can take a list for.
var Kinds = []Kind{SiteLinks, Circuits, Subnets, Devices, Servers, Ignored}

// Roles lists what a column can be in a list of this kind. Where the kind is not known, that is any role.
func (k Kind) Roles() []string {
	roles := map[Kind][]string{
		SiteLinks: {roleSites, roleCost, roleName},
		Circuits:  {roleFrom, roleTo, roleSite, roleSpeed, roleUpload, roleUnit, roleProvider, roleStatus, roleObsolete},
		Subnets:   {roleSubnet, roleMask, roleLast, roleSite, roleStatus, roleObsolete},
		Devices:   {roleName, roleDomain, roleSerial, roleID, roleMAC, roleSite, roleAddress, roleStatus, roleObsolete},
		Servers:   {roleName, rolePXE, roleSite, roleAddress, roleStatus, roleObsolete},
	}
	if k == "" {
		all := slices.Concat(roles[SiteLinks], roles[Circuits], roles[Subnets], roles[Devices], roles[Servers])
		slices.Sort(all)
		return append(slices.Compact(all), roleIgnore)
	}
	return append(roles[k], roleIgnore)
}

// knowledge is what the other lists have told so far.
type knowledge struct {
	isSite     func(string) bool
	hasSubnets bool
}

// understand gives each column a role and the list a kind, by headers and values together. The user's choices come first.
func (l *List) understand(known knowledge) {
	for _, c := range l.columns {
		c.role = c.chosen
	}
	l.findSubnets()
	l.take(roleSites, func(c *column) bool {
		return c.suggests == roleSites && (!c.vague || l.hinted(roleCost) != nil && !c.mostly(cell.IsCount)) ||
			c.mostly(func(v string) bool { return isSiteDN(v) && strings.Count(strings.ToLower(v), ",cn=sites,") > 1 })
	})
	l.findAddresses()
	l.findSpeeds()
	l.findSites(known)
	l.findStates()
	l.take(roleName, isServerColumn)
	for _, role := range []string{roleSerial, roleID, roleMAC, roleDomain, roleCost, roleProvider, rolePXE, roleName} {
		l.take(role, func(c *column) bool { return c.suggests == role && c.samples != nil })
		l.take(role, func(c *column) bool { return c.suggests == role })
	}
	l.Kind = cmp.Or(l.chosenKind, l.recognise())
	l.fitKind()
}

// isServerColumn is true only of a first column, since a list of devices may name the server of each.
func isServerColumn(c *column) bool { return c.index == 0 && serverHeaders[c.letters] && !c.repeats() }

// free lists the columns without a role that pass a test, those with the surest header first.
func (l *List) free(test func(*column) bool) (found []*column) {
	for _, c := range l.columns {
		if c.role == "" && !c.isSecret() && test(c) {
			found = append(found, c)
		}
	}
	slices.SortStableFunc(found, func(a, b *column) int { return a.place - b.place })
	return found
}

// take gives a role that no column has yet to the best one that passes a test.
func (l *List) take(role string, test func(*column) bool) {
	if found := l.free(test); found != nil && !l.has(role) {
		found[0].role = role
	}
}

// takeAll is take for a role that several columns may have.
func (l *List) takeAll(role string, test func(*column) bool) {
	if !l.has(role) {
		for _, c := range l.free(test) {
			c.role = role
		}
	}
}

func (l *List) with(role string) (found []*column) {
	for _, c := range l.columns {
		if c.role == role {
			found = append(found, c)
		}
	}
	slices.SortStableFunc(found, func(a, b *column) int { return a.place - b.place })
	return found
}

func (l *List) column(role string) *column { return first(l.with(role)) }
func (l *List) has(role string) bool       { return l.column(role) != nil }

func (l *List) hinted(role string) *column {
	return first(l.free(func(c *column) bool { return c.suggests == role }))
}

func first(columns []*column) *column {
	if columns == nil {
		return nil
	}
	return columns[0]
}

func (l *List) any(test func(*column) bool) bool { return slices.ContainsFunc(l.columns, test) }

func (l *List) hasHeader(headers ...string) bool {
	return l.any(func(c *column) bool { return slices.Contains(headers, c.letters) })
}

// namesMachines says whether some header could only be that of a list of machines.
func (l *List) namesMachines() bool {
	return l.any(func(c *column) bool { return c.suggests == roleSerial || c.suggests == roleName && !c.vague })
}

func (l *List) namesCircuits() bool {
	return l.any(func(c *column) bool {
		return c.suggests == roleProvider || c.mentions("circuit") || cell.IsCommittedRate(c.header)
	})
}

// findSubnets looks for prefixes or ranges, for networks beside their masks, or for the two ends of ranges.
func (l *List) findSubnets() {
	l.take(roleSubnet, func(c *column) bool {
		return c.mostly(isNetwork) || (c.suggests == roleSubnet || c.letters == roleName) && c.share(isRange) > 0
	})
	for _, mask := range l.free(func(c *column) bool {
		return c.mostly(isMask) || (c.suggests == roleMask || c.suggests == roleSubnet) && c.mostly(func(v string) bool { return cell.IsCount(strings.TrimPrefix(v, "/")) })
	}) {
		l.take(roleSubnet, func(c *column) bool { return c != mask && l.startsNetworks(c, mask) })
		if c := l.column(roleSubnet); c != nil && !c.mostly(isRange) && !l.has(roleMask) {
			mask.role = roleMask
		}
	}
	ends := l.free(func(c *column) bool {
		return c.mostly(isAddress) && (c.suggests == roleFrom || c.suggests == roleTo || c.mentions("start", "first", "begin", "low", "from", "end", "last", "high", "to"))
	})
	if len(ends) != 2 {
		ends = l.free(func(c *column) bool { return c.mostly(isAddress) && !c.mentions(otherAddresses...) })
	}
	if len(ends) == 2 && !l.has(roleSubnet) && !l.namesMachines() &&
		(ends[0].suggests == roleFrom || ends[0].mentions("start", "first", "begin", "low", "from") || l.boundRanges(ends[0], ends[1])) {
		ends[0].role, ends[1].role = roleSubnet, roleLast
	}
	if l.has(roleMask) || l.chosenKind == Subnets || len(l.samples) == 0 && len(l.columns) == 2 {
		l.take(roleSubnet, func(c *column) bool { return c.suggests == roleSubnet || c.letters == roleName })
	}
}

// boundRanges says whether two columns hold the ends of ranges that lie apart, as a machine's two addresses would not.
func (l *List) boundRanges(first, last *column) bool {
	const fewest = 13 // hosts of a /28
	var ranges []subnet.Range
	for _, row := range l.samples {
		r, ok := subnet.Parse(first.in(row) + "-" + last.in(row))
		if !ok || int(r.Last.As16()[15])-int(r.First.As16()[15]) < fewest {
			return false
		}
		ranges = append(ranges, r)
	}
	slices.SortFunc(ranges, func(a, b subnet.Range) int { return a.First.Compare(b.First) })
	for k := 1; k < len(ranges); k++ {
		if !ranges[k-1].Last.Less(ranges[k].First) {
			return false
		}
	}
	return len(ranges) > 1
}

// startsNetworks says whether most rows have a network's own address in one column, and its mask in the other.
func (l *List) startsNetworks(c, mask *column) bool {
	count := 0
	for _, row := range l.samples {
		if r, ok := subnet.WithMask(c.in(row), mask.in(row)); ok && r.First != r.Last && r.First == subnet.Address(c.in(row)) {
			count++
		}
	}
	return count > 0 && 2*count >= len(c.samples)
}

func (l *List) findAddresses() {
	l.takeAll(roleAddress, func(c *column) bool { return c.suggests == roleAddress })
	l.takeAll(roleAddress, func(c *column) bool {
		return c.mostly(isAddress) && !c.mentions(otherAddresses...) && !c.mentions("version", "build")
	})
}

func (l *List) findSpeeds() {
	l.take(roleUpload, func(c *column) bool { return c.suggests == roleUpload && c.mostly(bandwidth.IsLike) })
	l.take(roleUnit, func(c *column) bool {
		return c.mostly(cell.IsUnit) && (c.suggests == roleUnit || c.suggests == roleSpeed || c.mentions("unit") || c.mostly(isLongUnit))
	})
	l.takeAll(roleSpeed, func(c *column) bool {
		return c.suggests == roleSpeed && (!c.vague && len(c.samples) == 0 || c.share(bandwidth.IsLike) > 0) || c.mostly(bandwidth.IsSpeltOut)
	})
}

func isLongUnit(value string) bool { return bandwidth.IsSpeltOut("1 " + value) }

// findSites looks for the two ends of circuits, or else for the one column that names each row's site.
func (l *List) findSites(known knowledge) {
	holdsSites := func(c *column) bool {
		return c.mostly(func(v string) bool {
			return isSiteDN(v) && c.suggests != roleName && !c.mentions("distinguished") || known.isSite != nil && known.isSite(siteName(v))
		})
	}
	isCircuits := l.has(roleSpeed) && !l.namesMachines() || l.chosenKind == Circuits
	if (l.has(roleFrom) || l.hinted(roleFrom) != nil) && (l.has(roleTo) || l.hinted(roleTo) != nil) {
		for _, role := range []string{roleFrom, roleTo} {
			l.take(role, func(c *column) bool { return c.suggests == role && holdsSites(c) })
			l.take(role, func(c *column) bool { return c.suggests == role })
		}
		return
	}
	plain := first(l.free(func(c *column) bool { return c.suggests == roleSite && !c.vague }))
	if plain != nil && (known.isSite == nil || plain.share(func(v string) bool { return known.isSite(siteName(v)) }) > 0) {
		l.take(roleSite, func(c *column) bool { return c == plain })
	}
	l.take(roleSite, func(c *column) bool { return c.suggests == roleSite && holdsSites(c) })
	l.take(roleSite, func(c *column) bool {
		return (c.suggests != roleName || isCircuits || l.has(roleSubnet)) && holdsSites(c)
	})
	l.take(roleSite, func(c *column) bool {
		return c == plain || c.suggests == roleSite && len(c.samples) > 0 && (!known.hasSubnets || !l.has(roleAddress) || isCircuits)
	})
	if l.has(roleSubnet) && len(l.columns) == 2 && !l.namesMachines() {
		l.take(roleSite, func(c *column) bool { return c.suggests == "" })
	}
	if site := l.column(roleSite); site != nil && site.chosen == "" && isCircuits {
		l.take(roleTo, func(c *column) bool {
			return c.suggests == roleFrom && holdsSites(c) || c.suggests == roleTo || holdsSites(c) && c.suggests != roleName && !l.agree(c, site)
		})
		if l.has(roleTo) {
			site.role = roleFrom
		}
	}
}

// agree says whether two columns hold the same in most rows, as a site's name and its town do.
func (l *List) agree(a, b *column) bool {
	count := 0
	for _, row := range l.samples {
		if strings.EqualFold(a.in(row), b.in(row)) {
			count++
		}
	}
	return 2*count >= len(l.samples)
}

func (l *List) recognise() Kind {
	name, subnets, address := l.column(roleName), l.column(roleSubnet), l.column(roleAddress)
	placed := l.has(roleSite) || address != nil
	switch {
	case l.hasHeader("ispxe", "ispulldp", "pxepassword", "networkospath", "nalpath") || !l.isSiteTable() && (l.any(isServerColumn) ||
		l.has(rolePXE) && (!placed || l.column(rolePXE).chosen != "" || l.hasHeader("sitecode") && !l.has(roleStatus))):
		return Servers
	case l.isSiteTable():
		return ""
	case l.has(roleSites) || l.has(roleSite) && l.has(roleCost) && l.hasHeader("sitelink", "sitelinkname"):
		return SiteLinks
	case l.has(roleFrom) && l.has(roleTo), l.has(roleSite) && l.has(roleSpeed) && (l.namesCircuits() || !l.namesMachines() && address == nil && subnets == nil && !l.ratesCards()):
		return Circuits
	case subnets != nil && (subnets.chosen != "" || name == nil || name.vague && (address == nil || address.suggests != roleAddress) && !subnets.repeats()):
		return Subnets
	case (name != nil || l.has(roleSerial)) && (placed || subnets != nil), address != nil, l.has(roleSite) && l.has(roleID) && !l.column(roleID).vague:
		return Devices
	}
	return ""
}

// hasCounts says whether a column without a role may count clients.
func (l *List) hasCounts() bool {
	return l.free(func(c *column) bool { return c.mostly(cell.IsCount) }) != nil
}

// ratesCards says whether the speeds are those of machines' network cards, of which a site has more than it has circuits.
func (l *List) ratesCards() bool {
	site := l.column(roleSite)
	return l.has(roleName) && site.repeats() && (l.hasHeader("linkspeed", "nicspeed") || len(site.samples) > 3*site.distinct())
}

// isSiteTable says whether the list has parents or counts of clients, and nothing that marks it as an export.
// Parents and speeds alone do for circuits.
func (l *List) isSiteTable() bool {
	if l.has(roleFrom) && l.has(roleTo) && l.has(roleSpeed) && !l.hasCounts() {
		return false
	}
	return sitetable.IsHeader(l.header) && !l.any(func(c *column) bool { return c.chosen != "" || vendorsOwn[c.letters] })
}

// fitKind moves or drops the roles that the list's kind has no use for.
func (l *List) fitKind() {
	instead := map[Kind]map[string]string{
		SiteLinks: {roleFrom: roleSites, roleTo: roleSites, roleSite: roleSites},
		Devices:   {roleSubnet: roleAddress},
	}[l.Kind]
	for _, c := range l.columns {
		if other := instead[c.role]; other != "" && c.chosen == "" && (!l.has(other) || c.role == roleTo) {
			c.role = other
		}
		// A server's export names the Configuration Manager site that manages it, and not where it stands.
		managing := l.Kind == Servers && c.role == roleSite && l.hasHeader("sitecode") && !c.startsWith("ad", "activedirectory")
		if c.chosen == "" && (managing || !slices.Contains(l.Kind.Roles(), c.role)) {
			c.role = ""
		}
	}
	if l.Kind == SiteLinks {
		l.take(roleName, func(c *column) bool { return c.startsWith("sitelink") })
	}
	if l.Kind == Circuits && l.has(roleSite) {
		l.take(roleProvider, func(c *column) bool {
			return c.mentions("network", "supplier", "vendor", "operator") && !c.mostly(isRange)
		})
	}
	if l.Kind == Devices || l.Kind == Servers {
		l.take(roleName, func(c *column) bool {
			return c.suggests == "" && len(c.samples) > 0 && c.mostly(isHostName) && (c.index == 0 || !c.repeats())
		})
		if name := l.column(roleName); name != nil && name.chosen == "" {
			for _, c := range l.free(func(c *column) bool { return c.mentions("fqdn", "dnshostname", "dnsname") }) {
				c.role = roleName
			}
		}
	}
}

func isHostName(value string) bool {
	return !strings.ContainsAny(value, " :@/") && !cell.IsCount(value) && !isTruth(value)
}

// isSure says whether the list could not be a site table, whatever comes with it.
func (l *List) isSure() bool {
	if sitetable.IsHeader(l.header) {
		return l.hasHeader("pxepassword", "sitesincluded")
	}
	site := l.column(roleSite)
	sitesRepeat := site != nil && !site.vague && site.repeats()
	hasSpeeds := l.any(func(c *column) bool { return c.suggests == roleSpeed })
	switch l.Kind {
	case Servers:
		return l.hasHeader("pxepassword", "ispxe", "ispulldp")
	case SiteLinks:
		return !l.column(roleSites).vague
	case Circuits:
		return l.has(roleFrom) && l.column(roleFrom).suggests == roleFrom && (hasSpeeds || !l.hasHeader("a")) &&
			!l.hasHeader("name") && l.hinted(roleSite) == nil
	case Subnets:
		return len(l.samples) > 0 && !hasSpeeds && site != nil && (site.suggests == roleSite && !site.vague || l.column(roleSubnet).index < site.index && !l.hasCounts())
	case Devices:
		return l.hasHeader("ipaddresses") && !l.hasHeader("site") || l.hasHeader("adsitename", "activedirectorysite") && (l.has(roleStatus) || l.has(roleObsolete)) ||
			!hasSpeeds && (sitesRepeat || site == nil && (l.namesMachines() || l.hasHeader("dnshostname") || len(l.columns) == 2 && l.has(roleName)))
	case Ignored:
	}
	return false
}
