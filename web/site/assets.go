package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"pslp/internal/render/drawing"
	"pslp/internal/render/overview"
	"pslp/wasm/task"
	"pslp/web/static"
)

const moduleSuffix = ".wasm.gz"

func gatherAssets(modules []string) (files, error) {
	assets := files{}
	var failures []error
	add := func(name string, read func(source string) ([]byte, error), source string) {
		content, err := read(source)
		assets[name], failures = content, append(failures, err)
	}
	for _, name := range []string{"loader.js", "worker.js", "icon.svg"} {
		add(name, static.Files.ReadFile, name)
	}
	add("style.css", styles, "css/*.css")
	add("wasm_exec.js", fromToolchain, "lib/wasm/wasm_exec.js")
	for _, module := range modules {
		add(strings.TrimSuffix(filepath.Base(module), ".wasm")+moduleSuffix, compressed, module)
	}
	return assets, errors.Join(failures...)
}

// styles joins the style sheets in the order of their names.
func styles(pattern string) ([]byte, error) {
	names, err := fs.Glob(static.Files, pattern)
	if err != nil {
		return nil, err
	}
	var joined []byte
	for _, name := range names {
		sheet, err := static.Files.ReadFile(name)
		if err != nil {
			return nil, err
		}
		joined = append(joined, sheet...)
	}
	return []byte(squeeze.Replace(withoutComments(string(joined) + drawing.Styles + overview.Styles))), nil
}

// squeeze takes out blanks that mean nothing, since a plain file server compresses no style sheet.
var squeeze = strings.NewReplacer(" {\n  ", "{", ";\n  ", ";", ";\n}", "}", " { ", "{", "; }", "}", "; ", ";", ": ", ":", ", ", ",")

func withoutComments(sheet string) string {
	return regexp.MustCompile(`(?s)/\*.*?\*/`).ReplaceAllString(sheet, "")
}

// fromToolchain reads a file of the Go that built the modules, since they run under no other version's.
func fromToolchain(name string) ([]byte, error) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return nil, fmt.Errorf("go env GOROOT: %w", err)
	}
	return os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), filepath.FromSlash(name)))
}

func compressed(file string) ([]byte, error) {
	content, err := os.ReadFile(file)
	if err == nil {
		content, err = repacked(content)
	}
	if err != nil {
		return nil, err
	}
	var packed bytes.Buffer
	level := gzip.DefaultCompression
	if filepath.Base(file) == task.MainModule+".wasm" {
		level = gzip.BestCompression // slow, but every first visit gains by it
	}
	writer, _ := gzip.NewWriterLevel(&packed, level) // both levels exist
	_, err = writer.Write(content)
	err = errors.Join(err, writer.Close())
	return packed.Bytes(), err
}
