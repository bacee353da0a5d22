package state

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"os"
	"path/filepath"

	"epitome/formats/internal/safefile"
)

// A Log is a file of JSON values, one a line. Lines are only added, so a crash costs the last one at most.
type Log struct {
	Path string
	// Size is that of its whole lines.
	Size int64
}

// Encode adds a value to the lines that are to be written.
func Encode[T any](lines *bytes.Buffer, value T) error {
	encoder := json.NewEncoder(lines)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// Append returns once the lines are on the disk. If it fails, none of them stands.
func (l *Log) Append(lines []byte) error {
	// A full disk or a crash may have left part of a line.
	if err := os.Truncate(l.Path, l.Size); err != nil {
		return err
	}
	if err := WriteSynced(l.Path, os.O_APPEND, lines); err != nil {
		_ = os.Truncate(l.Path, l.Size)
		return err
	}
	l.Size += int64(len(lines))
	return nil
}

// Replace gives the log other lines. A crash leaves the old ones or the new.
func (l *Log) Replace(lines []byte) error {
	folder := filepath.Dir(l.Path)
	if err := MakeFolder(folder); err != nil {
		return err
	}
	err := WriteSynced(l.Replacement(), os.O_CREATE|os.O_TRUNC, lines)
	if err == nil {
		err = safefile.Rename(l.Replacement(), l.Path)
	}
	if err != nil {
		_ = os.Remove(l.Replacement())
		return err
	}
	l.Size = int64(len(lines))
	_ = safefile.SyncFolder(folder) // the lines are in place, whatever it says
	return nil
}

// Replacement is the path of the file that a crash in [Log.Replace] may leave behind.
func (l *Log) Replacement() string { return l.Path + ".new" }

// A Line is one line of a log, with its end.
type Line struct {
	// Number counts from 1, and Start is in bytes.
	Number int
	Start  int64
	Text   []byte
}

// IsCut reports a last line that lacks its end.
func (l Line) IsCut() bool { return !bytes.HasSuffix(l.Text, []byte("\n")) }

// Lines reads a log. An error is the last thing that it yields.
func Lines(r io.Reader) iter.Seq2[Line, error] {
	return func(yield func(Line, error) bool) {
		in := bufio.NewReader(r)
		var start int64
		for number := 1; ; number++ {
			text, err := in.ReadBytes('\n')
			if err != nil && !errors.Is(err, io.EOF) {
				yield(Line{}, err)
				return
			}
			if len(text) == 0 || !yield(Line{Number: number, Start: start, Text: text}, nil) {
				return
			}
			start += int64(len(text))
		}
	}
}
