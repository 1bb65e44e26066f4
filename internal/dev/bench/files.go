package main

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"pslp/internal/format/input"
	"pslp/internal/format/instancejson"
	"pslp/internal/format/sheet"
	"pslp/internal/format/sitetable"
	"pslp/internal/format/xlsx"
	"pslp/internal/problem/network"
)

func init() {
	register(section{name: "files", about: "reading large files, and refusing those past a limit", run: func() error {
		if err := readingTimes(); err != nil {
			return err
		}
		return refusalTimes()
	}})
}

// numbered writes a line for each number from 1, given that number and its parent's in a tree with eight children to a site.
func numbered(n int, format string) string {
	var out strings.Builder
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&out, format, i, (i-1)/8)
	}
	return out.String()
}

func siteTable(sites int) string {
	return "site,parent,bandwidth,reliable,clients\nSite 0,,,,10\n" + numbered(sites-1, "Site %d,Site %d,\"1,5 Mbit/s\",yes,25\n")
}

func siteGraph(sites int) string {
	return `<graphml><key id="b" for="edge" attr.name="bandwidth"/><key id="c" for="node" attr.name="clients"><default>25</default></key>` +
		`<graph edgedefault="directed"><node id="0"/>` +
		numbered(sites-1, `<node id="%[1]d"/><edge source="%[2]d" target="%[1]d"><data key="b">1.5 Mbit/s</data></edge>`) + "</graph></graphml>"
}

func inEveryFormat(sites int) (map[string][]byte, error) {
	files := map[string][]byte{"CSV": []byte(siteTable(sites)), "GraphML": []byte(siteGraph(sites))}
	net, _, err := input.Read(files["CSV"], input.Options{})
	if err != nil {
		return nil, err
	}
	files["JSON"] = instancejson.Write(net.Instance)
	files["xlsx"], err = xlsx.Write([]sheet.Sheet{sitetable.Write(net.Instance)})
	return files, err
}

// processorSeconds is the CPU time so far of this process, or of its children that have ended.
func processorSeconds(who int) float64 {
	var usage syscall.Rusage
	_ = syscall.Getrusage(who, &usage) // fails only for an unknown who
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano()).Seconds()
}

func readingTimes() error {
	const runs = 5
	formats, took := []string{"CSV", "xlsx", "JSON", "GraphML"}, map[string][]float64{}
	for _, sites := range []int{10_000, 100_000} {
		files, err := inEveryFormat(sites)
		if err != nil {
			return err
		}
		for _, format := range formats {
			var samples []float64
			for range runs {
				start := processorSeconds(syscall.RUSAGE_SELF)
				if net, _, err := input.Read(files[format], input.Options{Workbook: xlsx.Read}); err != nil || net.Size() != sites {
					return fmt.Errorf("%s with %d sites was not read: %w", format, sites, err)
				}
				samples = append(samples, processorSeconds(syscall.RUSAGE_SELF)-start)
			}
			took[format] = append(took[format], median(samples))
		}
	}
	header("CPU time to read", "10,000 sites", "100,000 sites", "ratio")
	worst := 0.0
	for _, format := range formats {
		small, large := took[format][0], took[format][1]
		row(format, seconds(small), seconds(large), times(large/small))
		worst = max(worst, large/small)
	}
	target(worst <= 15, "Ten times the rows take at most %s as long, against at most 15×", times(worst))
	return nil
}

// oversized is a file past a limit, and the words that must name it.
type oversized struct {
	what, limit string
	content     func() []byte
	flags       []string
}

