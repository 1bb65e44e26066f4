package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

// A solve may take this much memory before the collector first runs.
const roomBytes = 96 << 20

// prepareMemory spares a short solve what would otherwise be most of its time: a fault for each fresh page, and a
// collection for every few megabytes. It must come before much is allocated, while the room that it marks is untouched.
var prepareMemory = sync.OnceFunc(func() {
	if limit, left := memoryCap(); limit > 0 {
		debug.SetMemoryLimit(left / 4 * 3)
		return
	}
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(-1)
	useHugePages(roomBytes)
	// The collector starts at 4 MiB times its percentage.
	debug.SetGCPercent(100 * roomBytes / (4 << 20))
	runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
})
