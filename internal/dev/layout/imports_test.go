// Package layout_test holds the directions of imports that docs/architecture.md describes.
package layout_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const root, module = "../../..", "pslp/"

// mayImport says what each folder may use of this module, besides itself. A package must satisfy every folder
// that holds it.
var mayImport = map[string][]string{
	"internal/problem":    {},
	"internal/engine":     {"internal/problem"},
	"internal/engine/mip": {},
	"internal/solve":      {"internal/problem", "internal/engine"},
	"internal/format":     {"internal/problem", "internal/engine/mip/linear"},
	"internal/render":     {"internal/problem", "internal/format", "internal/solve"},
	"internal/cli":        {"internal", "server"},
	"internal/dev":        {"internal", "server", "web"},
	"server":              {"internal"},
	"web":                 {"internal", "server/api", "wasm/task"},
	"wasm":                {"internal", "server/api", "web"},
}

// forDevelopment is what only tests and tools may import.
var forDevelopment = []string{"internal/dev", "server/servertest", "internal/engine/mip/linear/lineartest"}

func within(pkg string, folders ...string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool { return strings.HasPrefix(pkg+"/", folder+"/") })
}

// imports lists what each package imports of this module, under any build tags. It leaves tests out.
func imports(t *testing.T) map[string][]string {
	graph := map[string][]string{}
	for _, top := range []string{"internal", "server", "wasm", "web"} {
		err := fs.WalkDir(os.DirFS(root), top, func(name string, _ fs.DirEntry, err error) error {
			if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(root, name), nil, parser.ImportsOnly)
			if err != nil {
				return err
			}
			pkg := path.Dir(name)
			used := graph[pkg]
			for _, spec := range file.Imports {
				imported, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
				if own, ok := strings.CutPrefix(imported, module); ok && !slices.Contains(used, own) {
					used = append(used, own)
				}
			}
			graph[pkg] = used
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return graph
}

func TestImportsPointOneWay(t *testing.T) {
	for pkg, used := range imports(t) {
		if !within(pkg, slices.Collect(maps.Keys(mayImport))...) {
			t.Errorf("%s is in no folder of the design; move it, or say in mayImport what it may use", pkg)
		}
		for _, imported := range used {
			for folder, allowed := range mayImport {
				if within(pkg, folder) && !within(imported, folder) && !within(imported, allowed...) {
					t.Errorf("%s imports %s, but %s may use only itself and %v", pkg, imported, folder, allowed)
				}
			}
			if within(imported, forDevelopment...) && !within(pkg, forDevelopment...) {
				t.Errorf("%s imports %s, which is for tests and tools", pkg, imported)
			}
		}
	}
}

func TestTheVerifierSharesNothingWithTheEngines(t *testing.T) {
	graph := imports(t)
	reached := []string{"internal/problem/plan"}
	for i := 0; i < len(reached); i++ {
		for _, imported := range graph[reached[i]] {
			if within(imported, "internal/engine", "internal/problem/transition") {
				t.Errorf("the verifier reaches %s through %s", imported, reached[i])
			}
			if !slices.Contains(reached, imported) {
				reached = append(reached, imported)
			}
		}
	}
	if !slices.Contains(reached, "internal/problem/network") {
		t.Errorf("the verifier reaches only %v; has it moved?", reached)
	}
}

// Either would add megabytes to what a visitor downloads.
func TestThePageLinksNeitherHTTPNorExcelize(t *testing.T) {
	imports(t) // go test's cache sees which files a test opens, but not which a command does
	list := exec.CommandContext(t.Context(), "go", "list", "-deps", module+"wasm/page")
	list.Env, list.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), t.Output()
	out, err := list.Output()
	linked := strings.Fields(string(out))
	if err != nil || !slices.Contains(linked, "syscall/js") {
		t.Fatalf("got %v and %v", err, linked)
	}
	for _, pkg := range linked {
		if within(pkg, "net/http", "github.com/xuri/excelize") {
			t.Errorf("the page links %s", pkg)
		}
	}
}
