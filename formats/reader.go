package formats

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"sync/atomic"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// Options overrides detection. The zero value detects everything.
type Options struct {
	Standard *model.Standard
	// Charset is "utf-8", "marc-8", "iso5426" or a code page such as "windows-1251".
	Charset string
}

// An origin is what the records of one file share.
type origin struct {
	name     string
	kind     *kind
	standard *model.Standard
	// forced is the set given by the user, and declared the one the file names.
	forced, declared *charset.Set
	choices          *choices
	// numberAt numbers the record at a place, if the source has numbers of its own.
	numberAt func(place int) int
	// about is what such a source knows of the record with a number. It may be nil.
	about func(number int) (name string, readOnly model.Message)
}

type describer interface {
	AboutRecord(number int) (name string, readOnly model.Message)
}

// Reader reads the records of one file in order, in bounded memory.
type Reader struct {
	origin   *origin
	envelope envelope
	in       io.Reader
	scanner  syntax.Scanner

	// pending has been read but not scanned, and starts at offset.
	pending string
	offset  int64
	records atomic.Int64
	// usual is nil as long as the file is all ASCII.
	usual *survey
	// end is io.EOF or whatever stopped the input.
	end error

	// spans is where scan gathers the records, so that a batch gets them in one allocation.
	spans []syntax.Span

	current batch
	next    int
}

// A batch is a part of a file and the records in it.
type batch struct {
	data    string
	offset  int64
	first   int // the number of its first record
	records []syntax.Span
	usual   *survey
	// borrowed says that data is a buffer which will be filled again.
	borrowed bool
}

// chunk is small enough to stay in a core's cache between scanning and parsing.
const chunk = 256 << 10

// head is how much of a file its syntax is recognised by. Many files are no longer.
const head = 32 << 10

// NewReader recognises the content of r. The name is for messages. If r has a
// method RecordNumber(place int) int, that numbers the records, as a catalogue
// does by its ids. With AboutRecord(number int) (name string, readOnly model.Message),
// it can name a record for messages, and have it [Entry.Locked].
func NewReader(r io.Reader, name string, options Options) (*Reader, error) {
	return newReader(r, name, options, nil)
}

// newReader lets tap see the content as it is read, without its envelope.
func newReader(
	r io.Reader, name string, options Options, tap func(io.Reader, envelope) (io.Reader, error),
) (*Reader, error) {
	forced := charset.Named(options.Charset)
	if forced == nil && options.Charset != "" {
		return nil, unknownCharset(options.Charset)
	}
	in, wrapping, err := unwrap(r)
	if err == nil && tap != nil {
		in, err = tap(in, wrapping)
	}
	if err != nil {
		return nil, fileError(name, err)
	}
	o := &origin{name: name, standard: options.Standard, forced: forced, choices: &choices{}}
	if numbered, ok := r.(interface{ RecordNumber(place int) int }); ok {
		o.numberAt = numbered.RecordNumber
	}
	if described, ok := r.(describer); ok {
		o.about = described.AboutRecord
	}
	reader := &Reader{origin: o, envelope: wrapping, in: in}
	reader.fill(nil)
	o.kind, err = sniff(reader.pending)
	if err != nil {
		if reader.end != nil && !errors.Is(reader.end, io.EOF) {
			err = reader.end
		}
		return nil, fileError(name, err)
	}
	reader.scanner = o.kind.Scanner(reader.pending)
	label := reader.scanner.Facts().Charset
	switch {
	case wrapping.utf16 != nil:
		reader.usual, o.forced = unicodeSurvey(0), nil
	case label != "":
		// In a set that is not known, ASCII is still safe to read and write.
		o.declared = cmp.Or(charset.Named(label), charset.USASCII)
	}
	return reader, nil
}

// Read returns the next record, or io.EOF. A damaged record is not an error
// here: see [Entry.Err]. A file that holds no record is one.
func (r *Reader) Read() (*Entry, error) {
	for r.next >= len(r.current.records) {
		b, err := r.batch(nil)
		if err != nil {
			return nil, err
		}
		r.current, r.next = b, 0
	}
	e := &Entry{}
	r.current.load(e, r.origin, r.next)
	r.next++
	return e, nil
}

