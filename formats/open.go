package formats

import (
	"cmp"
	"errors"
	"io"
	"os"
	"strings"

	"epitome/formats/internal/safefile"
	"epitome/model"
)

// OpenOptions says how a file is opened for editing.
type OpenOptions struct {
	Options
	// Output is where saves go, if not to the file itself.
	Output string
	// ReadOnly takes no lock and keeps no draft.
	ReadOnly bool
	// NoBackup keeps the first save from leaving the original as FILE~.
	NoBackup bool
	// DraftFolder is where unsaved edits are kept. If empty, none are.
	DraftFolder string
}

// Open opens a file for editing, and returns as soon as its first record is found.
func Open(name string, options OpenOptions) (*File, error) {
	path := safefile.Resolve(name)
	f := &File{options: options, name: name, draftKey: path}
	// The lock comes first, so that what is read is not about to be replaced.
	if err := f.aim(cmp.Or(options.Output, name)); err != nil {
		return nil, err
	}
	file, err := os.Open(name)
	if err != nil {
		return f.start(err)
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		defer func() { _ = file.Close() }()
		f.target.lock.Release()
		return OpenStream(file, name, options)
	}
	var stamp safefile.Stamp
	if f.source, stamp, err = openSource(file, info); f.target.path == path {
		f.target.stamp, f.options.Output = stamp, ""
	}
	return f.start(err)
}

// OpenStream opens records that have no file, such as built-in ones. Unless
// there is an Output, a save needs a name, whose extension chooses the syntax.
func OpenStream(r io.Reader, name string, options OpenOptions) (*File, error) {
	f := &File{options: options, name: name, anySyntax: options.Output == ""}
	var err error
	if f.source, _, err = copySource(r, 0); err != nil {
		return nil, fileError(name, err)
	}
	f.draftKey = f.source.digest()
	if options.Output != "" {
		err = f.aim(options.Output)
	}
	return f.start(err)
}

// OpenPipe is [OpenStream] for a pipeline: a save without a name only marks
// what [File.Emit] will write.
func OpenPipe(r io.Reader, name string, options OpenOptions) (*File, error) {
	f, err := OpenStream(r, name, options)
	if err == nil {
		f.piped, f.anySyntax = options.Output == "", false
	}
	return f, err
}

// Create opens a file that does not exist yet, with one new record. Its
// extension chooses the syntax, ISO 2709 by default. The name may be empty.
func Create(name string, std *model.Standard, options OpenOptions) (*File, error) {
	options.Standard, options.Charset = std, ""
	f := &File{options: options, name: name, draftKey: unnamedKey(std), anySyntax: name == ""}
	k := kindNamed(name, ISO2709.kind())
	if name == "" {
		k = MARCXML.kind() // the syntax that holds the most, until a name chooses
	} else {
		f.draftKey, f.options.Output = safefile.Resolve(name), ""
		if err := f.aim(cmp.Or(options.Output, name)); err != nil {
			return nil, err
		}
	}
	open, _, end := k.Frame()
	record, err := newRecord(k, std, false)
	if err == nil {
		f.source, _, err = copySource(strings.NewReader(open+record+end), 0)
	}
	return f.start(err)
}

// aim makes a name the target of saves, and claims it.
func (f *File) aim(name string) error {
	f.target = target{path: safefile.Resolve(name)}
	if f.options.ReadOnly {
		return nil
	}
	var err error
	if f.target.lock, err = safefile.Acquire(f.target.path); err != nil {
		if held, ok := errors.AsType[*safefile.HeldError](err); ok {
			f.target.holder = held.Holder
		}
	}
	if f.options.Output != "" {
		if f.target.stamp, err = safefile.Look(f.target.path); err != nil {
			f.target.lock.Release()
			return fileError(name, err)
		}
	}
	return nil
}

// start indexes the source, unless opening it failed.
func (f *File) start(err error) (*File, error) {
	if err == nil {
		if err = f.source.index(f.name, f.options.Options); err != nil {
			f.source.close()
		}
	}
	if err != nil {
		f.target.lock.Release()
		return nil, fileError(f.name, err)
	}
	f.changes = map[int]*change{}
	f.startDrafts()
	return f, nil
}
