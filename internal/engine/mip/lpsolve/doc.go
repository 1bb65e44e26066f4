// Package lpsolve offers the lp_solve 5.5 library as a linear.Solver. It is built in by the tag lpsolve.
//
// Only binding.go and callbacks.go touch C. Their methods are named after those of github.com/draffensperger/golp,
// which could take their place if it were given the settings of configure and the two callbacks.
//
// lp_solve can be wrong, so search.go checks each solution against the problem and claims no proof for a run that
// produced a bad one. It can also crash, which ends the process: the server runs it in a child.
package lpsolve

// HowToGet is what to tell a user who asks for lp_solve where it is not Available.
const HowToGet = "this build of pslp has no lp_solve: install liblpsolve55-dev and libsuitesparse-dev, " +
	"then run `make build` (or `go build -tags lpsolve ./server/cmd/pslp`), or solve on a server that has it"
