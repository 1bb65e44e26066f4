package num

import (
	"math"

	"pslp/internal/engine/mip/linear"
)

// Sum adds up sparse vectors, in time proportional to their entries.
type Sum struct {
	values  []float64
	listed  []bool
	indices []int
}

// cancelled is the share of an addend below which what is left of an addition is taken for zero.
const cancelled = 1e-13

// Add adds v at an index.
func (s *Sum) Add(index int, v float64) {
	if missing := index + 1 - len(s.values); missing > 0 {
		s.values = append(s.values, make([]float64, missing)...)
		s.listed = append(s.listed, make([]bool, missing)...)
	}
	if !s.listed[index] {
		s.listed[index] = true
		s.indices = append(s.indices, index)
	}
	total := s.values[index] + float64(v)
	if math.Abs(total) <= cancelled*math.Abs(v) {
		total = 0
	}
	s.values[index] = total
}

// AddAll adds a multiple of a vector.
func (s *Sum) AddAll(entries []linear.Entry, factor float64) {
	for _, e := range entries {
		s.Add(e.Column, factor*e.Value)
	}
}

// At is the value at an index.
func (s *Sum) At(index int) float64 {
	if index >= len(s.values) {
		return 0
	}
	return s.values[index]
}

// Entries appends the values that are not zero to into[:0], in the order of their first addition.
func (s *Sum) Entries(into []linear.Entry) []linear.Entry {
	into = into[:0]
	for _, i := range s.indices {
		if v := s.values[i]; v != 0 {
			into = append(into, linear.Entry{Column: i, Value: v})
		}
	}
	return into
}

// Clear makes the sum zero.
func (s *Sum) Clear() {
	for _, i := range s.indices {
		s.values[i], s.listed[i] = 0, false
	}
	s.indices = s.indices[:0]
}
