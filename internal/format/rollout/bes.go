package rollout

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"pslp/internal/format/plantable"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// With these settings of our own, an operator names a computer's site or a relay's place where no address or name does.
const (
	siteSetting  = "pslp_Site"
	relaySetting = "pslp_Relay"
	// cloudSetting marks the clients that a plan has sent to the cloud, so that the next can take that back.
	cloudSetting = "pslp_Cloud"
)

const (
	automatic     = "__RelaySelect_Automatic"
	directly      = "_BESClient_Download_Direct"
	cacheLimit    = "_BESGather_Download_CacheLimitMB"
	defaultCache  = 1024 // MB
	servesClients = "(exists relay service or exists main gather service)"
)

var bigFix = product{
	server:   "relay",
	throttle: "Keep to that with _BESGather_Download_LimitBytesPerSecond on relays, and _BESClient_Download_LimitBytesPerSecond on clients.",
	peers:    "Turn on PeerNest.",
}

// BES writes two tasks for BigFix's console to import: one sets up the relays, and the other sends the clients to them.
func BES(net *network.Network, t *plantable.Tables) ([]byte, error) {
	sites, err := addressedSitesOf(net, t)
	if err != nil {
		return nil, err
	}
	groups := affiliationsOf(sites)
	relays, clients := relayTask(net, sites, groups), clientTask(sites, groups)
	relays.notes = append(relays.notes, bigFix.byHand(net, t, sites)...)
	return []byte(`<?xml version="1.0" encoding="UTF-8"?>
<BES xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="BES.xsd">
` + relays.xml() + clients.xml() + "</BES>\n"), nil
}

// task is one of BigFix's. Sites' own names stand only in its notes: its script has their groups' names.
type task struct {
	title, relevance string
	notes, script    []string
	branches         int
}

func (t *task) note(format string, args ...any) {
	t.notes = append(t.notes, fmt.Sprintf(format, args...))
}
func (t *task) add(lines ...string) { t.script = append(t.script, lines...) }

// branch starts what a computer does if this is the first of the conditions that it meets.
func (t *task) branch(conditions ...string) {
	keyword := "elseif"
	if t.branches++; t.branches == 1 {
		keyword = "if"
	}
	t.add(keyword + " {" + strings.Join(conditions, " or ") + "}")
}

func (t *task) set(name, value string) { t.add("  " + setting(name, value)) }

// end fails the action on a computer that met no condition, so that the console lists it.
func (t *task) end() {
	if t.branches > 0 {
		t.add("else", "  continue if {false}", "endif", "relay select")
	}
}

func setting(name, value string) string {
	return fmt.Sprintf(`setting "%s"="%s" on "{parameter "action issue date" of action}" for client`, name, value)
}

func hasSetting(name, value string) string {
	return fmt.Sprintf(`exists setting "%s" whose (value of it = "%s") of client`, name, value)
}

// atSite lists the ways in which a computer shows that it is at a site.
func atSite(s *site, groups affiliations) []string {
	ways := []string{hasSetting(siteSetting, groups[s])}
	for _, r := range s.addresses {
		ways = append(ways, fmt.Sprintf(`exists (registration address of client) whose (not (it < "%v") and it <= "%v")`, r.First, r.Last))
	}
	return ways
}

func clientTask(sites []*site, groups affiliations) *task {
	t := &task{title: "pslp, step 2: send each client to its site's relays", relevance: "not " + servesClients}
	t.note("Take this action on all computers once the relays are set up. Let it reapply while relevant, such as once a day, so that those which move follow. " +
		"It fails on a computer at no site of the plan.")
	t.add("if {" + hasSetting(cloudSetting, "1") + "}")
	t.set(directly, "0")
	t.set(cloudSetting, "0")
	t.add("endif")
	for _, s := range sites {
		if !s.needsServing() {
			continue
		}
		if s.addresses == nil {
			t.note("%s has no subnets in the site list. Add them there, or give its computers the setting %s=%s.", s.ID, siteSetting, groups[s])
		}
		t.branch(atSite(s, groups)...)
		t.set(seekList, groups.sought(s))
		t.set(automatic, "1") // affiliation does nothing under manual selection
		if s.Cloud {
			t.set(directly, "1")
			t.set(cloudSetting, "1")
		}
	}
	if t.end(); slices.ContainsFunc(sites, func(s *site) bool { return s.Cloud }) {
		t.note("The sites on the cloud get %s=1, and then fetch each file from its own URL, which they must be able to reach. Try that on one computer first.", directly)
	}
	return t
}

