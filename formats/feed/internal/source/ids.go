package source

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"epitome/model"
)

// ppnForms are the ways to write a Sudoc or IdRef number with more than its nine characters.
var ppnForms = regexp.MustCompile(`(?i)^(?:\(?ppn\)? ?:? ?|(?:https?://)?(?:www\.)?(?:sudoc|idref)\.fr/)(\d{8}[\dx])$`)

// PlainID returns an id as it is compared.
func PlainID(id string) string {
	id = strings.TrimSpace(id)
	if len(id) == 9 && IsDigits(id[:8]) {
		return strings.ToUpper(id)
	}
	if len(id) > 9 && strings.ContainsRune("(pPhHwWsSiI", rune(id[0])) {
		if m := ppnForms.FindStringSubmatch(id); m != nil {
			return strings.ToUpper(m[1])
		}
	}
	return id
}

// AsNumber returns what a spreadsheet makes of an id that is all digits.
func AsNumber(id string) string {
	if number := strings.TrimLeft(id, "0"); IsDigits(number) {
		return number
	}
	return id
}

// IDsOf returns the 001 of a record, and then its PPN if that is another.
func IDsOf(standard *model.Standard, r model.Record) []string {
	var ids []string
	for _, id := range []string{PlainID(r.ID()), PlainID(standard.Identity(r).PPN)} {
		if id != "" && !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	return ids
}

// ISBNsOf returns the valid ISBNs of a record, each once. Cancelled ones are left out.
func ISBNsOf(standard *model.Standard, r model.Record) []model.ISBN {
	var all []model.ISBN
	for _, stored := range standard.ISBNs(r) {
		isbn, valid := model.ParseISBN(stored)
		if valid && !slices.Contains(all, isbn) {
			all = append(all, isbn)
		}
	}
	return all
}

// AddKey gives a row one more key of a kind, as its source writes it, or says what is wrong with it.
// A reader adds all the numbers that it finds, the ISBNs first. A row keeps its first DOI, thesis number and id.
func (r *Row) AddKey(kind Key, written string) error {
	written = strings.TrimSpace(written)
	hadNone := r.Query.IsZero()
	err := r.Query.add(kind, written)
	if hadNone && (err == nil || r.Key == "") {
		r.Key = written
	}
	return err
}

func (q *Query) add(kind Key, written string) error {
	switch kind {
	case ByISBN:
		isbn, valid := model.ParseEAN(written)
		if !valid {
			return model.WhyNotISBN(written)
		}
		if !slices.Contains(q.ISBNs, isbn) {
			q.ISBNs = append(q.ISBNs, isbn)
		}
	case ByDOI:
		doi, valid := model.ParseDOI(written)
		if !valid {
			return model.Say(
				"“%s” is not a DOI, which looks like 10.1000/xyz123",
				"« %s » n'est pas un DOI, de la forme 10.1000/xyz123", model.Shortened(written))
		}
		q.DOI = cmp.Or(q.DOI, doi)
	case ByNNT:
		nnt, valid := model.ParseNNT(written)
		if !valid {
			return model.Say(
				"“%s” is not a French thesis number, which looks like 2018BORD0033",
				"« %s » n'est pas un numéro national de thèse, de la forme 2018BORD0033", model.Shortened(written))
		}
		q.NNT = cmp.Or(q.NNT, nnt)
	case ByID:
		q.ID = cmp.Or(q.ID, PlainID(written))
	}
	return nil
}
