package catalogue

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"epitome/formats"
	"epitome/formats/testdata/kohatest"
	"epitome/model"
)

func (l *library) commit(store *Store, change formats.Change, want formats.Outcome, reason string) formats.Result {
	l.t.Helper()
	return commit(l.t, store, change, want, reason)
}

func commit(t *testing.T, store *Store, change formats.Change, want formats.Outcome, reason string) formats.Result {
	t.Helper()
	result := store.Commit(t.Context(), []formats.Change{change})[0]
	if result.Outcome != want || !strings.Contains(fmt.Sprint(result.Err), reason) {
		t.Errorf("got outcome %d (%v), want %d (%s)", result.Outcome, result.Err, want, reason)
	}
	return result
}

func TestAColleaguesChangeToAnotherFieldIsKept(t *testing.T) {
	l := newLibrary(t, kohatest.Site{}, "Old.")
	store := l.open("")
	change := l.change(store, 1, "Cafe\u0301 & <b>.", "")
	l.SetTexts(kohatest.Biblios, 1, "245", "Book 1 : a better title")
	l.SetTexts(kohatest.Biblios, 1, "590", "A note that the public API hides.")
	result := l.commit(store, change, formats.Saved, "")
	l.holds(1, "Café & <b>.")
	if got := result.Entry.Record(); model.Diff(got, l.Record(kohatest.Biblios, 1)) != nil ||
		result.Entry.Standard().Title(got) != "Book 1 : a better title" {
		t.Errorf("read back %v", got)
	}
	if l.Filing(1) != "" || len(l.Texts(kohatest.Biblios, 1, "590")) != 1 {
		t.Errorf("the framework is now %q, or the local note is lost", l.Filing(1))
	}
}

func TestWhatKohaRewritesInUNIMARCIsNoConflict(t *testing.T) {
	l := newLibrary(t, kohatest.Site{UNIMARC: true})
	book := model.Record{Leader: "00000nam0 2200000   450 ", Fields: []model.Field{
		kohatest.Field("100", "a", "20200101d2020    m  y0frey0103    ba"),
		kohatest.Field("200", "a", "Les phares"),
		kohatest.Field("330", "a", "Avant."),
		kohatest.Field("606", "a", "Phares"),
	}}
	l.Put(kohatest.Biblios, 1, book)
	store := l.open("")
	// The edit began from an export, which has its items and none of Koha's own fields.
	book.Fields = append(book.Fields, kohatest.Field("995", "f", "0001"))
	change := formats.Change{Key: "1", Base: book, Mine: withTexts(book, "330", "Apre\u0300s.")}
	l.commit(store, change, formats.Saved, "")
	l.commit(store, change, formats.Saved, "")
	if got := l.Texts(kohatest.Biblios, 1, "330"); !slices.Equal(got, []string{"Après."}) || l.Writes(1) != 1 {
		t.Errorf("%d writes left %q", l.Writes(1), got)
	}
}

func TestARecordThatDeclaresAnOlderCharacterSetKeepsItsAccents(t *testing.T) {
	for _, sets := range []string{"01  ", "0103", "03  "} {
		l := newLibrary(t, kohatest.Site{UNIMARC: true})
		l.Load(kohatest.Biblios, 1, model.Record{Leader: "00000nam0 2200000   450 ", Fields: []model.Field{
			kohatest.Field("100", "a", "20200101d2020    m  y0frey"+sets+"    ba"),
			kohatest.Field("200", "a", "L'été à Łódź"),
			kohatest.Field("330", "a", "Déjà là."),
		}})
		store := l.open("")
		holds := func(summary string) {
			t.Helper()
			got := slices.Concat(l.Texts(kohatest.Biblios, 1, "200"), l.Texts(kohatest.Biblios, 1, "330"))
			if !slices.Equal(got, []string{"L'été à Łódź", summary}) {
				t.Errorf("%q: Koha holds %q", sets, got)
			}
		}
		l.commit(store, l.change(store, 1, "Un cœur à l’été, 東京."), formats.Saved, "")
		holds("Un cœur à l’été, 東京.")
		l.revert(store.Journal())
		holds("Déjà là.")
	}
}

