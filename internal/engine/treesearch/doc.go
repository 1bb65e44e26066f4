// Package treesearch proves the best placement of pservers by dynamic programming over the network's tree.
//
// It applies to criteria under which, once the pservers are placed, it is best to serve every client as low in the
// tree as possible (tariff.go). Only the pservers are then searched. The words that the package uses:
//
//   - A label sums up one way to equip a subtree. Its cells are its residuals, one per tracked stage (the connections
//     that it leaves to the facilities above), and then its values, one per member of the levels.
//   - An option is one way to equip a facility, and a shape is a subtree up to equality (shape.go).
//   - A pass goes up the tree and keeps, for each shape, the labels that no other dominates (pass.go, order.go).
//   - A hub is a facility whose labels are too many to list; the root always is one. Hubs put prices on the residuals
//     and the held levels (prices.go), and list only the labels whose priced value can meet a target (hub.go).
//   - The first step has a pass of its own. Looking back over it gives each shape permits, which say what a label may
//     cost and still lie in a best plan (lookback.go). A second pass, for all other steps, makes only those labels.
//
// Floating point only ever prunes, with a margin for its rounding; values are whole numbers and compared exactly.
// docs/tree-search.md has the arguments in full.
package treesearch
