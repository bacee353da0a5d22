package source

import (
	"context"
	"errors"

	"epitome/formats"
	"epitome/formats/internal/window"
)

// A Fatal error stops the import. Any other costs only the rest of one file.
type Fatal struct{ Cause error }

func (f Fatal) Error() string { return f.Cause.Error() }

func (f Fatal) Unwrap() error { return f.Cause }

func isFatal(err error) bool {
	_, isMarked := errors.AsType[Fatal](err)
	return isMarked || errors.Is(err, window.ErrUnknownCharset) || errors.Is(err, context.Canceled)
}

// A notASource error is for a file of some other kind, which an archive may hold
// beside its sources.
type notASource struct{ error }

func (n notASource) Unwrap() error { return n.error }

// named puts the name of a file in an error that has none.
func named(name string, err error) error {
	if _, isNamed := errors.AsType[*formats.Error](err); isNamed || err == nil {
		return err
	}
	return &formats.Error{File: name, Cause: err}
}
