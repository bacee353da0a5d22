package main

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/charmbracelet/x/term"
)

// openKeyboard returns the terminal of whoever reads the messages, or nil if there is none.
func openKeyboard() (keyboard *os.File, done func()) {
	if term.IsTerminal(os.Stdin.Fd()) {
		return os.Stdin, func() {}
	}
	if !term.IsTerminal(os.Stderr.Fd()) {
		return nil, nil
	}
	keyboard, err := os.OpenFile(keyboardDevice, os.O_RDWR, 0)
	if err != nil {
		return nil, nil
	}
	return keyboard, func() { _ = keyboard.Close() }
}

// ask returns a line from the keyboard or else from standard input, and false if none came.
func (c *console) ask(ctx context.Context, question string) (answer string, answered bool) {
	in, done := openKeyboard()
	if in == nil {
		in = os.Stdin
	} else {
		defer done()
	}
	line := c.prompt(ctx, question, func() string {
		line, _ := bufio.NewReader(in).ReadString('\n') // what came before the end counts
		return line
	})
	if done == nil || !strings.HasSuffix(line, "\n") { // no Enter was echoed
		fmt.Fprintln(os.Stderr)
	}
	return strings.TrimSpace(line), line != ""
}

// askUnseen returns a line typed without echo, or "" if there is no keyboard.
// The echo is off before the question shows, so that a quick paste is not seen either.
func (c *console) askUnseen(ctx context.Context, question string) (string, error) {
	keyboard, done := openKeyboard()
	if keyboard == nil {
		return "", nil
	}
	defer done()
	state, err := term.MakeRaw(keyboard.Fd())
	if err != nil {
		return "", err
	}
	line := c.prompt(ctx, question, func() string { return readUnseen(bufio.NewReader(keyboard)) })
	err = term.Restore(keyboard.Fd(), state)
	fmt.Fprintln(os.Stderr)
	if line == string(keyInterrupt) {
		return "", context.Canceled
	}
	return line, err
}

// The keys that a terminal leaves to us while its echo is off.
const (
	keyInterrupt = '\x03'
	keyEnd       = '\x04'
	keyEraseLine = '\x15'
	keyErase     = '\x7f'
)

func readUnseen(keyboard *bufio.Reader) string {
	var line []rune
	for {
		key, _, err := keyboard.ReadRune()
		switch {
		case err != nil || key == '\r' || key == '\n' || key == keyEnd:
			return string(line)
		case key == keyInterrupt:
			return string(keyInterrupt)
		case key == keyEraseLine:
			line = nil
		case key == keyErase || key == '\b':
			line = line[:max(0, len(line)-1)]
		default:
			line = append(line, key)
		}
	}
}

// prompt gives up at Ctrl+C.
func (c *console) prompt(ctx context.Context, question string, read func() string) string {
	_ = c.close() // the results so far come first, and an error comes again at the next write
	fmt.Fprint(os.Stderr, question)
	answer := make(chan string, 1)
	go func() { answer <- read() }()
	select {
	case line := <-answer:
		return line
	case <-ctx.Done():
		return ""
	}
}
