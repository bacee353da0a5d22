package formats

import (
	"cmp"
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
	// Search has [OpenCatalogue] start with the records that a text finds, when it is given no key.
	Search string
	// ReadOnly takes no lock and keeps no draft.
	ReadOnly bool
	// NoBackup keeps the first save from leaving the original as FILE~.
	NoBackup bool
	// DraftFolder is where unsaved edits are kept. If empty, none are.
	DraftFolder string
	// FormerDraft is, for a stream whose content has been revised, the "file" of
	// the drafts of its earlier content. They are offered too.
	FormerDraft string
}

// Open opens a file for editing, and returns as soon as its first record is found.
func Open(name string, options OpenOptions) (*File, error) {
	info, err := os.Stat(name)
	if err != nil {
		return nil, fileError(name, err)
	}
	if !info.Mode().IsRegular() {
		return openDeviceStream(name, options)
	}
	path := safefile.Resolve(name)
	r := route{name: name, from: input{path: path, given: safefile.NameOf(name)}, draftKeys: []string{path}}
	// The lock comes first, so that what is read is not about to be replaced.
	r.to = claim(cmp.Or(options.Output, name), options)
	s := &fileStore{reading: options.Options, route: r}
	err = s.open(func() error { return s.readFile(name) })
	if err != nil {
		return nil, err
	}
	return newFile(s, options), nil
}

func openDeviceStream(name string, options OpenOptions) (*File, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, fileError(name, err)
	}
	defer func() { _ = file.Close() }()
	return OpenStream(file, name, options)
}

// OpenStream opens records that have no file, such as built-in ones. Unless
// there is an Output, a save needs a name, whose extension chooses the syntax.
func OpenStream(r io.Reader, name string, options OpenOptions) (*File, error) {
	s, err := openStream(r, route{name: name, anySyntax: options.Output == ""}, options)
	if err != nil {
		return nil, err
	}
	return newFile(s, options), nil
}

// OpenPipe is [OpenStream] for a pipeline: a save without a name only marks
// what [File.Emit] will write.
func OpenPipe(r io.Reader, name string, options OpenOptions) (*File, error) {
	s, err := openStream(r, route{name: name}, options)
	switch {
	case err != nil:
		return nil, err
	case options.Output != "":
		return newFile(s, options), nil
	}
	return newFile(pipeStore{s}, options), nil
}

func openStream(in io.Reader, r route, options OpenOptions) (*fileStore, error) {
	src, _, err := copySource(in, 0)
	if err != nil {
		return nil, fileError(r.name, err)
	}
	r.draftKeys = []string{src.digest()}
	if options.FormerDraft != "" {
		r.draftKeys = append(r.draftKeys, options.FormerDraft)
	}
	r.to = claim(options.Output, options)
	s := &fileStore{reading: options.Options, route: r}
	return s, s.open(func() error {
		s.source = src
		return nil
	})
}

// Create opens a file that does not exist yet, with one new record. Its
// extension chooses the syntax, ISO 2709 by default. The name may be empty.
func Create(name string, std *model.Standard, options OpenOptions) (*File, error) {
	r := route{name: name, isBlank: true}
	k := kindNamed(name, ISO2709.kind())
	if name == "" {
		k = MARCXML.kind() // the syntax that holds the most, until a name chooses
		r.anySyntax, r.draftKeys, r.to = true, []string{unnamedKey(std)}, claim("", options)
	} else {
		r.to = claim(cmp.Or(options.Output, name), options)
		r.from = input{path: r.to.path, given: r.to.given}
		r.draftKeys = []string{safefile.Resolve(name)}
	}
	s := &fileStore{reading: Options{Standard: std}, route: r}
	err := s.open(func() error {
		open, _, end := k.Frame()
		record, err := newRecord(k, std, false)
		if err != nil {
			return err
		}
		s.source, _, err = copySource(strings.NewReader(open+record+end), 0)
		return err
	})
	if err != nil {
		return nil, err
	}
	return newFile(s, options), nil
}

// open looks at the output, has read make the source, and indexes that. If any
// of these fails, the lock is given up.
func (s *fileStore) open(read func() error) error {
	r := &s.route
	var err error
	if r.savesElsewhere() && !r.to.readOnly {
		r.to.stamp, err = safefile.Look(r.to.path)
		err = fileError(r.to.name, err)
		// An earlier editor may have gone on from the output.
		r.draftKeys = append(r.draftKeys, r.to.path)
	}
	if err == nil {
		err = read()
	}
	if err == nil {
		err = s.start()
	}
	if err != nil {
		s.unlock()
	}
	return fileError(r.name, err)
}
