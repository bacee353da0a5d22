//go:build unix

package terminal

import (
	"os"
	"testing"
)

func TestTheClipboardIsUsedOnlyOnThePersonsOwnMachine(t *testing.T) {
	tools := t.TempDir()
	const script = "#!/bin/sh\ncase \"$0 $*\" in *pbcopy*|*' -in') cat >\"$KEPT\";; *) cat \"$KEPT\";; esac\n"
	for _, name := range []string{"xclip", "pbcopy", "pbpaste"} {
		if err := os.WriteFile(tools+"/"+name, []byte(script), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", tools+":"+os.Getenv("PATH"))
	t.Setenv("KEPT", tools+"/kept")
	environment := map[string]string{"DISPLAY": ":0"}
	getenv := func(name string) string { return environment[name] }
	for text, clipboard := range map[string]Clipboard{"Été\n": findClipboard(getenv), "Œuvre": macClipboard} {
		err := clipboard.Write(text)
		got, _ := clipboard.Read()
		if err != nil || got != text {
			t.Errorf("%v gives back %q (%v)", clipboard, got, err)
		}
	}
	environment["SSH_CONNECTION"] = "192.0.2.1 50000 192.0.2.2 22"
	if findClipboard(getenv) != nil {
		t.Error("the server's clipboard is used over SSH")
	}
}
