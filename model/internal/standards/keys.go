package standards

import (
	"slices"
	"strings"

	"epitome/model/internal/records"
	"epitome/model/internal/works"
)

// Keys are the numbers that find a record in a source. Package model explains them.
type Keys struct {
	ISBNs, OtherISBNs []works.ISBN
	DOIs, NNTs        []string
}

// A keyPlace is a subfield that holds a number.
type keyPlace struct {
	tag, code string
	// only chooses among the fields with the tag. Nil takes all.
	only func(records.Field) bool
}

// keyFields says where a standard keeps each kind of number, but for the ISBN.
type keyFields struct{ eans, dois, nnts, otherISBNs []keyPlace }

var marc21Keys = keyFields{
	eans:       []keyPlace{{tag: "024", code: "a", only: isBarCode}},
	dois:       []keyPlace{{tag: "024", code: "a", only: namesDOI}, {tag: "856", code: "u", only: linksToItself}},
	otherISBNs: []keyPlace{{tag: "020", code: "z"}, {tag: "776", code: "z"}},
}

var unimarcKeys = keyFields{
	eans: []keyPlace{{tag: "073", code: "a"}, {tag: "072", code: "a"}},
	dois: []keyPlace{{tag: "017", code: "a", only: namesDOI}, {tag: "856", code: "u", only: linksToItself}},
	nnts: []keyPlace{{tag: "029", code: "b"}},
	// 452 has an $a when it embeds a 010.
	otherISBNs: []keyPlace{{tag: "010", code: "z"}, {tag: "452", code: "y"}, {tag: "452", code: "a"}},
}

var intermarcKeys = keyFields{otherISBNs: []keyPlace{{tag: "020", code: "z"}}}

// isBarCode reports a UPC or an EAN.
func isBarCode(f records.Field) bool { return f.Ind1 == "1" || f.Ind1 == "3" }

func namesDOI(f records.Field) bool { return strings.EqualFold(strings.TrimSpace(f.Get("2")), "doi") }

// linksToItself leaves out a related resource, such as a review or the data behind an article, and a part.
func linksToItself(f records.Field) bool { return f.Ind2 != "2" && f.Ind2 != "3" && f.Ind2 != "4" }

func (s *Standard) isbnPlaces() []keyPlace {
	return []keyPlace{{tag: s.isbnTag, code: "a"}, {tag: s.isbnTag, code: "A"}} // WinIBW has $A
}

// ISBNs returns the record's ISBNs as they are stored.
func (s *Standard) ISBNs(r records.Record) []string { return valuesAt(r, s.isbnPlaces()) }

// Keys returns the valid numbers of a record, each once.
func (s *Standard) Keys(r records.Record) Keys {
	fields := &s.work.keys
	keys := Keys{
		ISBNs: works.ParseAll(append(s.ISBNs(r), valuesAt(r, fields.eans)...), works.ParseEAN),
		DOIs:  s.dois(r),
		NNTs:  s.nnts(r),
	}
	for _, isbn := range works.ParseAll(valuesAt(r, fields.otherISBNs), works.ParseISBN) {
		if !slices.Contains(keys.ISBNs, isbn) {
			keys.OtherISBNs = append(keys.OtherISBNs, isbn)
		}
	}
	return keys
}

func (s *Standard) dois(r records.Record) []string {
	return works.ParseAll(valuesAt(r, s.work.keys.dois), works.ParseDOI)
}

func (s *Standard) nnts(r records.Record) []string {
	return works.ParseAll(valuesAt(r, s.work.keys.nnts), works.ParseNNT)
}

// HoldsKeys reports whether [Standard.Keys] may look at fields with the tag.
func HoldsKeys(tag string) bool {
	for _, s := range registered {
		k := &s.work.keys
		for _, places := range [][]keyPlace{k.eans, k.dois, k.nnts, k.otherISBNs} {
			if slices.ContainsFunc(places, func(p keyPlace) bool { return p.tag == tag }) {
				return true
			}
		}
	}
	return false
}

func valuesAt(r records.Record, places []keyPlace) []string {
	var values []string
	for _, place := range places {
		for i := range r.Fields {
			if f := &r.Fields[i]; f.Tag == place.tag && (place.only == nil || place.only(*f)) {
				values = append(values, records.Values(*f, place.code)...)
			}
		}
	}
	return values
}
