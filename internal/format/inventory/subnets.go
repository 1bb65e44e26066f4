package inventory

import (
	"iter"
	"net/netip"
	"slices"
	"strings"

	"pslp/internal/format/cell"
	"pslp/internal/format/sheet"
	"pslp/internal/format/subnet"
	"pslp/internal/format/text"
)

func separatesAddresses(r rune) bool {
	return r == ';' || r == ',' || r == ' ' || r == '|' || r == '\n' || r == '{' || r == '}' || r == '[' || r == ']' || r == '"' || r == '\''
}

// addressesIn gives those in a cell, however they are joined.
func addressesIn(content string) iter.Seq[netip.Addr] {
	return func(yield func(netip.Addr) bool) {
		for written := range strings.FieldsFuncSeq(content, separatesAddresses) {
			written, _, _ = strings.Cut(written, "/")
			if address := subnet.Address(written); address.IsValid() && !yield(address) {
				return
			}
		}
	}
}

// rangesIn reads a cell that holds one or more subnets, and nothing else.
func rangesIn(content string) (ranges []subnet.Range, ok bool) {
	content = siteName(content)
	if r, ok := subnet.Parse(content); ok {
		return []subnet.Range{r}, true
	}
	for written := range strings.FieldsFuncSeq(content, separatesAddresses) {
		r, ok := subnet.Parse(written)
		if !ok {
			return nil, false
		}
		ranges = append(ranges, r)
	}
	return ranges, ranges != nil
}

// isLeftover says whether a name is that of a copy which Active Directory made in a conflict, or of a deleted object.
func isLeftover(name string) bool {
	return strings.Contains(name, "CNF:") || strings.Contains(name, "\nDEL:")
}

func (l *List) subnetReader() func(sheet.Row) ([]subnet.Range, bool) {
	start, mask, last := l.column(roleSubnet), l.column(roleMask), l.column(roleLast)
	return func(row sheet.Row) ([]subnet.Range, bool) {
		written := start.in(row)
		if mask.in(row) != "" && !strings.Contains(written, "/") {
			written += "/" + mask.in(row)
		} else if last.in(row) != "" {
			written += "-" + last.in(row)
		}
		ranges, ok := rangesIn(written)
		if isLeftover(written) {
			l.skip(row, "it is a copy that a replication conflict left")
		} else if !ok {
			l.skip(row, "%s is no subnet; write one such as 10.1.0.0/16 or 2001:db8::/48", text.Quote(written))
		}
		return ranges, ok
	}
}

func (j *join) readSubnets() {
	var claims []subnet.Claim
	var siteless, shared []subnet.Range
	owners := map[subnet.Range]int{}
	for l := range j.listsOf(Subnets) {
		read, site, isLive := l.subnetReader(), l.column(roleSite), j.liveness(l)
		for row := range l.rows(j.job) {
			ranges, ok := read(row)
			if !ok || !isLive(row) {
				continue
			}
			if cell.IsNone(site.in(row)) {
				siteless = append(siteless, ranges...)
				continue
			}
			i := j.siteOf(siteName(site.in(row)), Subnets)
			for _, r := range ranges {
				if earlier, seen := owners[r]; i >= 0 && !seen {
					owners[r], claims = i, append(claims, subnet.Claim{Range: r, Site: i})
				} else if i >= 0 && earlier >= 0 && earlier != i {
					owners[r], shared = noSite, append(shared, r)
				}
			}
		}
	}
	for k, c := range claims {
		if claims[k].Site = owners[c.Range]; claims[k].Site >= 0 {
			j.all[c.Site].subnets = append(j.all[c.Site].subnets, c.Range)
		}
	}
	for i := range j.all {
		slices.SortFunc(j.all[i].subnets, func(a, b subnet.Range) int { return a.First.Compare(b.First) })
	}
	j.subnets = subnet.Divide(claims)
	if siteless != nil {
		j.job.Warn("", "these subnets have no site, and are not used: %s", text.List(siteless, subnet.Range.String))
	}
	if shared != nil {
		j.job.Warn("", "these subnets are listed at several sites, and place no device: %s", text.List(shared, subnet.Range.String))
	}
}

// placing is where a row puts a device, and how surely: by the length of a prefix, or by naming the site.
type placing struct {
	site     int32
	sureness int16
	// doubt says that something else puts it at another site.
	doubt bool
}

const (
	byLabel = -1   // a column such as Location, which an address beats
	byName  = 1000 // beats any prefix
)

var nowhere = placing{site: noSite}

// or keeps the surer of two.
func (p placing) or(other placing) placing {
	if p.site < 0 || other.site >= 0 && other.sureness > p.sureness {
		p, other = other, p
	}
	p.doubt = p.doubt || other.site >= 0 && other.site != p.site && (p.sureness == byName) == (other.sureness == byName) && other.sureness != byLabel
	return p
}

// placer gives the reader of where a list's rows lie, and of the address by which they do.
func (j *join) placer(l *List) func(sheet.Row) (placing, netip.Addr) {
	site, addresses, sureness := l.column(roleSite), l.with(roleAddress), int16(byName)
	if site != nil && site.chosen == "" && (site.suggests != roleSite || site.vague) && addresses != nil && j.subnets != nil {
		sureness = byLabel
	}
	return func(row sheet.Row) (placing, netip.Addr) {
		at, own := nowhere, netip.Addr{}
		if name := site.in(row); name != "" {
			at = placing{site: int32(max(j.siteOf(siteName(name), l.Kind), noSite)), sureness: sureness}
		}
		for _, c := range addresses {
			for address := range addressesIn(row.Cell(c.index).Text) {
				if !address.IsGlobalUnicast() {
					continue
				}
				if !own.IsValid() {
					own = address
				}
				if at.site >= 0 && at.sureness == byName {
					return at, own
				}
				if claim, ok := j.subnets.Find(address); ok && claim.Site >= 0 {
					at = at.or(placing{site: int32(claim.Site), sureness: int16(claim.Length)})
				}
			}
		}
		return at, own
	}
}
