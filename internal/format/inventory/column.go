package inventory

import (
	"slices"
	"strings"

	"pslp/internal/format/cell"
	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
	"pslp/internal/format/subnet"
	"pslp/internal/format/text"
)

// The roles of a column.
const (
	roleName     = "name"
	roleDomain   = "domain"
	roleSerial   = "serial"
	roleID       = "id"
	roleMAC      = "mac"
	roleAddress  = "address"
	roleSite     = "site"
	roleStatus   = "status"
	roleObsolete = "obsolete"
	roleSubnet   = "subnet"
	roleMask     = "mask"
	roleLast     = "last address"
	roleSites    = "sites"
	roleCost     = "cost"
	roleFrom     = "from"
	roleTo       = "to"
	roleSpeed    = "bandwidth"
	roleUpload   = "upload"
	roleUnit     = "unit"
	roleProvider = "provider"
	rolePXE      = "pxe"
	roleIgnore   = "ignore"
)

// column is one of a list's, with what its header and its first values say of it.
type column struct {
	index           int
	header, letters string
	hint
	// samples are its first values that are not empty.
	samples []string
	// role is what it is read as, and chosen what the user wants it read as.
	role, chosen string
}

// hint is the role that a header suggests. Of two for one role, that of the lower place is the surer.
type hint struct {
	suggests string
	place    int
	// vague says that the header often means something else, so that the values must bear it out.
	vague bool
}

var headerHints = func() map[string]hint {
	hints := map[string]hint{}
	for _, entry := range [][3]string{ // a role, its plain headers, and its vague ones
		{roleName, `devicename computername hostname netbiosname machinename systemname pcname assetname endpointname clientname servername
			resourcename rechnername geratename nomdelordinateur nomdhote nomduposte nombredelequipo`,
			"name computer device machine pc workstation endpoint asset server host rechner gerat poste ordinateur equipo nom nombre cn samaccountname"},
		{roleDomain, "domain domainname dnsdomain fulldomainname resourcedomainorworkgroup resourcedomainorworkgr", ""},
		{roleSerial, "serialnumber serial sn servicetag", ""},
		{roleID, `smsuniqueidentifier smsguid objectguid guid uuid smbiosguid deviceid computerid machineid resourceid agentid objectid sysid
			assetid assettag assetnumber assetno inventorynumber inventoryno inventarnummer inventarnr`, "id"},
		{roleSite, "adsitename adsite activedirectorysite activedirectorysitename site sitename siteobject",
			"scope location locationname office officename branch branchname standort niederlassung filiale agence sede sitio store facility campus city"},
		{roleSubnet, "subnet prefix network cidr ipsubnet iprange range networkaddress subnetaddress subnetz netz sousreseau reseau subred", ""},
		{roleMask, "mask netmask subnetmask prefixlength maskbits masklength subnetzmaske netzmaske maske masque", "bits length size"},
		{roleSites, "sitesincluded sitelist includedsites sitesinlink membersites", "sites members"},
		{roleCost, "cost linkcost sitelinkcost kosten cout", ""},
		{roleProvider, "provider carrier isp telco serviceprovider providername carriername operateur anbieter proveedor", ""},
		{rolePXE, "ispxe", "pxe pxeenabled enablepxe"},
		{roleStatus, "useraccountcontrol", "client isclient"},
		{roleObsolete, "", "stale dormant"},
	} {
		for _, headers := range []string{entry[1], entry[2]} {
			for header := range strings.FieldsSeq(headers) {
				hints[header] = hint{entry[0], len(hints), headers == entry[2]}
			}
		}
	}
	return hints
}()

var (
	// What is left of the header of a circuit's end without these says which end it is.
	endFillers = strings.NewReplacer("termination", "", "endpoint", "", "location", "", "standort", "", "office", "", "side", "", "site", "", "name", "", "end", "")
	fromWords  = text.NewSet("a 1 from source src origin local near hub von de")
	toWords    = text.NewSet("z b 2 to target destination dest dst remote far peer spoke nach vers")

	// The status of a firewall or of a backup says nothing on whether the machine is in use.
	statusOf = text.NewSet(`device computer machine asset client agent ci hardware install installation lifecycle lifecyclestage operational oper
		admin account management record inventory circuit line link service connection order contract provisioning current prefix subnet network
		leitungs vertrags gerate ducircuit delaligne dulien`)

	// vendorsOwn mark an export, though another of its headers be that of a site table.
	vendorsOwn    = text.NewSet("serialnumber prefix sidea sitesincluded pxepassword")
	serverHeaders = text.NewSet("distributionpoint distributionpointname dp dpname relay relayname")

	otherAddresses = []string{"gateway", "dns", "dhcp", "router", "mask", "broadcast"}
	otherStates    = strings.Fields("firewall virus defender protect bitlocker crypt tpm boot user licen warrant support backup vpn patch update polic compl power batter sensor dhcp")
	otherSpeeds    = []string{"cpu", "processor", "clock", "memory", "ram", "disk", "fan"}
	secrets        = []string{"password", "passwort", "kennwort", "motdepasse", "secret"}
)

