package batch

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"math"
	"os"

	"epitome/formats"
	"epitome/model"
)

// A file is a target on a disk, or - for standard input or output.
type file struct {
	run  *Run
	name string
	// unknown says that the name has the form of a catalogue's, and that there is no such catalogue.
	unknown error
	// copied stands for a pipe that has been read.
	copied *os.File
}

func (f file) Name() string { return f.name }

func (file) Traits() Traits { return Traits{} }

func (f file) open() (opened *os.File, done func(), err error) {
	switch {
	case f.unknown != nil:
		return nil, nil, f.unknown
	case f.copied != nil:
		return f.copied, func() {}, nil
	case f.name == "-":
		return os.Stdin, func() {}, nil
	}
	opened, err = os.Open(f.name)
	if err != nil {
		return nil, nil, &formats.Error{File: f.name, Cause: err}
	}
	return opened, func() { _ = opened.Close() }, nil // it is only read
}

func (f file) Read(ctx context.Context, work func(*formats.Reader) error) error {
	if IsOneFile(f.name, "-") {
		return &formats.Error{File: f.name, Cause: errReadsOwnOutput}
	}
	opened, done, err := f.open()
	if err != nil {
		return err
	}
	defer done()
	in := &countingReader{Reader: opened}
	if f.copied != nil {
		in.Reader = io.NewSectionReader(opened, 0, math.MaxInt64)
	}
	defer f.run.showProgress(f.name, opened, &in.count)()
	return f.run.read(ctx, f.name, in, work)
}

func (f file) Kept(ctx context.Context) (Target, func(), error) {
	info, err := os.Stat(f.name)
	if f.name != "-" && (err != nil || info.Mode().IsRegular() || info.IsDir()) {
		return f, func() {}, nil // Read says what is wrong with the name
	}
	pipe, done, err := f.open()
	if err != nil {
		return nil, nil, err
	}
	defer done()
	copied, discard, err := keep(f.name, untilCancelled(ctx, pipe))
	f.copied = copied
	return f, discard, err
}

// keep copies what can be read only once to a private file.
func keep(name string, in io.Reader) (copied *os.File, discard func(), err error) {
	copied, discard, err = formats.TemporaryFile()
	if err != nil {
		return nil, nil, err
	}
	if _, err := io.Copy(copied, in); err != nil {
		discard()
		return nil, nil, &formats.Error{File: name, Cause: err}
	}
	return copied, discard, nil
}

func (f file) Edit(open []*formats.File, toStdout bool, options formats.OpenOptions) ([]*formats.File, error) {
	// With --standard, a name that is no catalogue's is that of a new file.
	if f.unknown != nil && options.Standard == nil {
		return open, f.unknown
	}
	opened, err := f.openForEditing(toStdout, options)
	if err != nil {
		return open, err
	}
	return append(open, opened), nil
}

func (f file) openForEditing(toStdout bool, options formats.OpenOptions) (*formats.File, error) {
	if f.name == "-" || toStdout {
		in, done, err := f.open()
		if err != nil {
			return nil, err
		}
		defer done()
		return formats.OpenPipe(in, f.name, options)
	}
	opened, err := formats.Open(f.name, options)
	switch {
	case !errors.Is(err, fs.ErrNotExist):
		return opened, err
	case options.Standard == nil || options.ReadOnly || options.Output != "":
		return nil, model.Say(
			"%s; to start a new record there, add --standard",
			"%s ; pour y créer une notice, ajoutez --standard", err)
	}
	return formats.Create(f.name, options.Standard, options)
}

func (f file) write(keepsBackup bool, produce func(io.Writer) error) error {
	if f.name == "" || f.name == "-" {
		return produce(f.run.Console)
	}
	return formats.WriteFileFrom(f.run.isInput, f.name, keepsBackup, produce)
}

func (f file) rewrite(ctx context.Context, d Destination, revise reviser) (Totals, error) {
	return f.run.copyRevised(ctx, f, d, revise)
}

func (f file) supply(ctx context.Context, im *Import) error {
	if im.isInEditor && f.unknown == nil {
		return f.supplyQuietly(ctx, im)
	}
	opened, done, err := f.open()
	if err != nil {
		return err
	}
	defer done()
	stream, whole := &countingReader{Reader: opened}, &countingFile{ReaderAt: opened}
	in, count := io.Reader(stream), &stream.count
	if info, err := opened.Stat(); err == nil && info.Mode().IsRegular() && f.name != "-" {
		in, count = io.NewSectionReader(whole, 0, info.Size()), &whole.count
	}
	defer f.run.showProgress(f.name, opened, count)()
	notes, err := im.Read(ctx, f.name, untilCancelled(ctx, in))
	im.note(notes...)
	return err
}

var errNotAFile = model.Say("this is not an ordinary file", "ce n'est pas un fichier ordinaire")

func (f file) supplyQuietly(ctx context.Context, im *Import) error {
	// A pipe or a terminal could keep the editor from ending.
	info, err := os.Stat(f.name)
	if err == nil && !info.Mode().IsRegular() {
		err = errNotAFile
	}
	if err != nil {
		return &formats.Error{File: f.name, Cause: err}
	}
	opened, err := os.Open(f.name)
	if err != nil {
		return &formats.Error{File: f.name, Cause: err}
	}
	defer func() { _ = opened.Close() }() // it is only read
	notes, err := im.Read(ctx, f.name, io.NewSectionReader(opened, 0, info.Size()))
	im.note(notes...)
	return err
}

func (f file) receiving(*Import) Target { return f }

func (f file) sought(context.Context, *Import) ([]string, error) { return []string{f.name}, nil }

// untilCancelled gives up at Ctrl+C on a pipe that sends nothing.
func untilCancelled(ctx context.Context, in io.Reader) io.Reader {
	if _, isFile := in.(*io.SectionReader); isFile {
		return in
	}
	r, w := io.Pipe()
	context.AfterFunc(ctx, func() { w.CloseWithError(ctx.Err()) })
	go func() {
		_, err := io.Copy(w, in)
		w.CloseWithError(err)
	}()
	return r
}
