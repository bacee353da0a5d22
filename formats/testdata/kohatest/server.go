// Package kohatest is a stand-in for Koha's REST API, on loopback, for tests.
// It follows what Koha's source does, its dangers included, and shares no code
// with the client. Being under testdata, it is no part of the program or its API.
package kohatest

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"

	"epitome/model"
)

// The one account. The secret is its password and that of its API key, with
// characters that each way of sending it must escape.
const (
	User     = "ann"
	ClientID = "0b1c2d3e-client"
	Secret   = "s3cr3t:é &+%Zq"
)

// A Table is a kind of record, as the API's paths name it.
type Table string

// The tables.
const (
	Biblios     Table = "biblios"
	Authorities Table = "authorities"
)

// The releases at which the API changed, as year, month and patch.
const (
	// Before it, a biblio can only be read, and one at a time.
	WritesSince = 22_11_00
	// Before it, a search by ISBN fails.
	ISBNsSince = 22_11_08
	// Before it, a locked record can be written.
	LocksSince = 24_05_00
	// Before it, authorities have no heading column.
	HeadingsSince = 24_11_00
	// Before it, overlay rules do not apply, and a body that cannot be parsed blanks the record.
	OverlaySince = 25_11_05
)

// An Overlay is what a site's overlay rules do to a tag.
type Overlay int

// The presets of those rules that do not simply overwrite.
const (
	// Protect keeps the stored fields and drops those sent.
	Protect Overlay = iota + 1
	// Append keeps the stored fields and adds those sent that are new.
	Append
)

// Site is how a library has set Koha up. The zero value is a recent MARC 21
// site that allows everything.
type Site struct {
	Version int
	UNIMARC bool
	// BasicOff and OAuthOff turn off RESTBasicAuth and RESTOAuth2ClientCredentials.
	BasicOff, OAuthOff bool
	// Lacks lists the permissions that the account does not have.
	Lacks []string
	// Locked lists the biblios whose record source forbids editing.
	Locked          []int
	Overlay         map[string]Overlay
	StripWhitespace bool
	Maintenance     bool
	// NoComparisons refuses a query with an operator other than -like.
	NoComparisons bool
	// Corrupt lists the biblios whose stored XML Koha cannot parse.
	Corrupt []int
	// NoBiblioitem lists the biblios that lack their row in that table, and so cannot be given as columns.
	NoBiblioitem []int
	// StrictMerge sets AuthorityMergeMode to strict: a linked heading keeps only the authority's subfields.
	StrictMerge bool
	// Drops lists the tags that a plug-in removes from a record that is sent.
	Drops []string
}

// Server is a running stand-in. Its methods are safe in any goroutine.
type Server struct {
	*httptest.Server

	mu      sync.Mutex
	site    Site
	records map[Table]map[int]model.Record
	tokens  []string
	// expired is how many of the tokens no longer work.
	expired int
	// clock goes into 005, so that every write changes it.
	clock    int
	requests []Request
	writes   map[int]int
	// filing holds the framework and record source of those records for which a write has set them.
	filing map[int]string
	hook   func(Request) Fault
}

// A Request is a call that reached the server.
type Request struct {
	// Number counts requests from 0.
	Number int
	Method string
	// Path is what follows /api/v1.
	Path   string
	Header http.Header
}

// Start returns a server with no record. The caller closes it.
func Start(site Site) *Server {
	s := &Server{
		site:    site,
		records: map[Table]map[int]model.Record{Biblios: {}, Authorities: {}},
		writes:  map[int]int{},
		filing:  map[int]string{},
	}
	s.Server = httptest.NewServer(http.HandlerFunc(s.serve))
	return s
}

// Settings returns a [catalogues.NAME] table that signs in with a password.
func (s *Server) Settings(name string) string {
	return fmt.Sprintf("[catalogues.%s]\nkind = \"koha\"\nurl = %q\nuser = %q\n", name, s.URL, User)
}

// Configure changes the set-up of a running server.
func (s *Server) Configure(site Site) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.site = site
}

// Put stores a record as a colleague would in the staff interface.
func (s *Server) Put(table Table, id int, r model.Record) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.store(table, id, r)
}

