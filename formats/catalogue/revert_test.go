package catalogue

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"epitome/formats"
	"epitome/formats/testdata/kohatest"
	"epitome/model"
)

// revert takes a journal back, and returns the records that it left alone.
func revert(t *testing.T, store *Store, path string) (left []Reversal) {
	t.Helper()
	journal, err := ReadJournal(path)
	if err != nil {
		t.Fatal(err)
	}
	for reversal, err := range store.Reversals(t.Context(), journal) {
		if err != nil {
			t.Fatal(err)
		}
		if reversal.Left != nil {
			left = append(left, reversal)
		}
		if model.Diff(reversal.Base, reversal.Mine) != nil {
			commit(t, store, reversal.Change, formats.Saved, "")
		}
	}
	return left
}

// revert returns the keys of the records that it left alone.
func (l *library) revert(path string) (left []string) {
	l.t.Helper()
	journal, err := ReadJournal(path)
	if err != nil {
		l.t.Fatal(err)
	}
	for _, reversal := range revert(l.t, l.open(journal.Path), path) {
		left = append(left, reversal.Key)
	}
	return left
}

func TestARevertLeavesWhatOthersHaveChanged(t *testing.T) {
	l := newLibrary(t, kohatest.Site{StripWhitespace: true, Locked: []int{6}}, slices.Repeat([]string{"Old."}, 6)...)
	store := l.open("")
	for id := 1; id <= 6; id++ {
		store.Commit(t.Context(), []formats.Change{l.change(store, id, "Mine. ")})
	}
	l.commit(store, l.change(store, 1, "Mine again."), formats.Saved, "")
	l.SetTexts(kohatest.Biblios, 2, "245", "Book 2 : a better title")
	l.SetTexts(kohatest.Biblios, 3, "520", "Theirs.")
	l.Delete(kohatest.Biblios, 4)
	l.SetTexts(kohatest.Biblios, 5, "520", "Theirs.")
	l.commit(store, l.change(store, 5, "Mine again."), formats.Saved, "")
	l.SetTexts(kohatest.Biblios, 6, "520", "Mine.")
	for range 2 {
		if left := l.revert(store.Journal()); !slices.Equal(left, []string{"3", "4", "5"}) {
			t.Errorf("left %v", left)
		}
		for id, text := range map[int]string{1: "Old.", 2: "Old.", 3: "Theirs.", 5: "Theirs.", 6: "Mine."} {
			l.holds(id, text)
		}
	}
	if got := l.Texts(kohatest.Biblios, 2, "245"); got[0] != "Book 2 : a better title" {
		t.Errorf("the title is %q", got)
	}
}

func TestARemovedSummaryReturnsToItsPlace(t *testing.T) {
	l := newLibrary(t, kohatest.Site{})
	book := kohatest.Book("Out of order", "1", "First.")
	book.Fields = append(book.Fields, kohatest.Field("520", "a", "After the subject."))
	l.Put(kohatest.Biblios, 1, book)
	tags := func() (all []string) {
		for _, f := range l.Record(kohatest.Biblios, 1).Fields {
			all = append(all, f.Tag)
		}
		return all
	}
	before, store := tags(), l.open("")
	l.commit(store, l.change(store, 1), formats.Saved, "")
	l.revert(store.Journal())
	if !slices.Equal(tags(), before) {
		t.Errorf("%v became %v", before, tags())
	}
}

func TestAJournalIsPrivate(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("files have no mode here")
	}
	l := newLibrary(t, kohatest.Site{}, "Old.")
	l.journals = filepath.Join(l.journals, "new")
	store := l.open("")
	l.commit(store, l.change(store, 1, "Mine."), formats.Saved, "")
	for _, path := range []string{l.journals, store.Journal()} {
		if info, err := os.Stat(path); err != nil || info.Mode().Perm()&0o077 != 0 {
			t.Errorf("%s: %v, %v", path, info, err)
		}
	}
}

func TestAJournalOfEachVersionIsTakenBackWhereItWasWrittenOnly(t *testing.T) {
	for name, subject := range map[string]string{"version-1.jsonl": "Sisters", "version-2.jsonl": "Sist"} {
		l := newLibrary(t, kohatest.Site{}, "Two sisters.", "Refused.", "Added.")
		l.SetTexts(kohatest.Biblios, 3, "650", subject)
		l.revertFixture("../../testdata/journals/" + name)
		l.holds(1, "Two  sisters.")
		l.holds(2, "Refused.")
		l.holds(3)
		if got := l.Texts(kohatest.Biblios, 3, "650"); !slices.Equal(got, []string{"Sisters"}) {
			t.Errorf("%s: the subjects are %q", name, got)
		}
	}
}

func (l *library) revertFixture(fixture string) {
	t := l.t
	journal, err := ReadJournal(fixture)
	if err != nil {
		t.Fatal(err)
	}
	for _, err := range l.open("").Reversals(t.Context(), journal) {
		if err == nil || !strings.Contains(err.Error(), "settings now point to") || len(l.Requests()) > 0 {
			t.Errorf("another address gave %v", err)
		}
	}
	text, _ := os.ReadFile(fixture)
	moved := filepath.Join(t.TempDir(), "journal")
	err = os.WriteFile(moved, []byte(strings.Replace(string(text), "https://staff.example.org", l.URL, 1)), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	l.revert(moved)
}
