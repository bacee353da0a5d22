// Package window reads a long text through a buffer of bounded size, and
// finds its character set from the bytes that pass.
package window

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"unsafe"

	"epitome/formats/internal/charset"
)

// step is the least that is read at once.
const step = 512 << 10

// Window is the part of a text that has been read and not yet consumed.
type Window struct {
	// Data is overwritten by the next Fill: keep only what [Window.Decode] returns.
	Data string

	in     io.Reader
	buffer []byte
	end    error
	// set is nil until it is named, or a byte beyond ASCII shows it.
	set, declared *charset.Set
	// isCertain says that the set was named, or is UTF-8. Otherwise it rests on the sample.
	isCertain bool
	sample    charset.Sample
	// judged is the sample as it was last judged, and hasNews says that it has grown since.
	judged  string
	hasNews bool
	doubt   error
}

// New returns an empty window on a text. A nil set is found from the bytes.
func New(in io.Reader, set *charset.Set) *Window {
	return &Window{in: in, set: set, isCertain: set != nil}
}

// Fill reads on, after Data. It at least doubles Data, so that parsing one long
// item again after each call stays linear.
func (w *Window) Fill() {
	wanted := len(w.Data) + max(step, len(w.Data))
	w.buffer = append(w.buffer[:0], w.Data...)
	for len(w.buffer) < wanted && w.end == nil {
		w.buffer = slices.Grow(w.buffer, bytes.MinRead)
		var read int
		read, w.end = w.in.Read(w.buffer[len(w.buffer):cap(w.buffer)])
		w.buffer = w.buffer[:len(w.buffer)+read]
	}
	w.Data = unsafe.String(unsafe.SliceData(w.buffer), len(w.buffer))
	w.observe()
}

// Ended reports whether Data is all that is left.
func (w *Window) Ended() bool { return w.end != nil }

// Err returns what ended the text early, if anything did.
func (w *Window) Err() error {
	if errors.Is(w.end, io.EOF) {
		return nil
	}
	return w.end
}
