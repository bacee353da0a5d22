package tui

import (
	"io"
	"os"
	"os/signal"
	"syscall"
)

// listenForSignals returns those that end the editor. SIGPIPE is caught and
// dropped, since a broken connection to a catalogue raises it too.
func listenForSignals() (signals chan os.Signal, stop func()) {
	signals = make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGHUP, syscall.SIGTERM, syscall.SIGINT, syscall.SIGQUIT)
	dropped := make(chan os.Signal, 1)
	signal.Notify(dropped, syscall.SIGPIPE)
	return signals, func() {
		signal.Stop(signals)
		signal.Stop(dropped)
	}
}

// A watchedPipe is the dialogue's output, whose closing does end the editor, as SIGPIPE.
type watchedPipe struct {
	out     io.Writer
	signals chan<- os.Signal
}

func (w watchedPipe) Write(p []byte) (int, error) {
	n, err := w.out.Write(p)
	if isClosedPipe(err) {
		select {
		case w.signals <- syscall.SIGPIPE:
		default: // one is already waiting
		}
	}
	return n, err
}
