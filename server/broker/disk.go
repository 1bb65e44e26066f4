package broker

import (
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"
	"syscall"
)

const (
	// roomToRestart must be free before NATS starts, or it would only fail once more.
	roomToRestart = 1 << 20
	roomToAccept  = 4 << 10
	// reserveBytes are kept in a file of their own. NATS needs a little room to start, and so to delete what has filled a disk.
	reserveBytes = 256 << 10
)

// disk is that of a data folder.
type disk string

func (d disk) reserve() string { return filepath.Join(string(d), "reserve") }

// takes says whether there is room for a job's network of so many bytes, and for NATS to go on after it.
func (d disk) takes(bytes int) error {
	if bytes > 0 && freeBytes(string(d)) < int64(bytes+bytes/8+reserveBytes) {
		return syscall.ENOSPC
	}
	return d.probe(roomToAccept)
}

// makeRoom says whether NATS can start, and gives up the reserve if that is what it takes.
func (d disk) makeRoom() bool {
	return d.probe(roomToRestart) == nil || os.Remove(d.reserve()) == nil && d.probe(reserveBytes/2) == nil
}

// keepReserve makes the reserve anew, once the disk can spare it.
func (d disk) keepReserve() {
	if _, err := os.Stat(d.reserve()); err == nil || freeBytes(string(d)) < roomToRestart+reserveBytes {
		return
	}
	if os.WriteFile(d.reserve(), noise(reserveBytes), 0o600) != nil {
		_ = os.Remove(d.reserve()) // the next check tries again
	}
}

// noise takes room even on a disk that compresses.
func noise(bytes int) []byte {
	data := make([]byte, bytes)
	_, _ = rand.Read(data) // it never fails
	return data
}

func (d disk) probe(bytes int) error {
	file, err := os.CreateTemp(string(d), "probe-")
	if err != nil {
		return err
	}
	_ = os.Remove(file.Name()) // now, so that a kill leaves nothing behind
	_, err = file.Write(make([]byte, bytes))
	return errors.Join(err, file.Close())
}
