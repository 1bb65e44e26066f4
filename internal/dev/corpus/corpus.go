// Package corpus reads the reference networks and their proven values for tests and benchmarks. They lie in a
// folder named shared beside the checkout, or where PSLP_SHARED says.
package corpus

import (
	"bytes"
	"compress/gzip"
	"embed"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"pslp/internal/format/instancejson"
	"pslp/internal/problem/generator"
	"pslp/internal/problem/network"
)

// selection is some of the proven values, for a clone that has no reference material beside it.
//
//go:embed expected
var selection embed.FS

// ErrAbsent says that the reference material is not on this machine.
var ErrAbsent = errors.New("this needs the reference material: put the folder shared beside the checkout, or set PSLP_SHARED")

// Checkout finds the project's top folder from the working directory.
func Checkout() (string, error) {
	dir, err := os.Getwd()
	for ; err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, missing := os.Stat(filepath.Join(dir, "go.mod")); missing == nil {
			return dir, nil
		}
	}
	return "", errors.New("run this from within the checkout")
}

// Path returns the path of a file or folder of the reference material, or ErrAbsent.
func Path(name string) (string, error) {
	folder := os.Getenv("PSLP_SHARED")
	if folder == "" {
		checkout, err := Checkout()
		if err != nil {
			return "", ErrAbsent
		}
		folder = filepath.Join(checkout, "..", "shared")
	}
	if _, err := os.Stat(filepath.Join(folder, "expected")); err != nil {
		return "", ErrAbsent
	}
	return filepath.Join(folder, name), nil
}

// Read returns a file of the reference material, unpacked if its name ends in .gz.
func Read(name string) ([]byte, error) {
	path, err := Path(name)
	if err != nil {
		if data, missing := selection.ReadFile(name); missing == nil {
			return data, nil
		}
		return nil, err
	}
	data, err := os.ReadFile(path)
	if err != nil || !strings.HasSuffix(name, ".gz") {
		return data, err
	}
	unpacked, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(unpacked)
}

// Generated says whether Network makes the named network itself, and so needs no reference material.
func Generated(name string) bool {
	_, _, ok := preset(name)
	return ok || name == "figure2"
}

// Network returns figure2, a preset and seed such as M-201, a field network such as agency-1000-1, an office
// list such as regions-400-1-1-real, or an estate such as world-400-1-full.
func Network(name string) (*network.Network, error) {
	in, err := instance(name)
	if err != nil {
		return nil, err
	}
	return network.New(in)
}

func instance(name string) (*network.Instance, error) {
	if name == "figure2" {
		return generator.Figure2(), nil
	}
	if recipe, seed, ok := preset(name); ok {
		return recipe.Generate(generator.Options{Name: name, Seed: seed})
	}
	data, err := []byte(nil), fs.ErrNotExist
	for _, folder := range []string{"field", "office", "estate"} {
		if errors.Is(err, fs.ErrNotExist) {
			data, err = Read("instances/" + folder + "/" + name + ".json.gz")
		}
	}
	if err != nil {
		return nil, err
	}
	return instancejson.Read(data)
}

func preset(name string) (*generator.Recipe, uint32, bool) {
	size, number, _ := strings.Cut(name, "-")
	recipe, known := generator.Preset(size)
	seed, err := strconv.ParseUint(number, 10, 32)
	return recipe, uint32(seed), known && err == nil
}
