package match

import (
	"iter"
	"slices"

	"epitome/formats/feed/internal/source"
)

// An Index leads from a key to the rows and the records that have it. It holds
// no pointer, so that the collector passes over it.
type Index struct {
	byKey  map[key]int32
	states Blocks[keyState]
	links  Blocks[keyLink]
	// kinds are those of the keys that the sources have.
	kinds []source.Key
	// hasOtherEditions says that some row gives the ISBN of another edition.
	hasOtherEditions bool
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

// KeepAll makes the index count the records under every key of some kinds, and not only under those of its rows.
func (x *Index) KeepAll(kinds []source.Key) {
	x.keepsAll = true
	for _, kind := range kinds {
		x.use(kind)
	}
}

func (x *Index) use(kind source.Key) {
	if !slices.Contains(x.kinds, kind) {
		x.kinds = append(x.kinds, kind)
	}
}

// AddRow puts a row under its keys. Rows are known by their place among those of the import.
func (x *Index) AddRow(r *source.Row, at int) {
	for _, n := range r.Numbers() {
		x.use(n.Kind)
		x.add(keyOf(n), at)
	}
	for _, isbn := range r.OtherISBNs {
		x.use(source.ByISBN)
		x.add(asOtherEdition(string(isbn)), at)
		x.hasOtherEditions = true
	}
}

// RowsLike returns the rows under the first key of a row, the last first.
func (x *Index) RowsLike(r *source.Row) iter.Seq[int] { return x.rows(keyOf(r.Numbers()[0])) }

// Survey counts a record under its own keys, and reports whether the index has any key of it.
func (x *Index) Survey(t Target, keys []RecordKey) (isSought bool) {
	var title titlePrint
	for _, k := range keys {
		state := x.find(k.key)
		if state == nil && x.keepsAll && !k.tie.isOtherEdition() {
			state = x.findOrAdd(k.key)
		}
		if state == nil {
			continue
		}
		if !isSought {
			title, isSought = printOf(t.Standard.Identity(t.Record)), true
		}
		if !k.tie.isOtherEdition() {
			state.meet(title, k.tie == loose)
		}
	}
	return isSought
}

// HasAny reports whether one of a record's keys is in the index.
func (x *Index) HasAny(keys []RecordKey) bool {
	return slices.ContainsFunc(keys, func(k RecordKey) bool { return x.find(k.key) != nil })
}
