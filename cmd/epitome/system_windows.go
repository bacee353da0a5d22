package main

import (
	"context"
	"errors"
	"os/exec"
	"strings"
	"syscall"

	"github.com/inconshreveable/mousetrap"
	"github.com/spf13/cobra"
	"golang.org/x/sys/windows"
)

const keyboardDevice = "CONIN$"

// suitSystem allows a double click, which Cobra refuses, and expands wildcards, which no shell does here.
func (a *app) suitSystem(root *cobra.Command) {
	cobra.MousetrapHelpText = ""
	a.expandWildcards(root)
	for _, cmd := range root.Commands() {
		a.expandWildcards(cmd)
	}
}

// keepWindow leaves time to read a window that Explorer opened, and that closes
// with the program. An editor that ended well has nothing to show.
func (a *app) keepWindow(status int, isEditor bool) {
	isClosing := status == 128+int(syscall.SIGTERM)
	if isEditor && status == statusDone || isClosing || !mousetrap.StartedByExplorer() {
		return
	}
	a.console.ask(context.Background(), a.say(
		"Press Enter to close this window.",
		"Appuyez sur Entrée pour fermer cette fenêtre."))
}

// systemLocale returns the language that Windows shows itself in, such as fr_CA.
func systemLocale() string {
	languages, err := windows.GetUserPreferredUILanguages(windows.MUI_LANGUAGE_NAME)
	if err != nil || len(languages) == 0 {
		return ""
	}
	return strings.ReplaceAll(languages[0], "-", "_")
}

func isClosedPipe(err error) bool {
	return errors.Is(err, windows.ERROR_NO_DATA) || errors.Is(err, windows.ERROR_BROKEN_PIPE) ||
		errors.Is(err, windows.ERROR_PIPE_NOT_CONNECTED)
}

// shellCommand gives the line as it is: cmd.exe does not read the \" that Go would put for a quotation mark.
func shellCommand(ctx context.Context, line string) *exec.Cmd {
	command := exec.CommandContext(ctx, "cmd")
	command.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd /d /s /c "` + line + `"`}
	return command
}
