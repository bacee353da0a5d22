package batch

import (
	"errors"
	"os"
	"testing"

	"epitome/formats"
)

func TestAnImportNoticesALinkThatMovesBetweenItsReadings(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, errors.Join(os.WriteFile("old", []byte("001 a\n"), 0o600), os.WriteFile("new", []byte("001 b\n"), 0o600)))
	const link = "now"
	must(t, os.Symlink("old", link))
	check := watchFile(link)
	must(t, check())
	must(t, errors.Join(os.Remove(link), os.Symlink("new", link)))
	if err := check(); !errors.Is(err, formats.ErrChanged) {
		t.Errorf("got %v", err)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
