package doi

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
	"time"

	"epitome/formats/internal/web"
)

// answering returns a server that always says the same, and where to read the last address that it was asked for.
func answering(t *testing.T, agency Agency, status int, body string) (Server, *string) {
	asked := new(string)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		*asked = r.RequestURI
		w.WriteHeader(status)
		_, _ = io.WriteString(w, body)
	}))
	t.Cleanup(server.Close)
	return Server{Agency: agency, URL: server.URL, Web: web.New(web.Options{Backoff: time.Millisecond})}, asked
}

func TestOnlyTheAgencysOwnWordIsTakenForNotFound(t *testing.T) {
	for _, c := range []struct {
		status     int
		body, want string
	}{
		{http.StatusNotFound, "Resource not found.", "<nil>"},
		{http.StatusNotFound, "<html>No such page", "an HTML page"},
		{http.StatusOK, "<html>Sign in", "an HTML page"},
		{http.StatusOK, `{"message": {"DOI": "10.5`, "cut short"},
		{http.StatusOK, `{"data": {}}`, "does not describe a DOI"},
		{http.StatusOK, "", "cut short"},
		{http.StatusTooManyRequests, "", "HTTP 429"},
	} {
		server, _ := answering(t, Crossref, c.status, c.body)
		result, err := server.Find(t.Context(), "10.5555/a")
		if result.Records != nil || !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%d %s: %v, %v", c.status, c.body, result, err)
		}
	}
}

func TestADOIStaysInItsPlaceInTheAddress(t *testing.T) {
	for _, base := range []string{"", "/", "/works"} {
		server, asked := answering(t, Crossref, http.StatusNotFound, "")
		server.URL += base + "?mailto=ann"
		_, err := server.Find(t.Context(), "10.5555/../a<b>?c#d%")
		if want := "/works/10.5555/..%2Fa%3Cb%3E%3Fc%23d%25?mailto=ann"; *asked != want || err != nil {
			t.Errorf("%s, %v", *asked, err)
		}
	}
}

func FuzzAnAnswerGivesARecordOrAnError(f *testing.F) {
	for _, path := range []string{"works/10.5555/salt.road-1", "dois/10.5555/gauges"} {
		answer, err := os.ReadFile("../../../testdata/doi/" + path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(answer)
	}
	f.Fuzz(func(t *testing.T, answer []byte) {
		for _, agency := range []Agency{Crossref, DataCite} {
			record, err := agency.recordOf(answer)
			if err != nil {
				continue
			}
			if e, err := record.Entry(); err != nil || e.Standard().ID() != "marc21" {
				t.Errorf("%s: %v", record.XML, err)
			}
		}
	})
}