// Count returns how many records have been found, which is all of them after
// the last was read. It is safe in any goroutine.
func (r *Reader) Count() int { return int(r.records.Load()) }

func (b *batch) load(e *Entry, o *origin, i int) {
	at := b.records[i]
	offset, usual := b.offset+int64(at.Start), b.usual
	if usual != nil && offset < usual.since {
		usual = nil // or the reading would depend on where the batch starts
	}
	number := b.first + i
	if o.numberAt != nil {
		number = o.numberAt(number)
	}
	e.load(o, syntax.Of(b.data, at), number, offset, usual)
	e.borrowed = b.borrowed
}

// fill reads on, into spare if that is large enough. The buffer doubles when one
// record outgrows it, so that scanning that record again and again stays linear.
func (r *Reader) fill(spare []byte) {
	buffer, size := spare, min(max(chunk, 2*len(r.pending)), syntax.MaxRecord+chunk)
	if r.scanner == nil {
		size = head
	}
	if len(buffer) < size {
		buffer = make([]byte, size)
	}
	n := copy(buffer, r.pending)
	for n < len(buffer) && r.end == nil {
		var read int
		read, r.end = r.in.Read(buffer[n:])
		n += read
	}
	r.pending = syntax.AsString(buffer[:n]) // only a spare is ever written again
}

var errRecordTooBig = model.Say(
	"the record is larger than the limit of 16 MiB",
	"la notice dépasse la limite de 16 Mio")

// batch returns the next part of the file, which may hold no record. With a
// spare buffer, the batch is valid until that buffer is passed again.
func (r *Reader) batch(spare []byte) (batch, error) {
	if spare != nil && len(r.pending) <= chunk { // what is pending may be in someone else's spare
		r.fill(spare)
	}
	for {
		b, err := r.scan()
		b.borrowed = spare != nil
		if err == nil && b.data == "" && len(r.pending) > syntax.MaxRecord {
			err = errRecordTooBig
		}
		switch {
		case b.data != "":
			return b, nil
		case err != nil:
			return b, &Error{File: r.origin.name, Record: r.Count() + 1, Offset: r.offset, Cause: err}
		case r.end == nil:
			r.fill(spare)
		case !errors.Is(r.end, io.EOF):
			return b, fileError(r.origin.name, r.end)
		case r.Count() == 0:
			instead := r.scanner.Facts().Instead
			if instead.IsZero() {
				instead = describe("")
			}
			return b, fileError(r.origin.name, noMARC(instead))
		default:
			return b, io.EOF
		}
	}
}

// scan takes what it can from the pending bytes.
func (r *Reader) scan() (batch, error) {
	b := batch{offset: r.offset, first: r.Count() + 1}
	var err error
	at := 0
	r.spans = r.spans[:0]
	for at < len(r.pending) && err == nil {
		var span syntax.Span
		span, err = r.scanner.Next(r.pending[at:], r.end != nil)
		if span.End-span.Start > syntax.MaxRecord {
			err = errRecordTooBig
		}
		if err != nil || span.End == 0 {
			break
		}
		if span.Start < span.End {
			r.spans = append(r.spans, syntax.At(at+span.Start, at+span.End))
		}
		at += span.End
	}
	b.records = slices.Clone(r.spans)
	if err != nil {
		r.scanner = stopped{Scanner: r.scanner, err: err}
	}
	if r.usual == nil && r.offset == 0 {
		r.usual = r.surveyFrom(0)
	}
	if r.usual == nil {
		r.usual = r.surveyFirstAccent(b.records)
	}
	b.data, r.pending = r.pending[:at], r.pending[at:]
	r.offset += int64(at)
	r.records.Add(int64(len(b.records)))
	b.usual = r.usual
	return b, err
}

// stopped repeats a scanner's error once the records before it are delivered.
type stopped struct {
	syntax.Scanner
	err error
}

func (s stopped) Next(string, bool) (syntax.Span, error) { return syntax.Span{}, s.err }
