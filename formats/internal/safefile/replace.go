package safefile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// step runs before each step of a replacement; tests make it fail.
var step = func(string) error { return nil }

// Replace writes a new file beside path and renames it over the old one, which
// must still be in the expected state. With backup the old one stays as path~.
// The path must be resolved, and the caller should hold its lock.
//
// The new file is in place if and only if the stamp returned exists.
func Replace(path string, expected Stamp, backup bool, write func(*os.File) error) (Stamp, error) {
	r := replacement{path: path, temporary: beside(path, "new"), expected: expected}
	defer r.clean()
	steps := []struct {
		name string
		run  func() error
	}{
		{"check", r.checkWritable},
		{"create", r.create},
		{"write", func() error { return write(r.file) }},
		{"attributes", r.copyAttributes},
		{"sync", func() error { return r.file.Sync() }},
		{"close", r.close},
		// Before the backup, so that a conflict does not cost the last one, and again at the last moment.
		{"compare", r.compare},
		{"backup", func() error { return r.backUp(backup) }},
		{"compare again", r.compare},
		{"rename", func() error { return os.Rename(r.temporary, path) }},
	}
	for _, s := range steps {
		if err := step(s.name); err != nil {
			return Stamp{}, err
		}
		if err := s.run(); err != nil {
			return Stamp{}, err
		}
	}
	if err := step("sync folder"); err != nil {
		return r.written, err
	}
	return r.written, syncFolder(filepath.Dir(path))
}

type replacement struct {
	path, temporary   string
	expected, written Stamp
	file              *os.File
}

func (r *replacement) compare() error { return r.expected.Check(r.path) }

// checkWritable respects a read-only file, which a rename would not.
func (r *replacement) checkWritable() error {
	if err := r.compare(); err != nil || !r.expected.Exists() {
		return err
	}
	return writable(r.path)
}

func (r *replacement) create() (err error) {
	mode := fs.FileMode(0o666)
	if r.expected.Exists() {
		mode = 0o600 // until it has the old file's own
	}
	r.file, err = createAnew(r.temporary, mode)
	return err
}

// createAnew removes what a killed process left, and follows no link.
func createAnew(path string, mode fs.FileMode) (*os.File, error) {
	_ = os.Remove(path)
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

func (r *replacement) close() (err error) {
	if err = r.file.Close(); err == nil {
		r.written, err = Look(r.temporary)
	}
	return err
}

func (r *replacement) backUp(wanted bool) error {
	if !wanted || !r.expected.Exists() {
		return nil
	}
	temporary := beside(r.path, "old")
	_ = os.Remove(temporary)
	defer func() { _ = os.Remove(temporary) }()
	if os.Link(r.path, temporary) != nil {
		if err := copyFile(r.path, temporary); err != nil {
			return err
		}
	}
	return os.Rename(temporary, r.path+"~")
}

func copyFile(from, to string) error {
	in, err := os.Open(from)
	if err != nil {
		return err
	}
	defer func() { _ = in.Close() }()
	info, err := in.Stat()
	if err != nil {
		return err
	}
	out, err := createAnew(to, 0o600)
	if err != nil {
		return err
	}
	_, err = io.Copy(out, in)
	return errors.Join(err, copyAttributes(from, info, out), out.Sync(), out.Close())
}

func (r *replacement) clean() {
	if r.file != nil {
		_ = r.file.Close()
		_ = os.Remove(r.temporary)
	}
}
