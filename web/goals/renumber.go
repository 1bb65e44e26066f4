package goals

import "pslp/internal/problem/criteria"

// WithoutType gives criteria that mean the same once server type k, of so many, has left the catalogue. A goal about
// that type alone then selects nothing, and so earns a warning.
func WithoutType(text string, k, types int) string {
	root, err := criteria.Parse(text)
	if err != nil {
		return text
	}
	before := root.String()
	renumber(root, k, types)
	if after := root.String(); after != before {
		return after
	}
	return text
}

func renumber(node *criteria.Node, k, types int) {
	for _, child := range node.Children {
		renumber(child, k, types)
	}
	for i := range node.Filters {
		r := &node.Filters[i].Range
		switch {
		case node.Filters[i].Property != "type":
		case *r == only(k):
			*r = only(types - 1)
		default:
			if r.Low > k {
				r.Low--
			}
			if r.High >= k && r.High != criteria.Open {
				r.High--
			}
		}
	}
}
