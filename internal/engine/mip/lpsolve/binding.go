//go:build lpsolve && cgo

package lpsolve

/*
#cgo CFLAGS: -I/usr/include/lpsolve
// On Linux both libraries are linked in, so that the program runs where neither is installed.
#cgo linux LDFLAGS: -l:liblpsolve55.a -l:libcolamd.a -l:libsuitesparseconfig.a -lm -ldl
#cgo !linux LDFLAGS: -llpsolve55 -lcolamd -lm -ldl
#include <stdint.h>
#include <stdlib.h>
#include <time.h>
#include "lp_lib.h"

extern void lpsolveTick(uintptr_t);
extern void lpsolveImproved(uintptr_t);

typedef struct {
	uintptr_t handle;
	long long lastNode; // the run ends once it has passed this node
	long long nextTick; // in milliseconds
} watch;

// lp_solve asks a million times a second whether to stop, so Go hears of it only every tenth millisecond.
static int shouldStop(lprec *lp, void *data) {
	watch *w = data;
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	long long millis = now.tv_sec * 1000LL + now.tv_nsec / 1000000;
	if (millis >= w->nextTick) {
		w->nextTick = millis + 10;
		lpsolveTick(w->handle);
	}
	return get_total_nodes(lp) > w->lastNode;
}

static void improved(lprec *lp, void *data, int message) { lpsolveImproved(((watch *)data)->handle); }

static void setCallbacks(lprec *lp, watch *w) {
	put_abortfunc(lp, shouldStop, w);
	put_msgfunc(lp, improved, w, MSG_MILPFEASIBLE | MSG_MILPBETTER);
}

static void silence(lprec *lp) {
	set_verbose(lp, NEUTRAL);
	set_outputfile(lp, "");
}
*/
import "C"

import (
	"math"
	"runtime/cgo"
	"unsafe"

	"pslp/internal/engine/mip/linear"
)

// Available says whether this build holds lp_solve.
const Available = true

// infinity is lp_solve's own: an absent bound, and the value of a column that nothing holds back.
const infinity = 1e30

// solutionType is what lp_solve's solve returns. Any value not named here is a failure, and proves nothing.
type solutionType int

const (
	noMemory   solutionType = C.NOMEMORY
	optimal    solutionType = C.OPTIMAL
	infeasible solutionType = C.INFEASIBLE
	unbounded  solutionType = C.UNBOUNDED
)

type constraintType int

const (
	atMost  constraintType = C.LE
	atLeast constraintType = C.GE
	equalTo constraintType = C.EQ
)

// numerics are the settings that are changed for another try after a numerical failure.
type numerics struct {
	scaling          C.int
	integerTolerance C.double
}

var numericsToTry = []numerics{
	{C.SCALE_GEOMETRIC | C.SCALE_EQUILIBRATE | C.SCALE_INTEGERS, 1e-7},
	{C.SCALE_NONE, 1e-9},
	{C.SCALE_EXTREME | C.SCALE_POWER2, 1e-11},
}

// lp is one model that is minimised. Columns count from 0 here, and from 1 in C.
type lp struct {
	c       *C.lprec
	watch   *C.watch
	columns int
	// exhausted is set once lp_solve has refused a part of the model, which it does for lack of memory alone.
	exhausted bool
	// onTick is called a hundred times a second during Solve, and onImproved at each better solution.
	onTick, onImproved func()
}

// newLP returns nil where memory has run out.
func newLP(columns int) *lp {
	c := C.make_lp(0, C.int(columns))
	if c == nil {
		return nil
	}
	l := &lp{c: c, columns: columns, watch: (*C.watch)(C.malloc(C.sizeof_watch))}
	*l.watch = C.watch{handle: C.uintptr_t(cgo.NewHandle(l)), lastNode: math.MaxInt64}
	C.silence(c)
	C.setCallbacks(c, l.watch)
	return l
}

func (l *lp) Delete() {
	C.delete_lp(l.c)
	cgo.Handle(l.watch.handle).Delete()
	C.free(unsafe.Pointer(l.watch))
}

