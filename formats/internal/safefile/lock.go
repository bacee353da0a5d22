package safefile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/user"
	"strconv"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"epitome/model"
)

// Lock is a claim on a file. It is a lock of the system on a companion file,
// so it ends with its process however that ends.
type Lock struct {
	file *flock.Flock
	// weak says that others cannot be relied on to see the claim.
	weak bool
}

// HeldError says who has a file.
type HeldError struct{ Holder model.Message }

func (e *HeldError) Error() string { return e.Unwrap().Error() }

// Unwrap gives the error in both languages.
func (e *HeldError) Unwrap() error {
	return model.Say(
		"it is open in another Epitome: %s",
		"il est ouvert dans un autre Epitome : %s", e.Holder)
}

// A request is one way to ask for the lock.
type request struct {
	flag   int
	shared bool
}

// A colleague's lock file cannot be opened for writing, and without that NFS
// grants only a shared lock. That is enough to tell whether it is held.
var requests = []request{
	{flag: os.O_CREATE | os.O_RDWR},
	{flag: os.O_RDONLY},
	{flag: os.O_RDONLY, shared: true},
}

// tryLock asks the system; tests stand in for other file systems.
var tryLock = func(file *flock.Flock, r request) (bool, error) {
	if r.shared {
		return file.TryRLock()
	}
	return file.TryLock()
}

// errAgain says that the lock file was replaced, and is worth another try.
var errAgain = errors.New("the lock file has changed")

// Acquire locks a resolved path, or returns a [HeldError]. Where no lock file
// can be made, as in a read-only folder, it returns nil and no error: nothing
// can be saved there either.
func Acquire(path string) (*Lock, error) {
	name := beside(path, "lock")
	for range 10 {
		lock, err := claim(name)
		if errors.Is(err, errAgain) {
			continue
		}
		if lock != nil && !lock.weak {
			_ = os.Remove(beside(path, "new")) // left by a save that was killed
		}
		return lock, err
	}
	return nil, &HeldError{Holder: readSignature(name).holder()}
}

func claim(name string) (*Lock, error) {
	var file *flock.Flock
	var failure error
	for i, r := range requests {
		file = flock.New(name, flock.SetFlag(r.flag|noFollow), flock.SetPermissions(0o644))
		locked, err := tryLock(file, r)
		if err != nil {
			failure = err
			continue
		}
		if !locked {
			return nil, &HeldError{Holder: readSignature(name).holder()}
		}
		// What a dead colleague left makes way for a file of our own, if it can.
		if !isStillNamed(file) || i > 0 && os.Remove(name) == nil {
			_ = file.Close()
			return nil, errAgain
		}
		sign(name)
		return &Lock{file: file, weak: r.shared}, nil
	}
	return claimUntested(file, failure)
}

// claimUntested goes by the signature alone, where the system cannot lock.
func claimUntested(file *flock.Flock, cause error) (*Lock, error) {
	name := file.Path()
	_, err := os.Lstat(name)
	if err != nil {
		return nil, nil //nolint:nilerr // see Acquire
	}
	left := readSignature(name)
	if !errors.Is(cause, fs.ErrPermission) && (left == signature{} || left.isDead()) {
		sign(name)
		return &Lock{file: file, weak: true}, nil
	}
	return nil, &HeldError{Holder: model.Say(
		"probably %s. The lock cannot be tested (%s): if no one has the file open, delete %s",
		"sans doute %s. Le verrou ne peut pas être testé (%s) : si personne n'a ouvert le fichier, supprimez %s",
		left.holder(), Explain(cause), name)}
}

// Warning says, if so, that the lock may not keep others out. It accepts a nil Lock.
func (l *Lock) Warning() model.Message {
	if l == nil || !l.weak {
		return model.Message{}
	}
	return model.Say(
		"This disk cannot lock the file, so others may not be told that you have it open.",
		"Ce disque ne permet pas de verrouiller le fichier : d'autres pourraient l'ouvrir sans être prévenus.")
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

// A signature is the lines of a lock file.
type signature struct{ user, host, process, since string }

func sign(name string) {
	who := os.Getenv("USER")
	account, err := user.Current()
	if err == nil {
		who = account.Username
	}
	host, _ := os.Hostname()
	file, err := os.OpenFile(name, os.O_WRONLY|noFollow, 0)
	if err != nil {
		return
	}
	_ = file.Chmod(0o644) // colleagues must be able to read it, whatever the umask
	lines := fmt.Appendf(nil, "%s\n%s\n%d\n%s\n", who, host, os.Getpid(), time.Now().Format(time.RFC3339))
	_, _ = file.WriteAt(lines, lockedBytes)
	_ = file.Truncate(int64(lockedBytes + len(lines)))
	_ = file.Close()
}

func readSignature(name string) signature {
	file, err := os.Open(name)
	if err != nil {
		return signature{}
	}
	defer func() { _ = file.Close() }()
	return signatureIn(file)
}

// signatureIn passes over the first byte if Windows has locked it, or left it empty for its lock.
func signatureIn(file io.ReaderAt) signature {
	content := make([]byte, 400)
	n, _ := file.ReadAt(content, 0)
	if n == 0 {
		n, _ = file.ReadAt(content, 1)
	}
	lines := strings.Split(strings.TrimPrefix(string(content[:n]), "\x00"), "\n")
	if len(lines) < 4 {
		return signature{}
	}
	return signature{user: lines[0], host: lines[1], process: lines[2], since: lines[3]}
}

func (s signature) holder() model.Message {
	if s == (signature{}) {
		return model.Say("someone else", "quelqu'un d'autre")
	}
	since, _ := time.Parse(time.RFC3339, s.since)
	return model.Say(
		"%s on %s, process %s, since %s",
		"%s sur %s, processus %s, depuis le %s", s.user, s.host, s.process, model.Time(since))
}

// isDead reports a process of this machine that has ended.
func (s signature) isDead() bool {
	host, _ := os.Hostname()
	process, err := strconv.Atoi(s.process)
	return err == nil && process > 0 && s.host == host && !isRunning(process)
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
