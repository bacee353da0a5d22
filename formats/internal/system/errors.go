package system

import (
	"errors"
	"net/http"

	"epitome/formats/internal/web"
	"epitome/model"
)

// Reach says how far a failure reaches.
type Reach int

// The kinds of failure.
const (
	// OfRecord concerns this record alone.
	OfRecord Reach = iota
	// NoRecord is a key that the system does not have.
	NoRecord
	// Passing is the network, or a busy server: another attempt may succeed.
	Passing
	// OfSetUp will be the same for every record until someone changes something.
	OfSetUp
)

// An Error is a request that failed.
type Error struct {
	Reach  Reach
	Reason model.Message
	// Answer is empty if none came.
	Answer web.Response
	// IsUnsent says that the request was never made.
	IsUnsent bool
	// MayBeStale says that a write may have been refused because someone else has saved since the read.
	MayBeStale bool

	timedOut bool
}

// ErrNoRecord is the failure of a key that the system does not have.
var ErrNoRecord = &Error{Reach: NoRecord, Reason: model.Say("there is no such record", "cette notice n'existe pas")}

func (e *Error) Error() string { return e.Reason.Error() }

// Unwrap returns the reason, in both languages.
func (e *Error) Unwrap() error { return e.Reason }

// Declined reports whether the answer shows that the request was not acted on.
func (e *Error) Declined() bool {
	status := e.Answer.Status
	return e.IsUnsent || status >= http.StatusBadRequest && status < http.StatusInternalServerError
}

// MayBeUnderWay reports whether we or a proxy gave up waiting, so that the server may act on the request later.
func (e *Error) MayBeUnderWay() bool {
	return e.timedOut || e.Answer.Status == http.StatusGatewayTimeout
}

// ReachOf returns the reach of an error. That of any other package is of the record.
func ReachOf(err error) Reach {
	if failure, ok := errors.AsType[*Error](err); ok {
		return failure.Reach
	}
	return OfRecord
}

// Unanswered explains the error of a request that got no answer. It leaves alone nil and the error of a context.
func Unanswered(err error) error {
	failure, ok := errors.AsType[*web.Error](err)
	if !ok {
		return err
	}
	if failure.Passing {
		return &Error{Reach: Passing, Reason: failure.Reason, timedOut: failure.TimedOut}
	}
	return &Error{Reach: OfSetUp, Reason: failure.Reason}
}
