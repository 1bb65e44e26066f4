package inventory

import (
	"cmp"
	"slices"
	"strings"

	"pslp/internal/format/reading"
	"pslp/internal/format/text"
)

// server is a row of the servers' list.
type server struct {
	name, domain string
	pxe          bool
	// own is where its row puts it. exact and loose are the sites of the devices with its full name, and with its short one.
	own          placing
	exact, loose []int32
}

// serverName gives dp1.example.com for \\dp1.example.com, and for the NAL path ["Display=\\dp1.example.com\"]MSWNET:….
func serverName(written string) string {
	if _, path, ok := strings.Cut(written, `\\`); ok {
		written, _, _ = strings.Cut(path, `\`)
	}
	return strings.Clone(written)
}

// readServers places each server by its own row, or else by the live device of its name.
func (j *join) readServers(devices []device) {
	var servers []*server
	byHost := map[key][]*server{}
	for l := range j.listsOf(Servers) {
		names, pxe, isLive, place := l.with(roleName), l.column(rolePXE), j.liveness(l), j.placer(l)
		for row := range l.rows(j.job) {
			s := &server{name: serverName(nameIn(row, names))}
			if s.name == "" {
				l.skip(row, "it has no name")
			}
			if s.name == "" || !isLive(row) {
				continue
			}
			host, domain := cutHost(s.name)
			namesakes := byHost[hostKeys.with(host)]
			if at := slices.IndexFunc(namesakes, func(old *server) bool { return !differ(hostKeys.with(old.domain), hostKeys.with(domain)) }); at < 0 {
				s.own, _ = place(row)
				s.domain, servers, byHost[hostKeys.with(host)] = domain, append(servers, s), append(namesakes, s)
			} else if name := s.name; namesakes[at].domain == "" {
				s = namesakes[at]
				s.name, s.domain = name, domain
			} else {
				s = namesakes[at]
			}
			yes, _ := text.Truth(pxe.in(row))
			s.pxe = s.pxe || yes || saysInUse(pxe.in(row))
		}
	}
	if servers != nil {
		sight(byHost, devices)
	}
	slices.SortStableFunc(servers, func(a, b *server) int { return cmp.Compare(a.name, b.name) })
	for _, s := range servers {
		q, i := reading.Question{ID: "server:" + s.name, Text: s.name}, s.site()
		if i < 0 || j.job.Answers[q.ID] != "" {
			i = j.askSite(&j.homeless, q, text.Name(s.name))
		}
		if i >= 0 && s.pxe { // those that must stay come first, since a plan that keeps fewer keeps the first
			j.all[i].hosts = slices.Insert(j.all[i].hosts, int(j.all[i].required), s.name)
			j.all[i].required++
		} else if i >= 0 {
			j.all[i].hosts = append(j.all[i].hosts, s.name)
		}
	}
}

func sight(byHost map[key][]*server, devices []device) {
	for _, d := range devices {
		host, _ := cutHost(d.name)
		namesakes := byHost[hostKeys.with(host)]
		for _, s := range namesakes {
			if d.site >= 0 && d.domain != 0 && d.domain == hostKeys.with(s.domain) {
				s.exact = append(s.exact, d.site)
			} else if d.site >= 0 && len(namesakes) == 1 && !differ(d.domain, hostKeys.with(s.domain)) {
				s.loose = append(s.loose, d.site)
			}
		}
	}
}

// site is noSite where nothing places the server, or where devices of its name lie at several.
func (s *server) site() int {
	sites := s.exact
	if sites == nil {
		sites = s.loose
	}
	if sites = slices.Compact(sites); s.own.site < 0 && len(sites) == 1 {
		return int(sites[0])
	}
	return int(s.own.site)
}
