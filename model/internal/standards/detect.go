package standards

import (
	"sync"

	"epitome/model/internal/records"
)

// evidence is what a record shows of its standard, gathered in one pass.
type evidence struct {
	records.Record
	tags [1000/64 + 1]uint64
	// source is 003, fixed the length of 008, and coded 100 $a.
	source, coded string
	fixed         int
}

// spareEvidence saves an allocation for each record of a catalogue.
var spareEvidence = sync.Pool{New: func() any { return new(evidence) }}

// Detect returns the standard that a record most likely follows. No single
// sign is enough, so each standard weighs them all; with none it is MARC 21.
func Detect(r records.Record) *Standard {
	e := spareEvidence.Get().(*evidence)
	defer e.release()
	e.Record = r
	for i := range r.Fields {
		f := &r.Fields[i]
		n, ok := tagNumber(f.Tag)
		if !ok {
			continue
		}
		e.tags[n/64] |= 1 << (n % 64)
		switch n {
		case 3:
			e.source = f.Value
		case 8:
			e.fixed = len(f.Value)
		case 100:
			e.coded = f.Get("a")
		}
	}
	best, most := registered[0], 0
	for _, s := range registered {
		if weight := s.signs(e); weight > most {
			best, most = s, weight
		}
	}
	return best
}

func (e *evidence) release() {
	*e = evidence{}
	spareEvidence.Put(e)
}

func (e *evidence) hasTag(tag int) bool { return e.tags[tag/64]&(1<<(tag%64)) != 0 }

// hasFixedField reports an 008 of about 40 characters; Sudoc's has three or four.
func (e *evidence) hasFixedField() bool { return e.fixed >= 30 }

func sign(seen bool, weight int) int {
	if seen {
		return weight
	}
	return 0
}
