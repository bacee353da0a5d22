package feed

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"sync"

	"epitome/formats"
)

// spoolInMemory is how much a spool holds before it moves to a file.
const spoolInMemory = 4 << 20

// A spool keeps bytes for later, in a private temporary file if they are many.
// It is safe for concurrent use.
type spool struct {
	mu     sync.Mutex
	memory []byte
	file   *os.File
	writer *bufio.Writer
	size   int64
}

// Write appends.
func (s *spool) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.size += int64(len(p))
	if s.file == nil && s.size <= spoolInMemory {
		s.memory = append(s.memory, p...)
		return len(p), nil
	}
	if s.file == nil {
		file, err := os.CreateTemp("", "epitome-")
		if err != nil {
			return 0, spoolError(err)
		}
		_ = os.Remove(file.Name()) // so that it goes with the process, where the system allows
		s.file, s.writer = file, bufio.NewWriterSize(file, 256<<10)
		_, _ = s.writer.Write(s.memory) // an error comes again below
		s.memory = nil
	}
	n, err := s.writer.Write(p)
	return n, spoolError(err)
}

// ReadAt reads what was written.
func (s *spool) ReadAt(p []byte, offset int64) (int, error) {
	content, err := s.content()
	if err != nil {
		return 0, err
	}
	return content.ReadAt(p, offset)
}

func (s *spool) content() (io.ReaderAt, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.file == nil {
		return bytes.NewReader(s.memory), nil
	}
	return s.file, spoolError(s.writer.Flush())
}

func (s *spool) close() {
	if s.file != nil {
		_ = s.file.Close() // its content is no longer wanted
		_ = os.Remove(s.file.Name())
	}
}

func spoolError(err error) error {
	if err == nil {
		return nil
	}
	return fatal{&formats.Error{File: os.TempDir(), Cause: err}}
}
