//go:build linux

package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"time"

	"github.com/creack/pty"

	"epitome/model"
)

// A screen is the editor on a pseudo-terminal. After an error it does nothing more.
type screen struct {
	cmd      *exec.Cmd
	keyboard *os.File
	err      error
}

func (b *bench) open(file string) *screen {
	s := &screen{cmd: b.command(b.epitome, file)}
	s.keyboard, s.err = pty.StartWithSize(s.cmd, &pty.Winsize{Cols: 120, Rows: 40})
	return s
}

// press sends keys, and returns how long some text takes to be drawn.
func (s *screen) press(keys, text string) time.Duration {
	return s.pressUntil(keys, regexp.MustCompile(regexp.QuoteMeta(text)))
}

func (s *screen) pressUntil(keys string, text *regexp.Regexp) time.Duration {
	const longestText = 100
	if s.err != nil {
		return 0
	}
	start := time.Now()
	watchdog := time.AfterFunc(10*time.Minute, func() { _ = s.cmd.Process.Kill() })
	defer watchdog.Stop()
	_, s.err = s.keyboard.WriteString(keys)
	var seen []byte
	for buffer := make([]byte, 64<<10); s.err == nil && !text.Match(seen); {
		var n int
		n, s.err = s.keyboard.Read(buffer)
		seen = append(seen[max(0, len(seen)-longestText):], buffer[:n]...)
	}
	if s.err != nil {
		s.err = fmt.Errorf("waiting for the editor to show %q: %w", text, s.err)
	}
	return time.Since(start)
}

func (s *screen) quit(took time.Duration) (cost, error) {
	if s.keyboard == nil {
		return cost{}, s.err
	}
	_, _ = s.keyboard.WriteString("\x11")
	_, _ = io.Copy(io.Discard, s.keyboard)
	if err := errors.Join(s.err, s.cmd.Wait(), s.keyboard.Close()); err != nil {
		return cost{}, err
	}
	return cost{time: took, memory: peakMemory(s.cmd)}, nil
}

func (b *bench) firstScreen(file string) trial {
	return func() (cost, error) {
		start := time.Now()
		s := b.open(file)
		s.press("", "ctrl+s")
		return s.quit(time.Since(start))
	}
}

// indexed is how the header ends once the index of so many records is complete.
func indexed(records int) string { return " / " + model.Number(records).In(model.English) + " " }

// finalCount is what the list of records shows when a search has ended. Until then a percentage follows.
func finalCount(records int) *regexp.Regexp {
	return regexp.MustCompile(`\d of ` + model.Number(records).In(model.English) + `[ \x1b]`)
}

func (b *bench) openList(file string, records int) *screen {
	s := b.open(file)
	s.press("", indexed(records))
	s.pressUntil("\x06", finalCount(records))
	return s
}

// searchInVain times a search for a phrase that is in no record, though each of its words is in many.
func (b *bench) searchInVain(file string, records int) trial {
	return func() (cost, error) {
		s := b.openList(file, records)
		return s.quit(s.press("no record has these words", "Nothing matches"))
	}
}

// searchFor times a search for a word that some records have. It starts from a
// slip that finds none, since a count that stays the same is not drawn again.
func (b *bench) searchFor(word string) trial {
	const slip, backspace = "¤", "\x7f"
	return func() (cost, error) {
		s := b.openList(usual, b.records)
		s.press(word+slip, "Nothing matches")
		return s.quit(s.pressUntil(backspace, finalCount(b.records)))
	}
}

func (b *bench) save() (cost, error) {
	_ = os.Remove(filepath.Join(b.dir, tenfold+"~"))
	s := b.open(tenfold)
	s.press("", indexed(10*b.records))
	s.press("x", "●")
	return s.quit(s.press("\x13", "Saved"))
}

func (b *bench) copyAndSync() (cost, error) {
	defer func() { _ = os.Remove(filepath.Join(b.dir, "copied")) }()
	return b.time("sh", "-c", "cp "+tenfold+" copied && sync copied")
}

func (b *bench) editor() error {
	return errors.Join(b.editorSearch(), b.editorOpening(), b.editorSave())
}

func (b *bench) editorSearch() error {
	const work = "Editor, a search of every record, ten times the file"
	return b.raceLong(work, b.searchInVain(tenfold, 10*b.records), "yaz-marcdump -n", tenfold)
}

func (b *bench) editorOpening() error {
	costs, err := sideBySide(3*b.runs, b.firstScreen(tenfold), b.firstScreen(oneRecord))
	if err != nil {
		return err
	}
	ours, alone := costs[0], costs[1]
	row("Editor, first screen of that file", seconds(ours.time), "one record, "+seconds(alone.time), asLong(ours, alone))
	return nil
}

func (b *bench) editorSave() error {
	costs, err := sideBySide(min(3, b.runs), b.save, b.copyAndSync)
	if err != nil {
		return err
	}
	ours, copied := costs[0], costs[1]
	row("Editor, saving one edit in it", seconds(ours.time), "`cp` and `sync`, "+seconds(copied.time), asLong(ours, copied))
	return nil
}
