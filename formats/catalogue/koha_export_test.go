package catalogue

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"epitome/formats"
	"epitome/formats/testdata/kohatest"
)

func numbersIn(t *testing.T, export *Export) []int {
	t.Helper()
	defer func() { _ = export.Close() }()
	reader, err := formats.NewReader(export, "@main", formats.Options{})
	var numbers []int
	for err == nil {
		var entry *formats.Entry
		entry, err = reader.Read()
		if err != nil {
			break
		}
		numbers = append(numbers, entry.Number())
		if title := entry.Standard().Title(entry.Record()); title != fmt.Sprint("Book ", entry.Number()) {
			t.Errorf("record %d is %q", entry.Number(), title)
		}
	}
	if !errors.Is(err, io.EOF) {
		t.Error(err)
	}
	return numbers
}

func TestAnExportHasEveryRecordOnceUnderItsID(t *testing.T) {
	for name, site := range map[string]kohatest.Site{
		"by id":            {},
		"by page":          {NoComparisons: true},
		"a corrupt record": {Corrupt: []int{150}},
	} {
		l := newLibrary(t, site, slices.Repeat([]string{"A & <b>."}, 230)...)
		l.Delete(kohatest.Biblios, 2)
		export := l.open("").Export(t.Context(), "")
		numbers := numbersIn(t, export)
		fetched, total := export.Progress()
		if len(numbers) != 229-len(site.Corrupt) || len(export.Missing()) != len(site.Corrupt) ||
			fetched != 229 || total != 0 {
			t.Errorf("%s: %d records of %d, and %v", name, len(numbers), total, export.Missing())
		}
		if name == "by id" && len(l.Requests()) != 7 {
			t.Errorf("three pages and an empty one took %d requests", len(l.Requests()))
		}
	}
}

func TestARecordDeletedDuringAnExportHidesNoOther(t *testing.T) {
	l := newLibrary(t, kohatest.Site{}, slices.Repeat([]string{"A."}, 150)...)
	l.OnRequest(func(r kohatest.Request) kohatest.Fault {
		if r.Number == 1 {
			l.Delete(kohatest.Biblios, 5)
		}
		return kohatest.NoFault
	})
	if numbers := numbersIn(t, l.open("").Export(t.Context(), "")); len(numbers) != 149 {
		t.Errorf("got %d records", len(numbers))
	}
}

func TestARecordThatKohaCannotListIsNamedAndPassed(t *testing.T) {
	t.Parallel()
	for _, site := range []kohatest.Site{
		{NoBiblioitem: []int{1}},
		{NoBiblioitem: []int{99, 100, 101, 230}},
		{NoBiblioitem: []int{57, 150}, NoComparisons: true},
	} {
		l := newLibrary(t, site, slices.Repeat([]string{"A."}, 230)...)
		export := l.open("").Export(t.Context(), "")
		numbers, missing := numbersIn(t, export), export.Missing()
		if len(slices.Compact(numbers)) != 230-len(site.NoBiblioitem) || len(missing) != len(site.NoBiblioitem) {
			t.Fatalf("%v: %d records, and %v", site.NoBiblioitem, len(numbers), missing)
		}
		for i, id := range site.NoBiblioitem {
			if !strings.HasPrefix(missing[i].Error(), fmt.Sprintf("@main/%d: Koha cannot list", id)) {
				t.Errorf("record %d: got %v", id, missing[i])
			}
		}
	}
	l := newLibrary(t, kohatest.Site{NoBiblioitem: []int{2}, Corrupt: []int{2}}, "A.", "B.", "C.")
	export := l.open("").Export(t.Context(), "")
	numbers := numbersIn(t, export)
	if len(numbers) != 2 || !strings.Contains(fmt.Sprint(export.Missing()), "after number 1") {
		t.Errorf("got %v, and %v", numbers, export.Missing())
	}
	if got := l.keys(l.open(""), "book"); got != "1 3" {
		t.Errorf("a search found %q", got)
	}
}

func TestASearchByISBNNamesTheLeastVersion(t *testing.T) {
	l := newLibrary(t, kohatest.Site{Version: 22_11_07}, "A.")
	if got := l.keys(l.open(""), "9780000000000"); !strings.Contains(got, "22.11.08") {
		t.Errorf("got %q", got)
	}
}
