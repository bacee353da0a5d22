package formats

import (
	"bytes"
	"context"
	"errors"
	"io"
	"maps"
	"math"
	"os"
	"slices"

	"epitome/formats/internal/safefile"
	"epitome/model"
)

// Save is a save of the edits as they were at one moment.
type Save struct {
	file   *File
	source *source
	added  []*Entry
	edits  map[int][]model.Edit
	// name is empty for a save in the usual place.
	name      string
	overwrite bool
}

// Save prepares a save: in the usual place if name is empty, and otherwise
// under that name, which then becomes the usual place. Another file of that name
// is replaced only with overwrite. One save must end before the next is prepared.
func (f *File) Save(name string, overwrite bool) *Save {
	return f.snapshot(name, overwrite, func(c *change) []model.Edit { return c.edits })
}

func (f *File) snapshot(name string, overwrite bool, edits func(*change) []model.Edit) *Save {
	f.mu.Lock()
	defer f.mu.Unlock()
	s := &Save{f, f.source, slices.Clone(f.added), map[int][]model.Edit{}, name, overwrite}
	for i, c := range f.changes {
		if e := edits(c); e != nil {
			s.edits[i] = e
		}
	}
	return s
}

// Run saves; editing may go on meanwhile. On an error the file is as it was and
// the edits are still there. The error is an [*Error], which names the record if
// the file cannot hold one, or else may wrap [ErrChanged], [ErrRemoved],
// [ErrExists] or [ErrNoName].
func (s *Save) Run() error {
	f := s.file
	patches, err := s.patches()
	if err != nil {
		return err
	}
	if f.piped && s.name == "" && f.target.path == "" {
		s.commit(f.target)
		return nil
	}
	// Should the process die in the save, the draft has everything.
	_ = f.FlushDraft()
	t, err := s.target()
	if err == nil {
		err = s.replace(&t, patches)
	}
	if t.path != f.target.path {
		t.lock.Release()
	}
	switch {
	case s.name != "":
		return fileError(s.name, err)
	case f.options.Output == "":
		return fileError(f.Name(), err)
	case errors.Is(err, ErrChanged) && s.source.intact() == nil:
		err = ErrExists // reloading the input would not help
	}
	return fileError(f.options.Output, err)
}

// target returns where this save goes, locked.
func (s *Save) target() (t target, err error) {
	f := s.file
	t = f.target
	if s.name != "" {
		if path := safefile.Resolve(s.name); path != t.path {
			t = target{path: path}
		}
	}
	if t.path == "" {
		return t, ErrNoName
	}
	own := t.path == f.target.path
	if own && f.options.ReadOnly {
		return t, model.Say("it is open read-only", "il est ouvert en lecture seule")
	}
	if t.lock == nil {
		if t.lock, err = safefile.Acquire(t.path); err != nil {
			return t, err
		}
		if t.holder = (model.Message{}); own {
			f.mu.Lock()
			f.target = t
			f.mu.Unlock()
		}
	}
	if s.name == "" {
		return t, nil
	}
	now, err := safefile.Look(t.path)
	switch {
	case err != nil, own && now.Exists() && f.options.Output == "": // a change to the file itself is never overwritten
	case now.Exists() && !s.overwrite:
		err = ErrExists
	default:
		t.stamp = now
	}
	return t, err
}

func (s *Save) replace(t *target, patches []patch) error {
	f := s.file
	backup := !f.options.NoBackup && !t.backedUp
	stamp, err := safefile.Replace(t.path, t.stamp, backup, func(file *os.File) error {
		if to := kindNamed(t.path, s.source.origin.kind); f.anySyntax && to != s.source.origin.kind {
			return s.writeAs(file, patches, to)
		}
		return s.write(file, patches)
	})
	if stamp.Exists() {
		t.stamp, t.backedUp = stamp, true
		s.commit(*t)
	}
	return err
}

// A patch puts bytes in the place of a range of the content.
type patch struct {
	start, end int64
	with       string
}

func (s *Save) patches() ([]patch, error) {
	var patches []patch
	for _, i := range slices.Sorted(maps.Keys(s.edits)) {
		e, err := entryAt(s.source, s.added, i)
		if err != nil {
			return nil, err
		}
		r, ok := e.Record().Apply(s.edits[i]...)
		if !ok {
			return nil, e.error(ErrChanged)
		}
		stored, err := e.splice(r)
		if err != nil {
			return nil, err
		}
		p := patch{e.offset, e.offset + int64(len(e.stored)), stored}
		if e.offset < 0 {
			last := len(s.source.starts) - 1 // the index is complete, or nothing could have been added
			end := s.source.starts[last] + int64(s.source.sizes[last])
			p = patch{end, end, s.source.facts.Joint + stored}
		}
		patches = append(patches, p)
	}
	return patches, nil
}

func (s *Save) write(w io.Writer, patches []patch) error {
	src := s.source
	if len(patches) == 0 {
		return errors.Join(copyRange(w, src.raw, 0, -1), src.intact())
	}
	if src.envelope != (envelope{}) {
		if src.wait(math.MaxInt); src.truncated {
			return src.err
		}
	}
	return src.envelope.wrap(w, func(w io.Writer) error {
		at := int64(0)
		for _, p := range patches {
			if err := copyRange(w, src.content, at, p.start); err != nil {
				return err
			}
			if _, err := io.WriteString(w, p.with); err != nil {
				return err
			}
			at = p.end
		}
		return errors.Join(copyRange(w, src.content, at, -1), src.intact())
	})
}

// writeAs is write in another syntax, and fails unless that holds every record.
func (s *Save) writeAs(w io.Writer, patches []patch, to *kind) error {
	var own bytes.Buffer
	if err := s.write(&own, patches); err != nil {
		return err
	}
	r, err := NewReader(&own, s.file.Name(), s.file.options.Options)
	if err != nil {
		return err
	}
	var refused error
	err = Convert(context.Background(), r, w, Target{Syntax: to.id}, func(remark Remark) {
		if remark.LeftOut && refused == nil {
			refused = remark.Err
		}
	})
	if refused != nil {
		return refused
	}
	return err
}

// commit records that the snapshot is now what is saved.
func (s *Save) commit(t target) {
	f := s.file
	f.mu.Lock()
	if s.name != "" {
		if t.path != f.target.path {
			f.target.lock.Release()
		}
		// A pipeline still gets its output, and a draft until then.
		if f.options.Output, f.options.ReadOnly = "", false; !f.piped {
			f.name, f.draftKey = s.name, t.path
		}
	}
	f.target = t
	for i, c := range f.changes {
		c.saved = s.edits[i]
		if len(c.edits) == len(c.saved) && (c.edits == nil || &c.edits[0] == &c.saved[0]) {
			f.setUnsaved(c, false)
			c.draft.Edits = nil
		} else if e, err := entryAt(s.source, f.added, i); err == nil { // edited during the save
			r, _ := e.Record().Apply(c.edits...)
			f.review(c, e, r)
		}
	}
	f.drafts.touchAll()
	f.mu.Unlock()
	_ = f.FlushDraft() // a failure shows in DraftError
}

// Emit writes a file that was opened with [OpenPipe] as it was last saved, or
// else as it came, and drops its draft. For any other file it does nothing.
func (f *File) Emit(w io.Writer) error {
	if !f.piped {
		return nil
	}
	s := f.snapshot("", false, func(c *change) []model.Edit { return c.saved })
	patches, err := s.patches()
	if err == nil {
		err = s.write(w, patches)
	}
	if err == nil {
		f.forgetDraft()
	}
	return fileError(f.Name(), err)
}
