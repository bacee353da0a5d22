package tui

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"epitome/formats"
	"epitome/tui/internal/session"
	"epitome/tui/internal/terminal"
)

var capable = terminal.Abilities{Colour: true, Symbols: true, Links: true}

func openEditor(tb testing.TB, content []byte, options Options, abilities terminal.Abilities) (e *editor, path string) {
	tb.Helper()
	path = filepath.Join(tb.TempDir(), "records")
	if err := os.WriteFile(path, content, 0o644); err != nil {
		tb.Fatal(err)
	}
	options.Open.DraftFolder = tb.TempDir()
	f, err := formats.Open(path, options.Open)
	if err != nil {
		tb.Fatal(err)
	}
	s, err := session.New([]*formats.File{f}, options.forSession())
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _ = s.Close(io.Discard) })
	return newEditor(s, options, abilities), path
}

// input is update, and then runs the work that it starts.
func (e *editor) input(bytes string) {
	e.update(bytes)
	e.finishWork()
}

// finishWork delivers the news of jobs and scans until there is none left.
func (e *editor) finishWork() {
	for !e.quit {
		switch {
		case e.Tasks.Job() != nil:
			e.Update(jobDoneMsg{job: e.Tasks.Job()})
		case e.Tasks.News() != nil:
			<-e.Tasks.News()
			e.Update(newsMsg{})
		default:
			return
		}
	}
}

func (e *editor) screen() string { return ansi.Strip(e.View()) }

// longAbstract returns about n characters of French that never repeat a sentence.
func longAbstract(n int) string {
	var out strings.Builder
	for i := 1; len([]rune(out.String())) < n; i++ {
		out.WriteString("La marée de l'été " + strings.Repeat("très ", i%4))
		out.WriteString("haute recouvre le phare numéro " + string(rune('A'+i%26)) + ", puis se retire. ")
	}
	return strings.TrimSpace(out.String())
}

// update gives the editor bytes as a terminal would, and waits for nothing.
func (e *editor) update(bytes string) {
	var d terminal.Decoder
	for _, msg := range slices.Concat(d.Feed([]byte(bytes)), d.Expire()) {
		e.Update(msg)
	}
}
