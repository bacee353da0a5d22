package journal

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"time"

	"epitome/model"
)

// Writer keeps one journal. It creates nothing before the first write, and is for one goroutine.
type Writer struct {
	folder string
	header Header
	path   string
	// size is that of the whole lines.
	size int64
	// standing counts the writes that are not void.
	standing int
}

// NewWriter returns a writer for a folder.
func NewWriter(folder string, header Header) *Writer {
	header.Version = version
	return &Writer{folder: folder, header: header}
}

// Path returns that of the journal, or "" while there is none.
func (w *Writer) Path() string { return w.path }

// Add returns once the write is on the disk. If the first fails, there is no journal.
func (w *Writer) Add(write Write) error {
	err := w.add(line{
		ID:     write.ID,
		Title:  write.Title,
		Before: stored(write.Before),
		After:  stored(write.After),
		Tags:   write.Tags,
		Leader: write.Record.Leader,
		Fields: stored(write.Record.Fields),
	})
	switch {
	case err == nil:
		w.standing++
	case w.standing == 0 && w.path != "":
		_ = w.remove() // at worst a file stays that no one is sent to
	}
	return err
}

// Void notes that the last write to a record changed nothing, so that the same
// change, if someone else makes it later, is not taken for ours. A journal left
// with nothing to take back is removed.
func (w *Writer) Void(id int) error {
	w.standing--
	if w.standing > 0 {
		return w.add(line{ID: id, Void: true})
	}
	return w.remove()
}

func (w *Writer) remove() error {
	path := w.path
	w.path = ""
	w.size = 0
	return os.Remove(path)
}

func (w *Writer) add(l line) error {
	if w.path == "" {
		if err := w.create(); err != nil {
			return err
		}
	}
	l.Time = time.Now().UTC().Truncate(time.Second)
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if w.size == 0 {
		if err := encoder.Encode(w.header); err != nil {
			return err
		}
	}
	if err := encoder.Encode(l); err != nil {
		return err
	}
	return w.append(text.Bytes())
}

var errNoFolder = model.Say("there is no home folder", "il n'y a pas de dossier personnel")

func (w *Writer) create() error {
	if w.folder == "" {
		return errNoFolder
	}
	if err := os.MkdirAll(w.folder, 0o700); err != nil {
		return err
	}
	file, err := os.CreateTemp(w.folder, time.Now().Format("2006-01-02-150405-*.jsonl"))
	if err != nil {
		return err
	}
	w.path = file.Name()
	return errors.Join(file.Close(), syncFolder(w.folder))
}

// syncFolder makes the journal's name as durable as its lines, where the system can.
func syncFolder(path string) error {
	folder, err := os.Open(path)
	if err != nil {
		return err
	}
	_ = folder.Sync()
	return folder.Close()
}

// append first drops whatever a full disk left of the last line.
func (w *Writer) append(text []byte) error {
	file, err := os.OpenFile(w.path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	err = file.Truncate(w.size)
	if err == nil {
		_, err = file.WriteAt(text, w.size)
	}
	err = errors.Join(err, file.Sync(), file.Close())
	if err != nil {
		// The write will not be sent, so its line must not stand, even if it is whole.
		_ = os.Truncate(w.path, w.size)
		return err
	}
	w.size += int64(len(text))
	return nil
}
