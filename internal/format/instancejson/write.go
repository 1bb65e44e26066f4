package instancejson

import (
	"fmt"
	"strconv"
	"unicode/utf8"

	"pslp/internal/format/field"
	"pslp/internal/problem/network"
)

// Write encodes an instance with one server type or facility to a line, which keeps it easy to edit and to compare.
func Write(in *network.Instance) []byte {
	format := plainFormat
	if in.HasWindowFields() {
		format = windowFormat
	} else if in.Extended() {
		format = extendedFormat
	}
	out := fmt.Appendf(nil, "{\n  \"format\": %q,\n", format)
	if in.Name != "" {
		out = append(appendText(append(out, `  "name": `...), in.Name), ",\n"...)
	}
	out = appendList(append(out, `  "groups": [`...), in.Groups, ", ", appendText)
	out = appendList(append(out, "],\n  \"serverTypes\": [\n    "...), in.ServerTypes, ",\n    ", appendServerType)
	out = fmt.Appendf(out, "\n  ],\n  \"minBandwidth\": %d,\n  \"maxBandwidth\": %d,\n", in.MinBandwidth, in.MaxBandwidth)
	out = appendRules(out, in.Rules, in.Nights)
	if len(in.Packages) > 0 {
		out = append(appendList(append(out, "  \"packages\": [\n    "...), in.Packages, ",\n    ", appendPackage), "\n  ],\n"...)
	}
	if in.Currency != "" {
		out = append(appendText(append(out, `  "currency": `...), in.Currency), ",\n"...)
	}
	out = appendList(append(out, "  \"facilities\": [\n    "...), in.Facilities, ",\n    ",
		func(out []byte, site network.Facility) []byte { return appendFacility(out, in, &site) })
	return append(out, "\n  ]\n}\n"...)
}

func appendRules(out []byte, rules network.Rules, nights network.Nights) []byte {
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
		{"window", nights.Window, nights.Window != 0},
		{"failoverWindow", nights.FailoverWindow, nights.FailoverWindow != 0},
		{"wan", strconv.Quote(nights.WAN.Value.String()), nights.WAN.Given},
		{"years", nights.Years.Value, nights.Years.Given},
		{"cloudPrice", nights.CloudPrice.Value, nights.CloudPrice.Given},
	} {
		if rule.given {
			out = fmt.Appendf(out, "  %q: %v,\n", rule.field, rule.value)
		}
	}
	return out
}

func appendPackage(out []byte, p network.Package) []byte {
	if out = append(out, '{'); p.Name != "" {
		out = append(appendText(append(out, `"name": `...), p.Name), ", "...)
	}
	return fmt.Appendf(out, `"bytes": %d, "nights": %d, "perYear": %d}`, p.Bytes, p.Nights, p.PerYear)
}

func appendServerType(out []byte, kind network.ServerType) []byte {
	out = appendText(append(out, `{"name": `...), kind.Name)
	out = fmt.Appendf(out, `, "capacity": %d, "cost": %v`, kind.Capacity, kind.Cost)
	out = appendGiven(appendGiven(appendGiven(out, "upkeep", kind.Upkeep), "yearly", kind.Yearly), "speed", kind.Speed)
	return fmt.Appendf(out, `, "avoid": %t}`, kind.Avoid)
}

func appendFacility(out []byte, in *network.Instance, site *network.Facility) []byte {
	out = appendText(append(out, `{"id": `...), site.ID)
	if site.Parent != "" {
		out = appendText(append(out, `, "parent": `...), site.Parent)
	}
	for _, f := range field.All {
		width, listed := f.Width(in), f.Per != field.PerSite
		if f.Object != "" || !f.Written(site, width) || !listed && f.Get(site, 0) == field.None {
			continue
		}
		out = append(append(append(out, `, "`...), f.Key...), `": `...)
		if !listed {
			out = appendValue(out, f, f.Get(site, 0))
			continue
		}
		out = append(out, '[')
		for entry := range width {
			if entry > 0 {
				out = append(out, ", "...)
			}
			out = appendValue(out, f, f.Get(site, entry))
		}
		out = append(out, ']')
	}
	if offer := site.Upgrade.Value; site.Upgrade.Given {
		out = fmt.Appendf(out, `, "upgrade": {"bandwidth": %d, "cost": %v, "yearly": %v}`, offer.Bandwidth, offer.Cost, offer.Yearly)
	}
	for _, l := range field.Labels {
		if l.List != nil && len(*l.List(site)) > 0 {
			out = append(appendList(fmt.Appendf(out, `, %q: [`, l.Header), *l.List(site), ", ", appendText), ']')
		}
	}
	return append(out, '}')
}

func appendValue(out []byte, f *field.Field, value int64) []byte {
	switch {
	case value == field.None:
		return append(out, "null"...)
	case f.Kind == field.Truth:
		return strconv.AppendBool(out, value != 0)
	case f.Kind == field.Money:
		return append(out, network.Cents(value).String()...)
	}
	return strconv.AppendInt(out, value, 10)
}

func appendGiven[T any](out []byte, key string, value network.Optional[T]) []byte {
	if !value.Given {
		return out
	}
	return fmt.Appendf(out, `, %q: %v`, key, value.Value)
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
