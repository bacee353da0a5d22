package main

import (
	"context"
	"slices"
	"strings"
	"sync"
	"time"

	"epitome/model"
)

// A batchConsole is the app as a [batch.Console].
type batchConsole struct{ *app }

func (a batchConsole) Write(p []byte) (int, error) { return a.console.Write(p) }

func (a batchConsole) Tell(message error) { a.tell(message) }

func (a batchConsole) Raise(status int) { a.status = max(a.status, status) }

func (a batchConsole) Agrees(ctx context.Context) (bool, error) {
	answer, answered := a.console.ask(ctx, a.say("Go on? [y/N] ", "Continuer ? [o/N] "))
	switch {
	case ctx.Err() != nil:
		return false, ctx.Err()
	case !answered:
		return false, model.Say(
			"the change was not confirmed, so nothing was changed; add --yes to skip the question",
			"sans réponse, rien n'a été modifié ; ajoutez --yes pour continuer sans confirmation")
	}
	return slices.Contains([]string{"y", "yes", "o", "oui"}, strings.ToLower(answer)), nil
}

// Ask leaves standard input alone, which may hold the commands of --plain.
func (a batchConsole) Ask(ctx context.Context, question model.Message) string {
	keyboard, done := openKeyboard()
	if keyboard == nil {
		return ""
	}
	done()
	answer, _ := a.console.ask(ctx, model.Visible(a.say("%s: ", "%s : ", question)))
	return answer
}

// WhileLong shows a line of progress on a terminal, once the work turns out to be long.
func (a batchConsole) WhileLong(line func() string) (stop func()) {
	if !a.console.showsProgress {
		return func() {}
	}
	stopped := make(chan struct{})
	var running sync.WaitGroup
	running.Go(func() {
		for wait := 500 * time.Millisecond; ; wait = 150 * time.Millisecond {
			select {
			case <-stopped:
				a.console.progress("")
				return
			case <-time.After(wait):
				a.console.progress(line())
			}
		}
	})
	return func() {
		close(stopped)
		running.Wait()
	}
}
