// Package state has what drafts, journals and a catalogue's answers share: files that only their
// owner can read, and a log of JSON lines. Each format keeps its own version, in its first line.
package state

import (
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"
)

// Create makes a new private file in a private folder, named as by [os.CreateTemp].
func Create(folder, pattern string) (*os.File, error) {
	if err := MakeFolder(folder); err != nil {
		return nil, err
	}
	return os.CreateTemp(folder, pattern)
}

// MakeFolder makes a private folder, unless it is there.
func MakeFolder(folder string) error { return os.MkdirAll(folder, 0o700) }

// WriteSynced returns once the data is on the disk. The flags are those of [os.OpenFile].
func WriteSynced(path string, flags int, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|flags, 0o600)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Sync(), file.Close())
}

// Temporary returns a private file that goes with the process, however that ends. Call discard in any case.
func Temporary() (file *os.File, discard func(), err error) {
	path := filepath.Join(os.TempDir(), "epitome-"+rand.Text())
	file, err = os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL|deleteOnClose, 0o600)
	if err != nil {
		return nil, nil, err
	}
	if deleteOnClose == 0 {
		_ = os.Remove(path)
	}
	return file, func() { _ = file.Close() }, nil // its content is no longer wanted
}
