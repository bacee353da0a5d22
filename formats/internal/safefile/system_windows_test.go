package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/windows"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func holds(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	if string(got) != want {
		t.Errorf("%s holds %q, want %q (%v)", path, got, want, err)
	}
}

func TestEveryWayToNameAFileLeadsToIt(t *testing.T) {
	path, _ := oldFile(t)
	path = Resolve(path)
	drive := filepath.VolumeName(path)
	here := filepath.Join(filepath.Dir(path), "below")
	must(t, os.Mkdir(here, 0o755))
	t.Chdir(here)
	for name, want := range map[string]string{
		path[len(drive):]:      path,
		drive + `..\catalogue`: path,
		`..\CATALOGUE`:         path,
		strings.ToLower(path):  path,
		drive + "new":          here + `\new`,
		`\new`:                 drive + `\new`,
	} {
		if got := Resolve(name); got != want || NameOf(name).Follow(want) != want {
			t.Errorf("%s leads to %s, want %s", name, got, want)
		}
	}
}

func onPause(t *testing.T, run func()) {
	pause = func(time.Duration) { run() }
	t.Cleanup(func() { pause = time.Sleep })
}

func TestAFileThatStaysOpenIsSaidToBeInUse(t *testing.T) {
	path, stamp := oldFile(t)
	must(t, os.WriteFile(path+"~", []byte("older"), 0o644))
	held, err := os.Open(path)
	must(t, err)
	defer func() { _ = held.Close() }()
	onPause(t, func() {})
	_, err = Replace(path, stamp, Backup{Wanted: true}, writeNew)
	left, _ := filepath.Glob(filepath.Join(filepath.Dir(path), ".*"))
	if err == nil || Explain(err) != errInUse || left != nil {
		t.Errorf("got %v, and %v is left", err, left)
	}
	holds(t, path, "old")
	holds(t, path+"~", "older")
}

func TestASaveWaitsForAProgramToLetGoAndKeepsWhatItWrote(t *testing.T) {
	for _, moment := range []string{"wait", "rename"} {
		for written, want := range map[string]string{"": "new", "job": "job"} {
			path, stamp := oldFile(t)
			var held *os.File
			atStep(t, func(name string) (err error) {
				if name == moment {
					held, err = os.OpenFile(path, os.O_RDWR, 0)
				}
				return err
			})
			onPause(t, func() {
				_, err := held.WriteString(written)
				must(t, errors.Join(err, held.Close()))
			})
			_, err := Replace(path, stamp, Backup{}, writeNew)
			if errors.Is(err, ErrChanged) != (written != "") {
				t.Errorf("held at %q: %v", moment, err)
			}
			holds(t, path, want)
		}
	}
}

func accessList(t *testing.T, path string) string {
	t.Helper()
	security, err := windows.GetNamedSecurityInfo(path, windows.SE_FILE_OBJECT, windows.DACL_SECURITY_INFORMATION)
	must(t, err)
	_, entries, _ := strings.Cut(security.String(), "(")
	return entries
}

func TestASaveKeepsTheAccessList(t *testing.T) {
	path, stamp := oldFile(t)
	usual := accessList(t, path)
	me, err := windows.GetCurrentProcessToken().GetTokenUser()
	must(t, err)
	security, err := windows.SecurityDescriptorFromString("D:P(A;;FA;;;" + me.User.Sid.String() + ")(A;;FA;;;WD)")
	must(t, err)
	list, _, err := security.DACL()
	must(t, err)
	must(t, windows.SetNamedSecurityInfo(path, windows.SE_FILE_OBJECT,
		windows.DACL_SECURITY_INFORMATION|windows.PROTECTED_DACL_SECURITY_INFORMATION, nil, nil, list, nil))
	own := accessList(t, path)

	_, err = Replace(path, stamp, Backup{}, writeNew)
	must(t, err)
	if got := accessList(t, path); got != own || own == usual {
		t.Errorf("the list was %s, and is %s; a new file has %s", own, got, usual)
	}
}

func TestWindowsOwnErrorsAreExplained(t *testing.T) {
	for number, want := range map[error]string{
		windows.ERROR_DISK_FULL:           "the disk is full",
		windows.ERROR_HANDLE_DISK_FULL:    "the disk is full",
		windows.ERROR_DISK_QUOTA_EXCEEDED: "the quota",
		windows.ERROR_WRITE_PROTECT:       "read-only",
		windows.ERROR_LOCK_VIOLATION:      "in use",
		windows.ERROR_INVALID_NAME:        "does not allow this name",
		windows.ERROR_INVALID_FUNCTION:    "it is a folder",
	} {
		got := Explain(&fs.PathError{Op: "read", Path: t.TempDir(), Err: number}).Error()
		if !strings.Contains(got, want) {
			t.Errorf("%v is explained as %q", number, got)
		}
	}
}
