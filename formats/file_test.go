package formats

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"epitome/formats/internal/safefile"
	"epitome/model"
)

func open(t *testing.T, path string, options OpenOptions) *File {
	t.Helper()
	f, err := Open(path, options)
	must(t, err)
	t.Cleanup(func() { _ = f.Close() })
	return f
}

func entry(t *testing.T, f *File, i int) *Entry {
	t.Helper()
	e, err := f.Entry(i)
	must(t, err)
	return e
}

func typeIn(t *testing.T, f *File, i int, text string) {
	t.Helper()
	e := entry(t, f, i)
	r, _ := typed(e, text)
	f.Put(e, r)
}

func names(t *testing.T, dir string) (all []string) {
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		all = append(all, e.Name())
	}
	t.Log(dir, all)
	return all
}

func holds(t *testing.T, path, text string) bool {
	return bytes.Contains(readFile(t, path), []byte(text))
}

func TestSaveKeepsBackupModeAndLink(t *testing.T) {
	original := fixture(t, "utf-8.mrc")
	path := tempFile(t, "real.mrc", original)
	link := filepath.Join(t.TempDir(), "link.mrc")
	must(t, errors.Join(os.Chmod(path, 0o640), os.Symlink(path, link)))
	f := open(t, link, OpenOptions{})
	for _, text := range []string{"First", "Second"} {
		typeIn(t, f, 1, text)
		must(t, f.Save("", false).Run())
	}
	info, err := os.Stat(path)
	must(t, err)
	if _, err := os.Readlink(link); err != nil || info.Mode().Perm() != 0o640 || !holds(t, path, "Second") ||
		f.HasUnsaved() {
		t.Errorf("link: %v, mode %v", err, info.Mode())
	}
	if !bytes.Equal(readFile(t, path+"~"), original) {
		t.Error("the backup is not the original")
	}
	e := entry(t, f, 1)
	f.Put(e, e.Record())
	must(t, errors.Join(f.Save("", false).Run(), f.Close()))
	if !bytes.Equal(readFile(t, path), original) ||
		!slices.Equal(names(t, filepath.Dir(path)), []string{"real.mrc", "real.mrc~"}) {
		t.Error("undoing after a save does not give the original, or files are left")
	}
}

func TestAChangedFileIsNeverOverwritten(t *testing.T) {
	path := tempFile(t, "f.txt", []byte("001 a\n520 ##$aOne.\n\n001 b\n520 ##$aTwo.\n\n001 c\n520 ##$aThree.\n"))
	f := open(t, path, OpenOptions{DraftFolder: t.TempDir()})
	for i := range 3 {
		typeIn(t, f, i, " Mine.")
	}
	theirs := "001 new\n520 ##$aNew.\n\n001 b\n520 ##$aTwo, theirs.\n\n001 a\n245 00$aAdded\n520 ##$aOne.\n"
	must(t, os.WriteFile(path, []byte(theirs), 0o644))
	for _, name := range []string{"", path} {
		if err := f.Save(name, true).Run(); !errors.Is(err, ErrChanged) || string(readFile(t, path)) != theirs {
			t.Fatalf("got %v", err)
		}
	}
	recovery, err := f.Reload()
	must(t, errors.Join(err, f.Save("", false).Run()))
	if got := string(readFile(t, path)); got != strings.Replace(theirs, "One.", "One. Mine.", 1) {
		t.Errorf("saved %q", got)
	}
	if want := "[2] b\n520 ##$aTwo. Mine.\n\n[3] c\n520 ##$aThree. Mine.\n\n"; recovery.Unplaced != want ||
		!holds(t, recovery.Kept, want) {
		t.Errorf("unplaced: %q", recovery.Unplaced)
	}
}

func TestALargeFileIsReadInPlace(t *testing.T) {
	one := fixture(t, "utf-8.mrc")
	filler := bytes.Repeat([]byte("\n"), safefile.SmallFile)
	path := tempFile(t, "large.mrc", slices.Concat(one, filler, one))
	f := open(t, path, OpenOptions{})
	typeIn(t, f, 3, "Last")
	must(t, f.Save("", false).Run())
	if _, err := f.Entry(4); !errors.Is(err, io.EOF) || !holds(t, path, "Last") ||
		!bytes.HasPrefix(readFile(t, path), slices.Concat(one, filler)) {
		t.Errorf("after the last record: %v", err)
	}
	if !safefile.CanReplaceOpenFile { // a copy is read instead
		return
	}
	// The backup is the file still being read.
	must(t, os.WriteFile(path+"~", one, 0o644))
	typeIn(t, f, 3, "Again")
	if err := f.Save("", false).Run(); !errors.Is(err, ErrChanged) {
		t.Fatalf("got %v", err)
	}
	_, err := f.Reload()
	must(t, errors.Join(err, f.Save("", false).Run()))
	if !holds(t, path, "Again") {
		t.Error("the edit is lost")
	}
}

func TestEditsSurviveAFailedSave(t *testing.T) {
	path := tempFile(t, "f.mrc", fixture(t, "utf-8.mrc"))
	f := open(t, path, OpenOptions{})
	typeIn(t, f, 1, "Mine")
	other := tempFile(t, "other.mrc", []byte("precious"))
	must(t, os.Remove(path))
	if safefile.CanReplaceOpenFile { // on Windows the lock keeps the folder
		must(t, os.RemoveAll(filepath.Dir(path)))
	}
	if err := f.Save("", false).Run(); !errors.Is(err, ErrRemoved) || !f.HasUnsaved() {
		t.Errorf("got %v", err)
	}
	if err := f.Save(other, false).Run(); !errors.Is(err, ErrExists) {
		t.Errorf("got %v", err)
	}
	must(t, f.Save(other, true).Run())
	if !holds(t, other, "Mine") || !holds(t, other+"~", "precious") || f.Name() != other {
		t.Error("not saved under the other name")
	}
}

