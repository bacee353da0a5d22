// Package batch does the work of the commands, apart from their flags and their printing.
//
// A command is given a [Target], and does not know whether that is a file (file.go), a record
// of a catalogue that is only asked (lookup.go) or a library system (system*.go). Fix, strip,
// import and revert have a file each, and the first three go through rewrite.go.
package batch

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"sync/atomic"
	"syscall"

	"epitome/formats"
	"epitome/formats/catalogue"
	"epitome/model"
)

// The exit statuses that a command can end with.
const (
	StatusFindings    = 1
	StatusUnusable    = 2
	StatusInterrupted = 128 + int(syscall.SIGINT)
)

// ErrAllSaid ends a command whose outcome has been told, and whose status is set.
var ErrAllSaid = errors.New("all said")

// A Console is how a command speaks to the person who runs it. What is written to it goes to standard output.
type Console interface {
	io.Writer
	// Tell writes a message or an error on standard error.
	Tell(message error)
	// Raise has the run end with at least that status.
	Raise(status int)
	// WhileLong shows a line of progress, once the work turns out to be long.
	WhileLong(line func() string) (stop func())
	// Agrees asks whether to go on. It fails if no answer comes.
	Agrees(ctx context.Context) (bool, error)
	// Ask returns a line from the keyboard, or "" if there is none.
	Ask(ctx context.Context, question model.Message) string
}

// A Run is one run of the program.
type Run struct {
	Console Console
	Lang    model.Lang
	Reading formats.Options
	// Arguments are the words of the command line. A backup never replaces a file that they name.
	Arguments []string
	// Catalogues come from the file at SettingsPath, unless there is the mistake BadSettings in it.
	Catalogues   []catalogue.Settings
	SettingsPath string
	BadSettings  error
	// Secret returns the password or key of a catalogue, and may ask for it.
	Secret func(context.Context, catalogue.Settings) (string, error)
	// StateFolder holds journals and answers. It is empty if there is no home folder.
	StateFolder string

	// stores are those that the run has opened.
	stores []*catalogue.Store
	// toldEachSave says that a command has told what became of each record that it sent.
	toldEachSave bool
	// asking holds the catalogues that an import asks, for its progress.
	asking atomic.Pointer[Import]
}

// Fail tells of an error, and has the run end with at least that status.
func (r *Run) Fail(status int, err error) {
	r.Console.Tell(err)
	r.Console.Raise(status)
}

func (r *Run) say(en, fr string, args ...any) string { return model.Say(en, fr, args...).In(r.Lang) }

// JournalFolder returns where the journals of saves are kept.
func (r *Run) JournalFolder() string { return r.folder("journals") }

func (r *Run) folder(name string) string {
	if r.StateFolder == "" {
		return ""
	}
	return filepath.Join(r.StateFolder, name)
}

// Stores returns the library systems that the run has opened.
func (r *Run) Stores() []*catalogue.Store { return r.stores }

// Records counts records, for a message.
func Records(n int) model.Message { return model.Count(n, "record", "records", "notice", "notices") }
