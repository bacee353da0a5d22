package safefile

import (
	"errors"
	"io"
	"io/fs"
	"os"
)

// Backup says whether a replaced file stays, under its name and a tilde.
type Backup struct {
	Wanted bool
	// IsInput reports a file that the work was read from, and that a backup must
	// not replace. It may be nil.
	IsInput func(fs.FileInfo) bool
}

// name takes one more tilde for each file in the way that is an input, or that
// an editor has open.
func (b Backup) name(path string) string {
	for name := path + "~"; ; name += "~" {
		info, err := os.Stat(name)
		if err != nil {
			return name
		}
		_, err = os.Lstat(beside(name, "lock"))
		isOpen := err == nil
		if !isOpen && (b.IsInput == nil || !b.IsInput(info)) {
			return name
		}
	}
}

func (b Backup) make(path string) error {
	temporary := freeName(path, "old")
	defer func() { _ = os.Remove(temporary) }()
	err := os.Link(path, temporary)
	if err != nil {
		err = copyFile(path, temporary)
	}
	if err != nil {
		return err
	}
	return Rename(temporary, b.name(path))
}

func copyFile(from, to string) error {
	in, err := Open(from)
	if err != nil {
		return err
	}
	defer func() { _ = in.Close() }()
	info, err := in.Stat()
	if err != nil {
		return err
	}
	out, err := create(to, 0o600)
	if err != nil {
		return err
	}
	_, err = io.Copy(out, in)
	return errors.Join(err, copyAttributes(from, info, out), out.Sync(), out.Close())
}
