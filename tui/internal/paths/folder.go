package paths

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"epitome/model"
)

// Separator ends the name of a folder.
const Separator = string(filepath.Separator)

// Entry is a file or a folder in a list.
type Entry struct {
	// Name ends with [Separator] if it is a folder's.
	Name, Path string
	Size       int64
	Modified   time.Time
}

// IsFolder is also true of a link to one.
func (e Entry) IsFolder() bool { return strings.HasSuffix(e.Name, Separator) }

// IsHiddenFrom reports a name with a leading dot, which is listed only once the dot is typed.
func (e Entry) IsHiddenFrom(typed string) bool {
	return strings.HasPrefix(e.Name, ".") && !strings.HasPrefix(typed, ".")
}

// List reads a folder: its folders, then its files, each by name. It leaves out
// pipes and devices, which could keep a reader waiting for ever.
func List(folder string) ([]Entry, error) {
	read, err := os.ReadDir(folder)
	var folders, files []Entry
	for _, found := range read {
		path := filepath.Join(folder, found.Name())
		info, err := found.Info()
		if found.Type()&(fs.ModeSymlink|fs.ModeIrregular) != 0 { // the latter is a junction, on Windows
			info, err = os.Stat(path)
		}
		switch {
		case err != nil:
		case info.IsDir():
			folders = append(folders, Entry{Name: found.Name() + Separator, Path: path})
		case info.Mode().IsRegular():
			files = append(files, Entry{Name: found.Name(), Path: path, Size: info.Size(), Modified: info.ModTime()})
		}
	}
	return slices.Concat(byName(folders), byName(files)), err
}

func byName(entries []Entry) []Entry {
	folded := make(map[string]string, len(entries))
	for _, e := range entries {
		folded[e.Name] = model.Fold(e.Name)
	}
	slices.SortStableFunc(entries, func(a, b Entry) int { return cmp.Compare(folded[a.Name], folded[b.Name]) })
	return entries
}

// Above returns the way out of a folder: its parent or, at the top of a Windows drive, the other drives.
func Above(folder string) []Entry {
	if parent := filepath.Dir(folder); parent != folder {
		return []Entry{{Name: ".." + Separator, Path: parent}}
	}
	var others []Entry
	for _, drive := range drives() {
		if !strings.EqualFold(drive, folder) {
			others = append(others, Entry{Name: drive, Path: drive})
		}
	}
	return others
}

// Complete extends a path as far as the entries of its folder agree, and returns those that it may yet become.
// Case and accents count only if some name starts exactly as typed.
func Complete(path string, entries []Entry) (completed string, candidates []Entry) {
	folder, start := filepath.Split(path)
	var loose []Entry
	for _, e := range entries {
		switch {
		case e.IsHiddenFrom(start):
		case strings.HasPrefix(e.Name, start):
			candidates = append(candidates, e)
		case strings.HasPrefix(model.Fold(e.Name), model.Fold(start)):
			loose = append(loose, e)
		}
	}
	if candidates == nil {
		candidates = loose
	}
	if candidates == nil {
		return path, nil
	}
	shared := candidates[0].Name
	for _, e := range candidates {
		for !strings.HasPrefix(e.Name, shared) {
			_, size := utf8.DecodeLastRuneInString(shared)
			shared = shared[:len(shared)-size]
		}
	}
	if !strings.HasPrefix(model.Fold(shared), model.Fold(start)) {
		return path, candidates
	}
	return folder + shared, candidates
}
