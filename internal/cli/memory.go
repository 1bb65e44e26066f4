package cli

import "runtime"

// ballast is never touched, so it takes no memory. It keeps the collector from running during a short solve.
var ballast []byte

const ballastBytes = 32 << 20

// prepareMemory hands the solver the memory that reading has left. Fresh pages would cost a short solve more time
// than the search does.
func prepareMemory() {
	ballast = make([]byte, ballastBytes)
	runtime.GC()
	runtime.KeepAlive(ballast)
}
