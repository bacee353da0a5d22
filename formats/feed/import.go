package feed

import (
	"cmp"
	"hash/maphash"
	"iter"
	"slices"
	"sync"

	"epitome/model"
)

// maxRows is the limit on the rows of all sources together. Their texts wait on
// disk, but each row takes some memory.
const maxRows = 3_000_000

var errTooManyRows = model.Say(
	"the sources have more than the limit of 3,000,000 rows or products; import them in parts",
	"les sources dépassent la limite de 3 000 000 de lignes ou de produits ; importez-les en plusieurs fois")

// Import is one run. Its steps come in this order:
//
//  1. [Import.Read] and [Import.Ask] add the sources, the preferred one first.
//  2. [Import.Survey] sees every record, to find the keys that several share.
//  3. [Import.Propose] says what the sources have for a record, and
//     [Import.Settle] learns what became of its edits.
//  4. [Import.Summary] and [Import.WriteReport] account for every row.
//
// The methods of steps 2 to 4 are safe for concurrent use.
type Import struct {
	options Options
	builder builder
	sources []*source
	// usesISBNs and usesIDs say which keys the sources have.
	usesISBNs, usesIDs bool
	spool              spool
	// scratch is the row being encoded.
	scratch []byte

	mu    sync.Mutex
	rows  blocks[rowState]
	index keyIndex
	// returned finds the records of the rows of exported sheets, which have no place in the index.
	returned returnedRows
	// concerned has the numbers of the records that a row may be for.
	concerned map[int]struct{}
	// notAsked has those that gave a catalogue nothing to go by.
	notAsked map[int]struct{}
	// asking lets one question at a time go to the catalogues.
	asking sync.Mutex
}

// A source is one file or catalogue.
type source struct {
	catalogue Catalogue
	isSheet   bool
}

// A rowState is what stays in memory of a row.
type rowState struct {
	// offset and size place the row in the spool.
	offset int64
	size   int32
	source int32
	// content tells a row that says again what another said. That other is then
	// its original, counted from 1.
	content  uint64
	original int32
	// standing is the outcome unless a record matches.
	standing outcomeCode
	matches  *matches
}

// NewImport returns an import with no source yet. It must be closed.
func NewImport(options Options) *Import {
	options.Existing = cmp.Or(options.Existing, Keep)
	return &Import{
		options:   options,
		builder:   newBuilder(options),
		index:     newKeyIndex(),
		concerned: map[int]struct{}{},
		notAsked:  map[int]struct{}{},
	}
}

// Close removes the temporary file of the import.
func (im *Import) Close() { im.spool.close() }

// Ask adds a catalogue as a source. It is asked about each record that needs a
// summary and has found none in the sources before it.
func (im *Import) Ask(c Catalogue) {
	im.sources = append(im.sources, &source{catalogue: c})
	im.usesISBNs = im.usesISBNs || im.options.Key != ByID
	im.usesIDs = im.usesIDs || im.options.Key == ByID
}

func (im *Import) asksCatalogues() bool {
	return slices.ContainsFunc(im.sources, func(s *source) bool { return s.catalogue != nil })
}

// add keeps a row of the last source, which waits for a record with one of its keys.
func (im *Import) add(r row) error {
	keys := r.keys()
	im.usesISBNs = im.usesISBNs || len(r.query.ISBNs) > 0
	im.usesIDs = im.usesIDs || r.query.ID != ""
	at, err := im.store(r, len(im.sources)-1, NoMatch)
	if err != nil {
		return err
	}
	state := im.rows.at(at)
	state.content = im.contentOf(r, keys)
	state.original = im.originalOf(state, keys[0])
	if state.original != 0 {
		return nil
	}
	for _, k := range keys {
		im.index.add(k, at)
	}
	return nil
}

// originalOf returns the earlier row of the same source that a row repeats, counted from 1, or 0.
func (im *Import) originalOf(state *rowState, k key) int32 {
	const lookBack = 8 // rows, so that a key that is on every row stays cheap
	seen := 0
	for at := range im.index.rows(k) {
		earlier := im.rows.at(at)
		if earlier.content == state.content && earlier.source == state.source {
			return int32(at + 1)
		}
		seen++
		if seen == lookBack {
			break
		}
	}
	return 0
}

func (im *Import) contentOf(r row, keys []key) uint64 {
	var hash maphash.Hash
	hash.SetSeed(keySeed)
	for _, k := range keys {
		maphash.WriteComparable(&hash, k)
	}
	said := row{work: r.work, summaries: r.summaries}
	im.scratch = said.encode(im.scratch[:0])
	_, _ = hash.Write(im.scratch) // it never fails
	return hash.Sum64()
}

// reject keeps, for the report, a row of the last source that is of no use.
func (im *Import) reject(r row, outcome Outcome, why error) error {
	r.summaries, r.fault = nil, model.Explain(why)
	_, err := im.store(r, len(im.sources)-1, outcome)
	return err
}

func (im *Import) store(r row, source int, standing Outcome) (at int, err error) {
	im.mu.Lock()
	defer im.mu.Unlock()
	if im.rows.length == maxRows {
		return 0, fatal{errTooManyRows}
	}
	im.scratch = r.encode(im.scratch[:0])
	state := rowState{
		offset:   im.spool.size,
		size:     int32(len(im.scratch)),
		source:   int32(source),
		standing: codeOf(standing),
	}
	if _, err := im.spool.Write(im.scratch); err != nil {
		return 0, err
	}
	return im.rows.add(state), nil
}

func (im *Import) load(state rowState) (row, error) {
	encoded := make([]byte, state.size)
	if _, err := im.spool.ReadAt(encoded, state.offset); err != nil {
		return row{}, spoolError(err)
	}
	return decodeRow(string(encoded)), nil
}

// state returns a copy, since a catalogue's rows may be added meanwhile.
func (im *Import) state(at int) (state rowState, exists bool) {
	im.mu.Lock()
	defer im.mu.Unlock()
	if at >= im.rows.length {
		return rowState{}, false
	}
	return *im.rows.at(at), true
}

// Keys returns what the rows of the files are looking for, so that of a large
// catalogue only the records with those keys need be surveyed.
func (im *Import) Keys() iter.Seq[Query] {
	return func(yield func(Query) bool) {
		for at := 0; ; at++ {
			state, exists := im.state(at)
			if !exists {
				return
			}
			if state.standing.outcome() != NoMatch || state.original != 0 {
				continue
			}
			// A spool that cannot be read fails the report too.
			r, err := im.load(state)
			if err != nil || r.query.isZero() {
				continue
			}
			if !yield(r.query) {
				return
			}
		}
	}
}
