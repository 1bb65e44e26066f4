package inventory

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/subnet"
	"pslp/internal/format/text"
)

// key stands for a text whatever its letter case, in less memory. It is 0 for none.
type key uint64

// with is the FNV-1a hash of the two together.
func (k key) with(s string) key {
	if s == "" {
		return 0
	}
	for _, r := range s {
		k = (k ^ key(unicode.ToLower(r))) * 1099511628211
	}
	return k
}

// Keys of different things start differently.
const (
	hostKeys key = 14695981039346656037 + iota<<32
	serialKeys
	idKeys
	addressKeys
)

func (k key) at(site int32) key { return (k ^ key(site+2)) * 1099511628211 }

// differ says whether two rows both give something, and not the same.
func differ[T comparable](a, b T) bool {
	var none T
	return a != none && b != none && a != b
}

// device is what the live rows say of one machine.
type device struct {
	// name is as written, with the domain if it has one.
	name string
	// workgroup is the domain as a column of its own gives it, which may be its short name.
	workgroup                   key
	domain, serial, id, address key
	placing
	list *List
}

// cutHost gives PC1 and example.com for \\PC1.example.com, and PC1 for EXAMPLE\PC1$.
func cutHost(name string) (host, domain string) {
	host, domain, _ = strings.Cut(name[strings.LastIndexByte(name, '\\')+1:], ".")
	return strings.TrimSuffix(host, "$"), strings.TrimSuffix(domain, ".")
}

// nameIn takes the first name that a row has, or a later one that adds the domain to it.
func nameIn(row sheet.Row, columns []*column) (name string) {
	for _, c := range columns {
		other := c.in(row)
		if cell.IsNone(name) || len(other) > len(name) && other[len(name)] == '.' && strings.EqualFold(other[:len(name)], name) {
			name = other
		}
	}
	if cell.IsNone(name) {
		return ""
	}
	return name
}

var placeholders = text.NewSet("123456789 1234567890 0123456789 123456 12345678")

// mark gives the key of a serial number or an id. Makers leave words such as "To be filled by O.E.M." in place of one.
func mark(keys key, value string) key {
	if !strings.ContainsAny(value, "123456789") && (len(value) < 5 || strings.ToUpper(value) != value || strings.ContainsAny(value, " 0")) ||
		len(value) > 5 && value[0] <= '1' && placeholders[value] {
		return 0
	}
	return keys.with(value)
}

// census finds the rows that are about one machine.
type census struct {
	devices []device
	// known finds a device by its serial number, its id, its name, or its name at a site.
	known map[key]int32
	// renamed holds the second name that each serial number or id was seen with. One that has a third is common to many machines.
	renamed  map[key]key
	common   map[key]bool
	repeated int
	// apart says that namesakes at different sites are different machines, though nothing else tells them apart.
	apart bool
}

func (j *join) readDevices() {
	c := &census{common: map[key]bool{}, apart: text.Fold(j.answer(namesakes.ID)) == namesakes.Choices[1].Value}
	for common := -1; common < len(c.common) && !j.job.Failed(); {
		common, c.devices, c.known, c.renamed, c.repeated = len(c.common), c.devices[:0], nil, map[key]key{}, 0
		j.forget(Devices)
		for l := range j.listsOf(Devices) {
			j.takeCensus(l, c)
		}
	}
	if c.repeated > 0 {
		j.job.Note("", "rows that repeat a machine, by its serial number, its id or its name, are not counted again: there are %d", c.repeated)
	}
	var unplaced, doubted []string
	for _, d := range c.devices {
		if d.site < 0 {
			unplaced = append(unplaced, d.name)
			continue
		}
		if j.all[d.site].clients++; d.doubt {
			doubted = append(doubted, d.name)
		}
	}
	if q := namesakes; doubted != nil || c.apart {
		q.Text = "these devices lie at several sites, and count at one of them: " + cmp.Or(text.List(doubted, text.Name), "none")
		j.job.Assume(q)
	}
	j.settleUnplaced(unplaced)
	j.readServers(c.devices)
}

var namesakes = reading.Question{ID: "namesakes", Choices: []reading.Choice{
	{Value: "once", Label: "one machine, which has moved or has several addresses"}, {Value: "each", Label: "a machine at each site that has a row of that name"}}}

func (j *join) settleUnplaced(names []string) {
	if names == nil {
		return
	}
	site := j.askSite(&j.unplaced, reading.Question{ID: "unplaced", Text: "Count them at"}, "")
	if j.unplaced.Names = nil; site >= 0 {
		j.all[site].clients += int64(len(names))
		return
	}
	for _, name := range names {
		j.unplaced.Names = append(j.unplaced.Names, text.Name(name))
	}
}

