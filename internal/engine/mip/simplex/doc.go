// Package simplex solves linear programs, and solves them again quickly after small changes.
//
// It is a bounded, revised dual simplex method with a primal clean-up, after A. Koberstein, "The dual simplex
// method, techniques for a fast and stable implementation", 2005. docs/simplex.md maps its parts.
//
// A program with n columns and m rows has n+m variables: j < n is column j, and n+i is the activity r of row i.
// Inside, all is scaled and the rows read −Ax + r = 0, so the last m columns of the matrix are the identity and
// every limit is a bound on a variable. A basic variable lives in a slot (see package lu).
//
// An LP always minimises. It is deterministic, and not safe for concurrent use. A slice that it returns is its own
// buffer: read it before the next change, and do not write to it.
package simplex
