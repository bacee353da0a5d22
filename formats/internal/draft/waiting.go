package draft

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// Waiting returns what the abandoned drafts of a folder were written for, the latest first.
func Waiting(folder string) []string {
	entries, _ := os.ReadDir(folder)
	var files []string
	written := map[string]time.Time{}
	for _, entry := range entries {
		if !strings.HasSuffix(entry.Name(), extension) {
			continue
		}
		file := readHeader(filepath.Join(folder, entry.Name())).File
		if _, isKnown := written[file]; isKnown {
			continue
		}
		for _, a := range Find(folder, file) {
			if len(a.Changes)+len(a.Scraps) > 0 {
				written[file] = a.Written
			}
		}
		if _, hasWork := written[file]; hasWork {
			files = append(files, file)
		}
	}
	slices.SortFunc(files, func(a, b string) int { return written[b].Compare(written[a]) })
	return files
}

// readHeader returns a zero one if it cannot be read.
func readHeader(path string) (h header) {
	file, err := os.Open(path)
	if err != nil {
		return h
	}
	defer func() { _ = file.Close() }()
	_ = json.NewDecoder(file).Decode(&h)
	return h
}
