//go:build unix

package main

import (
	"context"
	"errors"
	"os/exec"
	"syscall"

	"github.com/spf13/cobra"
)

const keyboardDevice = "/dev/tty"

// suitSystem has nothing to do: the shell expands wildcards.
func (*app) suitSystem(*cobra.Command) {}

// keepWindow has nothing to do: the terminal outlasts the program.
func (*app) keepWindow(int, bool) {}

// systemLocale adds nothing to the environment's.
func systemLocale() string { return "" }

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }

func shellCommand(ctx context.Context, line string) *exec.Cmd {
	return exec.CommandContext(ctx, "sh", "-c", line)
}
