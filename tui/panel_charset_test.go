package tui

import (
	"os"
	"strings"
	"testing"
)

func TestTheCharacterSetIsPickedFromPreviews(t *testing.T) {
	record, err := os.ReadFile("../testdata/cases/files/cp1250.mrc")
	if err != nil {
		t.Fatal(err)
	}
	e, path := openEditor(t, append(record, record...), Options{}, capable)
	for _, step := range []struct{ keys, want string }{
		{keys: "x", want: "press ctrl+r and choose"},
		{keys: "\x12", want: "Pøíbìh lodivoda"},
		{keys: "\r", want: "Which records are in Windows-1250?"},
		{keys: "\r", want: "all whose set was uncertain are read as Windows-1250"},
		{keys: "\x1b[6~\x1b[H", want: "2 / 2"},
		{keys: "Ř\x13", want: "Saved"},
	} {
		e.input(step.keys)
		if !strings.Contains(e.screen(), step.want) {
			t.Fatalf("no %q after %q:\n%s", step.want, step.keys, e.screen())
		}
	}
	saved, err := os.ReadFile(path)
	if err != nil || !strings.HasPrefix(string(saved), string(record)) || !strings.Contains(string(saved), "\xd8") {
		t.Errorf("saved %q, %v", saved, err)
	}
}
