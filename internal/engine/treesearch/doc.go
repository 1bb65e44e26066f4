// Package treesearch proves the best placement of servers by a labelling algorithm over the network's tree.
// docs/tree-search.md works through an example.
//
// # Notation
//
// The search takes criteria under which, once the servers are placed, it is best to serve every client as low in the
// tree as possible (coefficients.go). So only the servers are searched.
//
//   - A label (r, v) sums up one way to equip a subtree. Its cells are its residuals r, the connections of each stage
//     that it leaves to the sites above, and then its values v, one per member of the levels.
//   - An option is one configuration of a site's servers, written as a label: r is the site's clients less their capacity.
//   - An inflow is a sum of one label of each child, and a total is an inflow plus an option.
//   - A shape is a subtree up to equality (shape.go). A pass goes up the tree and works out the labels of each shape.
//
// # Recurrence
//
// With ⊕ for all sums of a pair (combine.go), and Min for the labels that no other dominates (filter.go),
//
//	inflows(s) = Min(… Min(labels(c₁) ⊕ labels(c₂)) … ⊕ labels(cₙ))
//	labels(s)  = Min{(max(r, 0), v + the link's cost) : (r, v) in inflows(s) ⊕ options(s), r ≤ the link's limit}
//
// The root's link has the limit 0, so its labels are the plans.
//
// # Why dominance is safe
//
// Every step above only grows with r and v. So if label A has no larger residual than B, putting A in B's place keeps
// a plan valid, and changes its values by at most A's less B's. Where that change cannot hurt (order.go), B is not needed.
//
// # Bounds
//
// A hub is a site with too many labels to list; the root always is one. A Lagrangian dual bounds it (lagrangian.go),
// and iterative deepening lists only the labels that can meet a target (deepening.go). Levels that are already
// optimised are ε-constraints. After the first step, a backward pass gives each shape completion bounds (backward.go),
// and the pass for the later steps makes no label outside them.
//
// Under Options.Margin the first level is a weighted sum, and a label that is better on it by more than the margin
// dominates outright. The package tradeoff says why that is enough.
//
// Floating point only ever prunes, with a margin for its rounding. Values are whole numbers, and compared exactly.
//
// # Sources
//
//   - Malapert, Régin and Parpaillon (2013), The Package Server Location Problem.
//   - Nemhauser and Ullmann (1969), Discrete dynamic programming and capital allocation: lists of undominated sums.
//   - Irnich and Desaulniers (2005), Shortest path problems with resource constraints: labels and dominance.
//   - Kelley (1960), The cutting-plane method for solving convex programs: the search for the best dual.
//   - Korf (1985), Depth-first iterative-deepening.
package treesearch
