package formats

import (
	"bytes"
	"cmp"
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

// commit writes the file. One saved under a name is known by it from then on.
func (s *fileStore) commit(ctx context.Context, request commitRequest) (map[int]Result, error) {
	return nil, s.writeFile(ctx, request, func(r route) route {
		r.isBlank = false
		if request.name != "" {
			r.name, r.from.path, r.draftKeys = request.name, r.to.path, []string{r.to.path}
			r.from.given = r.to.given
		}
		if !r.savesElsewhere() {
			r.from.stamp = r.to.stamp
		}
		return r
	})
}

// writeFile replaces the destination, or the file that the request names, which
// then becomes the destination. After gives the route that follows from that.
func (s *fileStore) writeFile(ctx context.Context, request commitRequest, after func(route) route) error {
	patches, err := s.patches(request.edits)
	if err != nil {
		return err
	}
	r := s.currentRoute()
	to, err := r.destinationOf(request)
	isWritten := false
	if err == nil {
		isWritten, err = to.replace(r.from, func(file *os.File) error {
			wanted := kindNamed(to.path, s.source.origin.kind)
			if r.anySyntax && wanted != s.source.origin.kind {
				return s.writeAs(ctx, file, patches, wanted)
			}
			return s.write(file, patches)
		})
	}
	isUsual := to.path == r.to.path
	switch {
	case isWritten:
		if !isUsual {
			r.to.lock.Release()
		}
		r.to = to
		s.setRoute(after(r))
		request.written()
	case isUsual:
		r.to.lock, r.to.holder = to.lock, to.holder
		s.setRoute(r)
	default:
		to.lock.Release()
	}
	if request.name != "" || !r.savesElsewhere() {
		return fileError(cmp.Or(request.name, r.name), err)
	}
	if errors.Is(err, ErrChanged) && s.source.intact() == nil {
		err = ErrExists // reloading the input would not help
	}
	return fileError(r.to.name, err)
}

// destinationOf returns where a save goes, locked.
func (r route) destinationOf(request commitRequest) (destination, error) {
	if request.name == "" {
		return r.to.locked()
	}
	to := r.to
	path := safefile.Resolve(request.name)
	if path != r.from.path && path == r.from.given.Follow(r.from.path) {
		return destination{}, ErrChanged // the file itself, which a link has made another
	}
	if path != to.path {
		to = destination{path: path, noBackup: to.noBackup}
	}
	to.name, to.given = request.name, safefile.NameOf(request.name)
	to, err := to.locked()
	if err != nil {
		return to, err
	}
	now, err := safefile.Look(path)
	isInput := path == r.from.path && now.Exists()
	switch {
	case err != nil:
		return to, err
	case now.Exists() && !request.overwrite && (!isInput || r.savesElsewhere()):
		return to, ErrExists
	case isInput: // a change to the file itself is never overwritten
		to.stamp = r.from.stamp
	default:
		to.stamp = now
	}
	return to, nil
}

// A patch puts bytes in the place of a range of the content.
type patch struct {
	start, end int64
	with       string
}

// respliced returns a record of a store, and its bytes once edited.
func respliced(from store, i int, edits []model.Edit) (*Entry, string, error) {
	e, err := from.entry(i)
	if err != nil {
		return nil, "", err
	}
	r, err := edited(e, edits)
	if err != nil {
		return nil, "", err
	}
	stored, err := e.splice(r)
	return e, stored, err
}

func (s *fileStore) patches(edits map[int][]model.Edit) ([]patch, error) {
	var patches []patch
	for _, i := range slices.Sorted(maps.Keys(edits)) {
		e, stored, err := respliced(s, i, edits[i])
		if err != nil {
			return nil, err
		}
		p := patch{start: e.offset, end: e.offset + int64(len(e.stored)), with: stored}
		if e.offset < 0 {
			last := len(s.source.starts) - 1 // the index is complete, or nothing could have been added
			end := s.source.starts[last] + int64(s.source.sizes[last])
			p = patch{start: end, end: end, with: s.source.facts.Joint + stored}
		}
		patches = append(patches, p)
	}
	return patches, nil
}

func (s *fileStore) write(w io.Writer, patches []patch) error {
	src := s.source
	if len(patches) == 0 {
		return errors.Join(copyRange(w, src.raw, 0, -1), src.intact())
	}
	if src.envelope != (envelope{}) {
		src.wait(math.MaxInt)
		if src.truncated {
			return src.err
		}
	}
	return src.envelope.wrap(w, func(w io.Writer) error {
		at := int64(0)
		for _, p := range patches {
			err := copyRange(w, src.content, at, p.start)
			if err == nil {
				_, err = io.WriteString(w, p.with)
			}
			if err != nil {
				return err
			}
			at = p.end
		}
		return errors.Join(copyRange(w, src.content, at, -1), src.intact())
	})
}

// writeAs is write in another syntax, and fails unless that holds every record.
func (s *fileStore) writeAs(ctx context.Context, w io.Writer, patches []patch, to *kind) error {
	var own bytes.Buffer
	err := s.write(&own, patches)
	if err != nil {
		return err
	}
	r, err := NewReader(&own, s.currentRoute().name, s.reading)
	if err != nil {
		return err
	}
	var refused error
	err = Convert(ctx, r, w, Target{Syntax: to.id}, func(remark Remark) {
		if remark.LeftOut && refused == nil {
			refused = remark.Err
		}
	})
	return cmp.Or(refused, err)
}