// Load stores a record as it is, as a migration may.
func (s *Server) Load(table Table, id int, r model.Record) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.records[table][id] = clone(r)
}

// Delete removes a record.
func (s *Server) Delete(table Table, id int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.records[table], id)
}

// Record returns a copy of a stored record.
func (s *Server) Record(table Table, id int) model.Record {
	s.mu.Lock()
	defer s.mu.Unlock()
	return clone(s.records[table][id])
}

// Texts returns the $a of each field of a record that has the tag.
func (s *Server) Texts(table Table, id int, tag string) []string {
	var texts []string
	for _, f := range tagged(s.Record(table, id), tag) {
		texts = append(texts, f.Get("a"))
	}
	return texts
}

// SetTexts has a colleague replace the fields of a tag with one for each text.
func (s *Server) SetTexts(table Table, id int, tag string, texts ...string) {
	var fields []model.Field
	for _, text := range texts {
		fields = append(fields, Field(tag, "a", text))
	}
	s.Put(table, id, withFields(s.Record(table, id), tag, fields))
}

// Writes returns how many times the API has stored a record with the id.
func (s *Server) Writes(id int) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.writes[id]
}

// Filing returns the framework and record source that a write gave a record, or "" if it keeps its own.
func (s *Server) Filing(id int) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.filing[id]
}

// Requests returns the calls so far.
func (s *Server) Requests() []Request {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.requests)
}

func (s *Server) since(version int) bool { return s.site.Version == 0 || s.site.Version >= version }

// answer is Koha once the network has done its part.
func (s *Server) answer(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	path, isAPI := strings.CutPrefix(r.URL.Path, "/api/v1/")
	name, id, hasID := strings.Cut(path, "/")
	table := Table(name)
	isTable := isAPI && s.records[table] != nil
	switch {
	case s.site.Maintenance:
		fail(w, http.StatusServiceUnavailable, "System is under maintenance.")
	case path == "oauth/token" && r.Method == http.MethodPost:
		s.grantToken(w, r)
	case strings.HasPrefix(path, "public/biblios/") && r.Method == http.MethodGet:
		s.getPublic(w, strings.TrimPrefix(path, "public/biblios/"))
	case isTable && hasID && r.Method == http.MethodGet:
		s.allowed(w, r, catalogue, func() { s.get(w, r, table, id) })
	case isTable && hasID && r.Method == http.MethodPut && s.since(WritesSince):
		s.allowed(w, r, toWrite[table], func() { s.put(w, r, table, id) })
	case isTable && !hasID && r.Method == http.MethodGet && s.since(WritesSince):
		s.allowed(w, r, catalogue, func() { s.list(w, r, table) })
	case isAPI:
		malformed(w, http.StatusNotFound, "/", "Not Found.")
	default:
		w.Header().Set("Content-Type", "text/html")
		w.WriteHeader(http.StatusNotFound)
		send(w, "<!DOCTYPE html><title>Error 404</title>")
	}
}

func send(w http.ResponseWriter, text string) {
	_, _ = w.Write([]byte(text)) // the client may have gone
}

func sendJSON[T any](w http.ResponseWriter, status int, body T) {
	w.Header().Set("Content-Type", "application/json;charset=UTF-8")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // the client may have gone
}

func fail(w http.ResponseWriter, status int, message string) {
	sendJSON(w, status, map[string]string{"error": message})
}

func failWithCode(w http.ResponseWriter, status int, message, code string) {
	sendJSON(w, status, map[string]string{"error": message, "error_code": code})
}

func crash(w http.ResponseWriter) {
	const message = "Something went wrong, check Koha logs for details."
	failWithCode(w, http.StatusInternalServerError, message, "internal_server_error")
}

// malformed answers as the OpenAPI layer does: a list, bare for a parameter and wrapped for a route.
func malformed(w http.ResponseWriter, status int, path, message string) {
	list := []map[string]string{{"path": path, "message": message}}
	if status == http.StatusNotFound {
		sendJSON(w, status, map[string][]map[string]string{"errors": list})
		return
	}
	sendJSON(w, status, list)
}
