// Package faults is what a network and its proxies can do to a request, for the stand-ins of library systems.
package faults

import (
	"net"
	"net/http"
	"net/http/httptest"
)

// A Fault is a way in which one request fails.
type Fault int

// The faults.
const (
	None Fault = iota
	// CutBefore resets the connection before the server sees the request.
	CutBefore
	// CutAfter lets the server act, and resets the connection in place of the answer.
	CutAfter
	// CutMidway lets the server act, and sends half of the answer.
	CutMidway
	// GatewayTimeout lets the server act, and has a proxy answer 504.
	GatewayTimeout
	// ExpiredToken ends every token just before the request. That is for the server to do.
	ExpiredToken
	// TooManyRequests and Unavailable are 429 and 503, with a Retry-After of no time.
	TooManyRequests
	Unavailable
	// LostBody has a proxy pass the request on without its body.
	LostBody
)

// Harmless lists those that do a record no harm.
var Harmless = []Fault{CutBefore, CutAfter, CutMidway, GatewayTimeout, ExpiredToken, TooManyRequests, Unavailable}

// Serve has a request meet the fault on its way to a server.
func (f Fault) Serve(w http.ResponseWriter, r *http.Request, server http.Handler) {
	switch f {
	case None, ExpiredToken:
		server.ServeHTTP(w, r)
	case CutBefore:
		reset(w)
	case CutAfter:
		server.ServeHTTP(httptest.NewRecorder(), r)
		reset(w)
	case CutMidway:
		whole := httptest.NewRecorder()
		server.ServeHTTP(whole, r)
		w.WriteHeader(whole.Code)
		_, _ = w.Write(whole.Body.Bytes()[:whole.Body.Len()/2])
		_ = http.NewResponseController(w).Flush()
		reset(w)
	case GatewayTimeout:
		server.ServeHTTP(httptest.NewRecorder(), r)
		Page(w, http.StatusGatewayTimeout)
	case LostBody:
		r.Body = http.NoBody
		server.ServeHTTP(w, r)
	case TooManyRequests:
		w.Header().Set("Retry-After", "0")
		Page(w, http.StatusTooManyRequests)
	case Unavailable:
		w.Header().Set("Retry-After", "0")
		Page(w, http.StatusServiceUnavailable)
	}
}

// Page answers as a proxy does.
func Page(w http.ResponseWriter, status int) {
	http.Error(w, "<html><h1>"+http.StatusText(status)+"</h1></html>", status)
}

func reset(w http.ResponseWriter) {
	connection, _, err := http.NewResponseController(w).Hijack()
	if err != nil {
		panic(http.ErrAbortHandler)
	}
	if tcp, ok := connection.(*net.TCPConn); ok {
		_ = tcp.SetLinger(0) // an orderly close will do as well
	}
	_ = connection.Close()
}
