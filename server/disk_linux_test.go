package server_test

import (
	"bytes"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"pslp/server/api"
	"pslp/server/client"
	"pslp/server/servertest"
)

// heavy is easy with a remark of so many bytes.
func heavy(t *testing.T, size int) api.Request {
	request := easy(t)
	request.Instance = bytes.Replace(request.Instance, []byte(`"groups": [`), []byte(`"about": "`+strings.Repeat("x", size)+`", "groups": [`), 1)
	return request
}

func (s *server) expectNoRoom(request api.Request) {
	s.t.Helper()
	if _, err := s.Submit(s.t.Context(), request); err == nil || !strings.Contains(err.Error(), "disk is full") {
		s.t.Fatalf("got %v", err)
	}
}

func folderSize(folder string) (size int64) {
	_ = filepath.WalkDir(folder, func(_ string, entry fs.DirEntry, err error) error {
		if err == nil {
			if info, err := entry.Info(); err == nil && !entry.IsDir() {
				size += info.Size()
			}
		}
		return nil
	})
	return size
}

func TestAnUploadWhoseWritesFailLeavesNothingBehind(t *testing.T) {
	data := t.TempDir()
	s := serve(t, data)
	s.LimitFiles(3 << 20)
	s.expectNoRoom(heavy(t, 5<<20))
	s.awaitHealth(http.StatusOK)
	eventually(t, "the pieces to go", func() bool { return folderSize(data) < 512<<10 })
	s.expectOptimum(s.submit(easy(t)))
}

// onSmallDisk gives a program that runs pslp with a disk of its own at a folder, of which so many kB are taken.
func onSmallDisk(t *testing.T, folder string, size, taken int) string {
	if exec.Command("unshare", "-Urm", "mount", "-t", "tmpfs", "tmpfs", folder).Run() != nil {
		t.Skip("a user may not mount a disk here")
	}
	program := filepath.Join(t.TempDir(), "pslp")
	script := fmt.Sprintf("#!/bin/sh\nexec unshare -Urm sh -c 'mount -t tmpfs -o size=%dk tmpfs %s && head -c %dk /dev/zero >%[2]s/other && exec \"$@\"' sh %[4]s \"$@\"\n",
		size, folder, taken, os.Args[0])
	if err := os.WriteFile(program, []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	return program
}

func TestASmallDiskRefusesWhatDoesNotFitAndKeepsItsRoom(t *testing.T) {
	data := t.TempDir()
	p, err := servertest.Start(t.TempDir(), onSmallDisk(t, data, 4096, 0), []string{actAsProgram + "=yes"}, "serve", "--listen", "127.0.0.1:0", "--data", data)
	if err != nil {
		t.Fatal(err)
	}
	defer p.Kill()
	s := &server{p, client.New(p.URL, ""), t}
	s.expectNoRoom(heavy(t, 5<<20))
	if status, _, _ := ask(t, s.URL, "GET /healthz", nil); status != http.StatusOK {
		t.Errorf("the health check answers %d", status)
	}
	s.expectOptimum(s.submit(heavy(t, 2<<20)))
}

func TestAStartOnAFullDiskSaysSo(t *testing.T) {
	for _, free := range []int{0, 16} {
		data := t.TempDir()
		_, err := servertest.Start(t.TempDir(), onSmallDisk(t, data, 2048, 2048-free), []string{actAsProgram + "=yes"}, "serve", "--listen", "127.0.0.1:0", "--data", data)
		if err == nil || !strings.Contains(err.Error(), "free ") || !strings.Contains(err.Error(), "--data") || strings.Contains(err.Error(), "JetStream") {
			t.Errorf("with %d kB free: %v", free, err)
		}
	}
}
