// Package recent keeps the list of the files that were last edited.
//
// The list is a heading with the version of the format, then a path a line, the
// latest first. Each is quoted as in Go, since a name may hold any byte.
package recent

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

const (
	fileName = "recent-files"
	heading  = "# Epitome recent files, version %d\n"
	version  = 1
	// most and mostBytes bound the list.
	most, mostBytes = 20, 1 << 20
)

// Read returns the list that is kept in a folder. It is only a convenience, so what cannot be read is left out.
func Read(folder string) []string {
	paths, _ := parse(load(folder))
	return paths
}

func load(folder string) string {
	if folder == "" {
		return ""
	}
	file, err := os.Open(filepath.Join(folder, fileName))
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }()
	data, _ := io.ReadAll(io.LimitReader(file, mostBytes))
	return string(data)
}

func parse(text string) (paths []string, isLater bool) {
	stored := 0
	_, _ = fmt.Sscanf(text, heading, &stored) // without a heading, the lines still count
	if stored > version {
		return nil, true
	}
	for line := range strings.Lines(text) {
		path, err := strconv.Unquote(strings.TrimSpace(line))
		if err == nil && path != "" && len(paths) < most {
			paths = append(paths, path)
		}
	}
	return paths, false
}

// Add puts some paths at the head of the list. That of a later release is left alone.
func Add(folder string, paths []string) error {
	earlier, isLater := parse(load(folder))
	if folder == "" || len(paths) == 0 || isLater {
		return nil
	}
	var kept []string
	text := fmt.Sprintf(heading, version)
	for _, path := range slices.Concat(paths, earlier) {
		if len(kept) < most && !slices.Contains(kept, path) {
			kept = append(kept, path)
			text += strconv.Quote(path) + "\n"
		}
	}
	return replace(folder, text)
}

// replace never shows half a list to another editor. Only its owner can read a temporary file.
func replace(folder, text string) error {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	file, err := os.CreateTemp(folder, fileName+"-*.new")
	if err != nil {
		return err
	}
	_, err = file.WriteString(text)
	err = errors.Join(err, file.Close())
	if err == nil {
		err = os.Rename(file.Name(), filepath.Join(folder, fileName))
	}
	if err != nil {
		_ = os.Remove(file.Name())
	}
	return err
}