func oversizedFiles() []oversized {
	text := func(parts ...string) func() []byte { return func() []byte { return []byte(strings.Join(parts, "")) } }
	const sites, jsonStart = "200000 facilities", `{"serverTypes":[{"capacity":5}],"facilities":[`
	return []oversized{
		{what: "65 MiB of text", limit: "64 MiB", content: func() []byte { return bytes.Repeat([]byte("a,b\n"), 65<<18) }},
		{what: "a gzip of 1 GiB", limit: "64 MiB", content: gzipOfZeros},
		{what: "an xlsx of 1 GiB", limit: "64 MiB", content: func() []byte { return workbookOf(strings.Repeat(" ", 1<<20), 1024) }},
		{what: "an xlsx of a million rows", limit: sites, content: func() []byte { return workbookOf("<row><c><v>1</v></c></row>", 1e6) }},
		{what: "an xlsx of 200,001 sites", limit: sites, content: func() []byte { return workbookOfSites(network.MaxFacilities + 1) }},
		{what: "an xlsx of far cells", limit: "cells", content: func() []byte { return workbookOf(`<row><c r="XFD"><v>1</v></c></row>`, 1e5) }},
		{what: "CSV of 200,001 sites", limit: sites, content: text(siteTable(network.MaxFacilities + 1))},
		{what: "CSV of 15 million rows", limit: sites, content: func() []byte { return bytes.Repeat([]byte("a,b\n"), 15e6) }},
		{what: "JSON of 200,001 sites", limit: "200000", content: text(jsonStart, numbered(network.MaxFacilities, `{"id":"%d","parent":"%d"},`), `{"id":"0"}]}`)},
		{what: "JSON of 20 million sites", limit: "200000", content: func() []byte { return text(jsonStart, strings.Repeat("{},", 2e7), "{}]}")() }},
		{what: "GraphML of 200,001 nodes", limit: sites, content: text(siteGraph(network.MaxFacilities + 1))},
		{what: "a generator file that explodes", limit: "200000", content: text("1 100 1 50 3 1  0 1 1 1 1 1 1  1 1 1 9000 1 1 1  2 1 1 9000 1 1 1")},
		{what: "1,001 levels", limit: "1000 levels", content: chainOfSites},
		{what: "33 groups", limit: "32 groups", content: text("site", numbered(33, ",clients: %d-%d"), "\nA,1\n")},
		{what: "33 types", limit: "limit of 32", content: text("site,clients", numbered(33, ",max: %d-%d"), "\nA,1,1\n")},
		{what: "a count of 10^9 + 1", limit: "1000000000", content: text("site,clients\nA,1000000001\n")},
		{what: "a bandwidth past 10^12", limit: "10^12", content: text("site,parent,speed,clients\nA,,,1\nB,A,1001 Tbit/s,1\n")},
		{"long criteria", "10000", text(siteTable(2)), []string{"--criteria", "-lex[" + strings.Repeat("-pserv,", 1500) + "-pserv]"}},
		{"deep criteria", "32", text(siteTable(2)), []string{"--criteria", strings.Repeat("-agregate[", 40) + "-pserv" + strings.Repeat("]", 40)}},
	}
}

func chainOfSites() []byte {
	out := []byte("site,parent,clients\n0,,1\n")
	for i := range network.MaxLevels + 1 {
		out = fmt.Appendf(out, "%d,%d,1\n", i+1, i)
	}
	return out
}

// The writers below write to memory, and cannot fail.

func gzipOfZeros() []byte {
	var member bytes.Buffer
	packer := gzip.NewWriter(&member)
	_, _ = packer.Write(make([]byte, 1<<20))
	_ = packer.Close()
	return bytes.Repeat(member.Bytes(), 1024)
}

func workbookOfSites(sites int) []byte {
	table, _ := sheet.Split(siteTable(sites), ',')
	table.Name = "Sites"
	data, _ := xlsx.Write([]sheet.Sheet{table})
	return data
}

// workbookOf has one worksheet, in which a piece of XML is repeated.
func workbookOf(piece string, repeats int) []byte {
	small := workbookOfSites(1)
	parts, _ := zip.NewReader(bytes.NewReader(small), int64(len(small)))
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, part := range parts.File {
		if part.Name != "xl/worksheets/sheet1.xml" {
			_ = archive.Copy(part)
			continue
		}
		worksheet, _ := archive.Create(part.Name)
		for _, text := range slices.Concat([]string{"<worksheet><sheetData>"}, slices.Repeat([]string{piece}, repeats), []string{"</sheetData></worksheet>"}) {
			_, _ = io.WriteString(worksheet, text)
		}
	}
	_ = archive.Close()
	return out.Bytes()
}

func refusalTimes() error {
	folder, err := os.MkdirTemp("", "pslp-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "network")
	header("input", "refused in", "CPU time", "peak memory")
	slowest := 0.0
	for _, file := range oversizedFiles() {
		if err := os.WriteFile(path, file.content(), 0o600); err != nil {
			return err
		}
		start, used := time.Now(), processorSeconds(syscall.RUSAGE_CHILDREN)
		done, err := execute("prlimit", append([]string{"--data=1000000000", program, "solve", path}, file.flags...)...)
		took := time.Since(start).Seconds()
		if err != nil {
			return err
		} else if done.exitCode != 2 || !bytes.Contains(done.stderr, []byte(file.limit)) {
			return fmt.Errorf("%s: exit code %d, and no word of %s in: %.300s", file.what, done.exitCode, file.limit, done.stderr)
		}
		row(file.what, seconds(took), seconds(processorSeconds(syscall.RUSAGE_CHILDREN)-used), megabytes(done.peakBytes))
		slowest = max(slowest, took)
	}
	target(slowest <= 2, "Under a cap of 1 GB, the slowest refusal takes %s, against at most 2 s", seconds(slowest))
	return nil
}
