// Command bench measures pslp against its peers in the same run, prints Markdown, and writes it into
// docs/performance.md. A wrong answer fails the run; a missed target is reported and does not.
//
// Usage: bench [SECTION…], or bench list. It expects bin/pslp, dist/site and the reference material; see make bench.
package main

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"
)

// section is one table or a few related ones. Each has a file of its own, and registers itself there.
type section struct {
	name, about string
	run         func() error
	// onRequest keeps a section out of a run that names none, as for the quick part of a longer one.
	onRequest bool
}

var sections []section

func register(s section) { sections = append(sections, s) }

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(names []string) error {
	if slices.Equal(names, []string{"list"}) {
		for _, s := range sections {
			fmt.Printf("%-16s %s\n", s.name, s.about)
		}
		return nil
	}
	chosen, err := choose(names)
	if err != nil {
		return err
	}
	fmt.Printf("%s on %s/%s, %d cores\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	var failed []string
	for _, s := range chosen {
		fmt.Printf("\n## %s: %s\n", s.name, s.about)
		start := time.Now()
		written.Reset()
		err := s.run()
		if err == nil {
			err = writeFigures(s.name)
		}
		if err != nil {
			fmt.Printf("\nFAILED: %v\n", err)
			failed = append(failed, s.name)
		}
		fmt.Fprintf(os.Stderr, "(%s took %v)\n", s.name, time.Since(start).Round(time.Second))
	}
	if len(failed) > 0 {
		return fmt.Errorf("failed: %s", strings.Join(failed, ", "))
	}
	return nil
}

func choose(names []string) ([]section, error) {
	if len(names) == 0 {
		return slices.DeleteFunc(slices.Clone(sections), func(s section) bool { return s.onRequest }), nil
	}
	var chosen []section
	for _, name := range names {
		i := slices.IndexFunc(sections, func(s section) bool { return s.name == name })
		if i < 0 {
			return nil, fmt.Errorf("there is no section %q; `make bench ONLY=list` shows them", name)
		}
		chosen = append(chosen, sections[i])
	}
	return chosen, nil
}
