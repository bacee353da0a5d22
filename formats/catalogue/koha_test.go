package catalogue

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"epitome/formats"
	"epitome/formats/testdata/kohatest"
	"epitome/model"
)

// A library is a stand-in for Koha, and the settings that lead to it.
type library struct {
	*kohatest.Server
	t        *testing.T
	settings Settings
	secret   string
	journals string
}

// newLibrary has a book for each summary, with the ids 1, 2, 3…
func newLibrary(t *testing.T, site kohatest.Site, summaries ...string) *library {
	server := kohatest.Start(site)
	t.Cleanup(server.Close)
	for i, text := range summaries {
		book := kohatest.Book(fmt.Sprint("Book ", i+1), fmt.Sprint(9780000000000+i), text)
		server.Put(kohatest.Biblios, i+1, book)
	}
	return &library{
		Server:   server,
		t:        t,
		settings: Settings{Name: "main", Kind: Koha, URL: server.URL, User: kohatest.User},
		secret:   kohatest.Secret,
		journals: t.TempDir(),
	}
}

func (l *library) withKey() *library {
	l.settings.User = ""
	l.settings.ClientID = kohatest.ClientID
	return l
}

func (l *library) open(path string) *Store {
	l.t.Helper()
	store, _, err := Open(l.settings, path, Options{
		Secret:        func(Settings) (string, error) { return l.secret, nil },
		JournalFolder: l.journals,
		backoff:       time.Microsecond,
	})
	if err != nil {
		l.t.Fatal(err)
	}
	return store
}

// change reads a record and gives it other summaries.
func (l *library) change(store *Store, id int, texts ...string) formats.Change {
	l.t.Helper()
	return changeOf(l.t, store, strconv.Itoa(id), texts...)
}

func changeOf(t *testing.T, store *Store, key string, texts ...string) formats.Change {
	t.Helper()
	entry, err := store.Get(t.Context(), key)
	if err != nil {
		t.Fatal(err)
	}
	base := entry.Record()
	return formats.Change{Key: key, Base: base, Mine: withTexts(base, entry.Standard().Field().Tag, texts...)}
}

func withTexts(r model.Record, tag string, texts ...string) model.Record {
	r.Fields = slices.DeleteFunc(slices.Clone(r.Fields), func(f model.Field) bool { return f.Tag == tag })
	for _, text := range texts {
		r.Fields = slices.Insert(r.Fields, r.Place(tag), kohatest.Field(tag, "a", text))
	}
	return r
}

func (l *library) holds(id int, want ...string) {
	l.t.Helper()
	if got := l.Texts(kohatest.Biblios, id, "520"); !slices.Equal(got, want) {
		l.t.Errorf("record %d holds %q, want %q", id, got, want)
	}
}

func (l *library) keys(store *Store, text string) string {
	l.t.Helper()
	var keys []string
	for listed, err := range store.List(l.t.Context(), text) {
		if err != nil {
			return err.Error()
		}
		keys = append(keys, listed.Key)
	}
	return strings.Join(keys, " ")
}

func TestASearchFindsByIDThenISBNOrTitle(t *testing.T) {
	l := newLibrary(t, kohatest.Site{})
	l.Put(kohatest.Biblios, 3, kohatest.Book("1984", "0-306-40615-2 (pbk.)"))
	l.Put(kohatest.Biblios, 8, kohatest.Book("L’été de la vie : roman", "978-2-07-036822-8"))
	l.Put(kohatest.Biblios, 9, kohatest.Book("100% wool", "2-0-1-7-0-1-3-6-8-1-2-2"))
	l.Put(kohatest.Biblios, 1984, kohatest.Book("Orwell in 1984", ""))
	store := l.open("")
	for text, want := range map[string]string{
		"":              "3 8 9 1984",
		"8":             "8 3 1984",
		"1984":          "1984 3",
		"9780306406157": "3",
		"2-07-036822-X": "8",
		"l'ete vie":     "8",
		"%":             "9",
		`"}{`:           "",
		"99999999999":   "",
	} {
		if got := l.keys(store, text); got != want {
			t.Errorf("%q found %q, want %q", text, got, want)
		}
	}
}

func TestAuthoritiesAreReadSearchedAndSaved(t *testing.T) {
	l := newLibrary(t, kohatest.Site{UNIMARC: true})
	l.Put(kohatest.Authorities, 7, kohatest.Person("Sand, George"))
	store := l.open("authorities")
	if got := l.keys(store, "sand"); got != "7" || store.Name() != "@main/authorities" {
		t.Errorf("%s found %q", store.Name(), got)
	}
	result := store.Commit(t.Context(), []formats.Change{l.change(store, 7, "Romancière.")})[0]
	if got := l.Texts(kohatest.Authorities, 7, "378"); result.Outcome != formats.Saved || len(got) != 1 {
		t.Errorf("%+v left %q", result, got)
	}
	l.Configure(kohatest.Site{UNIMARC: true, Version: 23_11_00})
	if got := l.keys(store, "sand"); !strings.Contains(got, "give the authority's number") {
		t.Errorf("an older Koha gave %q", got)
	}
	if got := l.keys(store, "7"); got != "7" {
		t.Errorf("an older Koha gave %q for a number", got)
	}
}

