package cli

import (
	"runtime/debug"
	"strings"
)

// release is the version of this source.
const release = "0.1.0"

// revision is the commit that make built, set by the linker.
var revision string

func version() string {
	commit := revision
	if info, ok := debug.ReadBuildInfo(); ok && commit == "" {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				commit = setting.Value[:min(len(setting.Value), 7)]
			}
		}
	}
	return strings.TrimSuffix(release+"+"+commit, "+")
}
