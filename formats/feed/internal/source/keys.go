package source

import (
	"cmp"
	"slices"
	"strings"

	"epitome/model"
)

// Key is what a summary finds its record by.
type Key string

// The keys. An EAN counts as an ISBN. The zero value is whichever numbers a source has,
// or the id in a spreadsheet that has nothing else.
const (
	ByISBN Key = "isbn"
	ByDOI  Key = "doi"
	ByNNT  Key = "nnt"
	ByID   Key = "id"
)

// Kinds returns the keys that a choice stands for, in the order in which they are tried.
func (k Key) Kinds() []Key {
	if k == "" {
		return []Key{ByISBN, ByDOI, ByNNT}
	}
	return []Key{k}
}

// NamesOf names some keys for people, as in "ISBN, DOI or thesis number".
func NamesOf(kinds ...Key) model.Message {
	var names model.Message
	for i, kind := range kinds {
		if i > 0 && i == len(kinds)-1 {
			return model.Say("%s or %s", "%s ou %s", names, nameOf(kind))
		}
		names = Listed(names, nameOf(kind))
	}
	return names
}

func nameOf(kind Key) model.Message {
	switch kind {
	case ByDOI:
		return model.Say("DOI", "DOI")
	case ByNNT:
		return model.Say("thesis number", "numéro de thèse")
	case ByID:
		return model.Say("id", "identifiant")
	}
	return model.Say("ISBN", "ISBN")
}

// A Number is one key of a row or a record, in the form in which it is compared.
type Number struct {
	Kind Key
	Text string
}

func numbers[Text ~string](kind Key, texts ...Text) []Number {
	var all []Number
	for _, text := range texts {
		if text != "" {
			all = append(all, Number{Kind: kind, Text: string(text)})
		}
	}
	return all
}

// Numbers returns the keys of a query, but for its title.
func (q Query) Numbers() []Number {
	return slices.Concat(numbers(ByISBN, q.ISBNs...), numbers(ByDOI, q.DOI), numbers(ByNNT, q.NNT), numbers(ByID, q.ID))
}

// QueryOf is the inverse of [Query.Numbers].
func QueryOf(all ...Number) Query {
	var q Query
	for _, n := range all {
		q.add(n)
	}
	return q
}

// add keeps all the ISBNs, and the first number of any other kind.
func (q *Query) add(n Number) {
	switch n.Kind {
	case ByISBN:
		if isbn := model.ISBN(n.Text); !slices.Contains(q.ISBNs, isbn) {
			q.ISBNs = append(q.ISBNs, isbn)
		}
	case ByDOI:
		q.DOI = cmp.Or(q.DOI, n.Text)
	case ByNNT:
		q.NNT = cmp.Or(q.NNT, n.Text)
	case ByID:
		q.ID = cmp.Or(q.ID, n.Text)
	}
}

// KindsOf returns the kinds of some numbers, each once.
func KindsOf(all []Number) []Key {
	var kinds []Key
	for _, n := range all {
		if !slices.Contains(kinds, n.Kind) {
			kinds = append(kinds, n.Kind)
		}
	}
	return kinds
}

// NumbersOf returns a record's own keys of some kinds and, if ISBNs are wanted, those of its other editions.
func NumbersOf(standard *model.Standard, r model.Record, kinds []Key) (own, ofOtherEditions []Number) {
	keys := standard.Keys(r)
	for _, kind := range kinds {
		switch kind {
		case ByISBN:
			own, ofOtherEditions = append(own, numbers(kind, keys.ISBNs...)...), numbers(kind, keys.OtherISBNs...)
		case ByDOI:
			own = append(own, numbers(kind, keys.DOIs...)...)
		case ByNNT:
			own = append(own, numbers(kind, keys.NNTs...)...)
		case ByID:
			own = append(own, numbers(kind, IDsOf(standard, r)...)...)
		}
	}
	return own, ofOtherEditions
}

// Numbers returns all the keys that lead from a row to its own record.
func (r *Row) Numbers() []Number {
	all := append(r.Query.Numbers(), numbers(ByID, r.OtherID)...)
	if r.Query.DOI != "" && len(r.Work.DOIs) > 1 { // a record may have one from each platform
		all = append(all, numbers(ByDOI, r.Work.DOIs[1:]...)...)
	}
	return all
}

// addKey gives a row one more key of a kind, as its source writes it, or says what is wrong with it.
// A reader adds all the numbers that it finds, the ISBNs first. A row keeps its first DOI, thesis number and id.
func (r *Row) addKey(kind Key, written string) error {
	written = strings.TrimSpace(written)
	text, err := parseKey(kind, written)
	if r.Query.IsZero() && (err == nil || r.Key == "") {
		r.Key = written
	}
	if err == nil {
		r.Query.add(Number{Kind: kind, Text: text})
	}
	return err
}

func parseKey(kind Key, written string) (string, error) {
	switch kind {
	case ByISBN:
		if isbn, valid := model.ParseEAN(written); valid {
			return string(isbn), nil
		}
		return "", model.WhyNotISBN(written)
	case ByDOI:
		if doi, valid := model.ParseDOI(written); valid {
			return doi, nil
		}
		return "", model.Say(
			"“%s” is not a DOI, which looks like 10.1000/xyz123",
			"« %s » n'est pas un DOI, de la forme 10.1000/xyz123", model.Shortened(written))
	case ByNNT:
		if nnt, valid := model.ParseNNT(written); valid {
			return nnt, nil
		}
		return "", model.Say(
			"“%s” is not a French thesis number, which looks like 2018BORD0033",
			"« %s » n'est pas un numéro national de thèse, de la forme 2018BORD0033", model.Shortened(written))
	}
	return PlainID(written), nil
}

// KeyedBy returns the row with only the kind of key that the user chose, if they chose.
func (r Row) KeyedBy(kind Key) Row {
	if kind == "" || r.Flaw != "" || r.Exported.IsSet {
		return r
	}
	all := r.Query.Numbers()
	kept := slices.DeleteFunc(slices.Clone(all), func(n Number) bool { return n.Kind != kind })
	if len(kept) == 0 {
		r.Key = ""
		return r.Flawed(BadKey, model.Say("there is no %s", "il n'y a pas de clé de type %s", nameOf(kind)))
	}
	if all[0].Kind != kind {
		r.Key = kept[0].Text
	}
	if kind != ByISBN {
		r.OtherISBNs = nil
	}
	r.Query = QueryOf(kept...)
	return r
}
