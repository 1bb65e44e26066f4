package graphml

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/cell"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

var (
	speedWords = text.NewSet("bandwidth speed linkspeed commitrate capacity bw")
	unitWords  = text.NewSet("linkspeedunits linkspeedunit bandwidthunit speedunit bandwidthunits speedunits capacityunit capacityunits unit units")
	labelWords = text.NewSet("linklabel label edgelabel edgegraphics")
)

// speedKey is an attribute that may give an edge's speed.
type speedKey struct {
	*key
	unit bandwidth.Unit
	// label marks free text, in which a bare number may be anything.
	label  bool
	values *cell.Column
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
		default:
			if unit, ok := bandwidth.UnitIn(k.name); ok {
				s.sources = append(s.sources, speedKey{key: k, unit: unit})
			}
		}
	}
	figures := len(s.sources)
	s.sources = append(s.sources, labels...)
	for i := range s.sources {
		s.sources[i].values = g.column(s.sources[i].key, g.edges)
	}
	s.settleRivals(figures)
	return s
}

// settleRivals asks which attribute comes first, where two of them give one edge different speeds.
func (s *speeds) settleRivals(figures int) {
	if figures < 2 || text.Letters(s.sources[0].name) == "linkspeedraw" || !slices.ContainsFunc(s.edges, func(edge *element) bool {
		var found []bandwidth.Speed
		for _, source := range s.sources[:figures] {
			if speed, err := source.values.Speed(edge.cell(source.key), cmp.Or(s.unit(edge, source), bandwidth.Mbit)); err == nil {
				found = append(found, speed)
			}
		}
		return len(slices.Compact(found)) > 1
	}) {
		return
	}
	var keys []*key
	for _, source := range s.sources[:figures] {
		keys = append(keys, source.key)
	}
	chosen := s.choose("bandwidth", keys)
	s.sources[0], s.sources[chosen] = s.sources[chosen], s.sources[0]
}

func (s *speeds) unit(edge *element, source speedKey) bandwidth.Unit {
	own, _ := bandwidth.ParseUnit(edge.first(s.units))
	return cmp.Or(source.unit, own, s.job.Unit)
}

// content picks among an edge's several labels, such as ports and a speed, the one that is a speed.
func (s *speeds) content(edge *element, source speedKey) sheet.Cell {
	all := edge.cells(source.key)
	if len(all) == 1 {
		return all[0]
	}
	speed := func(c sheet.Cell) bandwidth.Speed {
		found, _ := source.values.Speed(c, 0)
		return found
	}
	found := slices.DeleteFunc(slices.Clone(all), func(c sheet.Cell) bool { return speed(c) == 0 })
	if len(found) == 0 {
		return all[max(slices.IndexFunc(all, func(c sheet.Cell) bool { return bandwidth.IsLike(c.Text) }), 0)]
	}
	slices.SortStableFunc(found, func(a, b sheet.Cell) int { return cmp.Compare(speed(a), speed(b)) })
	slowest, fastest := found[0], found[len(found)-1]
	if speed(slowest) != speed(fastest) && s.job.Ask(reading.Fault{}, reading.Question{ID: "labels",
		Text:    fmt.Sprintf("line %d: the labels %s and %s each give a speed; say which counts, here and on edges like it", edge.line, text.Quote(slowest.Text), text.Quote(fastest.Text)),
		Choices: []reading.Choice{{Value: "slowest", Label: "the slowest"}, {Value: "fastest", Label: "the fastest"}}}) == 1 {
		return fastest
	}
	return slowest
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
	for _, source := range s.sources {
		content := s.content(edge, source)
		written := content.Text
		if cell.IsNone(written) {
			continue
		}
		if cell.IsAny(written) {
			return edgeSpeed{noCap: true}
		}
		speed, err := s.job.Speed(reading.Fault{}, source.values, content, s.unit(edge, source))
		switch {
		case err == nil:
			return edgeSpeed{speed: speed, known: true, written: s.contradiction(edge, speed)}
		case errors.Is(err, bandwidth.ErrLimit), errors.Is(err, bandwidth.ErrDoubt), errors.Is(err, bandwidth.ErrNoUnit) && !source.label:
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
		if label := s.content(edge, source); source.label && label.Text != "" {
			speed, err := source.values.Speed(label, 0)
			if err == nil && speed != figure || errors.Is(err, bandwidth.ErrNotOne) || errors.Is(err, bandwidth.ErrBytes) {
				return label.Text
			}
		}
	}
	return ""
}
