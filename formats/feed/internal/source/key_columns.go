package source

import (
	"cmp"
	"slices"
	"strings"

	"epitome/formats/internal/sheet"
	"epitome/model"
)

// A keyColumn is a column and the kind of key in it.
type keyColumn struct {
	column int
	kind   Key
	// isVague marks a name such as "dc.identifier", which leaves it to the cells to show a key.
	isVague bool
}

// allows reports whether a kind of key is used when this one is asked for. An id is used only on request.
func (k Key) allows(kind Key) bool { return slices.Contains(k.Kinds(), kind) }

func columnsOf(keys []keyColumn) []int {
	var columns []int
	for _, key := range keys {
		columns = append(columns, key.column)
	}
	return columns
}

// keysAt takes the kind of key from the names of the columns, unless one was asked for.
func (h header) keysAt(columns []int, asked Key) []keyColumn {
	var keys []keyColumn
	for _, column := range columns {
		kind := asked
		switch {
		case kind != "" || column >= len(h.names):
		case doiNames.standingOf(h.names[column]) > unrelated:
			kind = ByDOI
		case nntNames.standingOf(h.names[column]) > unrelated:
			kind = ByNNT
		case idNames.standingOf(h.names[column]) > unrelated:
			kind = ByID
		}
		keys = append(keys, keyColumn{column: column, kind: cmp.Or(kind, ByISBN)})
	}
	return keys
}

// keysByName returns every column that is named as a key of the kind asked for, the ISBNs first.
func (h header) keysByName(options Options) (keys []keyColumn, best standing) {
	asked := options.Key
	if asked == "" && isExportedHeader(h.row.Cells, options) {
		asked = ByID
	}
	take := func(kind Key, names columnNames, least standing) {
		if asked.allows(kind) {
			columns, fit := names.in(h.names, least)
			columns = slices.DeleteFunc(columns, func(column int) bool {
				isOther := least == mentioned && h.names[column].isOfOtherSubject()
				return isOther || slices.Contains(columnsOf(keys), column)
			})
			keys, best = append(keys, h.keysAt(columns, kind)...), max(best, fit)
		}
	}
	take(ByISBN, isbnNames, qualified)
	if keys == nil {
		take(ByISBN, isbnNames, mentioned)
	}
	take(ByDOI, doiNames, qualified)
	take(ByNNT, nntNames, qualified)
	if asked != ByID {
		identifiers, _ := identifierNames.in(h.names, qualified)
		for _, column := range identifiers {
			keys = append(keys, keyColumn{column: column, kind: cmp.Or(asked, ByISBN), isVague: true})
		}
	}
	hasISBNs := slices.ContainsFunc(keys, func(k keyColumn) bool { return k.kind == ByISBN && !k.isVague })
	if asked == ByID || asked == "" && !hasISBNs {
		_, fit := idNames.in(h.names, mentioned)
		ids, _ := idNames.in(h.names, max(fit, mentioned))
		keys, best = append(keys, h.keysAt(ids, ByID)...), max(best, fit)
	}
	return keys, best
}

// chooseKeys keeps the columns that hold keys, and returns those between which a person must choose, if any.
func (h *header) chooseKeys(sample []sheet.Row, options Options) (rivals []int) {
	if options.KeyColumn != "" {
		if options.Key == "" {
			h.takeKindsFromCells(sample)
		}
		return severalOf(columnsOf(h.keys))
	}
	h.keys = slices.DeleteFunc(h.keys, func(k keyColumn) bool {
		return k.isVague && !mostly(cellsOf(sample, k.column), hasNumberKey)
	})
	// Beside a DOI, a plain "id" is the list's own number.
	if !h.hasOnlyIDs() {
		h.keys = slices.DeleteFunc(h.keys, func(k keyColumn) bool {
			return k.kind == ByID && hasWord(plainIDs, h.names[k.column].letters())
		})
	}
	var ids, unsure []int
	for _, k := range h.keys {
		switch {
		case k.kind == ByID:
			ids = append(ids, k.column)
		case k.kind == ByISBN && !k.isVague && isbnNames.standingOf(h.names[k.column]) == mentioned:
			unsure = append(unsure, k.column)
		}
	}
	return append(severalOf(unsure), severalOf(ids)...)
}

