package formats

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"epitome/formats/internal/merge"
	"epitome/model"
)

func recoverDraft(t *testing.T, f *File) Recovery {
	t.Helper()
	d, err := f.Draft()
	if err != nil || d == nil {
		t.Fatalf("no draft: %v", err)
	}
	return f.Recover(d)
}

func TestADraftOutlivesItsEditor(t *testing.T) {
	path := tempFile(t, "f.mrc", inISO(t, marc8Record, "One."))
	options := OpenOptions{DraftFolder: filepath.Join(t.TempDir(), "state")}
	f := open(t, path, options)
	typeIn(t, f, 0, " Été.")
	must(t, f.Save("", false).Run())
	typeIn(t, f, 0, " Été. Unsaved.")
	added, _ := f.Add(model.StandardByID("marc21"))
	typeIn(t, f, added, "New.")
	must(t, f.FlushDraft())
	if d, _ := open(t, path, options).Draft(); d != nil {
		t.Error("the draft of a living editor is offered")
	}
	must(t, f.Close())
	draft := filepath.Join(options.DraftFolder, names(t, options.DraftFolder)[0])
	if info, err := os.Stat(draft); err != nil || info.Mode().Perm() != 0o600 && runtime.GOOS != "windows" {
		t.Errorf("the draft is not private: %v %v", info, err)
	}

	// Recovered work is unsaved work: it is offered again until it is saved.
	f = open(t, path, options)
	recoverDraft(t, f)
	must(t, f.Close())
	f = open(t, path, options)
	if r := recoverDraft(t, f); len(r.Edits) != 2 || r.Unplaced != "" || holds(t, path, "Unsaved") {
		t.Errorf("recovery: %+v", r)
	}
	must(t, f.Save("", false).Run())
	if !holds(t, path, "One. \xe2Et\xe2e. Unsaved.") || !holds(t, path, "New.") ||
		len(names(t, options.DraftFolder)) > 0 {
		t.Errorf("saved %q", readFile(t, path))
	}
}

// The fixture is what the first release wrote. It must open in every later one.
func TestDraftVersion1(t *testing.T) {
	stored := readFile(t, "../testdata/drafts/version-1.draft")
	withDraft := func(data []byte) (*File, string) {
		path := tempFile(t, "f.mrc", fixture(t, "utf-8.mrc"))
		options := OpenOptions{DraftFolder: t.TempDir()}
		f := open(t, path, options)
		typeIn(t, f, 0, "x")
		must(t, f.Close())
		must(t, os.WriteFile(filepath.Join(options.DraftFolder, names(t, options.DraftFolder)[0]), data, 0o600))
		return open(t, path, options), path
	}
	f, path := withDraft(stored)
	recoverDraft(t, f)
	must(t, f.Save("", false).Run())
	if !holds(t, path, "25 $. Suite.") || !holds(t, path, "La mer monte et descend.") ||
		holds(t, path, "La mer mon\x1e") {
		t.Errorf("saved %q", readFile(t, path))
	}
	if got := merge.Fingerprint(entries(t, fixture(t, "utf-8.mrc"))[0].Record()); !bytes.Contains(stored, []byte(got)) {
		t.Errorf("the fingerprint has changed to %s", got)
	}

	f, _ = withDraft(stored[:bytes.LastIndex(stored, []byte(" descend"))])
	if r := recoverDraft(t, f); len(r.Edits) != 2 || !strings.Contains(r.Unplaced, "La mer monte et") {
		t.Errorf("a torn draft yields %+v", r)
	}

	f, _ = withDraft(bytes.Replace(stored, []byte(`"epitome_draft":1`), []byte(`"epitome_draft":99`), 1))
	if d, err := f.Draft(); d != nil || err == nil || len(names(t, f.work.drafts.folder)) != 1 {
		t.Errorf("a later version gives %v, %v", d, err)
	}
}

func TestDraftsOfWorkThatIsSavedElsewhere(t *testing.T) {
	path := tempFile(t, "in.mrc", fixture(t, "utf-8.mrc"))
	options := OpenOptions{DraftFolder: t.TempDir(), Output: path + ".out"}
	f := open(t, path, options)
	typeIn(t, f, 0, "Saved")
	must(t, f.Save("", false).Run())
	typeIn(t, f, 1, "Unsaved")
	must(t, f.Close())
	f = open(t, path, options)
	recoverDraft(t, f)
	must(t, f.Save("", false).Run())
	if !holds(t, options.Output, "Saved") || !holds(t, options.Output, "Unsaved") || holds(t, path, "aved") {
		t.Errorf("output: %q", readFile(t, options.Output))
	}
}

func TestAPipeKeepsItsDraftUntilItsOutputIsWritten(t *testing.T) {
	options := OpenOptions{DraftFolder: t.TempDir()}
	pipe := func() *File {
		f, err := OpenPipe(bytes.NewReader(fixture(t, "standards.txt")), "-", options)
		must(t, err)
		return f
	}
	f := pipe()
	typeIn(t, f, 1, "Kept")
	must(t, errors.Join(f.Save("", false).Run(), f.Close()))
	f = pipe()
	recoverDraft(t, f)
	must(t, f.Save("", false).Run())
	typeIn(t, f, 0, "Dropped")
	var out strings.Builder
	must(t, errors.Join(f.Emit(&out), f.Close()))
	if out.String() != string(fixture(t, "standards.txt"))+"330 ##$aKept\n" || len(names(t, options.DraftFolder)) > 0 {
		t.Errorf("wrote %q", out.String())
	}
}

func TestADraftThatCannotBeWrittenIsReported(t *testing.T) {
	path := tempFile(t, "f.mrc", fixture(t, "utf-8.mrc"))
	f := open(t, path, OpenOptions{DraftFolder: filepath.Join(path, "under-a-file")})
	typeIn(t, f, 0, "x")
	if f.FlushDraft() == nil || f.DraftError() == nil {
		t.Error("no error")
	}
	must(t, f.Save("", false).Run())
}
