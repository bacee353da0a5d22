//go:build unix

package tui

import (
	"io"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/charmbracelet/x/term"
	"github.com/creack/pty"

	"epitome/formats"
	"epitome/tui/internal/terminal"
)

func TestAPanicLeavesADraftAndASaneTerminal(t *testing.T) {
	keyboard, tty, err := pty.Open()
	if err != nil {
		t.Skip("no pseudo-terminal:", err)
	}
	// tty stays open: Bubble Tea asks its size from a goroutine that nothing waits for.
	t.Cleanup(func() { _ = keyboard.Close() })
	before, _ := term.GetState(tty.Fd())
	e, path := openEditor(t, []byte("330 ##$aUn"), Options{}, capable)
	e.keys.byID("help").run = func(*editor) { panic("a fault made on purpose") }
	go func() {
		_, _ = keyboard.Read(make([]byte, 1)) // the editor has started
		_, _ = keyboard.WriteString(" phare\x1bOP")
		_, _ = io.Copy(io.Discard, keyboard)
	}()
	stdout, stderr := os.Stdout, os.Stderr
	os.Stdout, os.Stderr = tty, tty // where Bubble Tea prints the stack
	_, err = runScreen(e, &terminal.Terminal{In: tty, Out: tty}, nil)
	os.Stdout, os.Stderr = stdout, stderr
	if after, _ := term.GetState(tty.Fd()); err == nil || !strings.Contains(err.Error(), "draft") || !reflect.DeepEqual(before, after) {
		t.Errorf("got %v, or the terminal is still raw", err)
	}

	if err := e.File().Close(); err != nil {
		t.Fatal(err)
	}
	f, err := formats.Open(path, e.options.Open)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = f.Close() }()
	if d, _ := f.Draft(); d == nil || f.Recover(d).Edits[0][0].New[0].Get("a") != "Un phare" {
		t.Error("the edit is not in a draft")
	}
}
