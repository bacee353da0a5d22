package match

import (
	"hash/maphash"

	"epitome/formats/feed/internal/source"
)

// A key is the hash of a number. With 64 bits and a random seed, two of a few million do not meet.
type key uint64

var keySeed = maphash.MakeSeed()

func keyOf(n source.Number) key { return key(maphash.Comparable(keySeed, n)) }

// asOtherEdition is the key of the rows that give an ISBN as that of another edition.
func asOtherEdition(isbn string) key {
	return keyOf(source.Number{Kind: "other edition", Text: isbn})
}

// A RecordKey is one way to find a record.
type RecordKey struct {
	key key
	// text is for messages.
	text string
	tie  tie
}

// A tie is how a key binds a record to a row.
type tie int

const (
	// exact is a number that both have as their own.
	exact tie = iota
	// loose is an id without its leading zeros, which counts only if no record has that very id.
	loose
	// recordCitesIt and rowCitesIt are an ISBN of one that the other gives as that of another edition.
	recordCitesIt
	rowCitesIt
)

func (t tie) isOtherEdition() bool { return t == recordCitesIt || t == rowCitesIt }

// KeysOf returns the keys of a record, of the kinds that the sources use.
func (x *Index) KeysOf(t Target) []RecordKey {
	if len(x.kinds) == 0 {
		return nil
	}
	own, ofOtherEditions := source.NumbersOf(t.Standard, t.Record, x.kinds)
	var keys []RecordKey
	for _, n := range own {
		keys = append(keys, RecordKey{key: keyOf(n), text: n.Text})
		switch {
		case n.Kind == source.ByISBN && x.hasOtherEditions:
			keys = append(keys, RecordKey{key: asOtherEdition(n.Text), text: n.Text, tie: rowCitesIt})
		case n.Kind == source.ByID && source.AsNumber(n.Text) != n.Text:
			n.Text = source.AsNumber(n.Text)
			keys = append(keys, RecordKey{key: keyOf(n), text: n.Text, tie: loose})
		}
	}
	for _, n := range ofOtherEditions {
		keys = append(keys, RecordKey{key: keyOf(n), text: n.Text, tie: recordCitesIt})
	}
	return keys
}
