package cli

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"regexp"
	"runtime"
	"slices"
	"syscall"

	"golang.org/x/sys/unix"

	"pslp/server/child"
)

// Go's runtime cannot survive a failed allocation: it prints its stacks and exits with 2, which here means bad input.
// So under a cap on memory the work is done in a second process, and the first one words its end.

// watchedMark is in the environment of that second process.
const watchedMark = "PSLP_WATCHED"

// memoryCap gives the cap of ulimit -v or -d, and how much of it is left. Both are 0 where there is none.
func memoryCap() (limit, left int64) {
	var size, data, skipped int64
	statm, _ := os.ReadFile("/proc/self/statm")
	_, _ = fmt.Sscan(string(statm), &size, &skipped, &skipped, &skipped, &skipped, &data) // 0 without /proc
	for resource, pages := range map[int]int64{unix.RLIMIT_AS: size, unix.RLIMIT_DATA: data} {
		var given unix.Rlimit
		if unix.Getrlimit(resource, &given) != nil || given.Cur >= 1<<62 {
			continue
		}
		// The heap has already reserved its first stretch.
		const heapReserved = 48 << 20
		if free := max(int64(given.Cur)-pages*int64(os.Getpagesize()), 0) + heapReserved; limit == 0 || free < left {
			limit, left = int64(given.Cur), free
		}
	}
	return limit, left
}

// Main is Run for a whole process.
func Main() int {
	args := os.Args[1:]
	if os.Getenv(watchedMark) != "" {
		signal.Ignore(os.Interrupt) // the first process passes it on
		interrupts = []os.Signal{syscall.SIGTERM}
	} else if limit, _ := memoryCap(); limit > 0 && len(args) > 0 && !slices.Contains([]string{"serve", "worker", child.Command}, args[0]) {
		if code, ran := watch(args, limit); ran {
			return code
		}
	}
	return Run(args, os.Stdin, os.Stdout, os.Stderr)
}

var outOfMemory = regexp.MustCompile(`^(runtime|fatal error|runtime/cgo): .*(out of memory|cannot allocate|failed to reserve|pthread_create failed)`)

func watch(args []string, limit int64) (code int, ran bool) {
	runtime.LockOSThread() // the second process dies with the thread that started it
	cmd := exec.Command("/proc/self/exe", args...)
	cmd.Args[0], cmd.Stdin, cmd.Stdout = os.Args[0], os.Stdin, os.Stdout
	cmd.Env = append(os.Environ(), watchedMark+"=1")
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, interrupts...)
	defer signal.Stop(signals)
	complaints, err := cmd.StderrPipe()
	if err != nil || cmd.Start() != nil {
		return 0, false
	}
	go func() {
		for range signals {
			_ = cmd.Process.Signal(syscall.SIGTERM) // fails only if it has ended
		}
	}()
	starved := false
	for lines := bufio.NewReader(complaints); err == nil; {
		var line string
		line, err = lines.ReadString('\n')
		if starved = starved || outOfMemory.MatchString(line); !starved {
			_, _ = io.WriteString(os.Stderr, line)
		}
	}
	if _ = cmd.Wait(); starved {
		fmt.Fprintf(os.Stderr, "pslp: out of memory under a cap of %d MB; raise it with ulimit, or solve on a server with --server\n", limit/1e6)
		return exitFailure, true
	}
	if !cmd.ProcessState.Exited() {
		return exitFailure, true
	}
	return cmd.ProcessState.ExitCode(), true
}
