package tui

import (
	"errors"
	"os"
	"os/exec"
	"strings"
	"syscall"

	"golang.org/x/sys/windows"
)

// usualTextEditor gives Notepad's whole path, since cmd.exe would look in the working folder first.
func usualTextEditor() string {
	folder, err := windows.GetSystemDirectory()
	if err != nil {
		return ""
	}
	return folder + `\notepad.exe`
}

// textEditorCommand has cmd.exe read the setting, which may carry quotation marks
// and arguments, or be a bare path with spaces. The path of the text goes in a
// variable, so that a % in it is not read as one.
func textEditorCommand(program, path string) *exec.Cmd {
	_, err := exec.LookPath(program)
	if err == nil && strings.ContainsAny(program, `\/`) {
		program = `"` + program + `"`
	}
	command := exec.Command("cmd")
	command.Env = append(os.Environ(), "EPITOME_TEXT="+path)
	command.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd /d /s /c "` + program + ` "%EPITOME_TEXT%""`}
	return command
}

func isClosedPipe(err error) bool {
	return errors.Is(err, windows.ERROR_NO_DATA) || errors.Is(err, windows.ERROR_BROKEN_PIPE) ||
		errors.Is(err, windows.ERROR_PIPE_NOT_CONNECTED)
}
