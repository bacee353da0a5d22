package formats

import (
	"math"
	"strings"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// newRecord returns the bytes of an empty record of a standard.
func newRecord(k *kind, std *model.Standard, alone bool) (string, error) {
	out, err := k.Write(nil, std.NewRecord(), syntax.Context{Set: charset.UTF8, Standard: std, Number: 1, Alone: alone})
	return string(out), err
}

// Add starts a new record after the last, and returns its index. The record is
// saved once it has an edit. Add reports false when the file has no place for
// one, as with an SRU response or a lone XML record.
func (f *File) Add(std *model.Standard) (int, bool) {
	s := f.source
	n := s.wait(math.MaxInt)
	stored, err := newRecord(s.origin.kind, std, true)
	if err != nil || s.facts.Closed || s.err != nil {
		return 0, false
	}
	// The record must not run on from a last one that is cut short.
	if last, err := s.entry(n - 1); err != nil || !last.Locked().IsZero() {
		return 0, false
	} else if strings.Contains(s.facts.Joint+last.stored, "\r\n") && s.origin.kind.id != ISO2709 {
		stored = strings.ReplaceAll(stored, "\n", "\r\n")
	}
	if s.origin.kind.charset == byFile {
		stored = strings.TrimSpace(stored)
	}
	o := *s.origin
	o.standard = std
	e := &Entry{}
	e.load(&o, stored, n+len(f.added)+1, -1, s.usual)
	f.mu.Lock()
	defer f.mu.Unlock()
	f.added = append(f.added, e)
	return e.number - 1, true
}
