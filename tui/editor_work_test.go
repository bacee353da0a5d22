package tui

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/formats"
	"epitome/tui/internal/session"
)

func TestAnIdleEditorAsksForNoTickWhileEditsAreUnsaved(t *testing.T) {
	e, _ := openEditor(t, []byte("330 ##$aUn"), Options{}, capable)
	e.input(" deux")
	check(t, e.File().FlushDraft())
	e.Update(tickMsg{})
	if e.ticking && os.PathSeparator == '/' || !e.HasUnsaved() { // Windows must look for a resize
		t.Errorf("ticking is %v", e.ticking)
	}
}

func TestKeysTypedAheadOfAJobComeAfterIt(t *testing.T) {
	e, path := openEditor(t, []byte("001 a\n330 ##$aUn\n"), Options{}, capable)
	e.input(" deux")
	check(t, os.WriteFile(path, []byte("001 a\n200 1#$aTitre\n330 ##$aUn\n"), 0o644))
	// Save, Reload, type and save, all at once.
	for _, k := range []tea.KeyMsg{{Type: tea.KeyCtrlS}, typed([]rune("\n trois")), {Type: tea.KeyCtrlS}} {
		e.Update(k)
	}
	e.finishWork()
	saved, _ := os.ReadFile(path)
	if string(saved) != "001 a\n200 1#$aTitre\n330 ##$aUn deux trois\n" {
		t.Errorf("saved %q:\n%s", saved, e.screen())
	}
}

func TestAKeyStopsASlowSearchForAProblem(t *testing.T) {
	e, _ := openEditor(t, []byte("330 ##$aUn"), Options{}, capable)
	release := make(chan struct{})
	defer close(release)
	scan := e.Survey(nil, func(session.Item) { <-release })
	e.work.awaited = &awaitedScan{Scan: scan, until: never, then: func() {}, yieldsAt: time.Unix(0, 0)}
	e.Update(typed([]rune(" deux")))
	if !scan.Done || e.Form.Row().Value != "Un deux" {
		t.Errorf("the scan goes on, or the key is lost:\n%s", e.screen())
	}
}

// A faultyCatalogue has one record, and panics when it is saved.
type faultyCatalogue struct{ formats.Catalogue }

func (faultyCatalogue) Name() string    { return "@faulty" }
func (faultyCatalogue) Address() string { return "faulty:" }

func (faultyCatalogue) Get(context.Context, string) (*formats.Entry, error) {
	r, err := formats.NewReader(strings.NewReader("330 ##$aUn"), "", formats.Options{})
	if err != nil {
		return nil, err
	}
	return r.Read()
}

func (faultyCatalogue) Commit(context.Context, []formats.Change) []formats.Result {
	panic("a fault made on purpose")
}

func TestAPanicInTheDialogueLeavesTheDraft(t *testing.T) {
	folder := t.TempDir()
	check(t, os.WriteFile(folder+"/in", []byte("append deux\nsave\nquit\n"), 0o644))
	in, err := os.Open(folder + "/in")
	check(t, err)
	out, err := os.Create(folder + "/out")
	check(t, err)
	stdin, stdout, stderr := os.Stdin, os.Stdout, os.Stderr
	os.Stdin, os.Stdout, os.Stderr = in, out, out
	defer func() {
		os.Stdin, os.Stdout, os.Stderr = stdin, stdout, stderr
		check(t, errors.Join(in.Close(), out.Close()))
	}()

	options := Options{Plain: true, Open: formats.OpenOptions{DraftFolder: t.TempDir()}}
	f, err := formats.OpenCatalogue(t.Context(), faultyCatalogue{}, "1", options.Open)
	check(t, err)
	_, err = Run([]*formats.File{f}, options)
	drafts, _ := os.ReadDir(options.Open.DraftFolder)
	if len(drafts) != 1 || !errors.Is(err, errInternal) {
		t.Errorf("got %v, and the drafts %v", err, drafts)
	}
}

func TestKeysTypedAheadDoNotClearANoticeUnseen(t *testing.T) {
	e, path := openEditor(t, []byte("001 a\n200 1#$aTitre\n330 ##$aUn\n"), Options{}, capable)
	e.input(" deux")
	check(t, os.WriteFile(path, []byte("001 a\n200 1#$aTitre\n330 ##$aAutre chose\n"), 0o644))
	e.update(palette + "reload\r")
	e.update(enter)
	e.input(tab)
	e.shows(t, "The edits that were not put back are in")
}

func TestTheNewsOfAFileThatWasLeftIsNotActedOn(t *testing.T) {
	e, path := openEditor(t, []byte("330 ##$aUn"), Options{}, capable)
	other := path + ".txt"
	check(t, os.WriteFile(other, []byte("330 ##$aDeux"), 0o644))
	left := e.Session
	e.Opener.Open(session.Opening{Path: other})
	e.Tasks.FinishJob() // the path is looked at, and the next job opens it
	reported := make(chan struct{})
	left.Tasks.Go(func() {
		left.Tasks.Report(func() { t.Error("it is acted on while another goroutine closes that session") })
		close(reported)
	})
	<-reported
	e.finishWork()
	t.Cleanup(func() { _ = e.Close(io.Discard) })
	e.holds(t, "330 ##$aDeux")
}
