package safefile

import (
	"errors"
	"os"
	"strconv"
	"strings"
	"testing"
)

// A lockedFile refuses any read that touches its first byte, as LockFileEx has it. Wine does not.
type lockedFile string

func (f lockedFile) ReadAt(p []byte, offset int64) (int, error) {
	if offset == 0 {
		return 0, errors.New("another process has locked a portion of the file")
	}
	return strings.NewReader(string(f)).ReadAt(p, offset)
}

func TestASignatureIsReadAroundTheLockedByte(t *testing.T) {
	const lines = "ann\ndesk\n12\n2024-05-06T07:08:09Z\n"
	want := signature{user: "ann", host: "desk", process: "12", since: "2024-05-06T07:08:09Z"}
	for _, got := range []signature{
		signatureIn(lockedFile("\x00" + lines)),
		signatureIn(strings.NewReader("\x00" + lines)),
		signatureIn(strings.NewReader(lines)),
	} {
		if got != want {
			t.Errorf("got %+v", got)
		}
	}
}

func TestTheHolderOfALockIsNamed(t *testing.T) {
	path, _ := oldFile(t)
	lock, err := Acquire(path)
	if err != nil {
		t.Fatal(err)
	}
	defer lock.Release()
	_, err = Acquire(path)
	if err == nil || !strings.Contains(err.Error(), "process "+strconv.Itoa(os.Getpid())) {
		t.Errorf("got %v", err)
	}
}
