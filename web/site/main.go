// Command site builds the static site: index.html, the service worker, and a folder of assets named by their hash.
//
// Usage: site FOLDER MODULE.wasm…; see make site.
package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"pslp/wasm/task"
	"pslp/web/shell"
	"pslp/web/static"
)

// noEngines answers the page's question to its host. A pslp server has a route in its place.
const noEngines = `{"engines": []}` + "\n"

// files maps a path, with slashes, to its content.
type files map[string][]byte

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "site:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) < 2 {
		return errors.New("usage: site FOLDER MODULE.wasm…")
	}
	assets, err := gatherAssets(args[1:])
	if err != nil {
		return err
	}
	site, err := assemble(assets)
	if err != nil {
		return err
	}
	return site.write(args[0])
}

func assemble(assets files) (files, error) {
	folder := "assets/" + assets.hash()
	var index bytes.Buffer
	if err := shell.Document(shell.Opening(), folder).Render(&index); err != nil {
		return nil, err
	}
	worker, err := serviceWorker(folder, assets)
	if err != nil {
		return nil, err
	}
	site := files{"index.html": index.Bytes(), "sw.js": worker, "api/v1/engines": []byte(noEngines)}
	for name, content := range assets {
		site[path.Join(folder, name)] = content
	}
	return site, nil
}

// serviceWorker lists the assets to keep for work offline. The page adds the other modules after its first solve.
func serviceWorker(folder string, assets files) ([]byte, error) {
	needed := slices.DeleteFunc(assets.names(), func(name string) bool {
		return strings.HasSuffix(name, moduleSuffix) && name != task.MainModule+moduleSuffix
	})
	release, err := json.Marshal(map[string]any{"assets": folder + "/", "files": needed})
	if err != nil {
		return nil, err
	}
	script, err := fs.ReadFile(static.Files, "sw.js")
	return fmt.Appendf(nil, "const RELEASE = %s;\n%s", release, script), err
}

func (f files) names() []string { return slices.Sorted(maps.Keys(f)) }

func (f files) hash() string {
	sum := sha256.New()
	for _, name := range f.names() {
		fmt.Fprintf(sum, "%s %d\n%s", name, len(f[name]), f[name])
	}
	return hex.EncodeToString(sum.Sum(nil)[:6])
}

// write replaces the site in the folder, and leaves alone whatever else is there.
func (f files) write(folder string) error {
	if err := os.RemoveAll(filepath.Join(folder, "assets")); err != nil {
		return err
	}
	for name, content := range f {
		file := filepath.Join(folder, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(file, content, 0o644); err != nil {
			return err
		}
	}
	return nil
}
