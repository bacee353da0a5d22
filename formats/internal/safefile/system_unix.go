//go:build unix

package safefile

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// CanReplaceOpenFile says that a file can be read on after it is replaced.
const CanReplaceOpenFile = true

const noFollow = syscall.O_NOFOLLOW

func writable(path string) error { return unix.Access(path, unix.W_OK) }

// copyAttributes keeps the mode, and what it is allowed to of the owner, the
// group and the extended attributes, which hold access lists.
func copyAttributes(path string, info fs.FileInfo, to *os.File) error {
	if stat, ok := info.Sys().(*syscall.Stat_t); ok && to.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = to.Chown(-1, int(stat.Gid))
	}
	names, value := make([]byte, 4<<10), make([]byte, 64<<10)
	if n, err := unix.Listxattr(path, names); err == nil && n > 0 {
		for name := range strings.SplitSeq(string(names[:n-1]), "\x00") {
			if n, err := unix.Getxattr(path, name, value); err == nil {
				_ = unix.Fsetxattr(int(to.Fd()), name, value[:n], 0)
			}
		}
	}
	return ignoreUnsupported(to.Chmod(info.Mode()))
}

func syncFolder(path string) error {
	folder, err := os.Open(path)
	if err != nil {
		return ignoreUnsupported(err)
	}
	return errors.Join(ignoreUnsupported(folder.Sync()), folder.Close())
}

// ignoreUnsupported forgives file systems without modes or folder syncs, such as Windows shares.
func ignoreUnsupported(err error) error {
	if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) || errors.Is(err, fs.ErrPermission) {
		return nil
	}
	return err
}
