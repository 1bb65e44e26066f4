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
	format := plainFormat
	if in.Extended() {
		format = extendedFormat
	}
	out := fmt.Appendf(nil, "{\n  \"format\": %q,\n", format)
	if in.Name != "" {
		out = append(appendText(append(out, `  "name": `...), in.Name), ",\n"...)
	}
	out = appendList(append(out, `  "groups": [`...), in.Groups, ", ", appendText)
	out = appendList(append(out, "],\n  \"serverTypes\": [\n    "...), in.ServerTypes, ",\n    ", appendServerType)
	out = fmt.Appendf(out, "\n  ],\n  \"minBandwidth\": %d,\n  \"maxBandwidth\": %d,\n", in.MinBandwidth, in.MaxBandwidth)
	out = appendRules(out, in.Rules)
	if in.Currency != "" {
		out = append(appendText(append(out, `  "currency": `...), in.Currency), ",\n"...)
	}
	out = appendList(append(out, "  \"facilities\": [\n    "...), in.Facilities, ",\n    ", appendFacility)
	return append(out, "\n  ]\n}\n"...)
}

func appendRules(out []byte, rules network.Rules) []byte {
	for _, rule := range []struct {
		field string
		value any
		given bool
	}{
		{"serving", strconv.Quote(rules.Serving.String()), rules.Serving != network.ServeAny},
		{"feeding", strconv.Quote(rules.Feeding.String()), rules.Feeding != network.FeedRoot},
		{"failover", true, rules.Failover},
		{"linkShare", rules.LinkShare.Value, rules.LinkShare.Given},
		{"peerShare", rules.PeerShare.Value, rules.PeerShare.Given},
		{"packageBytes", rules.PackageBytes, rules.PackageBytes != 0},
	} {
		if rule.given {
			out = fmt.Appendf(out, "  %q: %v,\n", rule.field, rule.value)
		}
	}
	return out
}

func appendServerType(out []byte, kind network.ServerType) []byte {
	out = appendText(append(out, `{"name": `...), kind.Name)
	out = fmt.Appendf(out, `, "capacity": %d, "cost": %v`, kind.Capacity, kind.Cost)
	return fmt.Appendf(appendGiven(out, "upkeep", kind.Upkeep), `, "avoid": %t}`, kind.Avoid)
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
	if f.Existing != nil {
		out = appendList(append(out, `], "existing": [`...), f.Existing, ", ", appendCount)
	}
	if f.Costs != nil {
		out = appendList(append(out, `], "costs": [`...), f.Costs, ", ", appendPrice)
	}
	out = append(out, ']')
	if f.SiteCost != 0 {
		out = fmt.Appendf(out, `, "siteCost": %v`, f.SiteCost)
	}
	out = appendGiven(out, "linkShare", f.LinkShare)
	return append(appendGiven(out, "peerShare", f.PeerShare), '}')
}

func appendGiven[T any](out []byte, field string, value network.Optional[T]) []byte {
	if !value.Given {
		return out
	}
	return fmt.Appendf(out, `, %q: %v`, field, value.Value)
}

func appendPrice(out []byte, price network.Optional[network.Cents]) []byte {
	if !price.Given {
		return append(out, "null"...)
	}
	return append(out, price.Value.String()...)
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
