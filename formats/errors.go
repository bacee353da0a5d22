package formats

import (
	"errors"

	"epitome/formats/internal/safefile"
	"epitome/model"
)

// Error is a problem with a file or one of its records. [model.Explain] gives
// it in English or French.
type Error struct {
	File string
	// Record counts from 1; it is 0 for the file as a whole.
	Record int
	// Offset is where the problem is, in bytes of the file once decompressed
	// and, if it is UTF-16, turned into UTF-8. It is -1 for a record on a server.
	Offset int64
	Cause  error
}

// noOffset is that of a record which is in no file.
const noOffset = -1

func (e *Error) Error() string { return e.message().Error() }

// Unwrap returns the whole message, then the cause.
func (e *Error) Unwrap() []error { return []error{e.message(), e.Cause} }

// Reason returns the cause alone, in a cataloguer's words.
func (e *Error) Reason() model.Message { return safefile.Explain(e.Cause) }

func (e *Error) message() model.Message {
	if e.Record == 0 {
		return model.Say("%s: %s", "%s : %s", e.File, e.Reason())
	}
	if e.Offset == noOffset {
		return model.Say("%s: record %d: %s", "%s : notice %d : %s", e.File, e.Record, e.Reason())
	}
	return model.Say(
		"%s: record %d at byte %d: %s",
		"%s : notice %d à l'octet %d : %s", e.File, e.Record, e.Offset, e.Reason())
}

// fileError names the file in an error, unless one is named already.
func fileError(name string, err error) error {
	if _, named := err.(*Error); named || err == nil { //nolint:errorlint // only the outermost counts
		return err
	}
	return &Error{File: name, Cause: err}
}

// Why a file cannot be saved where it was meant to go.
var (
	ErrChanged error = safefile.ErrChanged
	ErrRemoved error = safefile.ErrRemoved
	ErrExists  error = model.Say("another file has that name", "un autre fichier porte ce nom")
	ErrNoName  error = model.Say("it has no name yet", "il n'a pas encore de nom")
)

// ReasonOf returns an error in a cataloguer's words, without the file and the record that an [Error] names.
func ReasonOf(err error) model.Message {
	if named, isNamed := errors.AsType[*Error](err); isNamed {
		return named.Reason()
	}
	return model.Explain(err)
}
