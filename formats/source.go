package formats

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"sync"
	"unsafe"

	"epitome/formats/internal/safefile"
	"epitome/formats/internal/syntax"
)

// A source is a file as it was when opened, and the index of its records. It
// stays the base of every save, so undoing all edits gives its bytes back.
//
// A small file is held in memory. A large one is read in place, through a
// descriptor that a save does not disturb, since a save replaces the name.
type source struct {
	raw     io.ReaderAt
	rawSize int64
	// inPlace is the large file, with its state when opened.
	inPlace *os.File
	opened  fs.FileInfo
	// content is raw without its envelope.
	content  io.ReaderAt
	closers  []func()
	origin   *origin
	envelope envelope

	mu      sync.Mutex
	grown   *sync.Cond
	starts  []int64
	sizes   []int32
	read    int64 // of raw
	usual   *survey
	facts   syntax.Facts
	indexed bool
	// err stopped the index; truncated says that the content stopped with it.
	err       error
	truncated bool
	closed    bool

	// reading guards the block. It is apart from mu, so that a slow disk holds up no one who only counts.
	reading    sync.Mutex
	block      string
	blockStart int64
}

// openSource takes a regular file.
func openSource(file *os.File, info fs.FileInfo) (*source, safefile.Stamp, error) {
	if info.Size() > safefile.SmallFile && safefile.CanReplaceOpenFile {
		s := &source{raw: file, rawSize: info.Size(), inPlace: file, opened: info}
		s.closers = append(s.closers, func() { _ = file.Close() })
		return s, safefile.StampOf(info, nil), nil
	}
	defer func() { _ = file.Close() }()
	s, content, err := copySource(file, info.Size())
	return s, safefile.StampOf(info, content), err
}

// copySource keeps all of r: in memory, returned too, or in a temporary file if it is large.
func copySource(r io.Reader, sizeHint int64) (*source, []byte, error) {
	head := bytes.NewBuffer(make([]byte, 0, min(sizeHint, safefile.SmallFile)+bytes.MinRead))
	_, err := head.ReadFrom(io.LimitReader(r, safefile.SmallFile+1))
	if err != nil {
		return nil, nil, err
	}
	if head.Len() <= safefile.SmallFile {
		return &source{raw: bytes.NewReader(head.Bytes()), rawSize: int64(head.Len())}, head.Bytes(), nil
	}
	s := &source{}
	spool, err := s.spool()
	if err == nil {
		s.raw = spool
		s.rawSize, err = io.Copy(spool, io.MultiReader(head, r))
	}
	if err != nil {
		s.close()
	}
	return s, nil, err
}

// spool returns a private temporary file that goes with the process.
func (s *source) spool() (*os.File, error) {
	file, discard, err := TemporaryFile()
	if err != nil {
		return nil, err
	}
	s.closers = append(s.closers, discard)
	return file, nil
}

// digest names content that has no path.
func (s *source) digest() string {
	hash := sha256.New()
	_, _ = io.Copy(hash, io.NewSectionReader(s.raw, 0, s.rawSize))
	return fmt.Sprintf("%.16x", hash.Sum(nil))
}

// index finds the first records, or all of a small file, and goes on behind.
func (s *source) index(name string, options Options) error {
	s.grown, s.content = sync.NewCond(&s.mu), s.raw
	raw := io.NewSectionReader(s.raw, 0, s.rawSize)
	r, err := newReader(raw, name, options, func(content io.Reader, wrapping envelope) (io.Reader, error) {
		if wrapping == (envelope{}) {
			return content, nil
		}
		spool, err := s.spool()
		s.content = spool
		return io.TeeReader(content, spool), err
	})
	if err != nil {
		return err
	}
	s.origin, s.envelope = r.origin, r.envelope
	const atOnce = 4 << 20
	more := true
	for more && (len(s.starts) == 0 || s.rawSize <= atOnce && r.offset <= atOnce) {
		more = s.indexBatch(r, raw)
	}
	if len(s.starts) == 0 {
		return s.err
	}
	go func() {
		for more {
			more = s.indexBatch(r, raw)
		}
	}()
	return nil
}

func (s *source) indexBatch(r *Reader, raw io.Seeker) (more bool) {
	b, err := r.batch(nil)
	truncated := false
	if err != nil && r.Count() > 0 && s.envelope != (envelope{}) {
		// A save must copy even what could not be indexed.
		if r.end == nil {
			_, r.end = io.Copy(io.Discard, r.in)
		}
		truncated = r.end != nil && !errors.Is(r.end, io.EOF)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	defer s.grown.Broadcast()
	for _, at := range b.records {
		s.starts, s.sizes = append(s.starts, b.offset+int64(at.Start)), append(s.sizes, int32(at.End-at.Start))
	}
	s.read, _ = raw.Seek(0, io.SeekCurrent)
	s.usual, s.facts = r.usual, r.scanner.Facts()
	if !errors.Is(err, io.EOF) {
		s.err, s.truncated = err, truncated
	}
	s.indexed = err != nil || s.closed
	return !s.indexed
}

// wait returns the number of records, once it is above n or final.
func (s *source) wait(n int) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	for len(s.starts) <= n && !s.indexed {
		s.grown.Wait()
	}
	return len(s.starts)
}

func (s *source) isInMemory() bool {
	_, isBytes := s.content.(*bytes.Reader)
	return isBytes && s.progress().Done
}

// intact returns an error if someone has written into the file that is read in place.
func (s *source) intact() error {
	if s.inPlace == nil {
		return nil
	}
	info, err := s.inPlace.Stat()
	if err == nil && !safefile.Unchanged(s.opened, info) {
		return ErrChanged
	}
	return err
}

// entry reads the record at an index below the count.
func (s *source) entry(i int) (*Entry, error) {
	s.mu.Lock()
	start, size, usual := s.starts[i], int64(s.sizes[i]), s.usual
	s.mu.Unlock()
	stored, err := s.bytes(start, size)
	if err != nil {
		return nil, &Error{s.origin.name, i + 1, start, err}
	}
	e := &Entry{}
	e.load(s.origin, stored, i+1, start, usual)
	return e, nil
}

// bytes reads a block at a time, since records are mostly asked for in order.
func (s *source) bytes(start, size int64) (string, error) {
	s.reading.Lock()
	defer s.reading.Unlock()
	if start < s.blockStart || start+size > s.blockStart+int64(len(s.block)) {
		block := make([]byte, max(size, min(64<<10, 16*size)))
		n, err := s.content.ReadAt(block, start)
		changed := s.intact()
		if changed != nil {
			return "", changed
		}
		if int64(n) < size {
			return "", err
		}
		s.block, s.blockStart = unsafe.String(unsafe.SliceData(block), n), start // never written again
	}
	// A copy, so that an edit does not keep the whole block alive.
	return string([]byte(s.block[start-s.blockStart:][:size])), nil
}

// copyRange copies content from an offset up to another, or to the end if that is negative.
func copyRange(w io.Writer, content io.ReaderAt, from, to int64) error {
	if to < 0 {
		to = math.MaxInt64
	}
	var r io.Reader = io.NewSectionReader(content, from, to-from)
	// Between two files the kernel copies by itself. Only a save moves the offset.
	file, ok := content.(*os.File)
	if ok {
		_, err := file.Seek(from, io.SeekStart)
		if err != nil {
			return err
		}
		r = io.LimitReader(file, to-from)
	}
	_, err := io.Copy(w, r)
	return err
}

func (s *source) close() {
	s.mu.Lock()
	s.closed = true
	s.mu.Unlock()
	for _, closeFile := range s.closers {
		closeFile()
	}
}
