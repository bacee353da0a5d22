// Epitome is a terminal editor for the summaries and abstracts in library
// records, with commands that show, check, fix, strip and convert whole files.
//
// Run epitome --help, or see the manual in docs.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"syscall"

	"epitome/cmd/epitome/internal/batch"
	"epitome/model"
)

// The exit statuses. Those above 128 follow the shell's convention for signals.
const (
	statusDone        = 0
	statusFindings    = batch.StatusFindings
	statusUnusable    = batch.StatusUnusable
	statusInterrupted = batch.StatusInterrupted
	statusClosedPipe  = 128 + int(syscall.SIGPIPE)
)

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) (status int) {
	a := newApp(args)
	defer a.console.restore()
	root := a.rootCommand()
	a.suitSystem(root)
	root.SetArgs(args)
	cmd, err := root.ExecuteC()
	defer func() { a.keepWindow(status, cmd == root) }()
	if flushErr := a.console.close(); err == nil {
		err = flushErr
	}
	a.batch.TellUnconfirmed()
	defer a.tellOfJournals()
	var usage usageError
	switch {
	case err == nil || errors.Is(err, batch.ErrAllSaid):
		return a.status
	case isClosedPipe(err):
		return statusClosedPipe
	case errors.Is(err, context.Canceled):
		a.tell(model.Say("interrupted; no file was changed", "interrompu ; aucun fichier n'a été modifié"))
		return statusInterrupted
	case errors.As(err, &usage):
		a.tell(usage.Message)
		fmt.Fprintln(os.Stderr, a.say("See “%s --help”.", "Voir « %s --help ».", usage.command))
	default:
		a.tell(err)
	}
	return max(a.status, statusUnusable)
}
