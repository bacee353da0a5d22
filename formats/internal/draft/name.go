package draft

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// isDraftOf goes by a draft's name, and else by its first line, where the file may be spelled another way.
func isDraftOf(path, file string) bool {
	switch {
	case !strings.HasSuffix(path, extension):
		return false
	case strings.HasPrefix(filepath.Base(path), prefix(file)):
		return true
	}
	return filepath.IsAbs(file) && isOtherSpelling(readHeader(path).File, file)
}

// isOtherSpelling asks the disk whether case, or the way that an accent is
// written, makes a difference. Of a file yet to be made, it goes by the system's habit.
func isOtherSpelling(a, b string) bool {
	if !strings.EqualFold(norm.NFC.String(a), norm.NFC.String(b)) {
		return false
	}
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	if errors.Is(firstErr, fs.ErrNotExist) && errors.Is(secondErr, fs.ErrNotExist) {
		return runtime.GOOS == "windows" || runtime.GOOS == "darwin"
	}
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}
