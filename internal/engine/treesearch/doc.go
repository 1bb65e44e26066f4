// Package treesearch proves the best placement of servers by a labelling algorithm over the network's tree.
// docs/tree-search.md works through an example, and has the sources. Package label has the notation.
//
// A shape is a subtree up to equality, and a pass goes up the tree and works out the labels of each. With ⊕ for all sums
// of a pair, and Min for the labels that no other dominates,
//
//	inflows(s) = Min(… Min(labels(c₁) ⊕ labels(c₂)) … ⊕ labels(cₙ))
//	labels(s)  = Min{(max(r, 0), v + the link's cost) : (r, v) in inflows(s) ⊕ options(s), r ≤ the link's limit}
//
// The root's link has the limit 0, so its labels are the plans. Package bound finds the best of them. After the first
// step, a backward pass gives each shape completion bounds, and the pass for the later steps makes no label outside them.
package treesearch
