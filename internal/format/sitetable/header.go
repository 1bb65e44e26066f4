package sitetable

import (
	"slices"
	"strings"
	"unicode"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/field"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// Longer cells are no headers, unless they name a group or a type after a colon.
const longestHeader = 100

// meaning is what a header says of its column.
type meaning struct {
	role string
	rank rank
	// detail is a group's name, or a type's with its figures, as written.
	detail string
	unit   bandwidth.Unit
	bytes  bool
	// total marks a column such as "Total clients", which repeats any others.
	total bool
}

func understand(header string) meaning {
	header = text.Trim(header)
	if m, ok := labelled(header); ok {
		return m
	}
	if header == "" || len(header) > longestHeader {
		return meaning{role: roleIgnore}
	}
	header = text.Narrow(header)
	letters := text.Letters(header)
	for _, entry := range headerWords {
		if entry.words[letters] {
			return meaning{role: entry.role, rank: entry.rank}
		}
	}
	for _, read := range []func(string) (meaning, bool){fieldHeader, existingHeader, speedHeader, clientsHeader} {
		if m, ok := read(header); ok {
			return m
		}
	}
	return meaning{role: roleIgnore}
}

// cutRemark splits "Site cost (EUR)" at its bracket.
func cutRemark(header string) (name, remark string) {
	name, remark, _ = strings.Cut(strings.Replace(text.Narrow(header), "[", "(", 1), "(")
	return name, strings.Trim(remark, ")] ")
}

// fieldHeader reads the header of a field that has one value, with any remark in brackets: "Site cost (EUR)".
func fieldHeader(header string) (meaning, bool) {
	name, remark := cutRemark(header)
	if words := strings.Fields(name); len(words) > 1 && cell.IsCurrency(words[len(words)-1]) {
		name, remark = strings.Join(words[:len(words)-1], " "), words[len(words)-1]
	}
	for _, f := range field.All {
		if f.Per == field.PerSite && !f.Always && !f.Windowed && text.Letters(name) == text.Letters(f.Header) {
			return meaning{role: f.Header, rank: proper, detail: remark}, true
		}
	}
	return meaning{}, false
}

// existingHeader reads "existing", "Existing DP" and "Has server?".
func existingHeader(header string) (meaning, bool) {
	letters := text.Letters(strings.Join(slices.DeleteFunc(splitWords(header), isFiller), ""))
	if letters == roleExisting {
		return meaning{role: roleExisting, rank: proper}, true
	}
	for word := range todayWords {
		before, isAfter := strings.CutSuffix(letters, word)
		after, isBefore := strings.CutPrefix(letters, word)
		if isAfter && isServerNoun(before) || isBefore && isServerNoun(after) {
			return meaning{role: roleExisting, rank: synonym}, true
		}
	}
	return meaning{}, false
}

func isFiller(word string) bool {
	letters := text.Letters(word)
	return countWords[letters] || slices.Contains([]string{"a", "local", "y", "n", "yes"}, letters)
}

func isServerNoun(word string) bool {
	return serverNouns.Has(word) || serverNouns[strings.TrimSuffix(text.Letters(word), "s")]
}

// labelled reads "clients: GROUP", "max: TYPE" and their like. A type with a capacity needs no colon.
func labelled(header string) (meaning, bool) {
	label, detail, found := strings.Cut(header, ":")
	if before, after, wide := strings.Cut(header, "："); wide && len(before) < len(label) {
		label, detail, found = before, after, true
	}
	if !found && strings.Contains(strings.ToLower(header), "capacity") && strings.HasSuffix(header, ")") {
		label, detail, found = strings.Cut(header, " ")
	}
	if !found || len(label) > longestHeader {
		return meaning{}, false
	}
	m := meaning{rank: proper, detail: text.Trim(detail)}
	switch label = text.Letters(label); {
	case label == "max" || label == "maximum":
		m.role = roleMax
	case label == "min" || label == "minimum" || label == "installed":
		m.role = roleMin
	case clientNouns[label] || label == "client":
		m.role = roleClients
	case fieldOf(label) != nil && fieldOf(label).Per != field.PerSite:
		m.role = label
	}
	return m, m.role != ""
}

func speedHeader(header string) (meaning, bool) {
	name := header
	unit, hasUnit, err := bandwidth.CutUnit(header, func(before string) bool {
		if !endsWord(header, len(before)) && speedRank(before) < synonym {
			return false
		}
		name = before
		return speedRank(before) > 0 || linkWords.Has(before) || before == "" && len(header) > len("Mb")
	})
	if !hasUnit {
		name = header
	}
	m := meaning{role: roleBandwidth, rank: speedRank(name), unit: unit, bytes: err != nil}
	if hasUnit {
		m.rank = max(m.rank, likely)
	}
	return m, m.rank > 0
}

func speedRank(name string) rank {
	letters := text.Letters(name)
	switch short := strings.TrimSuffix(letters, "in"); {
	case short == roleBandwidth:
		return proper
	case speedWords[short]:
		return synonym
	case settingOf(name) == nil && slices.ContainsFunc(speedStems, func(stem string) bool { return strings.Contains(letters, stem) }):
		return likely
	}
	return 0
}

// endsWord says whether a word ends before the byte at this place, as in "WAN Mbps" or "WanMbps".
func endsWord(s string, at int) bool {
	if at == 0 {
		return true
	}
	before, after := rune(s[at-1]), rune(s[at])
	return before < unicode.MaxASCII && !unicode.IsLetter(before) && before != '/' || unicode.IsLower(before) && unicode.IsUpper(after)
}

// clientsHeader reads "Number of devices", "WiredClients" and "Clients (office)".
func clientsHeader(header string) (meaning, bool) {
	m := meaning{role: roleClients, rank: synonym}
	words := splitWords(header)
	if n := len(words); n >= 2 && clientCounts.Has(words[n-2]+words[n-1]) {
		words = append(words[:n-2], roleClients)
	}
	words = slices.DeleteFunc(words, countWords.Has)
	noun := slices.IndexFunc(words, clientNouns.Has)
	if n := len(words); noun < 0 && n > 0 && countNouns.Has(words[n-1]) && (n == 1 || n == 2 && totalWords.Has(words[0])) {
		return meaning{role: roleClients, rank: guessed, total: n == 2}, true
	}
	if noun < 0 || noun > 0 && noun < len(words)-1 || slices.ContainsFunc(words, notCounts.Has) || strings.Contains(header, "%") {
		return m, false
	}
	m.detail = strings.Join(slices.Delete(words, noun, noun+1), " ")
	m.total = totalWords.Has(m.detail) || sumWords.Has(m.detail)
	return m, true
}

// splitWords splits at punctuation, and before the capital of a word such as Clients in "VPNClients".
func splitWords(s string) []string {
	var words []string
	for word := range strings.FieldsFuncSeq(s, func(r rune) bool { return text.IsBlank(r) || strings.ContainsRune("_-–()[]#.,/*:", r) }) {
		start := 0
		for at := 1; at < len(word); at++ {
			if rest := word[at:]; startsNoun(rest) || startsNoun(word[start:at]) && unicode.IsUpper(rune(rest[0])) && hasLower(word[start:at]) {
				words, start = append(words, word[start:at]), at
			}
		}
		words = append(words, word[start:])
	}
	return words
}

// spaced puts a blank before each inner capital of "UpgradeSpeed".
func spaced(header string) string {
	for at := len(header) - 1; at > 0; at-- {
		if header[at] >= 'A' && header[at] <= 'Z' && header[at-1] >= 'a' && header[at-1] <= 'z' {
			header = header[:at] + " " + header[at:]
		}
	}
	return header
}

// mentions says whether one of a header's words is in a set.
func mentions(header string, set text.Set) bool {
	if len(header) > longestHeader {
		return false
	}
	header = text.Narrow(header)
	return slices.ContainsFunc(splitWords(header), set.Has) || spaced(header) != header && slices.ContainsFunc(splitWords(spaced(header)), set.Has)
}

func startsNoun(s string) bool {
	for _, noun := range []string{"Client", "Device", "Computer", "Number", "Of"} {
		if rest, ok := strings.CutPrefix(s, noun); ok && (rest == "" || rest[0] == 's' || unicode.IsUpper(rune(rest[0]))) {
			return true
		}
	}
	return strings.EqualFold(s, roleClients)
}

func hasLower(s string) bool { return strings.ContainsFunc(s, unicode.IsLower) }

// A header is looked for among so many of the first rows, and so many of their first cells.
const (
	rowsSearched  = 60
	cellsSearched = 300
)

// findHeader returns the place of the row that names the most roles, and how well it does so: 0 where none does.
func findHeader(rows []sheet.Row, mapped map[string]string) (place, score int) {
	for i, row := range rows[:min(len(rows), rowsSearched)] {
		if s := headerScore(row, mapped); s > score {
			place, score = i, s
		}
	}
	return place, score
}

// scoreOfRole outweighs the ranks of all roles together.
const scoreOfRole = 100

func headerScore(row sheet.Row, mapped map[string]string) int {
	if kind, _, _ := settingIn(row); kind != nil || slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return bandwidth.IsSpeltOut(c.Text) }) {
		return 0
	}
	best := map[string]rank{}
	for _, c := range row.Cells[:min(len(row.Cells), cellsSearched)] {
		m := understand(c.Text)
		for header, role := range mapped {
			if len(header) > len("AA") && text.Fold(header) == text.Fold(c.Text) {
				m = meaning{role: role, rank: chosen}
			}
		}
		best[m.role] = max(best[m.role], m.rank)
	}
	delete(best, roleIgnore)
	score := 0
	for _, r := range best {
		score += scoreOfRole + int(r)
	}
	return score
}

// IsHeader says whether a row heads a table of sites: it has a column of parents, or one that counts clients.
func IsHeader(row sheet.Row) bool {
	return slices.ContainsFunc(row.Cells[:min(len(row.Cells), cellsSearched)], func(c sheet.Cell) bool {
		m := understand(c.Text)
		return m.role == roleParent || m.role == roleClients && m.rank > likely
	}) && headerScore(row, nil) >= 2*scoreOfRole
}

// SpeedColumn says whether a header is that of speeds, and gives its unit if it has one.
func SpeedColumn(header string) (bandwidth.Unit, bool) {
	if m := understand(header); m.role == roleBandwidth && !m.bytes {
		return m.unit, true
	}
	return bandwidth.UnitIn(header)
}
