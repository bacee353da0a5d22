package catalogue_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"slices"
	"strings"
	"testing"

	"epitome/formats/catalogue"
	"epitome/formats/feed"
	"epitome/formats/testdata/srutest"
)

const shelf = `LDR 00000nam a2200000 a 4500
001 b1
020 ##$a0-306-40615-2 (pbk.)
245 00$aThe lighthouse.
520 ##$aA keeper's last winter.

LDR 00000nam a2200000 a 4500
001 b2
020 ##$a9791090636071
020 ##$z9780306406157
245 00$aTides.
`

var lighthouseISBN = feed.Query{ISBNs: []feed.ISBN{"9780306406157"}}

// sruAt gives a name the address of a test's own server, in place of any that is built in.
func sruAt(name, address string, settings catalogue.Settings) *catalogue.SRUClient {
	settings.Kind = catalogue.SRU
	settings.URL = address
	return catalogue.NewSRU(catalogue.All(map[string]catalogue.Settings{name: settings})[0])
}

func idsOf(found []feed.Found) string {
	var ids []string
	for _, f := range found {
		ids = append(ids, f.Record.ID())
	}
	return strings.Join(ids, " ")
}

func TestSRUAgainstZebra(t *testing.T) {
	records := shelf
	for n := range 60 {
		records += fmt.Sprintf("\nLDR 00000nam a2200000 a 4500\n001 v%d\n020 ##$a9782070360024\n245 00$aSet.\n", n)
	}
	address := srutest.Zebra(t, records)
	client := sruAt("union", address, catalogue.Settings{})
	for want, q := range map[string]feed.Query{
		"b1": lighthouseISBN,
		"b2": {ID: "b2"},
		"":   {ISBNs: []feed.ISBN{"9781861972712"}},
	} {
		if found, err := client.Ask(t.Context(), q); err != nil || idsOf(found) != want {
			t.Errorf("%v: %q, %v", q, idsOf(found), err)
		}
	}
	if found, err := client.Ask(t.Context(), feed.Query{Title: "The lighthouse : a novel"}); idsOf(found) != "b1" {
		t.Errorf("by title: %q, %v", idsOf(found), err)
	}
	if found, err := client.Ask(t.Context(), feed.Query{ISBNs: []feed.ISBN{"9782070360024"}}); len(found) != 60 {
		t.Errorf("two pages hold %d records, %v", len(found), err)
	}
	if file, err := client.Fetch(t.Context(), "b1"); !strings.Contains(file, "last winter") {
		t.Errorf("%q, %v", file, err)
	}
	_, err := client.Fetch(t.Context(), `b1" or rec.id="b*`)
	if !strings.Contains(fmt.Sprint(err), "no record with this id") {
		t.Errorf("an id with quotes: %v", err)
	}
	cases := map[string]catalogue.Settings{"1/16": {ISBNIndex: "bath.none"}, "1/66": {Schema: "none"}}
	for want, mistake := range cases {
		_, err := sruAt("union", address, mistake).Ask(t.Context(), lighthouseISBN)
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%v, want diagnostic %s", err, want)
		}
	}
}

func TestEachBuiltInCatalogueIsAskedInItsOwnWords(t *testing.T) {
	for _, c := range []struct {
		name string
		q    feed.Query
		want string
	}{
		{"bnf", lighthouseISBN, `bib.fuzzyISBN all "9780306406157" or bib.fuzzyISBN all "0306406152"`},
		{"bnf", feed.Query{ID: "ark:/12148/cb343006859"}, `bib.persistentid any "ark:/12148/cb343006859"`},
		{"bnf", feed.Query{ID: "cb343006859"}, `bib.persistentid any "ark:/12148/cb343006859"`},
		{"bnf", feed.Query{ID: "FRBNF343006850000009"}, `bib.recordid any "34300685"`},
		{"bnf", feed.Query{ID: "2094"}, ""},
		{"bnf", feed.Query{Title: "L’été, enfin ! : roman"}, `bib.title all "L'été enfin"`},
		{"sudoc", feed.Query{ISBNs: []feed.ISBN{"9791090636071"}}, `isb="9791090636071"`},
		{"sudoc", feed.Query{ID: "26963159X"}, `ppn="26963159X"`},
		{"sudoc", feed.Query{ID: "2094"}, ""},
		{"loc", lighthouseISBN, `bath.isbn="9780306406157" or bath.isbn="0306406152"`},
		{"k10plus", lighthouseISBN, `pica.isb="9780306406157" or pica.isb="0306406152"`},
	} {
		server := srutest.New(t, "")
		_, err := sruAt(c.name, server.URL, catalogue.Settings{}).Ask(t.Context(), c.q)
		if got := strings.Join(server.Queries(), "\n"); err != nil || got != c.want {
			t.Errorf("%s is asked %s, want %s; %v", c.name, got, c.want, err)
		}
	}
}