func TestWhatKohaDoesNotKeepIsNotSaved(t *testing.T) {
	overlay := func(rule kohatest.Overlay) kohatest.Site {
		return kohatest.Site{Overlay: map[string]kohatest.Overlay{"520": rule}}
	}
	cases := []struct {
		site         kohatest.Site
		text, reason string
		holds        []string
	}{
		{site: overlay(kohatest.Protect), text: "Mine.", reason: "overlay rules", holds: []string{"Old."}},
		{site: overlay(kohatest.Append), text: "Mine.", reason: "overlay rules", holds: []string{"Old.", "Mine."}},
		{site: kohatest.Site{Locked: []int{1}}, text: "Mine.", reason: "edit_locked_records", holds: []string{"Old."}},
		{site: kohatest.Site{Version: 23_05_00}, text: "A\x01\uffff", reason: "no way", holds: []string{"Old."}},
	}
	for _, c := range cases {
		l := newLibrary(t, c.site, "Old.")
		store := l.open("")
		change := l.change(store, 1, c.text)
		for range 2 {
			l.commit(store, change, formats.Refused, c.reason)
			l.holds(1, c.holds...)
		}
	}
}

func TestAnEditThatWasAppendedIsNotDoubledOnceTheRuleIsGone(t *testing.T) {
	l := newLibrary(t, kohatest.Site{Overlay: map[string]kohatest.Overlay{"520": kohatest.Append}}, "Old.")
	store := l.open("")
	change := l.change(store, 1, "Old. And new.")
	l.commit(store, change, formats.Refused, "overlay")
	l.Configure(kohatest.Site{})
	l.commit(store, change, formats.Saved, "")
	l.holds(1, "Old. And new.")
}

func TestKohasOwnTrimmingIsNoRefusal(t *testing.T) {
	l := newLibrary(t, kohatest.Site{StripWhitespace: true}, "Old.")
	store := l.open("")
	l.commit(store, l.change(store, 1, " Mine. "), formats.Saved, "")
	l.holds(1, "Mine.")
}

func TestAnEditGoesToNoOtherWork(t *testing.T) {
	l := newLibrary(t, kohatest.Site{}, "Old.", "Old.")
	store := l.open("")
	replaced, deleted := l.change(store, 1, "Old.", "Mine."), l.change(store, 2, "Mine.")
	l.Put(kohatest.Biblios, 1, kohatest.Book("Something else", "42"))
	l.Delete(kohatest.Biblios, 2)
	l.commit(store, replaced, formats.Refused, "another work")
	if result := l.commit(store, deleted, formats.Refused, ""); !errors.Is(result.Err, formats.ErrNoRecord) {
		t.Errorf("got %v", result.Err)
	}
}

func TestABlankedRecordStopsTheSaveAndCanBeTakenBack(t *testing.T) {
	l := newLibrary(t, kohatest.Site{Version: 24_05_00}, "Old.", "Old.")
	store := l.open("")
	changes := []formats.Change{l.change(store, 1), l.change(store, 2)}
	l.OnRequest(func(kohatest.Request) kohatest.Fault { return kohatest.LostBody })
	results := store.Commit(t.Context(), changes)
	if !strings.Contains(fmt.Sprint(results[0].Err), "without its 001, 008, 020, 245") || l.Writes(2) > 0 {
		t.Errorf("got %+v", results)
	}
	l.OnRequest(nil)
	l.revert(store.Journal())
	l.holds(1, "Old.")
	if got := l.Record(kohatest.Biblios, 1); len(got.Fields) != len(changes[0].Base.Fields) {
		t.Errorf("got back %v", got)
	}
}

func TestNothingIsSentWithoutAJournal(t *testing.T) {
	l := newLibrary(t, kohatest.Site{}, "Old.")
	l.journals = filepath.Join(l.journals, "file")
	if err := os.WriteFile(l.journals, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	store := l.open("")
	l.commit(store, l.change(store, 1, "Mine."), formats.Refused, "journal")
	l.holds(1, "Old.")
}

func TestACancelledSaveFinishesItsRecordAndNoOther(t *testing.T) {
	l := newLibrary(t, kohatest.Site{}, "One.", "Two.")
	store := l.open("")
	changes := []formats.Change{l.change(store, 1, "Mine."), l.change(store, 2, "Mine.")}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	l.OnRequest(func(r kohatest.Request) kohatest.Fault {
		if r.Method == http.MethodPut {
			cancel()
		}
		return kohatest.NoFault
	})
	results := store.Commit(ctx, changes)
	if results[0].Outcome != formats.Saved || !errors.Is(results[1].Err, errStopped) {
		t.Errorf("got %+v", results)
	}
	l.holds(2, "Two.")
}
