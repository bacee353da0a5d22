// Package terminal owns the terminal's input and its modes, and says what the
// terminal can do.
package terminal

import (
	"cmp"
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

// Abilities is what a terminal can be trusted with, going by its environment.
type Abilities struct {
	Colour, Symbols, Links bool
	// Light says that the background is known to be light.
	Light bool
	// CodePage is set when the locale names an 8-bit set.
	CodePage *charmap.Charmap
}

// Detect reads the environment.
func Detect(getenv func(string) string) Abilities {
	name := getenv("TERM")
	locale := strings.ToLower(strings.ReplaceAll(cmp.Or(getenv("LC_ALL"), getenv("LC_CTYPE"), getenv("LANG")), "-", ""))
	old := strings.HasPrefix(name, "vt1") || strings.HasPrefix(name, "vt2") || strings.HasPrefix(name, "vt3")
	a := Abilities{
		Colour:  !old && getenv("NO_COLOR") == "",
		Symbols: !old && (strings.Contains(locale, "utf8") || runtime.GOOS == "windows"),
		Links:   !old && name != "linux", // these print a link's escape as text
		Light:   strings.HasSuffix(getenv("COLORFGBG"), ";15") || strings.HasSuffix(getenv("COLORFGBG"), ";7"),
	}
	switch {
	case strings.HasSuffix(locale, "88591"):
		a.CodePage = charmap.ISO8859_1
	case strings.Contains(locale, "885915"), strings.HasSuffix(locale, "@euro") && !strings.Contains(locale, "utf8"):
		a.CodePage = charmap.ISO8859_15
	}
	return a
}

// Terminal is where the keys come from and the screen goes.
type Terminal struct {
	Abilities
	In, Out *os.File

	mu     sync.Mutex
	state  *term.State
	reader cancelreader.CancelReader
	done   chan struct{} // closed when the reader has let go of In
}

// ErrNone says that there is no terminal.
var ErrNone = errors.New("no terminal")

// Open returns standard input and output or, when those carry records, the
// controlling terminal.
func Open(piped bool) (*Terminal, error) {
	t := &Terminal{Abilities: Detect(os.Getenv), In: os.Stdin, Out: os.Stdout}
	if piped {
		in, out := "/dev/tty", "/dev/tty"
		if runtime.GOOS == "windows" {
			in, out = "CONIN$", "CONOUT$"
		}
		var inErr, outErr error
		t.In, inErr = os.OpenFile(in, os.O_RDWR, 0)
		if t.Out, outErr = os.OpenFile(out, os.O_RDWR, 0); inErr != nil || outErr != nil {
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

// Listen puts the terminal in raw mode and sends [Keys] until [Terminal.Release].
func (t *Terminal) Listen(send func(tea.Msg)) (err error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.state, err = term.MakeRaw(t.In.Fd()); err != nil {
		return err
	}
	if t.reader, err = cancelreader.NewReader(t.In); err != nil {
		return errors.Join(err, term.Restore(t.In.Fd(), t.state))
	}
	input := make(chan []byte, 64)
	t.done = make(chan struct{})
	go read(t.reader, input, t.done)
	go decode(&Decoder{CodePage: t.CodePage}, input, send)
	return nil
}

// read sends nil when the terminal has gone, rather than been released.
func read(r cancelreader.CancelReader, input chan<- []byte, done chan<- struct{}) {
	defer close(done)
	defer close(input)
	defer func() { _ = r.Close() }()
	buffer := make([]byte, 16<<10)
	for {
		n, err := r.Read(buffer)
		if n > 0 {
			input <- append([]byte(nil), buffer[:n]...)
		}
		if err != nil {
			if !errors.Is(err, cancelreader.ErrCanceled) {
				input <- nil
			}
			return
		}
	}
}

func decode(d *Decoder, input <-chan []byte, send func(tea.Msg)) {
	deliver := func(keys Keys) {
		if len(keys.Keys) > 0 {
			send(keys)
		}
	}
	for {
		var expired <-chan time.Time
		if patience := d.Patience(); patience > 0 && len(input) == 0 {
			expired = time.After(patience)
		}
		select {
		case <-expired:
			deliver(d.Expire())
		case bytes, open := <-input:
			if bytes != nil {
				deliver(d.Feed(bytes))
				continue
			}
			if open {
				deliver(d.Expire()) // half a paste is still someone's text
				send(Closed{})
			}
			return
		}
	}
}

// Release stops listening and puts the terminal back as it was.
func (t *Terminal) Release() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.reader != nil {
		if t.reader.Cancel() {
			// The next program must get every key. The wait is bounded, since
			// the reader may be held up by keys that nobody is taking.
			select {
			case <-t.done:
			case <-time.After(time.Second):
			}
		}
		_ = term.Restore(t.In.Fd(), t.state)
		t.reader = nil
	}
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