func (j *join) takeCensus(l *List, c *census) {
	names, domain, serial, id, addresses := l.with(roleName), l.column(roleDomain), l.column(roleSerial), l.column(roleID), l.with(roleAddress)
	isLive, place, ids, mac := j.liveness(l), j.placer(l), idKeys, l.column(roleMAC)
	if id != nil && !id.mentions("guid", "uuid", "unique", "tag") { // other ids mean nothing outside their list
		ids = idKeys.with(l.Name + ":")
	}
	if id != nil && id.vague && id.chosen == "" && !l.has(roleSite) { // in a list of addresses it numbers those
		id.role, id = "", nil
	}
	j.warnOfEquipment(l)
	// Growing by steps would leave as much garbage as the census itself takes.
	if c.devices = slices.Grow(c.devices, l.most); c.known == nil {
		c.known = make(map[key]int32, l.most*(1+len(l.with(roleSerial))+len(l.with(roleID))))
	}
	for row := range l.rows(j.job) {
		if l.lostItsValues(j.job, row, addresses) {
			return
		}
		if !isLive(row) {
			continue
		}
		d := device{name: nameIn(row, names), serial: mark(serialKeys, serial.in(row)), id: mark(ids, id.in(row)), list: l}
		host, suffix := cutHost(d.name)
		at, address := place(row)
		if d.placing, d.domain = at, hostKeys.with(suffix); suffix == "" {
			d.workgroup = hostKeys.with(domain.in(row))
		}
		if d.address = addressKeys.with(mac.in(row)); address.IsValid() {
			d.address = addressKeys
			for _, b := range address.As16() {
				d.address = d.address.at(int32(b))
			}
		}
		name := hostKeys.with(host)
		if host == "" || suffix != "" && suffix[0] <= '9' && subnet.Address(d.name).IsValid() {
			name, d.domain, d.name = cmp.Or(hostKeys.with(d.name), d.address), 0, cmp.Or(d.name, fmt.Sprintf("that of row %d", row.Number))
		}
		c.add(d, name)
	}
}

var equipment = text.NewSet("printer drucker imprimante switch router firewall accesspoint monitor phone ipphone camera ups")

// warnOfEquipment tells of an inventory that also lists what takes no packages.
func (j *join) warnOfEquipment(l *List) {
	for _, c := range l.free(func(c *column) bool { return c.mentions("typ", "categor", "class", "role") }) {
		if at := slices.IndexFunc(c.samples, equipment.Has); at >= 0 {
			j.job.Warn("", "%s has devices whose %v is %s, and each counts as a client; delete the rows of those that take no packages", l.Name, c, text.Quote(c.samples[at]))
		}
	}
}

// add takes in a live row, as a new machine or as more about a known one.
func (c *census) add(d device, name key) {
	for _, k := range []*key{&d.serial, &d.id} {
		if len(c.common) > 0 && c.common[*k] {
			*k = 0
		}
	}
	i, seen, nameTaken := c.find(&d, name)
	if seen {
		old := &c.devices[i]
		c.repeated++
		old.domain, old.serial, old.id, old.address = cmp.Or(old.domain, d.domain), cmp.Or(old.serial, d.serial), cmp.Or(old.id, d.id), cmp.Or(old.address, d.address)
		if old.placing = old.or(d.placing); d.domain != 0 {
			old.name = d.name
		}
	} else {
		i, c.devices = int32(len(c.devices)), append(c.devices, d)
	}
	if nameTaken {
		name = name.with(" ").at(d.site)
	}
	for _, k := range []key{d.serial, d.id, name} {
		if k != 0 {
			c.known[k] = i
		}
	}
}

func (c *census) find(d *device, name key) (i int32, seen, nameTaken bool) {
	namesake, nameTaken := c.known[name]
	for _, k := range []key{d.serial, d.id} {
		if i, seen = c.known[k]; seen && !differ(d.serial, c.devices[i].serial) {
			if host, _ := cutHost(c.devices[i].name); differ(hostKeys.with(host), name) {
				if differ(c.renamed[k], name) {
					c.common[k] = true
				}
				c.renamed[k] = name
			}
			return i, true, nameTaken
		}
	}
	if !nameTaken {
		return 0, false, false
	}
	if i, seen = c.known[name.with(" ").at(d.site)]; seen && c.areOne(d, &c.devices[i]) {
		return i, true, true
	}
	return namesake, c.areOne(d, &c.devices[namesake]), true
}

// areOne says whether two rows of one short name are about the same machine.
func (c *census) areOne(a, b *device) bool {
	elsewhere := a.site >= 0 && b.site >= 0 && a.site != b.site
	switch {
	case differ(a.serial, b.serial):
		return false
	case a.address != 0 && a.address == b.address && !elsewhere:
		return true
	case differ(a.domain, b.domain), a.list == b.list && (differ(a.id, b.id) || differ(a.workgroup, b.workgroup)):
		return false
	case !elsewhere:
		return true
	}
	// Active Directory has no two computers of one name. Elsewhere each shop may have its TILL-1.
	local := a.list == b.list && min(a.sureness, b.sureness) == byName && differ(a.address, b.address) && !a.list.column(roleSite).startsWith("ad", "activedirectory")
	return !c.apart && !local && a.domain == b.domain
}
