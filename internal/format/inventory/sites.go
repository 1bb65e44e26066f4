package inventory

import (
	"encoding/hex"
	"strings"

	"pslp/internal/format/cell"
	"pslp/internal/format/subnet"
	"pslp/internal/format/text"
)

const noSite = -1

type site struct {
	name                             string
	parent                           int
	kbits, upload, clients, required int64
	// hosts are the names of today's servers, of which the first `required` must stay.
	hosts   []string
	subnets []subnet.Range
}

// sites finds a site by its name in any list, whatever the letter case and separators, where no two clash.
type sites struct {
	all    []site
	exact  map[string]int
	folded map[string][]int
}

func newSites() sites { return sites{exact: map[string]int{}, folded: map[string][]int{}} }

func (s *sites) find(name string) (int, bool) {
	if i, ok := s.exact[name]; ok {
		return i, true
	}
	var same []int
	alike := s.folded[text.Letters(name)]
	for _, i := range alike {
		if len(alike) == 1 || text.Fold(s.all[i].name) == text.Fold(name) {
			same = append(same, i)
		}
	}
	if len(same) != 1 {
		return noSite, false
	}
	return same[0], true
}

func (s *sites) add(name string) int {
	name, i := strings.Clone(name), len(s.all)
	s.all, s.exact[name] = append(s.all, site{name: name, parent: noSite}), i
	if key := text.Letters(name); key != "" {
		s.folded[key] = append(s.folded[key], i)
	}
	return i
}

// declare takes a name from Active Directory, to which only letter case makes no difference.
func (s *sites) declare(name string) int {
	if i, ok := s.find(name); ok && text.Fold(s.all[i].name) == text.Fold(name) {
		return i
	}
	return s.add(name)
}

func (s *sites) names() []string {
	names := make([]string, len(s.all))
	for i := range s.all {
		names[i] = s.all[i].name
	}
	return names
}

// siteOf finds the site that a subnet or a device names. The site links list all sites; without them, any name is one.
func (j *join) siteOf(name string, from Kind) int {
	if i, ok := j.find(name); ok && (j.links != nil || from != Subnets) {
		return i
	}
	if cell.IsNone(name) || isLeftover(name) {
		return noSite
	}
	if j.links == nil {
		return j.declare(name)
	}
	return j.stranger(name, from, leaveOut)
}

// siteNames reads distinguished names such as CN=Köln,CN=Sites,CN=Configuration,DC=example, or plain ones, however they are joined.
func siteNames(content string) (names []string) {
	content = strings.Trim(content, "{}")
	for rest := content; rest != ""; {
		if len(rest) < len("CN=") || !strings.EqualFold(rest[:len("CN=")], "CN=") {
			rest = rest[1:]
			continue
		}
		var name string
		name, rest = cutValue(rest[len("CN="):])
		names = append(names, name)
		if container := ",CN=Sites,CN=Configuration"; len(rest) >= len(container) && strings.EqualFold(rest[:len(container)], container) {
			rest = rest[len(container):]
		}
	}
	if names != nil {
		return names
	}
	separators := ";|\n"
	if !strings.ContainsAny(content, separators) {
		separators = ","
	}
	for name := range strings.FieldsFuncSeq(content, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		if name = text.Trim(name); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// cutValue reads one value of a distinguished name, with the escapes of RFC 4514.
func cutValue(s string) (value, rest string) {
	var out []byte
	for ; s != "" && s[0] != ',' && s[0] != ';'; s = s[1:] {
		c := s[0]
		if c == '\\' && len(s) > 1 {
			if code, err := hex.DecodeString(s[1:min(len(s), 3)]); err == nil {
				c, s = code[0], s[2:]
			} else {
				c, s = s[1], s[1:]
			}
		}
		out = append(out, c)
	}
	return strings.ToValidUTF8(text.Trim(string(out)), "?"), s
}

// siteName reads a cell that names one site.
func siteName(content string) string {
	if len(content) > len("CN=") && strings.EqualFold(content[:len("CN=")], "CN=") {
		content, _ = cutValue(content[len("CN="):])
	}
	return content
}
