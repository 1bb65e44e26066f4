package inventory

import (
	"cmp"
	"fmt"
	"net/netip"
	"slices"
	"strings"

	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// subnets finds the site of an address by the longest prefix.
type subnets struct {
	sites map[netip.Prefix]int
	// lengths lists those in use, the longest first.
	lengths []int
}

func parsePrefix(content string) (netip.Prefix, bool) {
	prefix, err := netip.ParsePrefix(siteName(content))
	return prefix.Masked(), err == nil
}

func (j *join) readSubnets() {
	j.subnets.sites = map[netip.Prefix]int{}
	var siteless []string
	for _, l := range j.lists[Subnets] {
		name, site := l.column(subnetHeaders...), l.column(siteHeaders...)
		for row := range l.rows(j.job) {
			prefix, ok := parsePrefix(at(row, name))
			if !ok {
				l.fail(j.job, row, name, "%s is no subnet; write one such as 10.1.0.0/16 or 2001:db8::/48", text.Quote(at(row, name)))
				continue
			}
			if cell.IsNone(at(row, site)) {
				siteless = append(siteless, prefix.String())
				continue
			}
			i := j.siteOf(siteName(at(row, site)), Subnets)
			if earlier, seen := j.subnets.sites[prefix]; seen && earlier != i && min(earlier, i) >= 0 {
				l.fail(j.job, row, site, "an earlier row gives %v to %s; remove one of the two", prefix, text.Name(j.all[earlier].name))
			}
			if j.subnets.sites[prefix] = i; !slices.Contains(j.subnets.lengths, prefix.Bits()) {
				j.subnets.lengths = append(j.subnets.lengths, prefix.Bits())
			}
		}
	}
	slices.SortFunc(j.subnets.lengths, func(a, b int) int { return b - a })
	if siteless != nil {
		j.job.Warn("", "these subnets have no site, and are not used: %s", text.List(siteless, text.Name))
	}
}

// place gives the site of the address that has the longest prefix, and says whether another address lies at another site.
func (s subnets) place(row sheet.Row, columns []int) (site int, doubt bool) {
	site, longest := noSite, -1
	for _, column := range columns {
		for written := range strings.FieldsFuncSeq(row.Cell(column).Text, func(r rune) bool { return strings.ContainsRune(";,|{} \n", r) }) {
			written, _, _ = strings.Cut(written, "/")
			address, err := netip.ParseAddr(written)
			if err != nil || !address.IsGlobalUnicast() {
				continue
			}
			if i, bits := s.lookUp(address.Unmap().WithZone("")); i >= 0 {
				if doubt = doubt || site >= 0 && i != site; bits > longest {
					site, longest = i, bits
				}
			}
		}
	}
	return site, doubt
}

func (s subnets) lookUp(address netip.Addr) (site, bits int) {
	for _, bits := range s.lengths {
		if bits <= address.BitLen() {
			prefix, _ := address.Prefix(bits) // the length fits
			if i, ok := s.sites[prefix]; ok {
				return i, bits
			}
		}
	}
	return noSite, 0
}

// server is a row of the servers' list, and the site of the device with its name.
type server struct {
	name            string
	pxe, placedLive bool
	site            int
}

// hostOf gives pc1 for \\PC1.example.com.
func hostOf(name string) string {
	host, _, _ := strings.Cut(strings.TrimLeft(name, `\`), ".")
	return strings.ToLower(host)
}

// readServers reads two columns and quotes neither, since the list may hold a password.
func (j *join) readServers() (servers []*server) {
	seen := map[string]bool{}
	for _, l := range j.lists[Servers] {
		name, pxe := l.column(hostHeaders...), l.column("ispxe")
		if name < 0 {
			j.job.Fail("", "%s lists servers, but has no column Name; export it again with that column", l.Name)
			continue
		}
		for row := range l.rows(j.job) {
			if host := strings.ToLower(at(row, name)); host != "" && !seen[host] {
				seen[host] = true
				servers = append(servers, &server{name: strings.Clone(at(row, name)), pxe: j.flag(l, row, pxe, false), site: noSite})
			}
		}
	}
	return servers
}

// flag reads a column such as Active. An empty cell is no.
func (j *join) flag(l *List, row sheet.Row, column int, withoutColumn bool) bool {
	content := row.Cell(column).Text
	if column < 0 || content == "1" || content == "0" {
		return content == "1" || column < 0 && withoutColumn
	}
	yes, ok := text.Truth(content)
	if count, isNumber := cell.Rough(row.Cell(column)); isNumber && count <= 1 {
		return count == 1
	}
	if !ok && !cell.IsNone(content) {
		l.fail(j.job, row, column, "the cell is neither yes nor no; write 1, 0, True or False")
	}
	return yes
}

// census counts each live device once.
type census struct {
	// placed holds the site of each live device so far, by its name in lower case.
	placed                map[string]int32
	unplaced, doubted     []string
	nameless              []string
	dead, repeated, count int
	servers               map[string][]*server
}

func (j *join) readDevices(servers []*server) {
	c := census{placed: map[string]int32{}, servers: map[string][]*server{}}
	for _, s := range servers {
		c.servers[hostOf(s.name)] = append(c.servers[hostOf(s.name)], s)
	}
	for _, l := range j.lists[Devices] {
		j.countDevices(l, &c)
	}
	if c.dead+c.repeated > 0 {
		j.job.Note("", "of %d rows of devices, %d are not active or are obsolete, and %d repeat a name; these are not counted", c.count, c.dead, c.repeated)
	}
	if c.doubted != nil {
		j.job.Warn("", "these devices lie at several sites, and count at one of them: %s", text.List(c.doubted, text.Name))
	}
	unplaced := slices.DeleteFunc(c.unplaced, func(name string) bool { return c.placed[strings.ToLower(name)] != noSite })
	if unplaced = append(unplaced, c.nameless...); len(unplaced) > 0 {
		site := j.askSite(&j.unplaced, reading.Question{ID: "unplaced", Text: "Count them at"}, "")
		if j.unplaced.Names = nil; site >= 0 {
			j.all[site].clients += int64(len(unplaced))
			unplaced = nil
		}
		for _, name := range unplaced {
			j.unplaced.Names = append(j.unplaced.Names, text.Name(name))
		}
	}
	j.placeServers(servers)
}

func (j *join) countDevices(l *List, c *census) {
	name, named, addresses := l.column(hostHeaders...), l.column(siteHeaders...), l.addressColumns()
	active, obsolete := l.column("active", "isactive"), l.column("obsolete", "isobsolete")
	for row := range l.rows(j.job) {
		if slices.ContainsFunc(addresses, func(column int) bool { return l.lostItsValues(j.job, row, column) }) {
			return
		}
		c.count++
		device, live := at(row, name), j.flag(l, row, active, true) && !j.flag(l, row, obsolete, false)
		key := strings.ToLower(device)
		servers := c.servers[hostOf(key)]
		if !live && servers == nil {
			c.dead++
			continue
		}
		site, doubt := j.siteOf(siteName(at(row, named)), Devices), false
		if site < 0 {
			site, doubt = j.subnets.place(row, addresses)
		}
		for _, s := range servers {
			if site >= 0 && (s.site < 0 || live && !s.placedLive) {
				s.site, s.placedLive = site, live
			}
		}
		if !live {
			c.dead++
		} else if c.take(device, key, site, doubt, row.Number) {
			j.all[site].clients++
		}
	}
}

// take says whether a live device is yet to be counted at its site.
func (c *census) take(device, key string, site int, doubt bool, row int) bool {
	if key == "" {
		if site < 0 {
			c.nameless = append(c.nameless, fmt.Sprintf("that of row %d", row))
		}
		return site >= 0
	}
	earlier, seen := c.placed[key]
	if seen {
		c.repeated++
	}
	if doubt || seen && min(int(earlier), site) >= 0 && int(earlier) != site {
		c.doubted = append(c.doubted, device)
	}
	if seen && earlier != noSite {
		return false
	}
	if c.placed[key] = int32(max(site, noSite)); site < 0 && !seen {
		c.unplaced = append(c.unplaced, device)
	}
	return site >= 0
}

func (j *join) placeServers(servers []*server) {
	slices.SortStableFunc(servers, func(a, b *server) int { return cmp.Compare(a.name, b.name) })
	for _, s := range servers {
		if s.site < 0 {
			s.site = j.askSite(&j.homeless, reading.Question{ID: "server:" + s.name, Text: s.name}, text.Name(s.name))
		}
		if s.site < 0 {
			continue
		}
		if j.all[s.site].existing++; s.pxe {
			j.all[s.site].required++
		}
	}
}
