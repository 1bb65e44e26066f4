// Package servertest starts real servers and workers on loopback, for the tests and the benchmark. It reads Linux's /proc.
package servertest

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// Process is a program that was started here.
type Process struct {
	// URL is the address that a server printed.
	URL string
	cmd *exec.Cmd
	log string
}

// Start runs a program with its log in a folder, and without the settings of the user's own pslp. For a server it
// waits until that prints its address.
func Start(folder, program string, env []string, args ...string) (*Process, error) {
	log, err := os.CreateTemp(folder, "log-")
	if err != nil {
		return nil, err
	}
	defer log.Close()
	p := &Process{cmd: exec.Command(program, args...), log: log.Name()}
	p.cmd.Env = append(slices.DeleteFunc(os.Environ(), func(entry string) bool { return strings.HasPrefix(entry, "PSLP_") }), env...)
	p.cmd.Stderr = log
	out, err := p.cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := p.cmd.Start(); err != nil || args[0] != "serve" {
		return p, err
	}
	line, _ := bufio.NewReader(out).ReadString('\n')
	address, serving := strings.CutPrefix(strings.TrimSpace(line), "Serving on ")
	if p.URL = address; !serving {
		p.Kill()
		return nil, fmt.Errorf("the server did not start: %s%s", line, p.Log())
	}
	return p, nil
}

// Kill is kill -9. It does nothing to a process that has ended.
func (p *Process) Kill() {
	_ = p.cmd.Process.Kill()
	_ = p.cmd.Wait()
}

// Stop asks for a clean shutdown, and fails if the process does not exit with 0.
func (p *Process) Stop() error {
	const patience = 30 * time.Second
	defer time.AfterFunc(patience, func() { _ = p.cmd.Process.Kill() }).Stop()
	if err := p.cmd.Process.Signal(syscall.SIGTERM); err != nil {
		return err
	}
	return p.cmd.Wait()
}

// Log is what the process has written to standard error.
func (p *Process) Log() string {
	text, _ := os.ReadFile(p.log)
	return string(text)
}

// Children lists the ids of the processes in which jobs run.
func (p *Process) Children() []int {
	var children []int
	folders, _ := filepath.Glob("/proc/[0-9]*")
	for _, folder := range folders {
		if id, _ := strconv.Atoi(filepath.Base(folder)); status(id, "PPid") == int64(p.cmd.Process.Pid) && Alive(id) {
			children = append(children, id)
		}
	}
	return children
}

// Alive says whether a process runs. One that has ended but was not waited for has no memory.
func Alive(id int) bool { return status(id, "VmRSS") > 0 }

// Resident is the process's memory in bytes, without its children's.
func (p *Process) Resident() int64 { return status(p.cmd.Process.Pid, "VmRSS") << 10 }

func status(id int, field string) (value int64) {
	text, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", id))
	_, after, _ := strings.Cut(string(text), "\n"+field+":")
	_, _ = fmt.Sscan(after, &value) // 0 where the process has gone
	return value
}
