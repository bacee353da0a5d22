package formats

import (
	"io"
	"maps"
	"os"
	"slices"

	"epitome/formats/internal/safefile"
	"epitome/model"
)

// Changed returns, in order, the records that have been changed since the file
// was opened, whether saved or not.
func (f *File) Changed() []int {
	return f.work.indexes(func(c *change) bool { return c.edits != nil || c.wasSaved })
}

// SaveChanged prepares the writing of the [File.Changed] records to a file of
// their own, each as a save would write it. The edits stay as saved or unsaved as
// they were. It never replaces the file that they come from or go to.
func (f *File) SaveChanged(name string, overwrite bool) *Save {
	edits := map[int][]model.Edit{}
	for _, i := range f.Changed() {
		edits[i], _ = f.Edits(i)
	}
	request := commitRequest{edits: edits, name: name, overwrite: overwrite}
	return &Save{work: f.work, request: request, onlyChanged: true}
}

var (
	errNoneChanged = model.Say("no record has been changed", "aucune notice n'a été modifiée")
	errWouldShrink = model.Say(
		"that is the file being edited, and its other records would be lost; choose another name",
		"c'est le fichier en cours de modification, qui perdrait ses autres notices ; choisissez un autre nom")
)

// A wholeFile is a store with a file behind it.
type wholeFile interface {
	currentRoute() route
	// manner returns the envelope, and what stands before the first record.
	manner() (envelope, string, error)
}

func (s *fileStore) manner() (envelope, string, error) {
	first, err := s.source.entry(0)
	if err != nil {
		return envelope{}, "", err
	}
	before, err := io.ReadAll(io.NewSectionReader(s.source.content, 0, min(first.offset, head)))
	return s.source.envelope, string(before), err
}

func writeChanged(from store, request commitRequest) error {
	if len(request.edits) == 0 {
		return fileError(request.name, errNoneChanged)
	}
	var r route
	var wrapping envelope
	var before string
	file, isFile := from.(wholeFile)
	if isFile {
		var err error
		wrapping, before, err = file.manner()
		if err != nil {
			return err
		}
		r = file.currentRoute()
	}
	path := safefile.Resolve(request.name)
	if path == r.from.path || path == r.to.path {
		return fileError(request.name, errWouldShrink)
	}
	to, err := r.destinationOf(request)
	defer to.lock.Release()
	if err == nil {
		_, err = to.replace(r.from, func(file *os.File) error {
			return wrapping.wrap(file, func(w io.Writer) error { return writeExtract(w, from, before, request.edits) })
		})
	}
	return fileError(request.name, err)
}

func writeExtract(w io.Writer, from store, before string, edits map[int][]model.Edit) error {
	first, err := from.entry(0)
	if err != nil {
		return err
	}
	out := newExtract(w, first.origin.kind, before, first.stored)
	for _, i := range slices.Sorted(maps.Keys(edits)) {
		_, stored, err := respliced(from, i, edits[i])
		if err == nil {
			err = out.add(stored)
		}
		if err != nil {
			return err
		}
	}
	return out.close()
}
