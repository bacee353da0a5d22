package main

import (
	"runtime/debug"
	"strings"
)

const release = "0.1.0"

// version adds the date and hash of the commit, when the build recorded them.
// The result is also a valid Debian version.
func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return release
	}
	var date, commit, modified string
	for _, s := range info.Settings {
		switch {
		case s.Key == "vcs.time":
			date = strings.NewReplacer("-", "", ":", "", "T", "", "Z", "").Replace(s.Value)
		case s.Key == "vcs.revision":
			commit = s.Value[:min(7, len(s.Value))]
		case s.Key == "vcs.modified" && s.Value == "true":
			modified = ".modified"
		}
	}
	if commit == "" {
		return release
	}
	return release + "+" + date + "." + commit + modified
}
