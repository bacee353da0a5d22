package catalogue

import (
	"io"
	"net/http"
	"slices"
	"strings"
	"testing"

	"epitome/formats"
	"epitome/formats/testdata/kohatest"
	"epitome/model"
)

var headings = []string{"Littérature française", "Éducation", "Œuvres <complètes> & \"Łódź\" 𠮷"}

// withAuthorities has a UNIMARC authority for each of the headings, with the ids 1, 2, 3…
func withAuthorities(t *testing.T, site kohatest.Site) *library {
	site.UNIMARC = true
	l := newLibrary(t, site)
	for i, heading := range headings {
		l.Put(kohatest.Authorities, i+1, kohatest.Work(heading))
	}
	return l
}

func TestTheStandInGarblesAnAuthorityAsMARCXML(t *testing.T) {
	l := withAuthorities(t, kohatest.Site{})
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, l.URL+"/api/v1/authorities/1", nil)
	if err != nil {
		t.Fatal(err)
	}
	request.SetBasicAuth(kohatest.User, kohatest.Secret)
	request.Header.Set("Accept", "application/marcxml+xml")
	answer, err := l.Client().Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = answer.Body.Close() }()
	body, err := io.ReadAll(answer.Body)
	if err != nil || !strings.Contains(string(body), "Littřature franȧise") {
		t.Errorf("got %s, %v", body, err)
	}
}

func TestAHeadingSurvivesAnEditAndItsRevert(t *testing.T) {
	l := withAuthorities(t, kohatest.Site{})
	store := l.open("authorities")
	holds := func(id int, summaries ...string) {
		t.Helper()
		got, want := l.Record(kohatest.Authorities, id), kohatest.Work(headings[id-1])
		want = withTexts(want, "378", summaries...)
		got.Fields = slices.DeleteFunc(got.Fields, model.Field.IsControl) // Koha's own
		if got.Leader != want.Leader || !slices.EqualFunc(got.Fields, want.Fields, model.Field.Equal) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	for i := range headings {
		for _, text := range []string{"Un résumé.", "Écrit à nouveau."} {
			l.commit(store, l.change(store, i+1, text), formats.Saved, "")
			holds(i+1, text)
		}
	}
	if left := l.revert(store.Journal()); left != nil {
		t.Errorf("left %v", left)
	}
	for i := range headings {
		holds(i + 1)
	}
}

func TestHeadingsAreListedWhole(t *testing.T) {
	for name, site := range map[string]kohatest.Site{"together": {}, "one by one": {NoComparisons: true}} {
		var got []string
		for listed, err := range withAuthorities(t, site).open("authorities").List(t.Context(), "") {
			if err != nil {
				t.Fatal(err)
			}
			fields := listed.Entry.Record().Fields
			got = append(got, fields[len(fields)-1].Get("a"))
		}
		if !slices.Equal(got, headings) {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestTheWarningOnAnAuthorityIsTrue(t *testing.T) {
	l := withAuthorities(t, kohatest.Site{StrictMerge: true})
	l.Put(kohatest.Biblios, 1, model.Record{Leader: "00000nam0 2200000   450 ", Fields: []model.Field{
		kohatest.Field("200", "a", "Les phares"),
		kohatest.Field("700", "a", "Education", "4", "070", "9", "2"),
	}})
	store, biblios := l.open("authorities"), l.open("")
	change := l.change(store, 2, "Un résumé.")
	l.change(store, 1)
	l.change(biblios, 1)
	if got := store.Warnings([]string{"1", "2"}); len(got) != 1 || biblios.Warnings([]string{"1"}) != nil {
		t.Errorf("got %v", got)
	}
	l.commit(store, change, formats.Saved, "")
	fields := l.Record(kohatest.Biblios, 1).Fields
	if !slices.ContainsFunc(fields, kohatest.Field("700", "a", "Éducation", "9", "2").Equal) {
		t.Errorf("the linked record is %v", fields)
	}
}
