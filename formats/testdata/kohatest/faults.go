package kohatest

import (
	"net/http"
	"strings"

	"epitome/formats/testdata/faults"
)

// A Fault is a way in which one request fails.
type Fault = faults.Fault

// The faults, under the names that tests of Koha use.
const (
	NoFault         = faults.None
	CutBefore       = faults.CutBefore
	CutAfter        = faults.CutAfter
	CutMidway       = faults.CutMidway
	GatewayTimeout  = faults.GatewayTimeout
	ExpiredToken    = faults.ExpiredToken
	TooManyRequests = faults.TooManyRequests
	Unavailable     = faults.Unavailable
	LostBody        = faults.LostBody
)

// Faults lists those that do a record no harm.
var Faults = faults.Harmless

// OnRequest has hook called before each request, to choose its fault. It may
// call the server's methods, or block as a slow network does. Nil removes it.
func (s *Server) OnRequest(hook func(Request) Fault) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.hook = hook
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	fault := s.admit(r)
	if fault == ExpiredToken {
		s.ExpireTokens()
	}
	fault.Serve(w, r, http.HandlerFunc(s.answer))
}

// admit notes a request and asks the hook, which runs without the lock.
func (s *Server) admit(r *http.Request) Fault {
	s.mu.Lock()
	request := Request{
		Number: len(s.requests),
		Method: r.Method,
		Path:   strings.TrimPrefix(r.URL.Path, "/api/v1"),
		Header: r.Header.Clone(),
	}
	s.requests = append(s.requests, request)
	hook := s.hook
	s.mu.Unlock()
	if hook == nil {
		return NoFault
	}
	return hook(request)
}
