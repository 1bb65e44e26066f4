//go:build !linux

package cli

import "os"

func useHugePages(int) {}

func memoryCap() (limit, left int64) { return 0, 0 }

// Main is Run for a whole process.
func Main() int { return Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr) }
