package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"pslp/internal/dev/corpus"
	"pslp/internal/format/instancejson"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
)

// program is the command under test, from the top of the checkout.
const program = "bin/pslp"

// finished is a process that has ended, with whatever exit code.
type finished struct {
	stdout, stderr []byte
	exitCode       int
	peakBytes      int64
}

// execute runs a program under GNU time, since a direct child's peak memory would start at this process's own.
func execute(name string, args ...string) (finished, error) {
	usage, err := os.CreateTemp("", "pslp-bench-")
	if err != nil {
		return finished{}, err
	}
	defer os.Remove(usage.Name())
	defer usage.Close()
	var stdout, stderr bytes.Buffer
	cmd := exec.Command("time", append([]string{"--quiet", "--format=%M", "--output=" + usage.Name(), name}, args...)...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	cmd.Env = append(os.Environ(), "PYTHONDONTWRITEBYTECODE=1")
	err = cmd.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		return finished{}, err
	}
	var kibibytes int64
	if _, err := fmt.Fscan(usage, &kibibytes); err != nil {
		return finished{}, fmt.Errorf("%s: no figure for its memory: %w", name, err)
	}
	return finished{stdout.Bytes(), stderr.Bytes(), cmd.ProcessState.ExitCode(), kibibytes << 10}, nil
}

func (f finished) decode(into any) error {
	if err := json.Unmarshal(f.stdout, into); err != nil {
		return fmt.Errorf("exit code %d: %s", f.exitCode, strings.TrimSpace(string(f.stderr)))
	}
	return nil
}

// withFile calls use with the network as a JSON file.
func withFile(net *network.Network, use func(path string) error) error {
	folder, err := os.MkdirTemp("", "pslp-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "network.json")
	if err := os.WriteFile(path, instancejson.Write(net.Instance), 0o600); err != nil {
		return err
	}
	return use(path)
}

// ourRun is one `pslp solve` in a process of its own.
type ourRun struct {
	plan.Plan
	peakBytes int64
}

// runOurs solves on one thread, unless the flags say otherwise.
func runOurs(net *network.Network, criteria string, flags ...string) (*ourRun, error) {
	var run ourRun
	return &run, withFile(net, func(path string) error {
		done, err := execute(program, append([]string{"solve", path, "--criteria", criteria, "--format", "json", "--threads", "1"}, flags...)...)
		if err != nil {
			return err
		}
		run.peakBytes = done.peakBytes
		return done.decode(&run.Plan)
	})
}

// peerRun is the answer of the reference's peers.py. Seconds leaves out building the model.
type peerRun struct {
	Status  string    `json:"status"` // optimal, infeasible or limit
	Seconds float64   `json:"seconds"`
	Levels  []float64 `json:"levels"` // those proven, minimised
	solver  string
}

// runPeer solves with one of peers.py's solvers on the paper's model, or with -compact after the name on an expert's.
func runPeer(solver string, net *network.Network, criteria string, secondsPerLevel int) (*peerRun, error) {
	script, err := corpus.Path("reference/peers.py")
	if err != nil {
		return nil, err
	}
	run := peerRun{solver: solver}
	return &run, withFile(net, func(path string) error {
		done, err := execute("python3", script, solver, path, criteria, strconv.Itoa(secondsPerLevel))
		if err != nil {
			return err
		}
		return done.decode(&run)
	})
}
