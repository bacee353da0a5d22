package draft

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"epitome/formats/internal/state"

	"github.com/gofrs/flock"
)

const extension = ".draft"

func prefix(file string) string { return fmt.Sprintf("%.8x-", sha256.Sum256([]byte(file))) }

// Writer keeps the draft of one editor on one file. It creates nothing until
// there is something to keep.
type Writer struct {
	file string
	log  state.Log
	lock *flock.Flock
	// whole is the size of the draft when it was last written afresh.
	whole int64
}

// NewWriter returns a writer in a folder, for the file with the given name.
func NewWriter(folder, file string) *Writer {
	name := fmt.Sprintf("%s%020d-%d%s", prefix(file), time.Now().UnixNano(), os.Getpid(), extension)
	path := filepath.Join(folder, name)
	return &Writer{file: file, log: state.Log{Path: path}, lock: newLock(path)}
}

func newLock(path string) *flock.Flock {
	name := strings.TrimSuffix(path, extension) + ".lock"
	// NFS locks only what is open for writing.
	return flock.New(name, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o600))
}

// Append adds changes to the draft. It reports false when the draft has to be
// written afresh: it is missing, damaged, or mostly lines that were replaced.
func (w *Writer) Append(changes []Change) bool {
	var lines bytes.Buffer
	if encode(&lines, changes) != nil || w.log.Size == 0 || w.log.Size+int64(lines.Len()) > max(2*w.whole, 8<<10) {
		return false
	}
	if w.log.Append(lines.Bytes()) != nil {
		w.log.Size = 0
		return false
	}
	return true
}

// Write replaces the draft, or removes it if there is no change.
func (w *Writer) Write(changes []Change) error {
	w.log.Size = 0
	if len(changes) == 0 {
		return w.Remove()
	}
	var content bytes.Buffer
	err := errors.Join(
		state.Encode(&content, header{Version: version, File: w.file}),
		encode(&content, changes),
		state.MakeFolder(filepath.Dir(w.log.Path)),
	)
	if err != nil {
		return err
	}
	_, _ = w.lock.TryLock() // without it, another editor would merely offer this draft too
	if err := w.log.Replace(content.Bytes()); err != nil {
		return err
	}
	w.whole = w.log.Size
	return nil
}

// Remove deletes the draft.
func (w *Writer) Remove() error {
	if !w.lock.Locked() && w.whole == 0 {
		return nil
	}
	err := os.Remove(w.log.Path)
	w.log.Size, w.whole = 0, 0
	w.Close()
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

// Close leaves the draft for another editor to offer.
func (w *Writer) Close() {
	if w.lock.Locked() {
		_ = w.lock.Close()
		_ = os.Remove(w.lock.Path())
	}
}

// Abandoned is a draft whose editor is gone.
type Abandoned struct {
	Content
	Written time.Time
	// files are the draft and its external texts.
	files []string
}

// Find returns the abandoned drafts of a file, oldest first.
func Find(folder, file string) []Abandoned {
	entries, _ := os.ReadDir(folder)
	var found []Abandoned
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if !isDraftOf(path, file) {
			continue
		}
		lock := newLock(path)
		locked, err := lock.TryLock()
		if !locked && err == nil {
			continue
		}
		_ = lock.Close()
		_ = os.Remove(lock.Path())
		data, err := os.ReadFile(path)
		info, statErr := entry.Info()
		if err != nil || statErr != nil {
			continue
		}
		log := state.Log{Path: path}
		a := Abandoned{Content: parse(data), Written: info.ModTime(), files: []string{path, log.Replacement()}}
		a.readExternalTexts(folder)
		found = append(found, a)
	}
	return found
}

func (a *Abandoned) readExternalTexts(folder string) {
	for i, c := range a.Changes {
		if c.External != nil {
			a.Changes[i] = c.withExternalText(folder)
			a.files = append(a.files, c.External.path(folder))
		}
	}
	a.Changes = slices.DeleteFunc(a.Changes, Change.IsEmpty)
}

// Remove deletes the draft.
func (a Abandoned) Remove() {
	for _, path := range a.files {
		_ = os.Remove(path)
	}
}

// Keep stores text that could not be put back in its record, and returns where.
func Keep(folder, text string) (string, error) {
	err := state.MakeFolder(folder)
	if err != nil {
		return "", err
	}
	path := filepath.Join(folder, "unplaced-"+time.Now().Format("20060102-150405")+".txt")
	return path, state.WriteSynced(path, os.O_CREATE|os.O_APPEND, []byte(text))
}
