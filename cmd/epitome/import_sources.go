package main

import (
	"context"
	"io"
	"math"
	"os"
	"path/filepath"
	"runtime/debug"
	"sync/atomic"

	"epitome/formats"
	"epitome/formats/feed"
	"epitome/model"
)

// The values of the setting credit.
const (
	creditSubfield = "subfield"
	creditQuoted   = "quoted"
)

var errStaleProposal = model.Say(
	"internal error, please report it: a summary does not fit its record",
	"erreur interne, merci de la signaler : un résumé ne s'applique pas à sa notice")

// isOnePlace reports two names of one output, which need not exist yet.
func isOnePlace(a, b string) bool {
	pathA, errA := filepath.Abs(a)
	pathB, errB := filepath.Abs(b)
	return b != "" && (errA == nil && errB == nil && pathA == pathB || a != "-" && isOneFile(a, b))
}

// readSources adds the sources to an import. The runs on SRU catalogues are to be closed, whatever the error.
func (a *app) readSources(ctx context.Context, im *feed.Import, f importFlags) (runs sruRuns, err error) {
	letHeapGrow()
	for _, name := range f.from {
		switch {
		case a.namesKoha(name):
			err = a.kohaSource(ctx, im, name)
		case namesCatalogue(name):
			err = a.askSRU(im, &runs, name, f.options.File)
		default:
			err = a.readSource(ctx, im, name)
		}
		if err != nil {
			return runs, err
		}
	}
	for _, note := range runs.openings() {
		a.tell(note)
	}
	return runs, nil
}

// letHeapGrow lifts the budget of a stream, since an import keeps an index of its sources.
func letHeapGrow() {
	if os.Getenv("GOGC")+os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(math.MaxInt64)
		debug.SetGCPercent(60)
	}
}

func (a *app) readSource(ctx context.Context, im *feed.Import, name string) error {
	file, err := openInput(name)
	if err != nil {
		return err
	}
	defer closeInput(file)
	stream, whole := &countingReader{Reader: file}, &countingFile{ReaderAt: file}
	in, count := io.Reader(stream), &stream.count
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && name != "-" {
		in, count = io.NewSectionReader(whole, 0, info.Size()), &whole.count
	}
	defer a.showProgress(name, file, count)()
	notes, err := im.Read(ctx, name, untilCancelled(ctx, in))
	for _, note := range notes {
		a.tell(note)
	}
	return err
}

func openInput(name string) (*os.File, error) {
	if name == "-" {
		return os.Stdin, nil
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, &formats.Error{File: name, Cause: err}
	}
	return file, nil
}

func closeInput(file *os.File) {
	if file != os.Stdin {
		_ = file.Close() // it was only read
	}
}

type countingFile struct {
	io.ReaderAt
	count atomic.Int64
}

func (f *countingFile) ReadAt(p []byte, offset int64) (int, error) {
	n, err := f.ReaderAt.ReadAt(p, offset)
	f.count.Add(int64(n))
	return n, err
}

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

// keepForRereading copies a pipe to a private file, which readFile then takes for it.
func (a *app) keepForRereading(ctx context.Context, name string) (release func(), err error) {
	if a.namesKoha(name) {
		return a.keepKoha(ctx, name)
	}
	info, err := os.Stat(name)
	if name != "-" && (err != nil || info.Mode().IsRegular() || info.IsDir()) {
		return func() {}, nil // readFile says what is wrong with the name
	}
	pipe, err := openInput(name)
	if err != nil {
		return nil, err
	}
	defer closeInput(pipe)
	kept, discard, err := privateFile()
	if err != nil {
		return nil, err
	}
	release = func() {
		a.keptPipe = nil
		discard()
	}
	if _, err := io.Copy(kept, untilCancelled(ctx, pipe)); err != nil {
		release()
		return nil, &formats.Error{File: name, Cause: err}
	}
	a.keptPipe = kept
	return release, nil
}

// privateFile returns a temporary file that goes with the process, where the system allows.
func privateFile() (file *os.File, discard func(), err error) {
	file, err = os.CreateTemp("", "epitome-")
	if err != nil {
		return nil, nil, &formats.Error{File: os.TempDir(), Cause: err}
	}
	_ = os.Remove(file.Name())
	return file, func() {
		_ = file.Close()
		_ = os.Remove(file.Name())
	}, nil
}
