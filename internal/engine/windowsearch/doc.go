// Package windowsearch is the tree search under a delivery window: one pass from the leaves to the root.
// docs/window-search.md works through an example.
//
// # Notation
//
//   - An option is all that one site chooses: its pservers, the upgrade or not, the cloud or not (option.go). Its room
//     is how many clients from below it can serve, or pass on, in time.
//   - A label sums up one way to equip a subtree: its value, and for each group the queue that it leaves to the
//     sites above (label.go). An inflow is a sum of one label of each child.
//   - A hull is the lower convex hull of some labels' values over their waiting clients: their linear bound (hull.go).
//
// # The pass
//
// An equipped site leaves nobody waiting, so its few labels can be listed whatever happens above. For each option and
// each urgency that is a multiple-choice knapsack over the children (equip.go). The hull of the inflows bounds it and
// puts a price on a waiting client. Only labels that come within a budget of their child's cheapest at that price are
// added up, nearest to the break item first, and the budget grows until it holds a plan (knapsack.go).
//
// The labels of an inner site without pservers are too many to list. It keeps their hull, and makes those within a
// budget when a knapsack above asks for them (outflow.go).
//
// Only the largest group has a price. Where others hold a site up too, they pay tolls (tolls.go).
//
// A limit on one sum is moved into the objective with a multiplier, and the pass then keeps every label within a
// margin of the best (limit.go).
//
// Floating point only ever prunes, with an allowance for its rounding. Values are whole numbers, and compared exactly.
//
// # Sources
//
//   - Nemhauser and Ullmann (1969), Discrete dynamic programming and capital allocation: lists of undominated sums.
//   - Pisinger (1995), A minimal algorithm for the multiple-choice knapsack problem: the expanding core.
//   - Handler and Zang (1980), A dual algorithm for the constrained shortest path problem: closing a duality gap.
package windowsearch
