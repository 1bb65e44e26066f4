package servertest

import "golang.org/x/sys/unix"

// LimitFiles makes every write fail that would take one of the process's files past a size, as on a full disk.
func (p *Process) LimitFiles(bytes uint64) {
	_ = unix.Prlimit(p.cmd.Process.Pid, unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: bytes, Max: unix.RLIM_INFINITY}, nil) // fails only if it has ended
}
