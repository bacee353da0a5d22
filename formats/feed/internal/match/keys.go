package match

import (
	"hash/maphash"

	"epitome/formats/feed/internal/source"
	"epitome/model"
)

// A key is the hash of an ISBN or an id. With 64 bits and a
// random seed, two of a few million do not meet.
type key uint64

var keySeed = maphash.MakeSeed()

func isbnKey(isbn model.ISBN) key { return key(maphash.String(keySeed, string(isbn))) }

func idKey(id string) key { return key(maphash.String(keySeed, id) + 1) }

func keysOfRow(r *source.Row) []key {
	var keys []key
	for _, isbn := range r.Query.ISBNs {
		keys = append(keys, isbnKey(isbn))
	}
	for _, id := range []string{r.Query.DOI, r.Query.NNT, r.Query.ID, r.OtherID} {
		if id != "" {
			keys = append(keys, idKey(id))
		}
	}
	return keys
}

// A RecordKey is one way to find a record.
type RecordKey struct {
	key key
	// text is for messages.
	text string
	// isLoose marks an id without its leading zeros, which counts only if no
	// record has that very id.
	isLoose bool
}

func isbnKeys(standard *model.Standard, r model.Record) []RecordKey {
	var keys []RecordKey
	for _, isbn := range source.ISBNsOf(standard, r) {
		keys = append(keys, RecordKey{key: isbnKey(isbn), text: string(isbn)})
	}
	return keys
}

func idKeys(standard *model.Standard, r model.Record) []RecordKey {
	var keys []RecordKey
	for _, id := range source.IDsOf(standard, r) {
		keys = append(keys, RecordKey{key: idKey(id), text: id})
		if number := source.AsNumber(id); number != id {
			keys = append(keys, RecordKey{key: idKey(number), text: number, isLoose: true})
		}
	}
	return keys
}