func newColumn(index int, header string) *column {
	c := &column{index: index, header: text.Cut(text.Trim(header))}
	name := c.header
	if table, own, found := strings.Cut(name, "."); found && (strings.HasPrefix(table, "SMS_") || strings.HasPrefix(table, "v_")) {
		name = own
	}
	c.letters = strings.TrimRight(text.Letters(name), "0") // the SQL views end their names in a zero
	if c.hint = headerHints[c.letters]; c.suggests == "" {
		c.hint = c.guess()
		c.place = len(headerHints)
	}
	return c
}

// guess goes by the parts of a header.
func (c *column) guess() hint {
	end := endFillers.Replace(c.letters)
	_, isSpeed := sitetable.SpeedColumn(c.header)
	subject, isStatus := cell.StatusOf(c.letters)
	closedIf, isFlag := cell.FlagOf(c.letters)
	switch plain := strings.ReplaceAll(strings.ReplaceAll(c.letters, "v4", ""), "v6", ""); {
	case c.mentions(secrets...):
		return hint{suggests: roleIgnore}
	case closedIf:
		return hint{suggests: roleObsolete}
	case isFlag:
		return hint{suggests: roleStatus}
	case c.mentions("serial", "seriennummer", "numerodeserie") && !c.mentions("monitor", "disk"):
		return hint{suggests: roleSerial}
	case c.startsWith("macad") || c.letters == roleMAC:
		return hint{suggests: roleMAC}
	case c.mentions("date") && c.mentions("disconnect", "cease", "cancell", "decommissioned", "disposed", "retired"):
		return hint{suggests: roleObsolete, vague: true}
	case cell.UnitWords[c.letters]:
		return hint{suggests: roleUnit}
	case c.mentions("fqdn", "dnshostname", "dnsname", "nalpath", "networkospath"):
		return hint{suggests: roleName, vague: true}
	case (plain == "ip" || plain == "ips" || strings.Contains(plain, "ipad") || strings.Contains(plain, "adresseip")) && !c.mentions(otherAddresses...):
		return hint{suggests: roleAddress}
	case fromWords[end]:
		return hint{suggests: roleFrom}
	case toWords[end]:
		return hint{suggests: roleTo}
	case c.startsWith("upload", "upstream", "upmb", "upkb") && (isSpeed || c.letters == "upload") || c.letters == "up":
		return hint{suggests: roleUpload}
	case (isSpeed || cell.IsCommittedRate(c.header) || c.startsWith("download", "downstream") || c.letters == "down") && !c.mentions(otherSpeeds...):
		return hint{suggests: roleSpeed, vague: !isSpeed && !cell.IsCommittedRate(c.header)}
	case isStatus && (subject == "" || statusOf[subject]):
		return hint{suggests: roleStatus, vague: c.letters != roleStatus}
	case c.mentions("site", "location", "standort") && !c.mentions("website"):
		return hint{suggests: roleSite, vague: true}
	}
	return hint{}
}

func (c *column) mentions(parts ...string) bool { return text.HasAny(c.letters, parts...) }

func (c *column) startsWith(parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.HasPrefix(c.letters, part) })
}

func (c *column) isSecret() bool { return c.suggests == roleIgnore }

// share is the part of the samples of which something is true.
func (c *column) share(is func(string) bool) float64 {
	count := 0
	for _, sample := range c.samples {
		if is(sample) {
			count++
		}
	}
	return float64(count) / float64(max(len(c.samples), 1))
}

func (c *column) mostly(is func(string) bool) bool { return c.share(is) >= 0.5 }

// repeats says whether a quarter or more of the samples have stood in an earlier row.
func (c *column) repeats() bool {
	return 4*c.distinct() <= 3*len(c.samples) && len(c.samples) > 0
}

func (c *column) distinct() int { return len(slices.Compact(slices.Sorted(slices.Values(c.samples)))) }

// in gives the column's text in a row. A list that lacks the column has none.
func (c *column) in(row sheet.Row) string {
	if c == nil {
		return ""
	}
	return sheet.Unguard(text.Trim(row.Cell(c.index).Text))
}

func (c *column) String() string {
	if c.header == "" {
		return "column " + sheet.Letter(c.index)
	}
	return text.Name(c.header)
}

func isAddress(value string) bool {
	for address := range addressesIn(value) {
		_, isMask := subnet.MaskLength(address.String())
		return !isMask
	}
	return false
}

func isMask(value string) bool {
	length, ok := subnet.MaskLength(value)
	return ok && length >= 8
}

// isNetwork is true of 10.1.0.0/24 and of a range, and not of 10.1.0.7/24, which is a machine's address.
func isNetwork(value string) bool {
	ranges, ok := rangesIn(value)
	return ok && ranges[0].First != ranges[0].Last && (!strings.Contains(value, "/") || strings.HasPrefix(strings.ToLower(siteName(value)), ranges[0].First.String()))
}

func isRange(value string) bool {
	_, ok := rangesIn(value)
	return ok
}

func isTruth(value string) bool {
	_, ok := text.Truth(value)
	return ok
}

func isSiteDN(value string) bool { return strings.Contains(strings.ToLower(value), ",cn=sites,") }
