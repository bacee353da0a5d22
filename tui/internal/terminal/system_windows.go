package terminal

import (
	"bytes"
	"unicode/utf16"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/erikgeiser/coninput"
	"github.com/muesli/cancelreader"
	"golang.org/x/sys/windows"
)

// claim has nothing to watch: Windows does not stop a program and resume it.
func (*Terminal) claim(func(tea.Msg)) (release func()) { return func() {} }

// A consoleReader reads the console's events, which are in UTF-16 whatever the
// code page, and gives their text in UTF-8. ReadFile would lose accents and
// Ctrl+Z, and ReadConsole the changes of size, for which Windows has no signal.
type consoleReader struct {
	console windows.Handle
	// cancelled is an event that stays set.
	cancelled windows.Handle
	resized   func()
	text      bytes.Buffer
	// half is the first of a surrogate pair, or 0.
	half rune
}

// newReader adds to the raw mode, and so ends with it.
func (t *Terminal) newReader(send func(tea.Msg)) (cancelreader.CancelReader, error) {
	r := &consoleReader{console: windows.Handle(t.In.Fd())}
	r.resized = func() {
		width, height := t.Size()
		send(tea.WindowSizeMsg{Width: width, Height: height})
	}
	var mode uint32
	err := windows.GetConsoleMode(r.console, &mode)
	if err == nil {
		err = windows.SetConsoleMode(r.console, mode|windows.ENABLE_WINDOW_INPUT)
	}
	if err != nil {
		return nil, err
	}
	const manualReset = 1
	r.cancelled, err = windows.CreateEvent(nil, manualReset, 0, nil)
	return r, err
}

func (r *consoleReader) Read(p []byte) (int, error) {
	for r.text.Len() == 0 {
		err := r.takeEvents()
		if err != nil {
			return 0, err
		}
	}
	return r.text.Read(p)
}

// takeEvents reads only when there is something to read, so that it can be cancelled.
func (r *consoleReader) takeEvents() error {
	ready, err := windows.WaitForMultipleObjects([]windows.Handle{r.cancelled, r.console}, false, windows.INFINITE)
	if err != nil {
		return err
	}
	if ready == windows.WAIT_OBJECT_0 {
		return cancelreader.ErrCanceled
	}
	waiting, err := coninput.GetNumberOfConsoleInputEvents(r.console)
	if err != nil || waiting == 0 {
		return err
	}
	const mostAtOnce = 1024 // older consoles refuse a large buffer
	events, err := coninput.ReadNConsoleInputs(r.console, min(waiting, mostAtOnce))
	for _, event := range events {
		switch event := event.Unwrap().(type) {
		case coninput.KeyEventRecord:
			r.takeKey(event)
		case coninput.WindowBufferSizeEventRecord:
			r.resized()
		}
	}
	return err
}

func (r *consoleReader) takeKey(key coninput.KeyEventRecord) {
	if !carriesText(key) {
		return
	}
	letter := key.Char
	const firstLowSurrogate = 0xDC00
	switch {
	case !utf16.IsSurrogate(letter):
	case letter < firstLowSurrogate:
		r.half = letter
		return
	default:
		letter = utf16.DecodeRune(r.half, letter)
	}
	r.half = 0
	for range max(1, key.RepeatCount) {
		r.text.WriteRune(letter)
	}
}

// carriesText tells text from the keys that only go down or up, such as Shift or
// a dead key. Arrows and the like come as the letters of their escape sequences.
func carriesText(key coninput.KeyEventRecord) bool {
	switch {
	case !key.KeyDown: // a code typed on the keypad comes as Alt goes up
		return key.VirtualKeyCode == coninput.VK_MENU && key.Char != 0
	case key.Char != 0:
		return true
	}
	// Ctrl+Space is NUL, which comes with no key, or as Ctrl+@. With AltGr, that key may be a dead one.
	ctrl := key.ControlKeyState&(coninput.LEFT_CTRL_PRESSED|coninput.RIGHT_CTRL_PRESSED) != 0
	alt := key.ControlKeyState&(coninput.LEFT_ALT_PRESSED|coninput.RIGHT_ALT_PRESSED) != 0
	isBare := key.VirtualKeyCode == 0 && key.VirtualScanCode == 0
	return isBare || ctrl && !alt && (key.VirtualKeyCode == coninput.VK_SPACE || key.VirtualKeyCode == '2')
}

func (r *consoleReader) Cancel() bool { return windows.SetEvent(r.cancelled) == nil }

func (r *consoleReader) Close() error { return windows.CloseHandle(r.cancelled) }
