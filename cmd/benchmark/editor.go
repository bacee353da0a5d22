//go:build linux

package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/creack/pty"

	"epitome/model"
)

// A sitting is the editor on a pseudo-terminal. After an error it does nothing more.
type sitting struct {
	cmd      *exec.Cmd
	keyboard *os.File
	err      error
}

func (b *bench) open(file string) *sitting {
	s := &sitting{cmd: b.command(b.epitome, file)}
	s.keyboard, s.err = pty.StartWithSize(s.cmd, &pty.Winsize{Cols: 120, Rows: 40})
	return s
}

// press sends keys, and returns how long some text takes to be drawn.
func (s *sitting) press(keys, text string) time.Duration {
	if s.err != nil {
		return 0
	}
	start := time.Now()
	watchdog := time.AfterFunc(10*time.Minute, func() { _ = s.cmd.Process.Kill() })
	defer watchdog.Stop()
	_, s.err = s.keyboard.WriteString(keys)
	var seen []byte
	for buffer := make([]byte, 64<<10); s.err == nil && !bytes.Contains(seen, []byte(text)); {
		var n int
		n, s.err = s.keyboard.Read(buffer)
		seen = append(seen[max(0, len(seen)-len(text)):], buffer[:n]...)
	}
	if s.err != nil {
		s.err = fmt.Errorf("waiting for the editor to show %q: %w", text, s.err)
	}
	return time.Since(start)
}

func (s *sitting) quit(took time.Duration) (cost, error) {
	if s.keyboard == nil {
		return cost{}, s.err
	}
	_, _ = s.keyboard.WriteString("\x11")
	_, _ = io.Copy(io.Discard, s.keyboard)
	if err := errors.Join(s.err, s.cmd.Wait(), s.keyboard.Close()); err != nil {
		return cost{}, err
	}
	return cost{took, peakMemory(s.cmd)}, nil
}

func (b *bench) firstScreen(file string) trial {
	return func() (cost, error) {
		start := time.Now()
		s := b.open(file)
		s.press("", "ctrl+s")
		return s.quit(time.Since(start))
	}
}

// indexed is how the header ends once the index of the largest file is complete.
func (b *bench) indexed() string { return " / " + model.Number(10*b.records).In(model.English) + " " }

func (b *bench) search() (cost, error) {
	s := b.open(tenfold)
	s.press("", b.indexed())
	s.press("\x06", "no abstract")
	return s.quit(s.press("no record has these words", "Nothing matches"))
}

func (b *bench) save() (cost, error) {
	_ = os.Remove(filepath.Join(b.dir, tenfold+"~"))
	s := b.open(tenfold)
	s.press("", b.indexed())
	s.press("x", "●")
	return s.quit(s.press("\x13", "Saved"))
}

func (b *bench) copyAndSync() (cost, error) {
	defer func() { _ = os.Remove(filepath.Join(b.dir, "copied")) }()
	return b.time("sh", "-c", "cp "+tenfold+" copied && sync copied")
}

func (b *bench) editor() error {
	ratio := func(costs []cost) string {
		return fmt.Sprintf("%.1f× as long", costs[0].time.Seconds()/costs[1].time.Seconds())
	}
	costs, err := sideBySide(3*b.runs, b.firstScreen(tenfold), b.firstScreen(oneRecord))
	if err != nil {
		return err
	}
	row("Editor, first screen, ten times the file", seconds(costs[0].time), "one record, "+seconds(costs[1].time), ratio(costs))
	if costs, err = sideBySide(1, b.search); err != nil {
		return err
	}
	row(fmt.Sprintf("Editor, a search through %d records", 10*b.records), fmt.Sprintf("%s, %d MB", seconds(costs[0].time), costs[0].memory/1e6), "", "")
	if costs, err = sideBySide(min(3, b.runs), b.save, b.copyAndSync); err != nil {
		return err
	}
	row("Editor, saving one edit in that file", seconds(costs[0].time), "`cp` and `sync`, "+seconds(costs[1].time), ratio(costs))
	return nil
}
