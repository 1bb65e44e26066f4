package formulation

import (
	"strconv"
	"strings"

	"pslp/internal/problem/network"
)

const (
	none = -1
	// Readers of LP files refuse long names.
	longestSiteName = 24
)

// name is a column's name in parts, put together only where the model is to be read.
type name struct {
	kind     string
	facility int
	numbers  [2]int
}

// at names a column of a facility, or of the link above it, with a type, a stage or a level.
func at(kind string, facility, number int) name { return name{kind, facility, [2]int{number, none}} }

// numbered names a column that belongs to no facility.
func numbered(kind string, first, second int) name { return name{kind, none, [2]int{first, second}} }

func (n name) and(number int) name {
	n.numbers[1] = number
	return n
}

// text is unique through its numbers, so the facility's id can lose what an LP or MPS file would not take.
func (n name) text(net *network.Network) string {
	parts := []string{n.kind}
	for _, number := range []int{n.facility, n.numbers[0], n.numbers[1]} {
		if number != none {
			parts = append(parts, strconv.Itoa(number))
		}
	}
	text := strings.Join(parts, "_")
	if n.facility == none {
		return text
	}
	site := strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
			return r
		}
		return '_'
	}, net.Facilities[n.facility].ID)
	return text + "." + site[:min(len(site), longestSiteName)]
}
