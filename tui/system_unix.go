//go:build unix

package tui

import (
	"errors"
	"os/exec"
	"syscall"
)

// usualTextEditor is none: vi would trap someone who did not choose it.
func usualTextEditor() string { return "" }

// textEditorCommand has a shell read the setting, which may carry arguments. The path is not part of the script.
func textEditorCommand(program, path string) *exec.Cmd {
	return exec.Command("sh", "-c", program+` "$1"`, "sh", path)
}

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }
