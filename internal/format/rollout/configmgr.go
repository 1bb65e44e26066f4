package rollout

import (
	_ "embed" // for the script
	"fmt"
	"strings"

	"pslp/internal/format/plantable"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

//go:embed configmgr.ps1
var script string

// planMark is the line of the script that the plan's tables replace.
const planMark = "# THE PLAN\r\n"

// PowerShell ends a string at any of these, unless it is doubled.
var quoteDoubler = strings.NewReplacer("'", "''", "‘", "‘‘", "’", "’’", "‚", "‚‚", "‛", "‛‛")

func literal(name string) string { return "'" + quoteDoubler.Replace(name) + "'" }

// ConfigMgr writes a PowerShell script that sets up boundary groups. Names stand only in its strings, never in a comment.
func ConfigMgr(net *network.Network, t *plantable.Tables) ([]byte, error) {
	sites, err := sitesOf(net, t)
	if err != nil {
		return nil, err
	}
	var servers, served, retired strings.Builder
	spelt := map[string]string{}
	for _, s := range sites {
		if twin, taken := spelt[strings.ToLower(s.name)]; taken {
			return nil, &Refusal{fmt.Sprintf("Configuration Manager takes %s and %s for one site; rename one", text.Quote(twin), text.Quote(s.name))}
		}
		spelt[strings.ToLower(s.name)] = s.name
		fmt.Fprintf(&served, "    @{ Site = %s; ServedBy = %s }\r\n", literal(s.name), literal(s.servedBy))
		if net.Feeding != network.FeedRelay {
			s.fedBy = ""
		}
		if s.servers > 0 {
			fmt.Fprintf(&servers, "    @{ Site = %s; Servers = %d; Hosts = @(); Fallback = %s; PullsFrom = %s }\r\n",
				literal(s.name), s.servers, literal(s.fallback), literal(s.fedBy))
		}
		if s.today > s.servers {
			fmt.Fprintf(&retired, "    @{ Site = %s; Servers = %d }\r\n", literal(s.name), s.today-s.servers)
		}
	}
	plan := "# The sites that get distribution points. Fill in the full host names, as in: Hosts = @('dp1.example.com')\r\n" +
		"$ServerSites = @(\r\n" + servers.String() + ")\r\n\r\n" +
		"# Each Active Directory site, and the site whose distribution points serve it.\r\n$ClientSites = @(\r\n" + served.String() + ")\r\n\r\n" +
		"# The distribution points that the plan no longer needs.\r\n$ToRetire = @(\r\n" + retired.String() + ")\r\n"
	// Without a byte-order mark, PowerShell 5.1 reads the file as ANSI.
	return []byte("\ufeff" + strings.Replace(strings.ReplaceAll(script, "\n", "\r\n"), planMark, plan, 1)), nil
}
