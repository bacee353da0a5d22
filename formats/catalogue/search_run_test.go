package catalogue_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"epitome/formats/catalogue"
	"epitome/formats/feed"
	"epitome/formats/testdata/srutest"
)

const manyRecords = 200

func nthID(n int) string { return fmt.Sprintf("r%03d", n) }

// manyOnAShelf has a record for each even number, which names the next as a loose index would find it.
func manyOnAShelf(t *testing.T) *srutest.Server {
	var records strings.Builder
	for n := 0; n < manyRecords; n += 2 {
		fmt.Fprintf(&records, "LDR 00000nam a2200000 a 4500\n001 %s\n245 00$aBefore %s.\n\n", nthID(n), nthID(n+1))
	}
	return srutest.New(t, records.String())
}

// askAboutMany checks each answer, and returns the ids that got none.
func askAboutMany(t *testing.T, server *srutest.Server, folder string) (failed []string) {
	t.Helper()
	r := sruAt("union", server.URL, catalogue.Settings{}).Run(folder, "books.mrc")
	defer r.Close(true)
	var expected [][]feed.Query
	for n := range manyRecords {
		expected = append(expected, []feed.Query{{ID: nthID(n)}})
	}
	r.Expect(expected)
	for n, queries := range expected {
		found, err := r.Ask(t.Context(), queries[0])
		switch want := []string{nthID(n), ""}[n%2]; {
		case err != nil:
			failed = append(failed, nthID(n))
		case idsOf(found) != want:
			t.Errorf("%s gives %q", nthID(n), idsOf(found))
		}
	}
	if failed == nil && r.TimeLeft() != 0 {
		t.Errorf("%s is left at the end", r.TimeLeft())
	}
	return failed
}

func refusing(isRefused func(query string) bool, answer srutest.Interceptor) srutest.Interceptor {
	return func(w http.ResponseWriter, r *http.Request) bool {
		return isRefused(r.FormValue("query")) && answer(w, r)
	}
}

func TestARunAsksAboutManyRecordsAtOnce(t *testing.T) {
	isLong := func(query string) bool { return strings.Count(query, " or ") >= 12 }
	isSpoilt := func(query string) bool { return strings.Contains(query, "r055") }
	diagnostic := srutest.Always(http.StatusOK, srutest.Response(srutest.Diagnostic("1/38", "Too many operators")))
	tooLong := srutest.Always(http.StatusRequestURITooLong, "")
	unavailable := srutest.Always(http.StatusServiceUnavailable, "")
	gap := srutest.Always(http.StatusOK, srutest.Answer(1, srutest.Diagnostic("1/131", "erreur")))
	for name, c := range map[string]struct {
		server       srutest.Interceptor
		mostRequests int
		failed       string
	}{
		"a willing server":  {mostRequests: 10},
		"HTTP 414":          {server: refusing(isLong, tooLong), mostRequests: 22},
		"a diagnostic":      {server: refusing(isLong, diagnostic), mostRequests: 22},
		"a gateway's limit": {server: refusing(isLong, unavailable), mostRequests: 35},
		"one bad question":  {server: refusing(isSpoilt, diagnostic), mostRequests: 20, failed: "r055"},
		"one bad record":    {server: refusing(isSpoilt, gap), mostRequests: 20, failed: "r055"},
	} {
		for _, folder := range []string{t.TempDir(), ""} {
			server := manyOnAShelf(t)
			server.Intercept(c.server)
			failed := strings.Join(askAboutMany(t, server, folder), " ")
			if requests := len(server.Queries()); requests > c.mostRequests || failed != c.failed {
				t.Errorf("%s: %d requests, and %q failed", name, requests, failed)
			}
		}
	}
}

func TestAServerThatGoesDownCostsNoAnswer(t *testing.T) {
	server, folder := manyOnAShelf(t), t.TempDir()
	isLate := func(query string) bool { return strings.Contains(query, "r1") }
	server.Intercept(refusing(isLate, srutest.Always(http.StatusServiceUnavailable, "")))
	if failed := askAboutMany(t, server, folder); len(failed) != 100 {
		t.Errorf("%q failed", failed)
	}
	server.Intercept(nil)
	before := len(server.Queries())
	failed := askAboutMany(t, server, folder)
	again := server.Queries()[before:]
	if failed != nil || len(again) != 5 || strings.Contains(fmt.Sprint(again), "r0") {
		t.Errorf("%q failed after %q", failed, again)
	}
}

func TestAPageThatComesTwiceIsNotTakenForTheWholeAnswer(t *testing.T) {
	const record = `<record><leader>00000nam a2200000 a 4500</leader><controlfield tag="001">b1</controlfield></record>`
	server := srutest.New(t, "")
	server.Intercept(srutest.Always(http.StatusOK, srutest.Answer(2, record)))
	_, err := sruAt("union", server.URL, catalogue.Settings{}).Ask(t.Context(), feed.Query{ID: "b2"})
	if !strings.Contains(fmt.Sprint(err), "two pages") {
		t.Error(err)
	}
}

func TestSudocFindsAThesisByItsNumber(t *testing.T) {
	const thesis = "LDR 00000nam0 2200000   450 \n029 ##$aFR$b2020XXXX0001\n" +
		"100 ##$a20200101d2020    k  y0frey50      ba\n200 1#$aLa route du sel\n"
	server := srutest.New(t, thesis+"330 ##$aCette thèse suit les charretiers.\n")
	finds, err := sruAt("sudoc", server.URL, catalogue.Settings{}).Find(t.Context(), targetOf(t, thesis))
	if asked := fmt.Sprint(server.Queries()); len(finds.Records) != 1 || asked != `[nnt="2020XXXX0001"]` {
		t.Errorf("%v after %s; %v", finds, asked, err)
	}
}
