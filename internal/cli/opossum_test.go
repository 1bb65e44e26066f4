package cli_test

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pslp/internal/cli"
	"pslp/internal/dev/fixture"
)

// twoSites is a generator file: a root with 80 clients and room for two pservers of 50, and one child with 40 and one.
const twoSites = "1 1000  1 50  2 1   0 80 2 1 1 1 1   1 40 1 1 1 1 1"

func opossum(stdin string, args ...string) (stdout, stderr string, code int) {
	var out, notes bytes.Buffer
	code = cli.Run(append([]string{"opossum"}, args...), strings.NewReader(stdin), &out, &notes)
	return out.String(), notes.String(), code
}

func TestOpossumPrintsThePapersUseCase(t *testing.T) {
	const (
		cost = "-agregate[-pserv[type,0][10],-pserv[type,1][18],-pserv[type,2][6],-pserv[type,3][4],-pserv[type,4][1]]"
		capa = "+agregate[-pserv[type,0-1][500],-pserv[type,2][300],-pserv[type,3][100],-pserv[type,4][20]]"
		bad  = "-pserv[reliable,0],-pserv[type,1],-pserv[type,4]"
		dist = "-agregate[-conn[length,1][1],-conn[length,2][2],-conn[length,3][3]]"
		band = "+agregate[-local[stage,1-][5000],-bandw[stage,1-]]"
	)
	file := fixture.Shared(t, "instances/generator/genM.dat")
	for levels, want := range map[string]string{
		"-pserv":                        `o 30\n.*d PSERVERS 30\n`,
		"-pserv," + capa:                `d SPARE_CAPA 0.062\n`,
		"-pserv,-leximax[" + bad + "]":  `d VEC_PSERVERS \d+ 12 \d+ \d+ 0\nd REL_PSERVERS 24\n`,
		"-pserv," + bad:                 `d VEC_PSERVERS \d+ 13 \d+ \d+ 0\nd REL_PSERVERS 25\n`,
		cost:                            `o 284\n`,
		cost + "," + bad:                `o 2\n.*d VEC_PSERVERS \d+ 2 \d+ \d+ 2\n`,
		cost + ",-leximax[" + bad + "]": `o 2\n.*d VEC_PSERVERS \d+ 2 \d+ \d+ 2\n`,
		cost + "," + band:               `o -20692000\n`,
		cost + "," + dist:               `o 35537\n`,
	} {
		out, notes, code := opossum("", "-s201", "-i", file, "-lex["+levels+"]")
		want = `(?s)^c 769 FACILITIES    1026 PSERVERS    24320 CLIENTS\n.*s OPTIMUM_FOUND\n.*` + want
		if code != 0 || !regexp.MustCompile(want).MatchString(out) {
			t.Errorf("%s: exit %d, want %s in\n%s%s", levels, code, want, out, notes)
		}
	}
}

func TestOpossumsOptions(t *testing.T) {
	for _, c := range []struct {
		args, want string
		code       int
	}{
		{"-v0 -cplex -t600 -lex[-pserv]", "^s OPTIMUM_FOUND\no 3\n$", 0},
		{"-v 0 -glpk +local[stage,1]", "^s OPTIMUM_FOUND\no -120\n$", 0},
		{"-v0 -pserv[limit,2]", "^s UNSAT\n$", 0},
		{"-nosolve cost_pserv", `^c 2 FACILITIES    3 PSERVERS    120 CLIENTS\nc 1 OBJECTIVES -agregate\[-pserv\[type,0\]\[\d+\]\]\ns UNKNOWN\n$`, 0},
		{"-s5 -pserv", `\ns 0\[2\]\{2\} 1\[1\]\{1\}\nd FACILITIES 2\nd PSERVERS 3\nd REL_PSERVERS 3\nd SPARE_CAPA 0.200\n$`, 0},
		{"-h", "-nosolve", 0},
		{"-v9 -pserv", "-v0 to -v4", 2},
		{"-pserv -i", "-i: its value is missing", 2},
		{"-gurobi -pserv", "-gurobi", 2},
	} {
		if out, notes, code := opossum(twoSites, strings.Fields(c.args)...); code != c.code || !regexp.MustCompile(c.want).MatchString(out+notes) {
			t.Errorf("%s: exit %d, want %d and %q in\n%s%s", c.args, code, c.code, c.want, out, notes)
		}
	}
}

func TestOpossumWritesItsDrawings(t *testing.T) {
	t.Chdir(t.TempDir())
	if out, notes, code := opossum(twoSites, "-v2", "-id", "-o", "run.log", "-pserv"); code != 0 || out != "" {
		t.Fatalf("exit %d: %s%s", code, out, notes)
	}
	files, _ := filepath.Glob("*")
	if want := strings.Fields("cplexpb.dot run.log sol-flow-0.dot sol-flow-1.dot sol-path-0.dot sol-path-1.dot sol-pserv.dot"); !slices.Equal(files, want) {
		t.Errorf("got %v, want %v", files, want)
	}
	if path, _ := os.ReadFile("sol-path-0.dot"); !bytes.Contains(path, []byte(`0 -> 1 [label="1 (1000 kbit/s)"`)) {
		t.Errorf("stage 0 is drawn as %s", path)
	}
}