// configure turns off the defaults under which lp_solve answers wrongly or never. Presolve, which renumbers, stays off.
func (l *lp) configure(n numerics) {
	// With a limit of 1 it guesses the least step of the objective, too high at times, and prunes the optimum.
	C.set_solutionlimit(l.c, 2)
	// Past the default depth it drops nodes without a word.
	C.set_bb_depthlimit(l.c, 0)
	// It splits a widely bounded column in two, and can then branch on the halves for ever.
	C.set_negrange(l.c, -infinity)
	C.set_scaling(l.c, n.scaling)
	C.set_epsint(l.c, n.integerTolerance)
}

func (l *lp) check(ok C.uchar) { l.exhausted = l.exhausted || ok == 0 }

func flag(on bool) C.uchar {
	if on {
		return 1
	}
	return 0
}

// ResizeLP sets memory aside for rows.
func (l *lp) ResizeLP(rows int) { l.check(C.resize_lp(l.c, C.int(rows), C.int(l.columns))) }

// SetAddRowMode makes adding rows fast. While it is on, only SetObjFn and AddConstraintSparse may be called.
func (l *lp) SetAddRowMode(on bool) { C.set_add_rowmode(l.c, flag(on)) }

func (l *lp) SetObjFn(costs []float64) {
	l.check(C.set_obj_fn(l.c, doubles(append([]float64{0}, costs...))))
}

func (l *lp) AddConstraintSparse(row []linear.Entry, kind constraintType, rightHand float64) {
	values, columns := make([]float64, len(row)), make([]C.int, len(row))
	for k, entry := range row {
		values[k], columns[k] = entry.Value, C.int(entry.Column+1)
	}
	l.check(C.add_constraintex(l.c, C.int(len(row)), doubles(values), unsafe.SliceData(columns), C.int(kind), C.double(rightHand)))
}

func (l *lp) SetBounds(column int, lower, upper float64) {
	l.check(C.set_bounds(l.c, C.int(column+1), C.double(max(lower, -infinity)), C.double(min(upper, infinity))))
}

func (l *lp) SetInt(column int, whole bool) { l.check(C.set_int(l.c, C.int(column+1), flag(whole))) }

// SetVarWeights makes it branch on the fractional column of the least weight.
func (l *lp) SetVarWeights(weights []float64) {
	l.check(C.set_var_weights(l.c, doubles(weights)))
	C.set_bb_rule(l.c, C.NODE_FIRSTSELECT)
}

// SetObjBound prunes every node whose value is above the cutoff. Solve says infeasible where that leaves none.
func (l *lp) SetObjBound(cutoff float64) { C.set_obj_bound(l.c, C.double(min(cutoff, infinity))) }

// StopAfter ends the running Solve once it has passed so many nodes; -1 ends it at once.
func (l *lp) StopAfter(nodes int64) { l.watch.lastNode = C.longlong(nodes) }

// Stopped says whether Solve was cut short by StopAfter.
func (l *lp) Stopped() bool { return l.Nodes() > int64(l.watch.lastNode) }

func (l *lp) Solve() solutionType {
	if l.exhausted {
		return noMemory
	}
	code := C.solve(l.c)
	// Where the cutoff has pruned every node, the last of which had a solvable LP, it goes on as if it had a solution.
	if (code == C.OPTIMAL || code == C.ACCURACYERROR) && C.get_solutioncount(l.c) == 0 {
		return infeasible
	}
	return solutionType(code)
}

// Variables returns the best solution, or nil.
func (l *lp) Variables() []float64 {
	x := make([]float64, l.columns)
	if C.get_variables(l.c, doubles(x)) == 0 {
		return nil
	}
	return x
}

func (l *lp) Nodes() int64      { return int64(C.get_total_nodes(l.c)) }
func (l *lp) Iterations() int64 { return int64(C.get_total_iter(l.c)) }

func doubles(values []float64) *C.double { return (*C.double)(unsafe.SliceData(values)) }
