package formats

import (
	"errors"
	"io"
	"io/fs"
	"os"

	"epitome/formats/internal/safefile"
	"epitome/formats/internal/state"
	"epitome/model"
)

// WriteFile replaces a file with what write produces, as the editor saves: under
// the same lock, whole or not at all, and never over a change made meanwhile.
// Write may read the old file. With backup, the old file is kept as name~.
// An error from write is returned as it is, unless it comes from the output.
func WriteFile(name string, backup bool, write func(io.Writer) error) error {
	return WriteFileFrom(nil, name, backup, write)
}

// WriteFileFrom is [WriteFile] for work that is read from files. If isInput
// reports that name~ is one of them, it stays, and the backup is name~~.
func WriteFileFrom(isInput func(fs.FileInfo) bool, name string, backup bool, write func(io.Writer) error) error {
	device, err := openDevice(name)
	if err != nil {
		return fileError(name, err)
	}
	if device != nil {
		return errors.Join(write(namedWriter{file: device, name: name}), fileError(name, device.Close()))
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
	keeping := safefile.Backup{Wanted: backup, IsInput: isInput}
	after, err := safefile.Replace(path, before.Through(safefile.NameOf(name)), keeping, func(file *os.File) error {
		failure = write(namedWriter{file: file, name: name})
		return failure
	})
	if failure != nil {
		return failure
	}
	if err != nil && after.Exists() {
		err = model.Say(
			"it was written, but the disk has not confirmed it: %s",
			"il a été écrit, mais le disque ne l'a pas confirmé : %s", safefile.Explain(err))
	}
	return fileError(name, err)
}

// openDevice opens what a rename would destroy: a pipe, a device, or whatever a
// shell has put behind a name such as /dev/stdout. For a file it returns nil.
func openDevice(name string) (*os.File, error) {
	device, err := safefile.OpenDescriptor(name)
	if device != nil || err != nil {
		return device, err
	}
	info, err := os.Stat(name)
	if err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return os.OpenFile(name, os.O_WRONLY, 0)
	}
	return nil, nil
}

type namedWriter struct {
	file *os.File
	name string
}

func (w namedWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	return n, fileError(w.name, err)
}

// TemporaryFile returns a private file that goes with the process, where the system allows, for
// what must be read twice. Call discard in any case.
func TemporaryFile() (file *os.File, discard func(), err error) {
	file, discard, err = state.Temporary()
	return file, discard, fileError(os.TempDir(), err)
}
