package source

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"sync"

	"epitome/formats"
	"epitome/formats/internal/state"
)

// spoolInMemory is how much a spool holds before it moves to a file.
const spoolInMemory = 4 << 20

// A Spool keeps bytes for later, in a private temporary file if they are many.
// It is safe for concurrent use.
type Spool struct {
	mu      sync.Mutex
	memory  []byte
	file    *os.File
	writer  *bufio.Writer
	Size    int64
	discard func()
}

// Write appends.
func (s *Spool) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.Size += int64(len(p))
	if s.file == nil && s.Size <= spoolInMemory {
		s.memory = append(s.memory, p...)
		return len(p), nil
	}
	if s.file == nil {
		file, discard, err := state.Temporary()
		if err != nil {
			return 0, SpoolError(err)
		}
		s.discard = discard
		s.file, s.writer = file, bufio.NewWriterSize(file, 256<<10)
		_, _ = s.writer.Write(s.memory) // an error comes again below
		s.memory = nil
	}
	n, err := s.writer.Write(p)
	return n, SpoolError(err)
}

// ReadAt reads what was written.
func (s *Spool) ReadAt(p []byte, offset int64) (int, error) {
	content, err := s.content()
	if err != nil {
		return 0, err
	}
	return content.ReadAt(p, offset)
}

func (s *Spool) content() (io.ReaderAt, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.file == nil {
		return bytes.NewReader(s.memory), nil
	}
	return s.file, SpoolError(s.writer.Flush())
}

// Close removes the temporary file, if there is one.
func (s *Spool) Close() {
	if s.file != nil {
		s.discard()
	}
}

// SpoolError makes a failure of the temporary file stop the import.
func SpoolError(err error) error {
	if err == nil {
		return nil
	}
	return Fatal{Cause: &formats.Error{File: os.TempDir(), Cause: err}}
}
