//go:build unix

package safefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"epitome/model"
)

// CanReplaceOpenFile says that a file can be read on after it is replaced.
const CanReplaceOpenFile = true

const noFollow = syscall.O_NOFOLLOW

// lockedBytes is how much of a lock file is closed to other handles.
const lockedBytes = 0

// anchored leaves a name alone: a ".." in it comes after the link in front of it.
func anchored(name string) string { return name }

func asStored(path string) string { return path }

// checkFree finds nothing in the way, since an open file can be replaced.
func checkFree(string) error { return nil }

func rename(from, to string) error { return os.Rename(from, to) }

func inCommonTerms(err error) error { return err }

var errSticky = model.Say(
	"in this shared folder only the owner of a file may replace it",
	"dans ce dossier partagé, seul le propriétaire d'un fichier peut le remplacer")

// replaceable refuses early what a sticky folder would refuse at the end, when
// a link to the file had been made that could no longer be removed.
func replaceable(path string) error {
	var file, folder unix.Stat_t
	err := errors.Join(unix.Stat(path, &file), unix.Stat(filepath.Dir(path), &folder))
	me := uint32(os.Geteuid())
	if err == nil && folder.Mode&unix.S_ISVTX != 0 && me != 0 && me != file.Uid && me != folder.Uid {
		return errSticky
	}
	return unix.Access(path, unix.W_OK)
}

func isRunning(process int) bool { return !errors.Is(unix.Kill(process, 0), unix.ESRCH) }

// OpenDescriptor returns a copy of the descriptor that a name such as
// /dev/stdout stands for, or nil if it stands for none.
func OpenDescriptor(name string) (*os.File, error) {
	own := []string{"/dev/fd", fmt.Sprintf("/proc/%d/fd", os.Getpid())}
	for range mostLinks {
		name = inRealFolder(name)
		number, err := strconv.Atoi(filepath.Base(name))
		if err == nil && slices.Contains(own, filepath.Dir(name)) {
			copied, err := unix.FcntlInt(uintptr(number), unix.F_DUPFD_CLOEXEC, 0)
			if err != nil {
				return nil, err
			}
			return os.NewFile(uintptr(copied), name), nil
		}
		target, isLink := followLink(name)
		if !isLink {
			break
		}
		name = target
	}
	return nil, nil
}

// copyAttributes keeps the mode, and what it is allowed to of the owner, the
// group and the extended attributes, which hold access lists.
func copyAttributes(path string, info fs.FileInfo, to *os.File) error {
	stat, known := info.Sys().(*syscall.Stat_t)
	if known && to.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = to.Chown(-1, int(stat.Gid))
	}
	copyExtendedAttributes(path, to)
	return ignoreUnsupported(to.Chmod(info.Mode()))
}

func copyExtendedAttributes(path string, to *os.File) {
	names := make([]byte, 4<<10)
	n, err := unix.Listxattr(path, names)
	if err != nil || n == 0 {
		return
	}
	value := make([]byte, 64<<10)
	for name := range strings.SplitSeq(string(names[:n-1]), "\x00") {
		size, err := unix.Getxattr(path, name, value)
		if err == nil {
			_ = unix.Fsetxattr(int(to.Fd()), name, value[:size], 0)
		}
	}
}

// SyncFolder makes the names in a folder durable, where the system can.
func SyncFolder(path string) error {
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
