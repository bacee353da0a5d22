package match

import (
	"iter"
	"slices"

	"epitome/formats/feed/internal/source"
)

// A Index leads from a key to the rows and the records that have it. It holds
// no pointer, so that the collector passes over it.
type Index struct {
	byKey  map[key]int32
	states Blocks[keyState]
	links  Blocks[keyLink]
	// usesISBNs and usesIDs say which keys the sources have.
	usesISBNs, usesIDs bool
	// keepsAll says that a catalogue may be asked about any key of a record.
	keepsAll bool
}

// A keyLink is one row under a key. Links are counted from 1.
type keyLink struct{ row, earlier int32 }

type keyState struct {
	lastLink int32
	// records counts those that have the key.
	records int32
	// title is that of all of them, unless titlesDiffer.
	title        titlePrint
	titlesDiffer bool
	// isExact says that they are no loose matches.
	isExact bool
}

// NewIndex returns an index with no key.
func NewIndex() Index { return Index{byKey: map[key]int32{}} }

// find returns nil for an unknown key.
func (x *Index) find(k key) *keyState {
	if at, known := x.byKey[k]; known {
		return x.states.At(int(at))
	}
	return nil
}

func (x *Index) findOrAdd(k key) *keyState {
	if state := x.find(k); state != nil {
		return state
	}
	at := x.states.Add(keyState{})
	x.byKey[k] = int32(at)
	return x.states.At(at)
}

func (x *Index) add(k key, row int) {
	state := x.findOrAdd(k)
	at := x.links.Add(keyLink{row: int32(row), earlier: state.lastLink})
	state.lastLink = int32(at + 1)
}

// rows returns the rows under a key, the last first.
func (x *Index) rows(k key) iter.Seq[int] {
	return func(yield func(int) bool) {
		state := x.find(k)
		if state == nil {
			return
		}
		for next := state.lastLink; next > 0; {
			link := x.links.At(int(next) - 1)
			if !yield(int(link.row)) {
				return
			}
			next = link.earlier
		}
	}
}

// meet counts one more record under the key. The order of the records does not matter.
func (s *keyState) meet(title titlePrint, isLoose bool) {
	switch {
	case isLoose && s.isExact:
	case s.records == 0, !isLoose && !s.isExact:
		*s = keyState{lastLink: s.lastLink, records: 1, isExact: !isLoose, title: title}
	default:
		s.records++
		s.titlesDiffer = s.titlesDiffer || !s.title.absorb(title)
	}
}

// KeysOf returns the keys of a record, of the kinds that the sources use.
func (x *Index) KeysOf(t Target) []RecordKey {
	var keys []RecordKey
	if x.usesISBNs {
		keys = isbnKeys(t.Standard, t.Record)
	}
	if x.usesIDs {
		keys = append(keys, idKeys(t.Standard, t.Record)...)
	}
	return keys
}

// KeepAll makes the index count the records under every key of a kind, and not only under those of its rows.
func (x *Index) KeepAll(kind source.Key) {
	x.keepsAll = true
	x.usesISBNs = x.usesISBNs || kind != source.ByID
	x.usesIDs = x.usesIDs || kind == source.ByID
}

// AddRow puts a row under its keys. Rows are known by their place among those of the import.
func (x *Index) AddRow(r *source.Row, at int) {
	x.usesISBNs = x.usesISBNs || len(r.Query.ISBNs) > 0
	x.usesIDs = x.usesIDs || r.Query.ID != ""
	for _, k := range keysOfRow(r) {
		x.add(k, at)
	}
}

// RowsLike returns the rows under the first key of a row, the last first.
func (x *Index) RowsLike(r *source.Row) iter.Seq[int] { return x.rows(keysOfRow(r)[0]) }

// Survey counts a record under its keys, and reports whether the index has any of them.
func (x *Index) Survey(t Target, keys []RecordKey) (isSought bool) {
	var title titlePrint
	for _, k := range keys {
		state := x.find(k.key)
		if state == nil && x.keepsAll {
			state = x.findOrAdd(k.key)
		}
		if state == nil {
			continue
		}
		if !isSought {
			title, isSought = printOf(t.Standard.Identity(t.Record)), true
		}
		state.meet(title, k.isLoose)
	}
	return isSought
}

// HasAny reports whether one of a record's keys is in the index.
func (x *Index) HasAny(keys []RecordKey) bool {
	return slices.ContainsFunc(keys, func(k RecordKey) bool { return x.find(k.key) != nil })
}