func TestARecordMustHaveWhatWasAskedFor(t *testing.T) {
	client := sruAt("union", srutest.New(t, shelf).URL, catalogue.Settings{})
	if found, err := client.Ask(t.Context(), lighthouseISBN); idsOf(found) != "b1" {
		t.Errorf("with a cancelled ISBN: %q, %v", idsOf(found), err)
	}
	if file, err := client.Fetch(t.Context(), "b"); err == nil {
		t.Errorf("part of an id gives %s", file)
	}
}

func TestAMissingRecordFailsUnlessAnotherHasASummary(t *testing.T) {
	const record = `<record><leader>00000nam a2200000 a 4500</leader>` +
		`<datafield tag="020" ind1=" " ind2=" "><subfield code="a">0306406152</subfield></datafield>` +
		`<datafield tag="%s" ind1=" " ind2=" "><subfield code="a">Words.</subfield></datafield></record>`
	server := srutest.New(t, "")
	for tag, fails := range map[string]bool{"500": true, "520": false} {
		answer := srutest.Answer(2, srutest.Diagnostic("1/131", "erreur"), fmt.Sprintf(record, tag))
		server.Intercept(srutest.Always(http.StatusOK, answer))
		_, err := sruAt("bnf", server.URL, catalogue.Settings{}).Ask(t.Context(), lighthouseISBN)
		if (err != nil) != fails {
			t.Errorf("beside a %s: %v", tag, err)
		}
	}
}

func TestARunGoesOnWhereItStopped(t *testing.T) {
	server := srutest.New(t, shelf)
	folder := t.TempDir()
	run := func(over bool, ids ...string) (asked []string) {
		t.Helper()
		before := len(server.Queries())
		r := sruAt("union", server.URL, catalogue.Settings{}).Run(folder, "books.mrc")
		for _, id := range ids {
			if found, err := r.Ask(t.Context(), feed.Query{ID: id}); err == nil && id != "none" && idsOf(found) != id {
				t.Errorf("%s gives %q", id, idsOf(found))
			}
		}
		r.Close(over)
		return server.Queries()[before:]
	}
	if asked := run(false, "b1", "none", "b1"); len(asked) != 2 {
		t.Errorf("the interrupted run asks %q", asked)
	}
	server.Intercept(srutest.Always(http.StatusOK, "<html>"))
	if asked := run(true, "b1", "none", "b2"); !slices.Equal(asked, []string{`rec.id="b2"`}) {
		t.Errorf("the run that fails asks %q", asked)
	}
	server.Intercept(nil)
	if asked := run(true, "b1", "none", "b2"); !slices.Equal(asked, []string{`rec.id="b2"`}) {
		t.Errorf("the run that ends asks %q", asked)
	}
	if left, _ := os.ReadDir(folder); len(left) != 0 {
		t.Errorf("%v is left", left)
	}
}

func TestARunLeavesAFailingServerInPeace(t *testing.T) {
	server := srutest.New(t, shelf)
	server.Intercept(srutest.Always(http.StatusServiceUnavailable, ""))
	r := sruAt("union", server.URL, catalogue.Settings{}).Run("", "books.mrc")
	for n := range 50 {
		if _, err := r.Ask(t.Context(), feed.Query{ID: fmt.Sprint(n)}); !strings.Contains(fmt.Sprint(err), "HTTP 503") {
			t.Fatal(err)
		}
	}
	if asked := slices.Compact(server.Queries()); len(asked) != 3 {
		t.Errorf("it is asked %q", asked)
	}
	if said := r.Close(true); !strings.Contains(said.Error(), "could not be kept") {
		t.Errorf("with no folder: %v", said)
	}
}

func TestASearchStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	server := srutest.New(t, shelf)
	server.Intercept(func(_ http.ResponseWriter, r *http.Request) bool {
		cancel()
		<-r.Context().Done()
		return true
	})
	_, err := sruAt("union", server.URL, catalogue.Settings{}).Ask(ctx, lighthouseISBN)
	if !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
