package explorer

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"pslp/internal/problem/network"
	"pslp/internal/render/words"
)

// search finds sites by any part of their id, whatever its case and accents.
type search struct {
	query   string
	keys    []string // by site; made at the first search
	matches []int    // exact ones first, then in the tree's order
	current int
}

func (s *search) run(net *network.Network) {
	s.matches, s.current = nil, 0
	if !s.active() {
		return
	}
	key := searchKey(s.query)
	var partial []int
	for _, site := range net.Preorder {
		if s.key(net, site) == key {
			s.matches = append(s.matches, site)
		} else if strings.Contains(s.keys[site], key) {
			partial = append(partial, site)
		}
	}
	s.matches = append(s.matches, partial...)
}

func (s *search) key(net *network.Network, site int) string {
	if s.keys == nil {
		s.keys = make([]string, net.Size())
		for i := range s.keys {
			s.keys[i] = searchKey(net.Facilities[i].ID)
		}
	}
	return s.keys[site]
}

func (s *search) active() bool { return strings.TrimSpace(s.query) != "" }

func (s *search) outcome() string {
	switch {
	case !s.active():
		return ""
	case len(s.matches) == 0:
		return "No such site"
	}
	return words.Int(s.current+1) + " of " + words.Int(len(s.matches))
}

var accented = []rune("àáâãäåąçćčďèéêëęěìíîïłñńňòóôõöøőřśšşťùúûüůűýÿźżž")

const unaccented = "aaaaaaacccdeeeeeeiiiilnnnooooooorssstuuuuuuyyzzz"

func searchKey(text string) string {
	return strings.Map(func(r rune) rune {
		if r = unicode.ToLower(r); r >= utf8.RuneSelf {
			if i := slices.Index(accented, r); i >= 0 {
				return rune(unaccented[i])
			}
		}
		return r
	}, strings.TrimSpace(text))
}

// Find selects the first site that matches a query, and narrows the table to all that do.
func (e *Explorer) Find(query string) {
	e.search.query, e.table.page, e.table.rows = query, 0, nil
	e.search.run(e.Scene.Net)
	e.FindNext(0)
}

// FindNext moves by so many matches, and round from the last to the first.
func (e *Explorer) FindNext(by int) {
	if s := &e.search; len(s.matches) > 0 {
		s.current = (s.current + by + len(s.matches)) % len(s.matches)
		e.Select(s.matches[s.current])
	}
}
