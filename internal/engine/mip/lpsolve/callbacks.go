//go:build lpsolve && cgo

package lpsolve

// A file that exports to C may define nothing in C, so these two stand apart from binding.go.

// #include <stdint.h>
import "C"

import "runtime/cgo"

//export lpsolveTick
func lpsolveTick(handle C.uintptr_t) { cgo.Handle(handle).Value().(*lp).onTick() }

//export lpsolveImproved
func lpsolveImproved(handle C.uintptr_t) { cgo.Handle(handle).Value().(*lp).onImproved() }
