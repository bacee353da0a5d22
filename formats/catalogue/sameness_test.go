package catalogue

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"epitome/formats"
	"epitome/formats/testdata/kohatest"
	"epitome/formats/testdata/shelf"
	"epitome/model"
)

func (l *library) stock(books []shelf.Book) {
	l.t.Helper()
	for i, b := range books {
		reader, err := formats.NewReader(strings.NewReader(b.String()), "book", formats.Options{})
		if err != nil {
			l.t.Fatal(err)
		}
		e, err := reader.Read()
		if err != nil {
			l.t.Fatal(err)
		}
		l.Put(kohatest.Biblios, i+1, e.Record())
	}
}

// editAll opens the catalogue as the editor does, and makes the person's edit in each record.
func (l *library) editAll(store *Store, drafts string, books []shelf.Book) *formats.File {
	l.t.Helper()
	f, err := formats.OpenCatalogue(l.t.Context(), store, "", formats.OpenOptions{DraftFolder: drafts})
	if err != nil {
		l.t.Fatal(err)
	}
	for found, err := range f.Find(l.t.Context(), formats.Search{Ask: formats.AskText}) {
		if err != nil {
			l.t.Fatal(err)
		}
		e, _ := f.Entry(found.Records[0])
		f.Put(e, withTexts(e.Record(), "520", books[found.Records[0]].Edited()...))
	}
	return f
}

func TestNoEditLandsOnARecordThatHasBecomeAnotherWork(t *testing.T) {
	t.Parallel()
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 1))
		then := shelf.New(random, 6)
		now := shelf.Disturb(random, then, true)
		l, drafts := newLibrary(t, kohatest.Site{}), t.TempDir()
		l.stock(then)
		f := l.editAll(l.open(""), drafts, then)
		l.stock(now)
		switch seed % 3 {
		case 1: // a refused save, and then a reload
			_ = f.Save("", false).Run()
			if _, err := f.Reload(); err != nil {
				t.Fatal(err)
			}
		case 2:
			_ = f.Close()
			f, _ = formats.OpenCatalogue(t.Context(), l.open(""), "", formats.OpenOptions{DraftFolder: drafts})
			draft, _ := f.Draft()
			f.Recover(draft)
		}
		_ = f.Save("", false).Run()
		_ = f.Close()
		for i, b := range now {
			if err := shelf.Check(then, b, l.Texts(kohatest.Biblios, i+1, "520")); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	}
}

func TestARevertLeavesARecordThatHasBecomeAnotherWork(t *testing.T) {
	t.Parallel()
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 2))
		then := shelf.New(random, 6)
		l := newLibrary(t, kohatest.Site{})
		l.stock(then)
		store := l.open("")
		if err := l.editAll(store, "", then).Save("", false).Run(); err != nil {
			t.Fatal(err)
		}
		saved := slices.Clone(then)
		for i, b := range saved {
			saved[i].Summaries = b.Edited()
		}
		now := shelf.Disturb(random, saved, true)
		l.stock(now)
		journal, err := ReadJournal(store.Journal())
		if err != nil {
			t.Fatal(err)
		}
		i := 0
		for reversal, err := range store.Reversals(t.Context(), journal) {
			isTakenBack := model.Diff(reversal.Base, reversal.Mine) != nil
			isAsSaved := now[i].Number == i && slices.Equal(now[i].Summaries, saved[i].Summaries)
			if err != nil || isTakenBack != isAsSaved {
				t.Fatalf("seed %d: %v is taken back: %v (%v, %v)", seed, now[i], isTakenBack, reversal.Left, err)
			}
			i++
		}
	}
}
