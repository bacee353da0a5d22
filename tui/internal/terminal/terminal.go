// Package terminal owns the terminal's input and its modes, and says what the
// terminal can do.
package terminal

import (
	"errors"
	"os"
	"runtime"
	"strings"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
	"github.com/muesli/cancelreader"
	"golang.org/x/text/encoding/charmap"
)

// Terminal is where the keys come from and the screen goes.
type Terminal struct {
	Abilities
	In, Out *os.File
	// SystemClipboard is nil unless the program runs on the person's own machine.
	SystemClipboard Clipboard

	mu      sync.Mutex
	state   *term.State
	reader  cancelreader.CancelReader
	input   *input
	unclaim func()
}

// ErrNone says that there is no terminal.
var ErrNone = errors.New("no terminal")

// Open returns standard input and output or, when those carry records, the
// controlling terminal.
func Open(piped bool) (*Terminal, error) {
	t := &Terminal{Abilities: Detect(os.Getenv), In: os.Stdin, Out: os.Stdout}
	t.SystemClipboard = findClipboard(os.Getenv)
	if piped {
		in, out := "/dev/tty", "/dev/tty"
		if runtime.GOOS == "windows" {
			in, out = "CONIN$", "CONOUT$"
		}
		var inErr, outErr error
		t.In, inErr = os.OpenFile(in, os.O_RDWR, 0)
		t.Out, outErr = os.OpenFile(out, os.O_RDWR, 0)
		if inErr != nil || outErr != nil {
			return nil, ErrNone
		}
	}
	if !term.IsTerminal(t.In.Fd()) || !term.IsTerminal(t.Out.Fd()) {
		return nil, ErrNone
	}
	return t, nil
}

// Size returns the columns and rows, which are 0 if they are unknown.
func (t *Terminal) Size() (width, height int) {
	width, height, _ = term.GetSize(t.Out.Fd())
	return width, height
}

// Closed is the message that the terminal has gone.
type Closed struct{}

// Resumed is the message that the shell or another program has had the terminal,
// so that its modes must be set again and the screen drawn afresh.
type Resumed struct{}

// Listen puts the terminal in raw mode, and sends its keys and mouse events
// until [Terminal.Release].
func (t *Terminal) Listen(send func(tea.Msg)) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	state, err := term.MakeRaw(t.In.Fd())
	if err != nil {
		return err
	}
	reader, err := t.newReader(send)
	if err != nil {
		return errors.Join(err, term.Restore(t.In.Fd(), state))
	}
	in, again := newInput(), t.input != nil
	t.state, t.reader, t.input, t.unclaim = state, reader, in, t.claim(send)
	go in.read(reader)
	go func() {
		if again {
			send(Resumed{})
		}
		in.deliver(&Decoder{CodePage: t.CodePage, Keyboard: t.Keyboard}, send)
	}()
	return nil
}

// Release stops listening and puts the terminal back as it was.
func (t *Terminal) Release() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.reader == nil {
		return
	}
	if t.reader.Cancel() {
		// The next program must get every key. The wait is bounded, since
		// the reader may be held up by keys that nobody is taking.
		select {
		case <-t.input.done:
		case <-time.After(time.Second):
		}
	}
	t.unclaim()
	_ = term.Restore(t.In.Fd(), t.state)
	t.reader = nil
}

// Screen returns where to draw, in UTF-8.
func (t *Terminal) Screen() term.File {
	if t.CodePage == nil {
		return t.Out
	}
	return recoded{t.Out, t.CodePage}
}

// recoded writes to a terminal in an 8-bit set. Each write is a whole frame.
type recoded struct {
	term.File
	page *charmap.Charmap
}

func (w recoded) Write(p []byte) (int, error) {
	out := make([]byte, 0, len(p))
	for _, r := range string(p) {
		if b, ok := w.page.EncodeRune(r); ok {
			out = append(out, b)
		} else {
			out = append(out, strings.Repeat("?", ansi.StringWidth(string(r)))...)
		}
	}
	_, err := w.File.Write(out)
	return len(p), err
}
