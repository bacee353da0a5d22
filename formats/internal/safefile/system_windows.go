package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"golang.org/x/sys/windows"

	"epitome/model"
)

// CanReplaceOpenFile says that a file can be read on after it is replaced.
const CanReplaceOpenFile = false

const noFollow = 0

// lockedBytes is how much of a lock file is closed to other handles, even the holder's own.
const lockedBytes = 1

// anchored has Windows say where a name is. Neither \x nor C:x is absolute, and
// neither need be in the working folder.
func anchored(name string) string {
	path, err := filepath.Abs(name)
	if err != nil {
		return name
	}
	return path
}

// asStored spells a path as the disk does, so that a save under a name typed in
// another case, or in its short form, does not rename the file.
func asStored(path string) string {
	stored, err := filepath.EvalSymlinks(path)
	if err != nil {
		return path
	}
	return stored
}

func replaceable(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

// checkFree reports a file that any program has open, by asking to be alone with it.
func checkFree(path string) error {
	name, err := windows.UTF16PtrFromString(extended(path))
	if err != nil {
		return err
	}
	handle, err := windows.CreateFile(name, windows.GENERIC_READ, 0, nil, windows.OPEN_EXISTING, 0, 0)
	if err == nil {
		return windows.CloseHandle(handle)
	}
	if isInUse(err) {
		return err
	}
	return nil // the step that it hinders will tell
}

// rename tells a target that is open from one that is forbidden: Windows denies access to both.
func rename(from, to string) error {
	err := os.Rename(from, to)
	if errors.Is(err, windows.ERROR_ACCESS_DENIED) && checkFree(to) != nil {
		return errInUse
	}
	return err
}

var errBadName = model.Say(
	`Windows does not allow this name; a name cannot hold < > : " | ? or *`,
	`Windows n'admet pas ce nom ; un nom ne peut pas contenir < > : " | ? ni *`)

// inCommonTerms turns Windows' own error numbers into those that [Explain] knows.
func inCommonTerms(err error) error {
	number, _ := errors.AsType[syscall.Errno](err)
	switch number {
	case windows.ERROR_SHARING_VIOLATION, windows.ERROR_LOCK_VIOLATION, windows.ERROR_USER_MAPPED_FILE:
		return errInUse
	case windows.ERROR_DISK_FULL, windows.ERROR_HANDLE_DISK_FULL, windows.ERROR_DISK_QUOTA_EXCEEDED,
		windows.ERROR_NOT_ENOUGH_QUOTA, windows.ERROR_FILE_TOO_LARGE:
		return syscall.ENOSPC
	case windows.ERROR_WRITE_PROTECT:
		return syscall.EROFS
	case windows.ERROR_INVALID_NAME:
		return errBadName
	case windows.ERROR_INVALID_FUNCTION:
		if isAboutFolder(err) {
			return syscall.EISDIR
		}
	}
	return err
}

func isAboutFolder(err error) bool {
	failed, namesPath := errors.AsType[*fs.PathError](err)
	if !namesPath {
		return false
	}
	info, err := os.Stat(failed.Path)
	return err == nil && info.IsDir()
}

// isRunning counts a process that we may not look at, such as a colleague's.
func isRunning(process int) bool {
	found, err := os.FindProcess(process)
	if err == nil {
		_ = found.Release()
	}
	return !errors.Is(err, windows.ERROR_INVALID_PARAMETER)
}

// OpenDescriptor returns nil: no name stands for a descriptor on Windows.
func OpenDescriptor(string) (*os.File, error) { return nil, nil }

// copyAttributes keeps the read-only mark, and what it is allowed to of the
// owner and the access list. ReplaceFile would keep them too, but it takes the
// old file away before it names the new one, and may fail or die in between.
func copyAttributes(path string, info fs.FileInfo, to *os.File) error {
	copySecurity(extended(path), extended(to.Name()))
	return to.Chmod(info.Mode())
}

// copySecurity ignores failures: some disks have no access lists, and some shares let no one set them.
func copySecurity(from, to string) {
	const file = windows.SE_FILE_OBJECT
	security, err := windows.GetNamedSecurityInfo(from, file,
		windows.OWNER_SECURITY_INFORMATION|windows.DACL_SECURITY_INFORMATION)
	if err != nil || security == nil {
		return
	}
	list, _, err := security.DACL()
	if err == nil {
		_ = windows.SetNamedSecurityInfo(to, file,
			windows.DACL_SECURITY_INFORMATION|inheritanceOf(security), nil, nil, list, nil)
	}
	owner, _, err := security.Owner()
	if err == nil {
		_ = windows.SetNamedSecurityInfo(to, file, windows.OWNER_SECURITY_INFORMATION, owner, nil, nil, nil)
	}
}

// inheritanceOf says whether a file also takes the rights that its folder gives.
func inheritanceOf(security *windows.SECURITY_DESCRIPTOR) windows.SECURITY_INFORMATION {
	control, _, err := security.Control()
	if err == nil && control&windows.SE_DACL_PROTECTED != 0 {
		return windows.PROTECTED_DACL_SECURITY_INFORMATION
	}
	return windows.UNPROTECTED_DACL_SECURITY_INFORMATION
}

// extended spells a long absolute path so that Windows takes it, as package os does for its own calls.
func extended(path string) string {
	const prefix = `\\?\`
	if len(path) < windows.MAX_PATH || strings.HasPrefix(path, prefix) {
		return path
	}
	share, isShare := strings.CutPrefix(path, `\\`)
	if isShare {
		return prefix + `UNC\` + share
	}
	return prefix + path
}

// SyncFolder does nothing: Windows has no way to sync a folder.
func SyncFolder(string) error { return nil }
