package feed

import (
	"hash/maphash"
	"regexp"
	"slices"
	"strings"

	"epitome/model"
)

// ISBN is the thirteen digits of a valid ISBN.
type ISBN = model.ISBN

// ISBNs returns the valid ISBNs of a record, each once. Cancelled ones are left out.
func ISBNs(standard *model.Standard, r model.Record) []ISBN {
	var all []ISBN
	for _, stored := range standard.ISBNs(r) {
		isbn, valid := model.ParseISBN(stored)
		if valid && !slices.Contains(all, isbn) {
			all = append(all, isbn)
		}
	}
	return all
}

// A key is the hash of an ISBN or an id. With 64 bits and a
// random seed, two of a few million do not meet.
type key uint64

var keySeed = maphash.MakeSeed()

func isbnKey(isbn ISBN) key { return key(maphash.String(keySeed, string(isbn))) }

func idKey(id string) key { return key(maphash.String(keySeed, id) + 1) }

// ppnForms are the ways to write a Sudoc or IdRef number with more than its nine characters.
var ppnForms = regexp.MustCompile(`(?i)^(?:\(?ppn\)? ?:? ?|(?:https?://)?(?:www\.)?(?:sudoc|idref)\.fr/)(\d{8}[\dx])$`)

// plainID returns an id as it is compared.
func plainID(id string) string {
	id = strings.TrimSpace(id)
	if len(id) == 9 && isDigits(id[:8]) {
		return strings.ToUpper(id)
	}
	if len(id) > 9 && strings.ContainsRune("(pPhHwWsSiI", rune(id[0])) {
		if m := ppnForms.FindStringSubmatch(id); m != nil {
			return strings.ToUpper(m[1])
		}
	}
	return id
}

// asNumber returns what a spreadsheet makes of an id that is all digits.
func asNumber(id string) string {
	if number := strings.TrimLeft(id, "0"); isDigits(number) {
		return number
	}
	return id
}

func (r *row) keys() []key {
	var keys []key
	for _, isbn := range r.query.ISBNs {
		keys = append(keys, isbnKey(isbn))
	}
	for _, id := range []string{r.query.ID, r.otherID} {
		if id != "" {
			keys = append(keys, idKey(id))
		}
	}
	return keys
}

// A recordKey is one way to find a record.
type recordKey struct {
	key key
	// text is for messages.
	text string
	// isLoose marks an id without its leading zeros, which counts only if no
	// record has that very id.
	isLoose bool
}

func isbnKeys(standard *model.Standard, r model.Record) []recordKey {
	var keys []recordKey
	for _, isbn := range ISBNs(standard, r) {
		keys = append(keys, recordKey{key: isbnKey(isbn), text: string(isbn)})
	}
	return keys
}

func idKeys(standard *model.Standard, r model.Record) []recordKey {
	var keys []recordKey
	for _, id := range idsOf(standard, r) {
		keys = append(keys, recordKey{key: idKey(id), text: id})
		if number := asNumber(id); number != id {
			keys = append(keys, recordKey{key: idKey(number), text: number, isLoose: true})
		}
	}
	return keys
}

// idsOf returns the 001 of a record, and then its PPN if that is another.
func idsOf(standard *model.Standard, r model.Record) []string {
	var ids []string
	for _, id := range []string{plainID(r.ID()), plainID(standard.Identity(r).PPN)} {
		if id != "" && !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	return ids
}
