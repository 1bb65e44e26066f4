package generator

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"unicode"

	"pslp/internal/problem/network"
)

const (
	mostBandwidths = 1000
	mostKinds      = 10_000
)

// Parse reads one of oPoSSuM's generator files: a list of numbers with white space between them.
func Parse(data []byte) (*Recipe, error) {
	s := &numbers{rest: bytes.TrimPrefix(data, []byte("\ufeff")), line: 1}
	r := &Recipe{}
	for range s.whole("the count of bandwidths", 1, mostBandwidths) {
		least := int64(0)
		if n := len(r.Bandwidths); n > 0 {
			least = r.Bandwidths[n-1]
		}
		r.Bandwidths = append(r.Bandwidths, s.whole("a bandwidth (they ascend)", least, network.MaxBandwidth))
	}
	r.Capacities = s.counts("a capacity", int(s.whole("the count of server types", 1, network.MaxTypes)), 1)
	kinds := s.whole("the count of facility types", 1, mostKinds)
	r.Groups = int(s.whole("the count of groups", 1, network.MaxGroups))
	for k := int64(0); k < kinds && s.err == nil; k++ {
		r.Kinds = append(r.Kinds, s.kind(r))
	}
	if extra := s.word(); s.err == nil && extra != "" {
		s.fail("found %.20q after the last of the %d facility types; remove it, or correct their count", extra, kinds)
	}
	if s.err != nil {
		return nil, s.err
	}
	return r, nil
}

// numbers reads a file a number at a time. After the first fault it gives zeros.
type numbers struct {
	rest []byte
	line int
	err  error
}

func (s *numbers) kind(r *Recipe) Kind {
	of := fmt.Sprintf(" of facility type %d", len(r.Kinds)+1)
	k := Kind{
		Level:      int(s.whole("the level"+of, 0, network.MaxLevels)),
		Demand:     s.counts("a demand"+of, r.Groups, 0),
		MaxServers: s.counts("the most pservers"+of, len(r.Capacities), 0),
		Trials:     s.whole("n"+of, 0, network.MaxCount),
		Chance:     s.chance("p" + of),
	}
	for range r.Bandwidths {
		k.BandwidthChances = append(k.BandwidthChances, s.chance("the probability of a bandwidth"+of))
	}
	k.ReliableChance = s.chance("the probability of a reliable link" + of)
	return k
}

func (s *numbers) counts(what string, length int, least int64) []int64 {
	values := make([]int64, length)
	for i := range values {
		values[i] = s.whole(what, least, network.MaxCount)
	}
	return values
}

func (s *numbers) whole(what string, least, most int64) int64 {
	return int64(s.number(what, fmt.Sprintf("a whole number from %d to the limit of %d", least, most), func(n float64) bool {
		return n == math.Trunc(n) && float64(least) <= n && n <= float64(most)
	}))
}

func (s *numbers) chance(what string) float64 {
	return s.number(what, "a number from 0 to 1, such as 0.25", func(n float64) bool { return 0 <= n && n <= 1 })
}

func (s *numbers) number(what, want string, valid func(float64) bool) float64 {
	if s.err != nil {
		return 0
	}
	word := s.word()
	n, err := strconv.ParseFloat(word, 64)
	switch {
	case word == "":
		s.fail("the file ends before %s; add the missing numbers, or correct the counts", what)
	case err != nil || !valid(n):
		s.fail("%s is %.20q; write %s", what, word, want)
	default:
		return n
	}
	return 0
}

func (s *numbers) word() string {
	from := bytes.TrimLeftFunc(s.rest, unicode.IsSpace)
	if len(from) > 0 {
		s.line += bytes.Count(s.rest[:len(s.rest)-len(from)], []byte("\n"))
	}
	end := bytes.IndexFunc(from, unicode.IsSpace)
	if end < 0 {
		end = len(from)
	}
	s.rest = from[end:]
	return string(from[:end])
}

func (s *numbers) fail(format string, args ...any) {
	s.err = fmt.Errorf("generator file, line %d: %s", s.line, fmt.Sprintf(format, args...))
}