// takeKindsFromCells is for a column whose name does not say that it holds DOIs or thesis numbers.
func (h *header) takeKindsFromCells(sample []sheet.Row) {
	for i, k := range h.keys {
		for _, kind := range []Key{ByDOI, ByNNT} {
			isOfKind := func(cell string) bool { return kindOf(cell) == kind }
			if k.kind == ByISBN && mostly(cellsOf(sample, k.column), isOfKind) {
				h.keys[i].kind = kind
			}
		}
	}
}

func severalOf(columns []int) []int {
	if len(columns) < 2 {
		return nil
	}
	return columns
}

// hasOnlyIDs reports a sheet with no standard number.
func (h header) hasOnlyIDs() bool {
	return !slices.ContainsFunc(h.keys, func(k keyColumn) bool { return k.kind != ByID })
}

// name is for messages.
func (k keyColumn) name() model.Message {
	if k.isVague {
		return model.Say("key", "clé")
	}
	return nameOf(k.kind)
}

// addKeys gives a row the keys in its cells. The error is that of the first, if none is valid.
func (h header) addKeys(r *Row, cells sheet.Row, asked Key) error {
	var firstErr error
	for _, k := range h.keys {
		cell := strings.TrimSpace(cells.Cell(k.column))
		if cell == "" {
			continue
		}
		hadNone := r.Query.IsZero()
		err := r.addCell(k.kind, cell)
		if asked == "" && k.kind != ByID && (err != nil || k.isVague) {
			r.addNumbers(valuesIn(cell), asked)
		}
		if hadNone && (!r.Query.IsZero() || firstErr == nil) {
			r.Key = model.Shortened(cell)
		}
		if !k.isVague {
			firstErr = cmp.Or(firstErr, err)
		}
	}
	if r.Query.IsZero() {
		return firstErr
	}
	return nil
}

// addCell adds the keys of one kind that a cell holds.
func (r *Row) addCell(kind Key, cell string) error {
	typed, err := AsTyped(cell)
	switch {
	case err != nil || typed == "": // Goodreads writes ="" for no ISBN
		return err
	case kind == ByID:
		return r.addKey(kind, typed)
	case kind == ByISBN:
		isbns, err := isbnsInCell(cell)
		for _, isbn := range isbns {
			_ = r.addKey(kind, string(isbn)) // it is valid
		}
		return err
	}
	first, _, _ := strings.Cut(typed, valueBars)
	return r.addKey(kind, first)
}

// addNumbers adds the standard numbers among some identifiers of any kind, or only those of the kind asked for.
func (r *Row) addNumbers(identifiers []string, asked Key) {
	for _, kind := range asked.Kinds() {
		for _, identifier := range identifiers {
			if kindOf(identifier) == kind {
				_ = r.addKey(kind, identifier) // it is valid
			}
		}
	}
}

// kindOf returns the kind of a standard number, or "". Ten bare digits are not taken for an ISBN, nor twelve
// for a bar code: one local number in ten would pass the check.
func kindOf(identifier string) Key {
	identifier = strings.TrimSpace(identifier)
	if _, valid := model.ParseDOI(identifier); valid {
		return ByDOI
	}
	if _, valid := model.ParseNNT(identifier); valid {
		return ByNNT
	}
	if _, valid := model.ParseEAN(identifier); valid && (!IsDigits(identifier) || len(identifier) == 13) {
		return ByISBN
	}
	return ""
}

// valuesIn splits a cell that lists identifiers.
func valuesIn(cell string) []string {
	return strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune("|,\n", r) })
}

func hasNumberKey(cell string) bool {
	return slices.ContainsFunc(valuesIn(cell), func(value string) bool { return kindOf(value) != "" })
}

// isNumberKey reports a cell that is a valid standard number and nothing else.
func isNumberKey(cell string) bool {
	cell, _ = AsTyped(strings.Trim(cell, ` "`))
	if isNumber(cell) {
		_, valid := model.ParseEAN(cell)
		return valid
	}
	return !strings.Contains(cell, " ") && kindOf(cell) != ""
}
