// Package sparse holds the vectors, matrices and sets that the simplex method and its factorisation share.
//
// Every product that is added to something is written float64(a*b). That forbids a fused multiply-add, so all
// processors round alike and take the same pivots.
package sparse

import "slices"

// Entry is a nonzero of a row or a column.
type Entry struct {
	Index int32
	Value float64
}

// Dot is the product of a sparse and a dense vector.
func Dot(entries []Entry, x []float64) float64 {
	sum := 0.0
	for _, e := range entries {
		sum += float64(e.Value * x[e.Index])
	}
	return sum
}

// Add adds factor times the entries to x.
func Add(x []float64, factor float64, entries []Entry) {
	for _, e := range entries {
		x[e.Index] += float64(factor * e.Value)
	}
}

// AddMarking is Add, and puts the places that it touches into a set.
func AddMarking(x []float64, touched Set, factor float64, entries []Entry) {
	for _, e := range entries {
		x[e.Index] += float64(factor * e.Value)
		touched.Add(e.Index)
	}
}

// Matrix is a list of sparse lines: either rows or columns. Call Reset before the first use.
type Matrix struct {
	Start   []int32 // line k is Entries[Start[k]:Start[k+1]]
	Entries []Entry
}

// Reset empties the matrix and keeps its memory.
func (m *Matrix) Reset() {
	m.Start, m.Entries = append(m.Start[:0], 0), m.Entries[:0]
}

// Lines counts the closed lines.
func (m *Matrix) Lines() int { return len(m.Start) - 1 }

// Line returns the entries of line k.
func (m *Matrix) Line(k int32) []Entry { return m.Entries[m.Start[k]:m.Start[k+1]] }

// Push adds an entry to the open line.
func (m *Matrix) Push(index int32, value float64) {
	m.Entries = append(m.Entries, Entry{index, value})
}

// Close ends the open line.
func (m *Matrix) Close() { m.Start = append(m.Start, int32(len(m.Entries))) }

// Truncate keeps the first lines.
func (m *Matrix) Truncate(lines int) {
	m.Start, m.Entries = m.Start[:lines+1], m.Entries[:m.Start[lines]]
}

// Transpose makes m the transpose of source, whose indices are below lines.
func (m *Matrix) Transpose(source *Matrix, lines int) {
	start := Zeros(m.Start, lines+2)
	for _, e := range source.Entries {
		start[e.Index+2]++
	}
	for k := 2; k < len(start); k++ {
		start[k] += start[k-1]
	}
	entries := Resize(m.Entries, len(source.Entries))
	for k := range int32(source.Lines()) {
		for _, e := range source.Line(k) {
			entries[start[e.Index+1]] = Entry{k, e.Value}
			start[e.Index+1]++
		}
	}
	m.Start, m.Entries = start[:lines+1], entries
}

// Resize gives s the length n. It keeps what s held; further elements have any value.
func Resize[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	return slices.Grow(s, n-len(s))[:n]
}

// Zeros returns n zeros, in the memory of s if that is enough.
func Zeros[T any](s []T, n int) []T {
	s = Resize(s, n)
	clear(s)
	return s
}

// Filled returns n copies of a value, in the memory of s if that is enough.
func Filled[T any](s []T, n int, value T) []T {
	s = Resize(s, n)
	for i := range s {
		s[i] = value
	}
	return s
}
