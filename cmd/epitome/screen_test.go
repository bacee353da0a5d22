//go:build unix

package main

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
)

// The keys, as an xterm sends them.
const (
	tab, shiftTab, enter, escape, backspace = "\t", "\x1b[Z", "\r", "\x1b", "\x7f"
	up, down, right, left, home             = "\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D", "\x1b[H"
	pgUp, pgDown                            = "\x1b[5~", "\x1b[6~"
	altUp, shiftUp, ctrlDown                = "\x1b[1;3A", "\x1b[1;2A", "\x1b[1;5B"
	f1, f2, f3, f4, f5, f6, f7, f8          = "\x1bOP", "\x1bOQ", "\x1bOR", "\x1bOS", "\x1b[15~", "\x1b[17~", "\x1b[18~", "\x1b[19~"
)

func ctrl(letter byte) string { return string(letter & 0x1F) }

func paste(text string) string { return "\x1b[200~" + text + "\x1b[201~" }

func action(name string) string { return ctrl('p') + name + enter }

// A screen is a program on a pseudo-terminal that never answers a query.
type screen struct {
	*desk
	cmd      *exec.Cmd
	keyboard *os.File
	ended    chan struct{}

	mu       sync.Mutex
	emulator *vt.Emulator
	received bytes.Buffer
}

func (d *desk) open(args ...string) *screen { return d.start(d.command(binary, args...), 80, 24) }

func (d *desk) start(cmd *exec.Cmd, width, height int) *screen {
	d.t.Helper()
	keyboard, err := pty.StartWithSize(cmd, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)})
	if err != nil {
		d.t.Skip("no pseudo-terminal:", err)
	}
	s := &screen{desk: d, cmd: cmd, keyboard: keyboard, ended: make(chan struct{}), emulator: vt.NewEmulator(width, height)}
	go func() { _, _ = io.Copy(io.Discard, s.emulator) }()
	go func() {
		_, _ = io.Copy(s, keyboard)
		_ = cmd.Wait()
		close(s.ended)
	}()
	d.t.Cleanup(func() {
		_ = cmd.Process.Kill()
		<-s.ended
		_ = keyboard.Close()
	})
	return s
}

func (s *screen) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.received.Write(p)
	return s.emulator.Write(p)
}

func (s *screen) text() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.emulator.String()
}

func (s *screen) raw() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.received.String()
}

func (s *screen) press(keys ...string) *screen {
	s.t.Helper()
	_, err := s.keyboard.WriteString(strings.Join(keys, ""))
	must(s.t, err)
	return s
}

// patience only bounds a failure; no test depends on being quick.
const patience = time.Minute

func (s *screen) until(what string, done func() bool) *screen {
	s.t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatalf("waited in vain for %s:\n%s", what, s.text())
		}
	}
	return s
}

// words returns the screen without its frames and line breaks, so that a phrase is found however it is wrapped.
func (s *screen) words() string {
	return strings.Join(strings.Fields(strings.NewReplacer("│", " ", "┃", " ").Replace(s.text())), " ")
}

// sees waits for some phrases; one that starts with ! must be absent.
func (s *screen) sees(phrases ...string) *screen {
	s.t.Helper()
	return s.until(strings.Join(phrases, " + "), func() bool {
		words := s.words()
		for _, phrase := range phrases {
			if absent, ok := strings.CutPrefix(phrase, "!"); strings.Contains(words, absent) == ok {
				return false
			}
		}
		return true
	})
}

func (s *screen) resize(width, height int) *screen {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.emulator.Resize(width, height)
	must(s.t, pty.Setsize(s.keyboard, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)}))
	return s
}

func (s *screen) exits(status int) *screen {
	s.t.Helper()
	select {
	case <-s.ended:
	case <-time.After(patience):
		s.t.Fatalf("still running:\n%s", s.text())
	}
	if got := s.cmd.ProcessState.ExitCode(); got != status {
		s.t.Fatalf("exit status %d, want %d:\n%s", got, status, s.text())
	}
	return s
}

// saves saves, quits, and compares the file.
func (s *screen) saves(name, want string) {
	s.t.Helper()
	s.press(ctrl('s')).sees("!●").press(ctrl('q')).exits(0)
	if got := s.read(name); got != want {
		s.t.Errorf("%s holds\n%q, want\n%q", name, got, want)
	}
}

// editing opens a file with the given lines, and waits for the form.
func editing(d *desk, lines string, args ...string) *screen {
	d.t.Helper()
	return d.write("f.txt", lines).open(append([]string{"f.txt"}, args...)...).sees("f.txt", "ctrl+")
}
