//go:build linux

package journal

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// addWithin adds a write while no file may grow beyond a size.
func addWithin(t *testing.T, w *Writer, size uint64, write Write) error {
	t.Helper()
	var usual syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual); err != nil {
		t.Fatal(err)
	}
	if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: size, Max: usual.Max}); err != nil {
		t.Skip("the size of files cannot be limited:", err)
	}
	defer func() { _ = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual) }()
	return w.Add(write)
}

func TestAWriteThatFindsNoRoomLeavesNothingToRevert(t *testing.T) {
	folder := t.TempDir()
	w := NewWriter(folder, Header{Catalogue: "main"})
	long := Write{Key: "1", Title: strings.Repeat("Tides ", 1000)}
	for _, room := range []uint64{0, 20, 1000} {
		err := addWithin(t, w, room, long)
		left, _ := filepath.Glob(filepath.Join(folder, "*"))
		if err == nil || w.Path() != "" || left != nil {
			t.Fatalf("with room for %d bytes: %v, the journal is %q, and %q is left", room, err, w.Path(), left)
		}
	}
	if err := w.Add(Write{Key: "2"}); err != nil {
		t.Fatal(err)
	}
	before, _ := os.ReadFile(w.Path())
	err := addWithin(t, w, 1000, long)
	after, _ := os.ReadFile(w.Path())
	if err == nil || len(before) == 0 || string(after) != string(before) {
		t.Errorf("%v, and the journal went from %q to %q", err, before, after)
	}
}
