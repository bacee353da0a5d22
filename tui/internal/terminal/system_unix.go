//go:build unix

package terminal

import (
	"os"
	"os/signal"
	"syscall"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
	"github.com/muesli/cancelreader"
)

const shellModes = ansi.ResetModeMouseButtonEvent + ansi.ResetModeMouseExtSgr + ansi.ResetModeBracketedPaste +
	ansi.ShowCursor + ansi.ResetModeAltScreenSaveCursor

func (t *Terminal) newReader(func(tea.Msg)) (cancelreader.CancelReader, error) {
	return cancelreader.NewReader(t.In)
}

// claim gives the terminal to the shell when the program is stopped, and takes
// it back when it goes on, until the function that it returns is called.
func (t *Terminal) claim(send func(tea.Msg)) (release func()) {
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, syscall.SIGTSTP, syscall.SIGCONT)
	go func() {
		for received := range signals {
			if t.followJob(received) {
				send(Resumed{})
			}
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
	}
}

// followJob drops errors: they mean that the terminal has gone, which the reader reports.
func (t *Terminal) followJob(received os.Signal) (resumed bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	switch {
	case t.reader == nil:
		return false
	case received == syscall.SIGTSTP:
		_, _ = t.Out.WriteString(shellModes)
		_ = term.Restore(t.In.Fd(), t.state)
		_ = syscall.Kill(os.Getpid(), syscall.SIGSTOP)
		return false
	}
	_, _ = term.MakeRaw(t.In.Fd())
	_, _ = t.Out.WriteString(ansi.SetModeAltScreenSaveCursor)
	return true
}
