// Package page serves the static page, which `make build` copies into site/ before it compiles.
package page

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"mime"
	"net/http"
	"path"
	"strconv"
	"strings"
	"sync"
	"time"
)

//go:embed all:site
var embedded embed.FS

// HowToGet is what to tell a user of a build without the page.
const HowToGet = "this build of pslp serves the API but has no page: run `make run` or `make install` in a checkout, " +
	"or use the archive that `make dist` writes"

// Site is a set of files by their address. Each is read and compressed once, when it is first asked for.
type Site map[string]func() *asset

type asset struct {
	plain, packed []byte
	kind, digest  string
}

// Embedded is the page of this build. It is empty after a plain `go build`.
func Embedded() Site {
	files, _ := fs.Sub(embedded, "site") // fails only for a malformed name
	return New(files)
}

// New lists the files, except hidden ones. An index.html also answers for its folder.
func New(files fs.FS) Site {
	site := Site{}
	_ = fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			site["/"+name] = sync.OnceValue(func() *asset { return load(files, name) })
			if folder, file := path.Split("/" + name); file == "index.html" {
				site[folder] = site["/"+name]
			}
		}
		return nil
	})
	return site
}

// load can ignore errors, since it reads from memory and writes to memory.
func load(files fs.FS, name string) *asset {
	plain, _ := fs.ReadFile(files, name)
	file := &asset{plain: plain, packed: plain, kind: "application/gzip", digest: fmt.Sprintf("%.12x", sha256.Sum256(plain))}
	if path.Ext(name) == ".gz" { // the page unpacks these itself
		return file
	}
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, _ = packer.Write(plain)
	_ = packer.Close()
	file.packed, file.kind = packed.Bytes(), cmp.Or(mime.TypeByExtension(path.Ext(name)), http.DetectContentType(plain))
	return file
}

// Serve answers with a file, and says whether there is one. A browser keeps those under /assets/ for good, since their
// folder is named by their hash, and asks each time whether the others have changed.
func (s Site) Serve(w http.ResponseWriter, r *http.Request) bool {
	find := s[r.URL.Path]
	if find == nil {
		return false
	}
	file := find()
	content, tag := file.plain, file.digest
	if len(file.packed) < len(file.plain) && acceptsGzip(r) && r.Header.Get("Range") == "" {
		content, tag = file.packed, tag+"-gzip"
		w.Header().Set("Content-Encoding", "gzip")
		w.Header().Set("Content-Length", strconv.Itoa(len(content)))
	}
	w.Header().Add("Vary", "Accept-Encoding")
	w.Header().Set("Content-Type", file.kind)
	w.Header().Set("Cache-Control", "no-cache")
	if strings.HasPrefix(r.URL.Path, "/assets/") {
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	w.Header().Set("ETag", `"`+tag+`"`)
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(content))
	return true
}

func acceptsGzip(r *http.Request) bool {
	for coding := range strings.SplitSeq(r.Header.Get("Accept-Encoding"), ",") {
		if name, parameters, _ := mime.ParseMediaType(coding); name == "gzip" {
			weight, err := strconv.ParseFloat(parameters["q"], 64)
			return err != nil || weight > 0
		}
	}
	return false
}
