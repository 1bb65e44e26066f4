package server_test

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestTheCommandUnderACapOnMemory(t *testing.T) {
	capped := func(sites string) (string, int) {
		cmd := exec.Command("sh", "-c", `ulimit -v 1048576 && exec "$0" solve -`, os.Args[0])
		cmd.Env, cmd.Stdin = append(os.Environ(), actAsProgram+"=yes"), strings.NewReader(sites)
		out, _ := cmd.CombinedOutput()
		return string(out), cmd.ProcessState.ExitCode()
	}
	if out, code := capped("site,parent,speed,clients\nA,,,9\nB,A,1M,900\n"); code != 0 || !strings.Contains(out, "Optimal") {
		t.Errorf("a small problem ends with %d: %.500s", code, out)
	}
	if out, code := capped("site,parent,clients\n" + strings.Repeat("a"+strings.Repeat(",b", 100)+"\n", 200_000)); code != 1 || !strings.HasPrefix(out, "pslp: out of memory") {
		t.Errorf("a large one ends with %d: %.500s", code, out)
	}
}
