// Package paths is the names of files as people give them: typed, pasted, dragged
// in, completed with Tab, or chosen from a folder.
package paths

import (
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// A system is how paths are written. It is a value so that tests can try Windows anywhere.
type system struct {
	isWindows bool
	// home is empty if there is none.
	home string
}

func local() system {
	home, _ := os.UserHomeDir() // without one, a tilde is only a tilde
	return system{isWindows: runtime.GOOS == "windows", home: home}
}

// Parse returns the path that a line stands for. It may be in quotes, have a
// backslash before its spaces, be a file:// address or start with a tilde.
func Parse(line string) string { return local().parse(line) }

func (s system) parse(line string) string {
	path := s.unquoted(line)
	if address, isAddress := s.fromAddress(path); isAddress {
		return address
	}
	rest, hasTilde := strings.CutPrefix(path, "~")
	switch {
	case s.isWindows && len(path) == 2 && path[1] == ':':
		return path + `\`
	case hasTilde && s.home != "" && rest == "":
		return s.home + s.separators()[:1]
	case hasTilde && s.home != "" && strings.IndexAny(rest, s.separators()) == 0:
		return strings.TrimRight(s.home, s.separators()) + rest
	}
	return path
}

// separators has the usual one first.
func (s system) separators() string {
	if s.isWindows {
		return `\/`
	}
	return "/"
}

// escapable is what terminals put a backslash before. Before anything else, one is part of the name.
const escapable = " \t\\'\"`()[]{}<>&;|$!#*?~,=^%:@+"

func (s system) unquoted(line string) string {
	path := strings.TrimSpace(line)
	switch {
	case len(path) > 1 && path[0] == '\'' && path[len(path)-1] == '\'':
		return strings.ReplaceAll(path[1:len(path)-1], `'\''`, "'")
	case strings.HasPrefix(path, `"`): // while someone types, it is not closed yet
		return strings.TrimSuffix(path[1:], `"`)
	case s.isWindows:
		return path
	}
	var out strings.Builder
	for i := 0; i < len(path); i++ {
		if path[i] == '\\' && i+1 < len(path) && strings.IndexByte(escapable, path[i+1]) >= 0 {
			i++
		}
		out.WriteByte(path[i])
	}
	return out.String()
}

func (s system) fromAddress(address string) (path string, isAddress bool) {
	const scheme = "file://"
	if len(address) < len(scheme) || !strings.EqualFold(address[:len(scheme)], scheme) {
		return "", false
	}
	path = address[len(scheme):]
	if unescaped, err := url.PathUnescape(path); err == nil {
		path = unescaped
	}
	host, rest, _ := strings.Cut(path, "/")
	isLocal := host == "" || host == "localhost"
	switch {
	case !s.isWindows && isLocal:
		return "/" + rest, true
	case !s.isWindows:
		return "", false // a file of the same name here would be another file
	case isLocal:
		path = rest
	case !strings.HasSuffix(host, ":"):
		path = "//" + path
	}
	return strings.ReplaceAll(path, "/", `\`), true
}

// Line is the reverse of [Parse], with a tilde for the home folder.
func Line(path string) string { return local().line(path) }

func (s system) line(path string) string {
	if path == "~" || strings.HasPrefix(path, "~/") {
		path = "./" + path
	}
	line := s.short(path)
	if s.parse(line) == path {
		return line
	}
	// The quote stays open, so that typing can go on, unless the name itself ends in one.
	if strings.HasSuffix(line, `"`) || line != strings.TrimSpace(line) {
		return `"` + line + `"`
	}
	return `"` + line
}

// Short returns a path to show, with a tilde for the home folder.
func Short(path string) string { return local().short(path) }

func (s system) short(path string) string {
	rest, isInHome := strings.CutPrefix(path, s.home)
	// People at Windows do not know the tilde.
	if s.isWindows || len(s.home) < 2 || !isInHome || rest != "" && rest[0] != '/' {
		return path
	}
	return "~" + rest
}

// From returns where a path leads from a folder.
func From(folder, path string) string {
	switch {
	case filepath.VolumeName(path) != "":
		return filepath.Clean(path)
	case path != "" && os.IsPathSeparator(path[0]):
		return filepath.Clean(filepath.VolumeName(folder) + path)
	}
	return filepath.Join(folder, path)
}
