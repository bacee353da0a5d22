package tui

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestOnWindowsTheTextEditorMayBeQuotedOrABarePath(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "My Editor")
	program, text := folder+`\edit it.cmd`, folder+`\the text.txt`
	const script = "@echo off\r\nif \"%~1\"==\"--wait\" shift\r\necho Edited>%1\r\n"
	err := errors.Join(os.Mkdir(folder, 0o755), os.WriteFile(program, []byte(script), 0o755))
	if err != nil {
		t.Fatal(err)
	}
	for _, setting := range []string{program, `"` + program + `"`, `"` + program + `" --wait`} {
		out, err := textEditorCommand(setting, text).CombinedOutput()
		written, _ := os.ReadFile(text)
		if err != nil || !strings.HasPrefix(string(written), "Edited") {
			t.Errorf("%s: %v: %s", setting, err, out)
		}
		_ = os.Remove(text)
	}
}

func TestOnWindowsTheUsualTextEditorIsThere(t *testing.T) {
	_, err := os.Stat(usualTextEditor())
	if err != nil {
		t.Error(err)
	}
}