func TestListFetchesNoMoreThanIsTaken(t *testing.T) {
	l := newLibrary(t, kohatest.Site{}, slices.Repeat([]string{"A."}, 250)...)
	store := l.open("")
	if len(l.Requests()) != 0 {
		t.Error("opening made a request")
	}
	for _, err := range store.List(t.Context(), "") {
		if err == nil {
			break
		}
	}
	if len(l.Requests()) != 2 {
		t.Errorf("%d requests for one record", len(l.Requests()))
	}
}

func TestAMistakeInSetUpSaysWhatToChange(t *testing.T) {
	cases := []struct {
		want, secret, url string
		site              kohatest.Site
		key               bool
	}{
		{want: "RESTBasicAuth", site: kohatest.Site{BasicOff: true}},
		{want: "RESTOAuth2ClientCredentials", site: kohatest.Site{OAuthOff: true}, key: true},
		{want: "refuses the user ann or the password", secret: "wrong"},
		{want: "refuses the client_id", secret: "wrong", key: true},
		{want: "permission catalogue", site: kohatest.Site{Lacks: []string{"catalogue"}}},
		{want: "permission edit_catalogue", site: kohatest.Site{Lacks: []string{"edit_catalogue"}}, key: true},
		{want: "version 22.11.08", site: kohatest.Site{Version: 22_05_00}},
		{want: "maintenance", site: kohatest.Site{Maintenance: true}},
		{want: "staff interface", url: "/opac"},
		{want: "staff interface", url: "/opac", key: true},
	}
	for _, c := range cases {
		l := newLibrary(t, kohatest.Site{}, "One.", "Two.", "Three.", "Four.")
		var changes []formats.Change
		for id := range 4 {
			changes = append(changes, l.change(l.open(""), id+1, "Mine."))
		}
		l.Configure(c.site)
		l.settings.URL += c.url
		if c.secret != "" {
			l.secret = c.secret
		}
		if c.key {
			l.withKey()
		}
		for _, result := range l.open("").Commit(t.Context(), changes) {
			if result.Outcome != formats.Refused || !strings.Contains(fmt.Sprint(result.Err), c.want) {
				t.Errorf("want %q, got %+v", c.want, result)
			}
		}
		if last := l.Requests()[len(l.Requests())-1]; last.Path == "/biblios/4" {
			t.Errorf("%s: every record was tried", c.want)
		}
	}
}

func TestAWrongPasswordIsSentOnce(t *testing.T) {
	l := newLibrary(t, kohatest.Site{}, "One.")
	l.secret = "wrong"
	store := l.open("")
	for range 3 {
		l.keys(store, "1")
	}
	if len(l.Requests()) != 1 {
		t.Errorf("%d attempts could lock the account", len(l.Requests()))
	}
}

func TestAnEchoedSecretIsNotRepeated(t *testing.T) {
	echo := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, password, _ := r.BasicAuth()
		form, _ := io.ReadAll(r.Body)
		w.WriteHeader(http.StatusInternalServerError)
		_, _ = fmt.Fprintf(w, `{"error": "\u001b[2J %s %s %s"}`, password, r.Header.Get("Authorization"), form)
	}))
	defer echo.Close()
	for _, l := range []*library{newLibrary(t, kohatest.Site{}), newLibrary(t, kohatest.Site{}).withKey()} {
		l.settings.URL = echo.URL
		_, err := l.open("").Get(t.Context(), "1")
		said := err.Error()
		if !strings.Contains(said, "***") || strings.Contains(said, "s3cr3t") || strings.Contains(said, "YW5u") ||
			strings.Contains(said, "\x1b") {
			t.Errorf("got %q", said)
		}
	}
}

func TestWhatFollowsTheName(t *testing.T) {
	settings := Settings{Name: "main", Kind: Koha, URL: "https://koha.invalid/cgi-bin/koha/mainpage.pl", User: "ann"}
	options := KohaOptions{Secret: func() (string, error) { return "", nil }}
	for path, want := range map[string]string{
		"":               "https://koha.invalid/api/v1/biblios ",
		"12":             "https://koha.invalid/api/v1/biblios 12",
		"biblios/12":     "https://koha.invalid/api/v1/biblios 12",
		"authorities/":   "https://koha.invalid/api/v1/authorities ",
		"authorities/12": "https://koha.invalid/api/v1/authorities 12",
		"../patrons":     "is not the number of a record",
		"0":              "is not the number of a record",
	} {
		store, key, err := OpenKoha(settings, path, options)
		if err == nil && store.Address()+" "+key != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %q, %v", path, key, err)
		}
	}
	settings.URL = "http://koha.invalid"
	if _, _, err := OpenKoha(settings, "", KohaOptions{}); err == nil || !strings.Contains(err.Error(), "allow_http") {
		t.Errorf("plain HTTP gave %v", err)
	}
}