func relayTask(net *network.Network, sites []*site, groups affiliations) *task {
	t := &task{title: "pslp, step 1: set up the relays", relevance: servesClients}
	t.note("Install the plan's relays, and take this action on all of them. It fails on a relay that the plan has no place for. " +
		"It takes the port to be 52311. It was never tried on a live deployment, so start with one site.")
	named := hostTest(sites)
	for _, s := range sites {
		for _, host := range slices.DeleteFunc(slices.Clone(s.retired()), isNoHostName) {
			t.branch(named(host))
			t.set(advertisementList, "pslp.retired")
		}
	}
	// The relays that are told by their site alone come last, since a site may hold others that are told by name.
	var alone []*site
	for _, s := range sites {
		for k := range s.servers() {
			place := fmt.Sprintf("%s.%d", groups[s], k+1)
			switch host := s.host(k); {
			case host != "":
				t.branch(hasSetting(relaySetting, place), named(host))
			case s.above == nil && k == 0:
				t.branch(hasSetting(relaySetting, place), "exists main gather service")
			case s.servers() == 1 && network.Total(s.Existing) <= 1 && s.addresses != nil:
				alone = append(alone, s)
				continue
			default:
				t.note("Give relay %d of %s the setting %s=%s, or name it under hosts in the site list.", k+1, s.ID, relaySetting, place)
				t.branch(hasSetting(relaySetting, place))
			}
			t.setUpRelay(s, k, groups)
		}
	}
	for _, s := range alone {
		t.branch(append(atSite(s, groups), hasSetting(relaySetting, groups[s]+".1"))...)
		t.setUpRelay(s, 0, groups)
	}
	t.end()
	cache := int64(defaultCache)
	for _, p := range net.AllPackages() {
		cache += (p.Bytes + 1<<20 - 1) >> 20
	}
	t.add(fmt.Sprintf(`if {not exists setting "%s" whose (value of it as integer >= %d) of client}`, cacheLimit, cache))
	t.set(cacheLimit, fmt.Sprint(cache))
	t.add("endif")
	return t
}

// setUpRelay lets one copy cross the link: a site's first relay fetches from above, and its others from the first.
// A relay names its parent where the parent's name is known, and else seeks its group.
func (t *task) setUpRelay(s *site, k int, groups affiliations) {
	advertised, parent, sought, second := groups.advertised(s), s.source(), groups[s.source()], ""
	if k == 0 && s.servers() > 1 {
		advertised += ";" + groups[s] + ".1"
	}
	t.set(advertisementList, advertised)
	if k > 0 {
		parent, sought = s, groups[s]+".1"
	}
	if parent == nil {
		return
	}
	// Should the parent be down, the relay turns to another at the site above, or to the next above that.
	next := parent.source()
	if second = parent.host(1); k > 0 || second == "" {
		second = next.host(0)
	}
	if parent.host(0) == "" {
		t.set(seekList, strings.TrimSuffix(sought+";"+groups[next], ";"))
		t.set(automatic, "1")
		return
	}
	t.set("__RelayServer1", relayURL(parent.host(0)))
	t.set("__RelayServer2", relayURL(second))
	t.set(automatic, "0")
}

func relayURL(host string) string {
	if host == "" {
		return ""
	}
	return "http://" + host + ":52311/bfmirror/downloads/"
}

// host names one of a site's planned servers, if today's list does.
func (s *site) host(k int) string {
	if s == nil || k >= len(s.kept()) || isNoHostName(s.Hosts[k]) {
		return ""
	}
	return s.Hosts[k]
}

func isNoHostName(name string) bool {
	return strings.ContainsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(".-_", r)
	})
}

// hostTest gives the relevance that picks a computer by its short name, or by its full one where two share the short one.
func hostTest(sites []*site) func(host string) string {
	short := func(host string) string {
		name, _, _ := strings.Cut(strings.ToLower(host), ".")
		return name
	}
	uses := map[string]int{}
	for _, s := range sites {
		for _, host := range s.Hosts {
			uses[short(host)]++
		}
	}
	return func(host string) string {
		if uses[short(host)] > 1 {
			return fmt.Sprintf(`dns name as lowercase = "%s"`, strings.ToLower(host))
		}
		return fmt.Sprintf(`(computer name as lowercase & ".") starts with "%s."`, short(host))
	}
}

var markupEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

// escaped is text in XML or HTML. XML has no way to write most control characters.
func escaped(s string) string {
	return markupEscaper.Replace(strings.Map(func(r rune) rune {
		if r != '\n' && !unicode.IsGraphic(r) && !text.IsBlank(r) || r < ' ' && r != '\n' {
			return ' '
		}
		return r
	}, s))
}

func (t *task) xml() string {
	var description strings.Builder
	for _, note := range t.notes {
		description.WriteString("<p>" + escaped(note) + "</p>\n")
	}
	return fmt.Sprintf(`  <Task>
    <Title>%s</Title>
    <Description>%s</Description>
    <Relevance>%s</Relevance>
    <Category>Relay selection</Category>
    <Source>pslp</Source>
    <Domain>BESC</Domain>
    <DefaultAction ID="Action1">
      <Description><PreLink>Click </PreLink><Link>here</Link><PostLink> to apply these settings.</PostLink></Description>
      <ActionScript MIMEType="application/x-Fixlet-Windows-Shell">%s</ActionScript>
      <SuccessCriteria Option="RunToCompletion"></SuccessCriteria>
    </DefaultAction>
  </Task>
`, t.title, escaped(description.String()), t.relevance, escaped(strings.Join(t.script, "\n")))
}
