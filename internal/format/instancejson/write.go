package instancejson

import (
	"fmt"
	"slices"
	"strconv"
	"unicode/utf8"

	"pslp/internal/problem/network"
)

// Write encodes an instance with one server type or facility to a line, which keeps it easy to edit and to compare.
func Write(in *network.Instance) []byte {
	out := fmt.Appendf(nil, "{\n  \"format\": %q,\n", Format)
	if in.Name != "" {
		out = append(appendText(append(out, `  "name": `...), in.Name), ",\n"...)
	}
	out = appendList(append(out, `  "groups": [`...), in.Groups, ", ", appendText)
	out = appendList(append(out, "],\n  \"serverTypes\": [\n    "...), in.ServerTypes, ",\n    ", appendServerType)
	out = fmt.Appendf(out, "\n  ],\n  \"minBandwidth\": %d,\n  \"maxBandwidth\": %d,\n", in.MinBandwidth, in.MaxBandwidth)
	out = appendList(append(out, "  \"facilities\": [\n    "...), in.Facilities, ",\n    ", appendFacility)
	return append(out, "\n  ]\n}\n"...)
}

func appendServerType(out []byte, kind network.ServerType) []byte {
	out = appendText(append(out, `{"name": `...), kind.Name)
	return fmt.Appendf(out, `, "capacity": %d, "cost": %v, "avoid": %t}`, kind.Capacity, kind.Cost, kind.Avoid)
}

func appendFacility(out []byte, f network.Facility) []byte {
	out = appendText(append(out, `{"id": `...), f.ID)
	if f.Parent != "" {
		out = appendText(append(out, `, "parent": `...), f.Parent)
		if f.Bandwidth != network.NoLimit {
			out = strconv.AppendInt(append(out, `, "bandwidth": `...), f.Bandwidth, 10)
		}
		out = strconv.AppendBool(append(out, `, "reliable": `...), f.Reliable)
	}
	out = appendList(append(out, `, "demand": [`...), f.Demand, ", ", appendCount)
	out = appendList(append(out, `], "maxServers": [`...), f.MaxServers, ", ", appendCount)
	if slices.ContainsFunc(f.MinServers, func(n int64) bool { return n != 0 }) {
		out = appendList(append(out, `], "minServers": [`...), f.MinServers, ", ", appendCount)
	}
	return append(out, "]}"...)
}

func appendList[T any](out []byte, items []T, separator string, appendItem func([]byte, T) []byte) []byte {
	for i, item := range items {
		if i > 0 {
			out = append(out, separator...)
		}
		out = appendItem(out, item)
	}
	return out
}

func appendCount(out []byte, count int64) []byte {
	if count == network.Any {
		return append(out, "null"...)
	}
	return strconv.AppendInt(out, count, 10)
}

// appendText escapes only what JSON must, where json.Marshal would turn "R&D" into "R\u0026D".
func appendText(out []byte, text string) []byte {
	out = append(out, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			out = append(out, '\\', byte(r))
		case r < ' ':
			out = fmt.Appendf(out, `\u%04x`, r)
		default:
			out = utf8.AppendRune(out, r)
		}
	}
	return append(out, '"')
}
