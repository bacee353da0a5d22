package feed

import (
	"cmp"
	"context"
	"hash/maphash"
	"io"
	"iter"
	"slices"
	"sync"

	"epitome/formats/feed/internal/build"
	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/roundtrip"
	"epitome/formats/feed/internal/source"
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
	builder build.Builder
	// catalogues has one for each source, which is nil for a file.
	catalogues []Catalogue

	spool source.Spool
	// scratch is the row being encoded.
	scratch []byte
	// latest leads from the hash of a product's reference to its last row, in the source being read.
	latest map[uint64]int32

	mu    sync.Mutex
	rows  match.Blocks[rowState]
	index match.Index
	// returned finds the records of the rows of exported sheets, which have no place in the index.
	returned      roundtrip.Rows
	returnedFound sync.Once
	// lost has those of them that are for another file.
	lost map[int]roundtrip.LostRow
	// concerned has the numbers of the records that a row may be for.
	concerned map[int]struct{}
	// wasAsked has those that needed a catalogue, and says whether they gave one something to go by.
	wasAsked map[int]bool
	// wanting are the records that a [Planner] is told of, once all have been surveyed.
	wanting []wanting
	planned sync.Once
	// asking lets one question at a time go to the catalogues.
	asking sync.Mutex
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
	// update is the row that replaces this one, counted from 1.
	update int32
	// standing is the outcome unless a record matches.
	standing  outcomeCode
	isOfSheet bool
	matches   *matches
}

// NewImport returns an import with no source yet. It must be closed.
func NewImport(options Options) *Import {
	options.Existing = cmp.Or(options.Existing, Keep)
	return &Import{
		options:   options,
		builder:   options.builder(),
		index:     match.NewIndex(),
		concerned: map[int]struct{}{},
		wasAsked:  map[int]bool{},
	}
}

// Close removes the temporary file of the import.
func (im *Import) Close() { im.spool.Close() }

// Read adds a file as a source: ONIX, CSV, TSV, XLSX, ODS, RIS, Dublin Core or records,
// perhaps gzipped or zipped. The notes say how it was understood. A row that cannot be
// read is no error, nor is a file that breaks off: they are reported as [Failed].
//
// A ZIP or XLSX file is copied first, unless r is an [*io.SectionReader].
func (im *Import) Read(ctx context.Context, name string, r io.Reader) (notes []model.Message, err error) {
	im.catalogues = append(im.catalogues, nil)
	options := source.Options{
		Key:        im.options.Key,
		KeyColumn:  im.options.KeyColumn,
		TextColumn: im.options.TextColumn,
		Charset:    im.options.Charset,
	}
	im.latest = map[uint64]int32{}
	defer func() { im.latest = nil }()
	return source.Read(ctx, name, r, options, im.add)
}

// ReadExport adds as a source the records of a catalogue that is read whole, and
// not asked. Credit is the source of a summary that names none.
func (im *Import) ReadExport(ctx context.Context, name, credit string, r io.Reader) error {
	im.catalogues = append(im.catalogues, nil)
	return source.ReadExport(ctx, name, credit, r, im.options.Key, im.add)
}

// Ask adds a catalogue as a source. It is asked about each record that needs a
// summary and has found none in the sources before it.
func (im *Import) Ask(c Catalogue) {
	im.catalogues = append(im.catalogues, c)
	im.index.KeepAll(im.kindsFor(c))
}

// add keeps a row of the last source. One that is of use waits for its record.
func (im *Import) add(r source.Row) error {
	if r.Exported.IsSet {
		r = im.returned.Screen(r)
	}
	r = r.KeyedBy(im.options.Key)
	if err := im.update(&r); err != nil {
		return err
	}
	at, err := im.store(r, len(im.catalogues)-1, cmp.Or(r.Flaw, NoMatch))
	switch {
	case err != nil || r.Flaw != "":
		return err
	case r.Exported.IsSet:
		im.returned.Want(at, &r)
		return nil
	}
	state := im.rows.At(at)
	state.content = im.contentOf(r)
	state.original = im.originalOf(state, &r)
	if state.original == 0 {
		im.index.AddRow(&r, at)
	}
	return nil
}

func (im *Import) asksCatalogues() bool {
	return slices.ContainsFunc(im.catalogues, func(c Catalogue) bool { return c != nil })
}

// originalOf returns the earlier row of the same source that a row repeats, counted from 1, or 0.
func (im *Import) originalOf(state *rowState, r *source.Row) int32 {
	const lookBack = 8 // rows, so that a key that is on every row stays cheap
	seen := 0
	for at := range im.index.RowsLike(r) {
		earlier := im.rows.At(at)
		if earlier.content == state.content && earlier.source == state.source && earlier.update == 0 {
			return int32(at + 1)
		}
		seen++
		if seen == lookBack {
			break
		}
	}
	return 0
}

var contentSeed = maphash.MakeSeed()

func (im *Import) contentOf(r source.Row) uint64 {
	said := source.Row{Query: r.Query, OtherID: r.OtherID, OtherISBNs: r.OtherISBNs, Work: r.Work, Summaries: r.Summaries}
	said.Reference = r.Reference // so that the update of one product leaves another alone
	im.scratch = said.Encode(im.scratch[:0])
	return maphash.Bytes(contentSeed, im.scratch)
}

func (im *Import) store(r source.Row, from int, standing Outcome) (at int, err error) {
	im.mu.Lock()
	defer im.mu.Unlock()
	if im.rows.Length == maxRows {
		return 0, source.Fatal{Cause: errTooManyRows}
	}
	im.scratch = r.Encode(im.scratch[:0])
	state := rowState{
		offset:    im.spool.Size,
		size:      int32(len(im.scratch)),
		source:    int32(from),
		standing:  codeOf(standing),
		isOfSheet: r.IsOfSheet,
	}
	if _, err := im.spool.Write(im.scratch); err != nil {
		return 0, err
	}
	return im.rows.Add(state), nil
}

func (im *Import) load(state rowState) (source.Row, error) {
	encoded := make([]byte, state.size)
	if _, err := im.spool.ReadAt(encoded, state.offset); err != nil {
		return source.Row{}, source.SpoolError(err)
	}
	return source.DecodeRow(string(encoded)), nil
}

// state returns a copy, since a catalogue's rows may be added meanwhile.
func (im *Import) state(at int) (state rowState, exists bool) {
	im.mu.Lock()
	defer im.mu.Unlock()
	if at >= im.rows.Length {
		return rowState{}, false
	}
	return *im.rows.At(at), true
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
			if err != nil || r.Query.IsZero() {
				continue
			}
			if !yield(Query(r.Query)) {
				return
			}
		}
	}
}

func (o Options) builder() build.Builder { return build.New(o.Source, o.Quoted, o.Severities) }
