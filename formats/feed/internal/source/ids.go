package source

import (
	"slices"
	"strings"

	"epitome/model"
)

// ppnForms are the ways to write a Sudoc or IdRef number with more than its nine characters.
var ppnForms = model.Pattern(`(?i)^(?:\(?ppn\)? ?:? ?|(?:https?://)?(?:www\.)?(?:sudoc|idref)\.fr/)(\d{8}[\dx])$`)

// PlainID returns an id as it is compared.
func PlainID(id string) string {
	id = strings.TrimSpace(id)
	if len(id) == 9 && IsDigits(id[:8]) {
		return strings.ToUpper(id)
	}
	if len(id) > 9 && strings.ContainsRune("(pPhHwWsSiI", rune(id[0])) {
		if m := ppnForms().FindStringSubmatch(id); m != nil {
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
