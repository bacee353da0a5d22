//go:build unix

package formats

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

const (
	oldExport = "001 a\n245 00$aTides\n520 ##$aOne.\n"
	newcomer  = "001 b\n245 00$aDunes\n520 ##$aTwo.\n\n"
	newExport = newcomer + oldExport
	editedOld = "001 a\n245 00$aTides\n520 ##$aOne. Mine.\n"
)

// A linked is a name that leads through a link to old/f.txt, and later to new/f.txt.
type linked struct{ name, link, first, second string }

func (l linked) point(t *testing.T, target string) {
	_ = os.Remove(l.link)
	must(t, os.Symlink(target, l.link))
}

func withEachLink(t *testing.T, test func(*testing.T, linked)) {
	for kind, l := range map[string]linked{
		"file":   {name: "now.txt", link: "now.txt", first: "old/f.txt", second: "new/f.txt"},
		"folder": {name: "now/f.txt", link: "now", first: "old", second: "new"},
	} {
		t.Run(kind, func(t *testing.T) {
			t.Chdir(t.TempDir())
			for folder, content := range map[string]string{"old": oldExport, "new": newExport} {
				must(t, os.Mkdir(folder, 0o755))
				must(t, os.WriteFile(folder+"/f.txt", []byte(content), 0o644))
			}
			l.point(t, l.first)
			test(t, l)
		})
	}
}

// newExportIs also checks that the old export is untouched.
func newExportIs(t *testing.T, want string) {
	t.Helper()
	gotOld, gotNew := string(readFile(t, "old/f.txt")), string(readFile(t, "new/f.txt"))
	if gotOld != oldExport || gotNew != want {
		t.Fatalf("the old export is %q, and the new one %q", gotOld, gotNew)
	}
}

func lockedIn(t *testing.T, folders ...string) {
	t.Helper()
	locks, _ := filepath.Glob("[on][le][dw]/.*lock")
	for i, lock := range locks {
		locks[i] = filepath.Dir(lock)
	}
	if !slices.Equal(locks, folders) {
		t.Fatalf("the locks are in %q, not %q", locks, folders)
	}
}

func failsWith(t *testing.T, err, want error) {
	t.Helper()
	if !errors.Is(err, want) {
		t.Fatalf("got %v, want %v", err, want)
	}
}

func TestALinkPointedElsewhereIsAChangedFile(t *testing.T) {
	withEachLink(t, func(t *testing.T, l linked) {
		options := OpenOptions{DraftFolder: t.TempDir()}
		f := open(t, l.name, options)
		typeIn(t, f, 0, " Mine.")
		l.point(t, l.second)
		failsWith(t, f.Save("", false).Run(), ErrChanged)
		failsWith(t, f.Save(l.name, true).Run(), ErrChanged)
		newExportIs(t, newExport)

		plan, err := f.PlanReload(t.Context(), Reloading{})
		must(t, err)
		plan.Abandon()
		lockedIn(t, "old")
		for range 2 {
			_, err = f.Reload()
			must(t, err)
			lockedIn(t, "new")
		}
		must(t, f.Close())
		lockedIn(t)

		if d, _ := open(t, "old/f.txt", options).Draft(); d != nil {
			t.Error("the draft stayed with the old export")
		}
		f = open(t, l.name, options)
		recoverDraft(t, f)
		must(t, f.Save("", false).Run())
		newExportIs(t, newcomer+editedOld)
	})
}

func TestASaveFollowsALinkAfterAReload(t *testing.T) {
	withEachLink(t, func(t *testing.T, l linked) {
		f := open(t, l.name, OpenOptions{})
		must(t, f.Save("", false).Run())
		typeIn(t, f, 0, " Mine.")
		l.point(t, "nowhere")
		failsWith(t, f.Save("", false).Run(), ErrRemoved)
		_, err := f.Reload()
		failsWith(t, err, os.ErrNotExist)
		lockedIn(t, "old")

		l.point(t, l.second)
		_, err = f.Reload()
		must(t, err)
		must(t, f.Save("", false).Run())
		newExportIs(t, newcomer+editedOld)
		if string(readFile(t, "new/f.txt~")) != newExport {
			t.Error("the new export has no backup")
		}
	})
}

func TestAnOutputPointedElsewhereIsNotReplacedUnasked(t *testing.T) {
	withEachLink(t, func(t *testing.T, l linked) {
		f := open(t, tempFile(t, "in.txt", []byte(oldExport)), OpenOptions{Output: l.name})
		typeIn(t, f, 0, " Mine.")
		l.point(t, l.second)
		failsWith(t, f.Save("", false).Run(), ErrExists)
		failsWith(t, f.Save(l.name, false).Run(), ErrExists)
		newExportIs(t, newExport)
		must(t, f.Save(l.name, true).Run())
		newExportIs(t, editedOld)
		lockedIn(t, "new")
	})
}

func TestAReloadFollowsTheInputAndKeepsTheOutput(t *testing.T) {
	withEachLink(t, func(t *testing.T, l linked) {
		f := open(t, l.name, OpenOptions{Output: "out.txt"})
		typeIn(t, f, 0, " Mine.")
		l.point(t, l.second)
		_, err := f.Reload()
		must(t, err)
		must(t, f.Save("", false).Run())
		newExportIs(t, newExport)
		if got := string(readFile(t, "out.txt")); got != newcomer+editedOld {
			t.Errorf("the output is %q", got)
		}
	})
}

func TestABatchStopsIfItsLinkIsPointedElsewhere(t *testing.T) {
	withEachLink(t, func(t *testing.T, l linked) {
		failsWith(t, WriteFile(l.name, true, func(w io.Writer) error {
			l.point(t, l.second)
			_, err := io.WriteString(w, editedOld)
			return err
		}), ErrChanged)
		newExportIs(t, newExport)
		lockedIn(t)
	})
}
