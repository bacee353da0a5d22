package safefile

import (
	"io/fs"
	"os"
)

// CanReplaceOpenFile says that a file can be read on after it is replaced.
const CanReplaceOpenFile = false

const noFollow = 0

func writable(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

func copyAttributes(_ string, info fs.FileInfo, to *os.File) error { return to.Chmod(info.Mode()) }

// syncFolder does nothing: Windows has no way to sync a folder.
func syncFolder(string) error { return nil }
