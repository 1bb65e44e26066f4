package portable

import (
	"slices"
	"strconv"
	"strings"
)

// maxNameLength leaves room for a suffix below CBC's limit of 100 characters.
const maxNameLength = 60

// keywords would be read as part of an LP file's syntax.
var keywords = []string{
	"bin", "binaries", "binary", "bound", "bounds", "end", "free", "gen", "general", "generals", "int", "integer",
	"integers", "max", "maximise", "maximize", "maximum", "min", "minimise", "minimize", "minimum", "semi", "semis",
	"sos", "st", "subject", "such",
}

// namer hands out names that no reader misreads, each once.
type namer struct {
	lastSuffix map[string]int // by name given out
}

func newNamer() *namer { return &namer{lastSuffix: map[string]int{}} }

func (n *namer) take(wish, fallback string) string {
	base := safeName(wish)
	if base == "" {
		base = fallback
	}
	name := base
	for n.lastSuffix[name] > 0 {
		n.lastSuffix[base]++
		name = base + "_" + strconv.Itoa(n.lastSuffix[base])
	}
	n.lastSuffix[name] = 1
	return name
}

func safeName(wish string) string {
	name := strings.Map(func(r rune) rune {
		if isDigit(r) || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' {
			return r
		}
		return '_'
	}, wish)
	name = name[:min(len(name), maxNameLength)]
	if lower := strings.ToLower(name); startsLikeNumber(lower) || slices.Contains(keywords, lower) {
		return "_" + name
	}
	return name
}

func startsLikeNumber(name string) bool {
	digits := strings.TrimPrefix(name, "e")
	return name == "e" || digits != "" && isDigit(rune(digits[0])) ||
		strings.HasPrefix(name, "inf") || strings.HasPrefix(name, "nan")
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }
