package safefile

import (
	"fmt"
	"os"
	"os/user"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"epitome/model"
)

// Lock is a claim on a file. It is a lock of the system on a companion file,
// so it ends with its process however that ends.
type Lock struct{ file *flock.Flock }

// HeldError says who has a file.
type HeldError struct{ Holder model.Message }

func (e *HeldError) Error() string { return e.Unwrap().Error() }

// Unwrap gives the error in both languages.
func (e *HeldError) Unwrap() error {
	return model.Say("it is open in another Epitome: %s", "il est ouvert dans un autre Epitome : %s", e.Holder)
}

// Acquire locks a resolved path, or returns a [HeldError]. Where no lock can be
// made, as in a read-only folder, it returns nil and no error: a save still
// compares the file with the one that was opened.
func Acquire(path string) (*Lock, error) {
	name := beside(path, "lock")
	for range 10 {
		file := flock.New(name, flock.SetFlag(os.O_CREATE|os.O_RDWR|noFollow), flock.SetPermissions(0o644))
		locked, err := file.TryLock()
		if err != nil { // a colleague's, which can be locked though not written
			file = flock.New(name, flock.SetFlag(os.O_RDONLY|noFollow))
			if locked, err = file.TryLock(); locked && os.Remove(name) == nil {
				_ = file.Close()
				continue
			}
		}
		switch {
		case err != nil:
			return nil, nil //nolint:nilerr // see above
		case !locked:
			return nil, &HeldError{holder(name)}
		case isStillNamed(file):
			sign(name)
			_ = os.Remove(beside(path, "new")) // left by a save that was killed
			return &Lock{file}, nil
		}
		_ = file.Close()
	}
	return nil, &HeldError{holder(name)}
}

// isStillNamed guards against a holder who removed the file as we opened it.
func isStillNamed(file *flock.Flock) bool {
	held, err := file.Stat()
	if err != nil {
		return false
	}
	named, err := os.Lstat(file.Path())
	return err == nil && os.SameFile(held, named)
}

func sign(name string) {
	who := os.Getenv("USER")
	if u, err := user.Current(); err == nil {
		who = u.Username
	}
	host, _ := os.Hostname()
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_TRUNC|noFollow, 0)
	if err != nil {
		return
	}
	_ = file.Chmod(0o644) // colleagues must be able to read it, whatever the umask
	_, _ = fmt.Fprintf(file, "%s\n%s\n%d\n%s\n", who, host, os.Getpid(), time.Now().Format(time.RFC3339))
	_ = file.Close()
}

func holder(name string) model.Message {
	content, _ := os.ReadFile(name)
	lines := strings.Split(string(content[:min(len(content), 400)]), "\n")
	if len(lines) < 4 {
		return model.Say("someone else", "quelqu'un d'autre")
	}
	since, _ := time.Parse(time.RFC3339, lines[3])
	return model.Say("%s on %s, process %s, since %s", "%s sur %s, processus %s, depuis le %s", lines[0], lines[1], lines[2], model.Time(since))
}

// Release ends the claim. It accepts a nil Lock.
func (l *Lock) Release() {
	if l == nil {
		return
	}
	// Removed while still held, so that no one locks a file that is about to go.
	removed := os.Remove(l.file.Path()) == nil
	_ = l.file.Close()
	if !removed && !CanReplaceOpenFile {
		_ = os.Remove(l.file.Path())
	}
}
