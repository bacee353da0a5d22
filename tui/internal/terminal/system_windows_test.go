package terminal

import (
	"testing"

	"github.com/erikgeiser/coninput"
)

func TestConsoleEventsBecomeText(t *testing.T) {
	const (
		ctrl  = coninput.LEFT_CTRL_PRESSED
		altGr = coninput.LEFT_CTRL_PRESSED | coninput.RIGHT_ALT_PRESSED
	)
	var r consoleReader
	for _, key := range []coninput.KeyEventRecord{
		{KeyDown: true, VirtualKeyCode: coninput.VK_SHIFT},
		{KeyDown: true, Char: 'É', RepeatCount: 2},
		{Char: 'É'},
		{KeyDown: true, Char: 0x1a, ControlKeyState: ctrl},
		{KeyDown: true, Char: 0xD840},
		{Char: 0xD840},
		{KeyDown: true, Char: 0xDC0B},
		{KeyDown: true, VirtualKeyCode: '2', ControlKeyState: altGr},
		{KeyDown: true, Char: 'ñ'},
		{KeyDown: true, VirtualKeyCode: '2', ControlKeyState: ctrl},
		{VirtualKeyCode: coninput.VK_MENU, Char: 'œ'},
	} {
		r.takeKey(key)
	}
	if got := r.text.String(); got != "ÉÉ\x1a𠀋ñ\x00œ" {
		t.Errorf("got %q", got)
	}
}

func TestTheClipboardOfWindowsGivesBackItsText(t *testing.T) {
	clipboard := findClipboard(func(string) string { return "" })
	before, _ := clipboard.Read()
	t.Cleanup(func() { _ = clipboard.Write(before) })
	const text = "L’été \u0098à\u009c 𠀋"
	err := clipboard.Write(text)
	got, _ := clipboard.Read()
	if err != nil || got != text {
		t.Errorf("got %q (%v)", got, err)
	}
	if clipboard.Write("a\x00b") == nil {
		t.Error("a text is cut short at NUL")
	}
}
