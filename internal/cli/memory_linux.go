package cli

import (
	"runtime"
	"unsafe"

	"golang.org/x/sys/unix"
)

const hugePageBytes = 2 << 20

// filler keeps the heap out of the stretch before the first huge page. It is never touched.
var filler []byte

// useHugePages asks for huge pages in the heap's next so many bytes.
func useHugePages(bytes int) {
	room := make([]byte, bytes)
	_ = unix.Madvise(room, unix.MADV_HUGEPAGE) // only advice, which outlasts the slice
	gap := -uintptr(unsafe.Pointer(&room[0])) % hugePageBytes
	runtime.GC()
	filler = make([]byte, gap)
	runtime.KeepAlive(filler)
}
