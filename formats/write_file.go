package formats

import (
	"errors"
	"io"
	"os"

	"epitome/formats/internal/safefile"
)

// WriteFile replaces a file with what write produces, as the editor saves: under
// the same lock, whole or not at all, and never over a change made meanwhile.
// Write may read the old file. With backup, the old file is kept as name~.
// An error from write is returned as it is, unless it comes from the output.
func WriteFile(name string, backup bool, write func(io.Writer) error) error {
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return writeDevice(name, write)
	}
	path := safefile.Resolve(name)
	lock, err := safefile.Acquire(path)
	if err != nil {
		return fileError(name, err)
	}
	defer lock.Release()
	before, err := safefile.Look(path)
	if err != nil {
		return fileError(name, err)
	}
	var failure error
	_, err = safefile.Replace(path, before, backup, func(file *os.File) error {
		failure = write(namedWriter{file, name})
		return failure
	})
	if failure != nil {
		return failure
	}
	return fileError(name, err)
}

// writeDevice writes straight to a pipe or device, which a rename would destroy.
func writeDevice(name string, write func(io.Writer) error) error {
	file, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return fileError(name, err)
	}
	return errors.Join(write(namedWriter{file, name}), fileError(name, file.Close()))
}

type namedWriter struct {
	file *os.File
	name string
}

func (w namedWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	return n, fileError(w.name, err)
}
