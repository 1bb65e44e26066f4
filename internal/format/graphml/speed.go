package graphml

import (
	"cmp"
	"errors"
	"slices"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/number"
	"pslp/internal/format/reading"
	"pslp/internal/format/text"
)

var (
	speedWords = text.NewSet("bandwidth speed linkspeed commitrate capacity bw")
	unitWords  = text.NewSet("linkspeedunits linkspeedunit bandwidthunit speedunit unit units")
	labelWords = text.NewSet("linklabel label edgegraphics")
)

// speedKey is an attribute that may give an edge's speed.
type speedKey struct {
	*key
	unit bandwidth.Unit
	// label marks free text, in which a bare number may be anything.
	label bool
}

// speeds reads the speeds of edges.
type speeds struct {
	*graph
	// sources are tried in order. The Topology Zoo's figure comes before its label, which can be a range.
	sources []speedKey
	units   []*key
}

func (g *graph) speeds() *speeds {
	s := &speeds{graph: g, units: g.keysFor("edge", unitWords.Has)}
	var labels []speedKey
	for _, k := range g.keysFor("edge", func(string) bool { return true }) {
		unit, hasUnit, err := bandwidth.CutUnit(k.name, speedWords.Has)
		switch {
		case text.Letters(k.name) == "linkspeedraw":
			s.sources = slices.Insert(s.sources, 0, speedKey{key: k, unit: bandwidth.Bit})
		case err != nil && g.job.Unit == 0:
			g.job.Fail(reading.BandwidthUnit, "the unit of the attribute %s %v, or choose the unit", text.Quote(k.name), err)
		case hasUnit || speedWords.Has(k.name):
			s.sources = append(s.sources, speedKey{key: k, unit: unit})
		case labelWords.Has(k.name):
			labels = append(labels, speedKey{key: k, label: true})
		}
	}
	s.sources = append(s.sources, labels...)
	return s
}

// speedReader reads numbers as XML spells them, with a decimal point, unless the user says otherwise.
func (g *graph) speedReader(unit bandwidth.Unit) bandwidth.Reader {
	return bandwidth.Reader{Unit: unit, Settle: func(n number.Number, unit bandwidth.Unit) (number.Number, bool) {
		if g.job.Numbers.Told == 0 && n.Doubt == ',' {
			return bandwidth.SettleByUnit(n, unit)
		}
		return cmp.Or(g.job.Numbers.Told, number.PointDecimal).Settle(n)
	}}
}

// edgeSpeed is what an edge says of its speed.
type edgeSpeed struct {
	speed        bandwidth.Speed
	known, noCap bool
	// written is the text that could not be read, or that is at odds with a known speed. err is for the user to settle.
	written string
	err     error
}

func (s *speeds) of(edge *element) edgeSpeed {
	var result edgeSpeed
	own, _ := bandwidth.ParseUnit(edge.first(s.units))
	for _, source := range s.sources {
		written := edge.value(source.key)
		if written == "" {
			continue
		}
		if bandwidth.Unlimited(written) {
			return edgeSpeed{noCap: true}
		}
		speed, err := s.speedReader(cmp.Or(source.unit, own, s.job.Unit)).Parse(written)
		switch {
		case err == nil:
			return edgeSpeed{speed: speed, known: true, written: s.contradiction(edge, speed)}
		case errors.Is(err, bandwidth.ErrLimit), errors.Is(err, bandwidth.ErrNoUnit) && !source.label:
			result.written, result.err = written, err
		default:
			result.written = cmp.Or(result.written, written)
		}
	}
	return result
}

// contradiction gives a label that reads as another speed than the edge's figure, or as no single one.
func (s *speeds) contradiction(edge *element, figure bandwidth.Speed) string {
	for _, source := range s.sources {
		if label := edge.value(source.key); source.label && label != "" {
			speed, err := s.speedReader(0).Parse(label)
			if err == nil && speed != figure || errors.Is(err, bandwidth.ErrNotOne) || errors.Is(err, bandwidth.ErrBytes) {
				return label
			}
		}
	}
	return ""
}

func unitOption(err error) reading.Option {
	if errors.Is(err, bandwidth.ErrNoUnit) {
		return reading.BandwidthUnit
	}
	return ""
}