func TestASecondEditorIsToldOfTheFirst(t *testing.T) {
	path := tempFile(t, "f.mrc", fixture(t, "utf-8.mrc"))
	first, second := open(t, path, OpenOptions{}), open(t, path, OpenOptions{})
	typeIn(t, second, 1, "Second")
	if err := second.Save("", false).Run(); err == nil || !first.Holder().IsZero() ||
		!strings.Contains(second.Holder().Error(), "process") {
		t.Fatalf("saved (%v); holder %q", err, second.Holder())
	}
	if err := WriteFile(path, true, func(io.Writer) error { return nil }); err == nil {
		t.Error("a batch command ignored the lock")
	}
	must(t, errors.Join(first.Close(), second.Save("", false).Run()))
}

func TestNewRecords(t *testing.T) {
	closed := []string{"koha.txt", "yaz.txt", "double-dagger-with-title.txt", "sequential.aleph", "oai-pmh.xml",
		"packed-in-strings.json"}
	for _, name := range fixtures(t) {
		path := tempFile(t, name, fixture(t, name))
		f := open(t, path, OpenOptions{})
		i, ok := f.Add(model.StandardByID("unimarc-auth"))
		if ok == (slices.Contains(closed, name) || strings.HasPrefix(name, "sru")) {
			t.Errorf("%s: Add gives %v", name, ok)
		}
		if !ok {
			continue
		}
		f.Add(model.StandardByID("marc21")) // never edited, so never saved
		typeIn(t, f, i, "Été")
		must(t, f.Save("", false).Run())
		all := entries(t, readFile(t, path))
		if last := all[len(all)-1]; len(all) != 3 || !slices.Contains(lines(last.Record()), "378 ##$aÉté") ||
			last.Standard().ID() != "unimarc-auth" {
			t.Errorf("%s:\n%s", name, readFile(t, path))
		}
	}
	for _, std := range model.Standards() {
		for name, want := range map[string]Syntax{"new": ISO2709, "new.xml": MARCXML, "new.json": JSON,
			"new.mrk": MRK, "new.txt": Line} {
			path := filepath.Join(t.TempDir(), name)
			f, err := Create(path, std, OpenOptions{})
			must(t, err)
			typeIn(t, f, 0, "Été")
			must(t, errors.Join(f.Save("", false).Run(), f.Close()))
			e := entries(t, readFile(t, path))[0]
			if e.Syntax() != want || e.Standard() != std || len(e.Check(model.CheckOptions{Level: model.Error})) > 0 {
				t.Errorf("%s as %s: %q", std.ID(), name, e.stored)
			}
		}
	}
}

func TestABackupSparesTheInput(t *testing.T) {
	path := tempFile(t, "e.txt", []byte(book("a", "Newer")))
	must(t, os.WriteFile(path+"~", []byte(book("a", "Older")), 0o644))
	f := open(t, path+"~", OpenOptions{Output: path})
	typeIn(t, f, 0, "Mine")
	must(t, f.Save("", false).Run())
	if !holds(t, path, "Mine") || !holds(t, path+"~", "Older") || !holds(t, path+"~~", "Newer") {
		t.Errorf("the folder has %v", names(t, filepath.Dir(path)))
	}
}

func TestFindGoesInOrderAndSeesEdits(t *testing.T) {
	const count = 5000
	path := tempFile(t, "f.txt", bytes.Repeat([]byte("520 ##$aText\n\n"), count))
	f := open(t, path, OpenOptions{})
	added, _ := f.Add(model.StandardByID("marc21"))
	typeIn(t, f, 4000, " mine")
	typeIn(t, f, added, "mine")
	search := Search{
		From: 1,
		Skip: func(i int) bool { return i == 2000 },
		Matches: func(e *Entry, edits []model.Edit) bool {
			return edits != nil || e.Number()%2000 == 1 || e.Number() == 1500
		},
	}
	if got := found(t, f, search); !slices.Equal(got, []int{1499, 4000, added}) {
		t.Errorf("found %v", got)
	}
	search.Before = 4000
	if got := found(t, f, search); !slices.Equal(got, []int{1499}) {
		t.Errorf("found %v before the end", got)
	}
}

func TestSaveChangedWritesEachRecordAsASaveWould(t *testing.T) {
	for _, name := range fixtures(t) {
		path := tempFile(t, name, fixture(t, name))
		f := open(t, path, OpenOptions{})
		typeIn(t, f, 1, "Mine")
		if f.SaveChanged(path, true).Run() == nil {
			t.Errorf("%s: the input was replaced", name)
		}
		must(t, f.SaveChanged(path+".changed", false).Run())
		if !f.HasUnsaved() {
			t.Errorf("%s: called saved", name)
		}
		must(t, f.Save("", false).Run())
		changed := entries(t, readFile(t, path+".changed"))
		if len(changed) != 1 {
			t.Fatalf("%s: %d records", name, len(changed))
		}
		sameFields(t, changed[0].Record(), entries(t, readFile(t, path))[1].Record())
	}
}
