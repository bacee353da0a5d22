//go:build unix

package terminal

import (
	"context"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"
)

// A programClipboard is reached through a pair of command lines.
type programClipboard struct{ copier, paster []string }

var (
	macClipboard     = programClipboard{copier: []string{"pbcopy"}, paster: []string{"pbpaste", "-Prefer", "txt"}}
	waylandClipboard = programClipboard{
		copier: []string{"wl-copy", "--type", "text/plain"},
		paster: []string{"wl-paste", "--no-newline", "--type", "text"},
	}
	x11Clipboard = programClipboard{
		copier: []string{"xclip", "-selection", "clipboard", "-in"},
		paster: []string{"xclip", "-selection", "clipboard", "-out", "-target", "UTF8_STRING"},
	}
)

func localClipboard(getenv func(string) string) Clipboard {
	switch {
	case runtime.GOOS == "darwin" && macClipboard.isInstalled():
		return macClipboard
	case getenv("WAYLAND_DISPLAY") != "" && waylandClipboard.isInstalled():
		return waylandClipboard
	case getenv("DISPLAY") != "" && x11Clipboard.isInstalled():
		return x11Clipboard
	}
	return nil
}

func (c programClipboard) isInstalled() bool {
	_, err := exec.LookPath(c.copier[0])
	return err == nil
}

// clipboardPatience bounds how long a key can be held up.
const clipboardPatience = 2 * time.Second

func (c programClipboard) Read() (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), clipboardPatience)
	defer cancel()
	text, err := clipboardCommand(ctx, c.paster).Output()
	return string(text), err
}

func (c programClipboard) Write(text string) error {
	ctx, cancel := context.WithTimeout(context.Background(), clipboardPatience)
	defer cancel()
	command := clipboardCommand(ctx, c.copier)
	command.Stdin = strings.NewReader(text)
	return command.Run()
}

func clipboardCommand(ctx context.Context, line []string) *exec.Cmd {
	command := exec.CommandContext(ctx, line[0], line[1:]...)
	command.WaitDelay = clipboardPatience
	if runtime.GOOS == "darwin" { // pbcopy and pbpaste take their character set from the locale
		command.Env = append(os.Environ(), "LANG=en_US.UTF-8", "LC_ALL=en_US.UTF-8")
	}
	return command
}
