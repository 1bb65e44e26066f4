package rollout

import (
	"cmp"
	"embed"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"pslp/internal/format/plantable"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// scriptParts are put together in the order of their names.
//
//go:embed configmgr/*.ps1
var scriptParts embed.FS

// planMark is the line of the script that the plan's tables replace.
const planMark = "# THE PLAN\n"

// The most threads that a package can have, and the most that Microsoft advises while three are sent at once.
const (
	mostThreads    = 999
	advisedThreads = 250
)

var configMgr = product{
	server: "distribution point",
	throttle: "LEDBAT, which needs Windows Server 2016, makes clients' downloads yield to it. For what the site server sends, " +
		"set Rate Limits in each distribution point's properties; no cmdlet does, and a pull distribution point obeys none.",
	peers: "Turn on Peer Cache, BranchCache or Delivery Optimization in the client settings.",
}

// PowerShell ends a string at any of these, unless it is doubled.
var quoteDoubler = strings.NewReplacer("'", "''", "‘", "‘‘", "’", "’’", "‚", "‚‚", "‛", "‛‛")

func literal(name string) string { return "'" + quoteDoubler.Replace(name) + "'" }

func array(items []string) string {
	quoted := make([]string, len(items))
	for i, item := range items {
		quoted[i] = literal(item)
	}
	return "@(" + strings.Join(quoted, ", ") + ")"
}

// groupName is a site's name as one line, and short enough for a boundary group.
func groupName(name string) string {
	return cmp.Or(text.Cut(strings.Join(strings.FieldsFunc(name, func(r rune) bool { return text.IsBlank(r) || !unicode.IsGraphic(r) }), " ")), "site")
}

// ConfigMgr writes a PowerShell script that sets up boundary groups. Names stand only in its strings, never in a comment.
func ConfigMgr(net *network.Network, t *plantable.Tables) ([]byte, error) {
	sites, err := addressedSitesOf(net, t)
	if err != nil {
		return nil, err
	}
	var script []string
	parts, _ := scriptParts.ReadDir("configmgr") // they are embedded
	for _, part := range parts {
		content, _ := scriptParts.ReadFile("configmgr/" + part.Name())
		script = append(script, string(content))
	}
	whole := strings.Replace(strings.Join(script, "\n"), planMark, planTables(net, t, sites), 1)
	// Without a byte-order mark, PowerShell 5.1 reads the file as ANSI.
	return []byte("\ufeff" + strings.ReplaceAll(whole, "\n", "\r\n")), nil
}

func planTables(net *network.Network, t *plantable.Tables, sites []*site) string {
	var servers, clients, tasks strings.Builder
	names, yields := distinctNames(sites, groupName, "(cloud)"), sharesLinks(net)
	for _, s := range sites {
		if s.Equipped() {
			fmt.Fprintf(&servers, "    @{ Site = %s; Servers = %d; Hosts = %s; Fallback = %s; PullsFrom = %s; Ledbat = $%t }\n",
				literal(names[s]), s.servers(), array(s.kept()), literal(names[s.above]), literal(names[s.fedBy]), yields && s.sendsOut)
		}
		if servedBy := names[s.nearest]; s.needsServing() {
			if s.Cloud {
				servedBy = ""
			}
			fmt.Fprintf(&clients, "    @{ Site = %s; ServedBy = %s; Boundaries = %s }\n", literal(names[s]), literal(servedBy), array(s.boundaries()))
		}
	}
	threads := min(scheduleOf(t).Threads, mostThreads)
	for _, task := range append(configMgr.byHand(net, t, sites), configMgrCautions(sites, threads)...) {
		fmt.Fprintf(&tasks, "    %s\n", literal(task))
	}
	return fmt.Sprintf(`# The sites that get distribution points. Fill in the full host names, as in: Hosts = @('dp1.example.com')
$ServerSites = @(
%s)

# Each site with clients, and the site whose distribution points serve it: none stands for the cloud. Boundaries are such as
# 'IPRange 10.1.0.0-10.1.3.255', 'IPV6Prefix 2001:db8:0:1::/64', 'ADSite Lyon', 'Vpn Auto:On' and 'Vpn Name:CompanyVPN'.
$ClientSites = @(
%s)

# If the cloud serves a site, fill in the names of your cloud management gateways that hold content.
$CloudSources = @()

# How many copies of a package the site server must send at once; 0 if any number will do.
$Threads = %d

# What no cmdlet does.
$ByHand = @(
%s)
`, &servers, &clients, threads, &tasks)
}

// boundaries are a site's addresses, or else its name in Active Directory. A subnet's own type of boundary keeps no mask.
func (s *site) boundaries() (all []string) {
	for _, r := range s.addresses {
		if r.First.Is4() {
			all = append(all, fmt.Sprintf("IPRange %v-%v", r.First, r.Last))
		} else {
			all = append(all, "IPV6Prefix "+r.String())
		}
	}
	switch {
	case all != nil:
		return all
	case s.Remote:
		return []string{"Vpn Auto:On"}
	}
	return []string{"ADSite " + s.ID}
}

func configMgrCautions(sites []*site, threads int64) (cautions []string) {
	if slices.ContainsFunc(sites, func(s *site) bool { return s.Remote && s.addresses == nil }) {
		cautions = append(cautions, "Vpn Auto:On detects only some VPNs. If yours is not one, write its connection's name or its addresses in the Boundaries.")
	}
	if slices.ContainsFunc(sites, func(s *site) bool { return s.Cloud }) {
		cautions = append(cautions, "Distribute the content to the cloud sources, and allow access to cloud distribution points in the client settings.")
	}
	if at := slices.IndexFunc(sites, func(s *site) bool { return len(s.addresses) > len(s.Subnets) }); at >= 0 {
		cautions = append(cautions, "A subnet of "+sites[at].ID+" surrounds those of other sites. A client with a second address in it, "+
			"such as a virtual adapter's, is offered those servers too. Narrow its Boundaries if you can.")
	}
	if threads > advisedThreads {
		cautions = append(cautions, "Microsoft advises at most 750 threads in all, so send fewer packages at once (-MaximumPackageCount).")
	}
	return append(cautions, "Distribute the content to each new distribution point before its clients move.",
		"Each group also falls back on the Default-Site-Boundary-Group, after 120 minutes. Keep far distribution points out of that.",
		"Otherwise a client falls back only on the next group above, only after -FallbackMinutes, and only for a deployment that lets it "+
			"download from a distribution point of a neighbor boundary group (-SlowNetworkDeploymentMode Download, or -ProtectedType RemoteDistributionPoint).")
}
