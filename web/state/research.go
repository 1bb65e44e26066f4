package state

import (
	"slices"
	"strings"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/product"
)

// ShowsResearch says that levels, stages and the like are shown: on request, and for a problem without a window.
func (s *State) ShowsResearch() bool { return s.Researching || s.Net != nil && !s.Net.Windowed() }

// Products lists those to choose from. The paper's is for researchers.
func (s *State) Products() []product.Product {
	const ofThePaper = "pulse2"
	return slices.DeleteFunc(slices.Clone(product.All), func(p product.Product) bool {
		return p.Name == ofThePaper && !s.ShowsResearch() && s.Applied.Product.Name != ofThePaper
	})
}

// Goals is the user's criteria, or the default that a blank text stands for.
func (s *State) Goals() string {
	switch {
	case strings.TrimSpace(s.Work.Criteria) != "":
		return s.Work.Criteria
	case s.Base != nil:
		return criteria.DefaultFor(s.Base.Instance)
	}
	return criteria.Default
}
