//go:build linux || darwin

package broker

import (
	"math"

	"golang.org/x/sys/unix"
)

// freeBytes is what the disk of a folder has left, or plenty where that is not known.
func freeBytes(folder string) int64 {
	var status unix.Statfs_t
	if unix.Statfs(folder, &status) != nil || status.Blocks == 0 {
		return math.MaxInt64
	}
	return int64(status.Bavail * uint64(status.Bsize))
}
