// Package almatest is a stand-in for Alma's REST API, on loopback. It follows Ex Libris's documentation
// and stored answers. Neither gives the codes of a stale or a locked record, so those here are made up.
package almatest

import (
	"fmt"
	"html"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
)

// One address serves every institution, and the key says which is meant.
const (
	Key        = "l8xx-s3cr3t-of-the-library"
	NetworkKey = "l8xx-s3cr3t-of-the-network"
)

// A Site is how an Alma is set up. The zero value has the documented limits, and keys with every right.
type Site struct {
	// PerSecond is the most calls that an institution may make in a second: 25 unless set.
	PerSecond int
	// ReadOnly and NoConfiguration take a right from the keys.
	ReadOnly, NoConfiguration bool
	// JSONErrors has errors sent as JSON whatever was asked for, as the gateway may.
	JSONErrors bool
	// Locked lists the records that a colleague has open in the Metadata Editor.
	Locked []string
}

// A Request is a call that the server received.
type Request struct {
	Method string
	// URI follows /almaws/v1.
	URI string
}

// An Interceptor reports whether it has answered a request itself. It may call the server's methods.
type Interceptor func(w http.ResponseWriter, r *http.Request) (answered bool)

// A Server is a library's Alma, and that of its network.
type Server struct {
	URL string

	server    *httptest.Server
	mu        sync.Mutex
	site      Site
	zones     map[string]*zone
	bibs      map[string]*bib
	sets      map[string]set
	saves     int
	requests  []Request
	throttled int
	intercept Interceptor
}

// A zone is an institution, which has limits of its own.
type zone struct {
	remaining int
	recent    []time.Time
}

// Start starts a server without records. The caller closes it.
func Start(site Site) *Server {
	const dailyQuota = 100_000
	s := &Server{
		site:  site,
		zones: map[string]*zone{Key: {remaining: dailyQuota}, NetworkKey: {remaining: dailyQuota}},
		bibs:  map[string]*bib{},
		sets:  map[string]set{},
	}
	s.server = httptest.NewServer(http.HandlerFunc(s.serve))
	s.URL = s.server.URL
	return s
}

// Close stops the server.
func (s *Server) Close() {
	s.server.CloseClientConnections()
	s.server.Close()
}

// Settings returns a table of the settings that leads here.
func (s *Server) Settings(name string) string {
	return fmt.Sprintf("[catalogues.%s]\nkind = \"alma\"\nurl = %q\n", name, s.URL)
}

// Configure changes the set-up.
func (s *Server) Configure(site Site) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.site = site
}

// Intercept has every request go first to a function, or with nil no longer.
func (s *Server) Intercept(intercept Interceptor) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.intercept = intercept
}

// SetRemaining sets what is left of the daily quota of the institution with a key.
func (s *Server) SetRemaining(key string, calls int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.zones[key].remaining = calls
}

// Remaining returns what is left of the daily quota of the institution with a key.
func (s *Server) Remaining(key string) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.zones[key].remaining
}

// Requests returns those received so far.
func (s *Server) Requests() []Request {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.requests)
}

// Throttled returns how many calls were refused for coming too fast.
func (s *Server) Throttled() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.throttled
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	s.requests = append(s.requests, Request{Method: r.Method, URI: strings.TrimPrefix(r.RequestURI, "/almaws/v1")})
	intercept := s.intercept
	s.mu.Unlock()
	if intercept == nil || !intercept(w, r) {
		s.ServeHTTP(w, r)
	}
}

// A call is a request, and the means to answer it.
type call struct {
	*http.Request
	w      http.ResponseWriter
	key    string
	isJSON bool
}

// ServeHTTP answers as Alma would, without the interceptor.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	c := call{Request: r, w: w, isJSON: s.site.JSONErrors}
	c.key, _ = strings.CutPrefix(r.Header.Get("Authorization"), "apikey ")
	path, isAPI := strings.CutPrefix(r.URL.Path, "/almaws/v1/")
	switch {
	case r.URL.Path == sruPath:
		s.search(w, r)
	case !isAPI:
		http.Error(w, "<html><h1>HTTP Status 404</h1></html>", http.StatusNotFound)
	case s.admit(c):
		s.route(c, strings.Split(path, "/"))
	}
}

// admit is the gateway, which knows keys and limits.
func (s *Server) admit(c call) bool {
	z := s.zones[c.key]
	if z == nil {
		c.fail(http.StatusBadRequest, "INVALID_REQUEST", "Invalid API Key")
		return false
	}
	limit := s.site.PerSecond
	if limit == 0 {
		limit = 25
	}
	z.recent = slices.DeleteFunc(z.recent, func(at time.Time) bool { return time.Since(at) >= time.Second })
	switch {
	case len(z.recent) >= limit:
		s.throttled++
		c.isJSON = true
		c.fail(http.StatusTooManyRequests, "PER_SECOND_THRESHOLD", "Too many requests in one second.")
		return false
	case z.remaining == 0:
		c.fail(http.StatusTooManyRequests, "DAILY_THRESHOLD", "No request is left for today.")
		return false
	}
	z.recent = append(z.recent, time.Now())
	z.remaining--
	c.w.Header().Set("X-Exl-Api-Remaining", strconv.Itoa(z.remaining))
	return true
}

func (s *Server) route(c call, path []string) {
	isPut := c.Method == http.MethodPut
	isSet := len(path) > 2 && path[0] == "conf" && path[1] == "sets"
	switch {
	case isPut && s.site.ReadOnly, isSet && s.site.NoConfiguration:
		c.fail(http.StatusBadRequest, "UNAUTHORIZED", "API-key not defined or not configured to allow this API.")
	case isSet:
		s.getSet(c, path[2], len(path) > 3)
	case path[0] != "bibs":
		c.fail(http.StatusBadRequest, "NOT_FOUND", "No such API.")
	case len(path) == 1:
		s.getBibs(c)
	case isPut:
		s.putBib(c, path[1])
	default:
		s.getBib(c, path[1])
	}
}

func (c call) send(body string) {
	c.w.Header().Set("Content-Type", "application/xml;charset=UTF-8")
	_, _ = fmt.Fprint(c.w, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>`, body)
}

func (c call) fail(status int, code, message string) {
	if !c.isJSON {
		Fail(c.w, status, code, message)
		return
	}
	c.w.Header().Set("Content-Type", "application/json")
	c.w.WriteHeader(status)
	_, _ = fmt.Fprintf(c.w,
		`{"errorsExist":true,"errorList":{"error":[{"errorCode":%q,"errorMessage":%q}]},"result":null}`, code, message)
}

// Fail answers with one of Alma's errors, in XML.
func Fail(w http.ResponseWriter, status int, code, message string) {
	w.Header().Set("Content-Type", "application/xml")
	w.WriteHeader(status)
	_, _ = fmt.Fprintf(w, `<web_service_result xmlns="http://com/exlibris/urm/general/xmlbeans">`+
		"<errorsExist>true</errorsExist><errorList><error><errorCode>%s</errorCode><errorMessage>%s</errorMessage>"+
		"<trackingId>E01-TEST</trackingId></error></errorList></web_service_result>", code, html.EscapeString(message))
}
