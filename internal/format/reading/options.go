// Package reading holds what the readers of every format share: the user's options, the preview of what was
// understood, and the faults.
package reading

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"pslp/internal/format/sheet"
)

// Options settle what a file leaves open. With the zero value a reader finds out, or asks.
type Options struct {
	// Name is the network's, where the file gives none.
	Name          string `json:"name,omitempty"`
	Root          string `json:"root,omitempty"`
	BandwidthUnit string `json:"bandwidthUnit,omitempty"`
	Sheet         string `json:"sheet,omitempty"`
	Encoding      string `json:"encoding,omitempty"`
	// Decimal is "point" or "comma". It settles numbers such as 1.250.
	Decimal string `json:"decimal,omitempty"`
	// Clients is the number at each site, for files that give none.
	Clients      *int64  `json:"clients,omitempty"`
	Seed         *uint32 `json:"seed,omitempty"`
	SpanningTree bool    `json:"spanningTree,omitempty"`
	OneGroup     bool    `json:"oneGroup,omitempty"`
	// Windowed says that a window is asked for. Only then are a table's carriers, regions and people at home read as such.
	Windowed bool `json:"windowed,omitempty"`
	// VPNSpeed is that of the link of a table's remote clients.
	VPNSpeed string `json:"vpnSpeed,omitempty"`
	// HeaderRow is the number of a table's header row, or NoHeader.
	HeaderRow int `json:"headerRow,omitempty"`
	// Columns maps a column's header or letter to a role, or to any header that a site table may have.
	Columns map[string]string `json:"columns,omitempty"`
	// Answers maps the ID of a Question to the value of one of its choices.
	Answers map[string]string `json:"answers,omitempty"`
	// Workbook reads xlsx. The caller plugs it in, so that the page can load that code only when it is needed.
	Workbook func([]byte) ([]sheet.Sheet, error) `json:"-"`
}

// NoHeader in Options.HeaderRow says that a table starts with its first site.
const NoHeader = -1

// Option names one of the Options, as the command's flag does.
type Option string

// The options.
const (
	Root          Option = "root"
	BandwidthUnit Option = "bandwidth-unit"
	Sheet         Option = "sheet"
	Encoding      Option = "encoding"
	Decimal       Option = "decimal"
	Clients       Option = "clients"
	Seed          Option = "seed"
	SpanningTree  Option = "spanning-tree"
	OneGroup      Option = "one-group"
	HeaderRow     Option = "header-row"
	Columns       Option = "column"
	Answer        Option = "answer"
	VPNSpeed      Option = "vpn-speed"
	Hub           Option = "hub"
)

// hint ends a message on the command line.
func (o Option) hint() string {
	switch o {
	case "":
		return ""
	case Root, Sheet, Encoding:
		return " (--" + string(o) + " NAME)"
	case Clients, Seed, HeaderRow:
		return " (--" + string(o) + " N)"
	case BandwidthUnit:
		return " (--bandwidth-unit UNIT)"
	case Decimal:
		return " (--decimal point|comma)"
	case Answer:
		return " (--answer QUESTION=CHOICE)"
	case VPNSpeed:
		return " (--vpn-speed SPEED)"
	case Hub:
		return " (--hub REGION=SITE)"
	case Columns:
		return " (--column HEADER=ROLE)"
	}
	return " (--" + string(o) + ")"
}

// Flags writes the options as the command takes them, each ready for a shell.
func (o Options) Flags() []string {
	var flags []string
	add := func(option Option, value string) {
		if value != "" {
			flags = append(flags, Flag(option, value))
		}
	}
	add(Root, o.Root)
	add(BandwidthUnit, o.BandwidthUnit)
	add(Sheet, o.Sheet)
	add(Encoding, o.Encoding)
	add(Decimal, o.Decimal)
	add(VPNSpeed, o.VPNSpeed)
	if o.Clients != nil {
		add(Clients, strconv.FormatInt(*o.Clients, 10))
	}
	if o.Seed != nil {
		add(Seed, strconv.FormatUint(uint64(*o.Seed), 10))
	}
	if o.HeaderRow != 0 {
		add(HeaderRow, strconv.Itoa(o.HeaderRow))
	}
	if o.SpanningTree {
		flags = append(flags, "--"+string(SpanningTree))
	}
	if o.OneGroup {
		flags = append(flags, "--"+string(OneGroup))
	}
	for _, column := range slices.Sorted(maps.Keys(o.Columns)) {
		add(Columns, column+"="+o.Columns[column])
	}
	for _, id := range slices.Sorted(maps.Keys(o.Answers)) {
		if region, ok := strings.CutPrefix(id, HubOf); ok {
			add(Hub, region+"="+o.Answers[id])
		} else {
			add(Answer, id+"="+o.Answers[id])
		}
	}
	return flags
}
