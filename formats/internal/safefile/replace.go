package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
)

// step runs before each step of a replacement; tests make it fail.
var step = func(string) error { return nil }

// Replace writes a new file beside path and renames it over the old one, which
// must still be in the expected state. The path must be resolved, and the caller
// should hold its lock.
//
// The new file is in place if and only if the stamp returned exists.
func Replace(path string, expected Stamp, backup Backup, write func(*os.File) error) (Stamp, error) {
	r := replacement{path: path, expected: expected, backup: backup}
	defer r.clean()
	steps := []struct {
		name string
		run  func() error
	}{
		{name: "check", run: r.checkReplaceable},
		{name: "create", run: r.create},
		{name: "write", run: func() error { return write(r.file) }},
		{name: "attributes", run: r.copyAttributes},
		{name: "sync", run: func() error { return r.file.Sync() }},
		{name: "close", run: r.close},
		{name: "wait", run: r.waitUntilFree},
		// Before the backup, so that a conflict does not cost the last one, and again at the last moment.
		{name: "compare", run: r.compare},
		{name: "backup", run: r.backUp},
		{name: "compare again", run: r.compare},
		{name: "rename", run: r.rename},
	}
	for _, s := range steps {
		err := step(s.name)
		if err == nil {
			err = s.run()
		}
		if err != nil {
			return Stamp{}, err
		}
	}
	err := step("sync folder")
	if err != nil {
		return r.written, err
	}
	return r.written, SyncFolder(filepath.Dir(path))
}

type replacement struct {
	path, temporary   string
	expected, written Stamp
	backup            Backup
	file              *os.File
}

func (r *replacement) compare() error { return r.expected.Check(r.path) }

func (r *replacement) waitUntilFree() error {
	return patiently(func() error { return checkFree(r.path) })
}

// rename compares again after each wait: the program that held the file may have written to it.
func (r *replacement) rename() error {
	err := rename(r.temporary, r.path)
	if !isInUse(err) {
		return err
	}
	return patiently(func() error {
		err := r.compare()
		if err != nil {
			return err
		}
		return rename(r.temporary, r.path)
	})
}

// checkReplaceable respects a read-only file, which a rename would not.
func (r *replacement) checkReplaceable() error {
	err := r.compare()
	if err != nil || !r.expected.Exists() {
		return err
	}
	return patiently(func() error { return replaceable(r.path) })
}

func (r *replacement) create() (err error) {
	mode := fs.FileMode(0o666)
	if r.expected.Exists() {
		mode = 0o600 // until it has the old file's own
	}
	r.temporary = freeName(r.path, "new")
	r.file, err = create(r.temporary, mode)
	return err
}

// freeName returns the name of a companion, having removed what a killed process
// left under it. What cannot be removed, such as a colleague's, is passed over.
func freeName(path, suffix string) string {
	name := beside(path, suffix)
	for n := 2; ; n++ {
		_ = os.Remove(name)
		_, err := os.Lstat(name)
		if err != nil {
			return name
		}
		name = beside(path, suffix+strconv.Itoa(n))
	}
}

// create follows no link.
func create(path string, mode fs.FileMode) (*os.File, error) {
	return os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
}

func (r *replacement) copyAttributes() error {
	info, err := os.Stat(r.path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	return copyAttributes(r.path, info, r.file)
}

func (r *replacement) close() error {
	err := r.file.Close()
	if err != nil {
		return err
	}
	r.written, err = Look(r.temporary)
	return err
}

func (r *replacement) backUp() error {
	if !r.backup.Wanted || !r.expected.Exists() {
		return nil
	}
	return r.backup.make(r.path)
}

func (r *replacement) clean() {
	if r.file != nil {
		_ = r.file.Close()
		_ = os.Remove(r.temporary)
	}
}
