package child

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

const (
	// overtime is what a child gets beyond its time limit, to read the network and write the plan.
	overtime       = 5 * time.Second
	memoryInterval = 25 * time.Millisecond
	keptComplaint  = 4 << 10
)

// The limits at which Run ends a child that has not kept to them by itself.
var (
	ErrTimeLimit   = errors.New("past the time limit")
	ErrMemoryLimit = errors.New("past the memory limit")
)

// Crash is the death of a child that nobody told to stop.
type Crash struct {
	Exit      string
	Complaint string // the start of its standard error
}

func (c *Crash) Error() string {
	firstLine, _, _ := strings.Cut(strings.TrimSpace(c.Complaint), "\n")
	return strings.TrimSuffix(fmt.Sprintf("its process ended with %s; %.200s", c.Exit, firstLine), "; ")
}

// Run is the parent's side. It passes on each report but the last, which it returns if there is one. The error says
// what cut the child short: ErrTimeLimit, ErrMemoryLimit, the cause of ctx's end, or a failure such as a *Crash.
func Run(ctx context.Context, program string, task Task, onReport func(Report)) (Report, error) {
	ctx, stopTimer := context.WithTimeoutCause(ctx, task.TimeLimit+overtime, ErrTimeLimit)
	defer stopTimer()
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)

	var complaint head
	cmd := exec.CommandContext(ctx, program, Command)
	cmd.Env = slices.DeleteFunc(os.Environ(), func(entry string) bool { return strings.HasPrefix(entry, "PSLP_") }) // secrets
	cmd.Stderr = &complaint
	in, inErr := cmd.StdinPipe()
	out, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr); err != nil {
		return Report{}, err
	}
	cmd.Cancel, cmd.WaitDelay = in.Close, stopGrace
	if err := cmd.Start(); err != nil {
		return Report{}, cmp.Or(context.Cause(ctx), err)
	}
	go func() { _ = json.NewEncoder(in).Encode(task) }() // a child that cannot read it says so, or has died
	go func() {
		if outgrows(ctx, cmd.Process.Pid, task.MemoryLimit) {
			stop(ErrMemoryLimit)
			_ = cmd.Process.Kill() // fails only if it has ended
		}
	}()

	last, complete := readReports(out, onReport)
	_ = out.Close() // so that a child which garbled its output does not block on it
	_ = cmd.Wait()  // its last report counts, not its exit code
	if cause := context.Cause(ctx); complete || cause != nil {
		return last, cause
	}
	return Report{}, &Crash{Exit: cmd.ProcessState.String(), Complaint: complaint.text.String()}
}

func readReports(out io.Reader, onReport func(Report)) (last Report, complete bool) {
	for lines := json.NewDecoder(out); ; {
		var report Report
		if lines.Decode(&report) != nil {
			return Report{}, false
		}
		if report.Status != "" || report.Refusal != "" {
			return report, true
		}
		onReport(report)
	}
}

// outgrows watches a process's resident memory, lp_solve's included, until ctx ends. It needs Linux's /proc;
// elsewhere only the engines' own budgets hold.
func outgrows(ctx context.Context, pid int, limit int64) bool {
	for ctx.Err() == nil {
		var size, resident int64
		statm, _ := os.ReadFile(fmt.Sprintf("/proc/%d/statm", pid))
		if _, err := fmt.Sscan(string(statm), &size, &resident); err != nil {
			return false
		}
		if resident*int64(os.Getpagesize()) > limit {
			return true
		}
		time.Sleep(memoryInterval)
	}
	return false
}

// head keeps the start of what is written to it.
type head struct{ text bytes.Buffer }

func (h *head) Write(data []byte) (int, error) {
	h.text.Write(data[:min(len(data), keptComplaint-h.text.Len())])
	return len(data), nil
}
