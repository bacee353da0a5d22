package journal

import (
	"bytes"
	"errors"
	"os"
	"time"

	"epitome/formats/internal/state"
	"epitome/model"
)

// Writer keeps one journal. It creates nothing before the first write, and is for one goroutine.
type Writer struct {
	folder string
	header Header
	log    state.Log
	// standing counts the writes that are not void.
	standing int
}

// NewWriter returns a writer for a folder.
func NewWriter(folder string, header Header) *Writer {
	header.Version = version
	return &Writer{folder: folder, header: header}
}

// Path returns that of the journal, or "" while there is none.
func (w *Writer) Path() string { return w.log.Path }

// Add returns once the write is on the disk. If the first fails, there is no journal.
func (w *Writer) Add(write Write) error {
	err := w.add(line{
		Key:    write.Key,
		Title:  write.Title,
		Before: state.StoreFields(write.Before),
		After:  state.StoreFields(write.After),
		Lost:   state.StoreFields(write.Lost),
		Found:  state.StoreFields(write.Found),
		Tags:   write.Tags,
		Leader: write.Record.Leader,
		Fields: state.StoreFields(write.Record.Fields),
	})
	switch {
	case err == nil:
		w.standing++
	case w.standing == 0 && w.log.Path != "":
		_ = w.remove() // at worst a file stays that no one is sent to
	}
	return err
}

// Void notes that the last write to a record changed nothing, so that the same
// change, if someone else makes it later, is not taken for ours. A journal left
// with nothing to take back is removed.
func (w *Writer) Void(key string) error {
	w.standing--
	if w.standing > 0 {
		return w.add(line{Key: key, Void: true})
	}
	return w.remove()
}

// Checked notes that the last write to a record was read back, so that what the record lacks later is not its doing.
func (w *Writer) Checked(key string) error { return w.add(line{Key: key, Checked: true}) }

func (w *Writer) remove() error {
	path := w.log.Path
	w.log = state.Log{}
	return os.Remove(path)
}

func (w *Writer) add(l line) error {
	var text bytes.Buffer
	l.Time = time.Now().UTC().Truncate(time.Second)
	if w.log.Path != "" {
		if err := state.Encode(&text, l); err != nil {
			return err
		}
		return w.log.Append(text.Bytes())
	}
	if err := errors.Join(state.Encode(&text, w.header), state.Encode(&text, l)); err != nil {
		return err
	}
	if err := w.create(); err != nil {
		return err
	}
	return w.log.Replace(text.Bytes())
}

var errNoFolder = model.Say("there is no home folder", "il n'y a pas de dossier personnel")

// create takes a name that no other journal has.
func (w *Writer) create() error {
	if w.folder == "" {
		return errNoFolder
	}
	file, err := state.Create(w.folder, time.Now().Format("2006-01-02-150405-*.jsonl"))
	if err != nil {
		return err
	}
	w.log.Path = file.Name()
	return file.Close()
}
