package koha

import (
	"encoding/json"
	"errors"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"epitome/formats/internal/system"
	"epitome/model"
)

// A Search is a condition on one column. The zero value finds every record.
type Search struct {
	column, pattern string
	// digits are those that the two forms of an ISBN share.
	digits string
}

var unspaced = strings.NewReplacer("-", "", " ", "", "‐", "", "‑", "", "–", "")

// searchFor reads a text as an ISBN if it has the shape of one, and otherwise
// as words of the title or heading, in their order.
func searchFor(table Table, text string) Search {
	if digits := sharedDigits(text); digits != "" && table == Biblios {
		// The column has the ISBNs as they were typed, with hyphens anywhere.
		return Search{column: "isbn", pattern: anywhere(strings.Split(digits, "")), digits: digits}
	}
	if strings.TrimSpace(text) == "" {
		return Search{}
	}
	// Punctuation varies from record to record, and % and _ mean something to SQL.
	words := strings.FieldsFunc(norm.NFC.String(text), func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark)
	})
	if len(words) == 0 {
		words = []string{strings.NewReplacer(`\`, `\\`, "%", `\%`, "_", `\_`).Replace(strings.TrimSpace(text))}
	}
	if table == Authorities {
		return Search{column: "heading", pattern: anywhere(words)}
	}
	return Search{column: "title", pattern: anywhere(words)}
}

func anywhere(parts []string) string { return "%" + strings.Join(parts, "%") + "%" }

func (s Search) conditions() map[string]condition {
	if s.column == "" {
		return map[string]condition{}
	}
	pattern, _ := json.Marshal(s.pattern) // a string always can be
	return map[string]condition{s.column: {"-like": pattern}}
}

// confirms drops a row in which the digits of an ISBN are only scattered.
// Koha's word stands for a row that comes without that column.
func (s Search) confirms(r row) bool {
	return r.ISBN == "" || strings.Contains(unspaced.Replace(r.ISBN), s.digits)
}

// errNoHeadings is a search of authorities in a Koha whose table has no heading.
var errNoHeadings = &system.Error{Reach: system.OfSetUp, Reason: model.Say(
	"this version of Koha cannot search authorities by heading through its API; give the authority's number",
	"cette version de Koha ne cherche pas les autorités par vedette dans son API ; donnez le numéro de l'autorité")}

var errNoISBNs = &system.Error{Reach: system.OfSetUp, Reason: model.Say(
	"Koha failed to search by ISBN, which needs version 22.11.08 or later; give the record's number or title",
	"Koha n'a pas pu chercher par ISBN, ce qui demande la version 22.11.08 ou une plus récente ; "+
		"donnez le numéro ou le titre de la notice")}

// explain recognises the failure of a query on a column that older versions lack.
func (s Search) explain(err error) error {
	switch {
	case isCrash(err) && s.column == "heading":
		return errNoHeadings
	case isCrash(err) && s.column == "isbn":
		return errNoISBNs
	}
	return err
}

// isCrash reports an answer that says only that Koha failed at this request.
func isCrash(err error) bool {
	failure, ok := errors.AsType[*system.Error](err)
	return ok && failure.Reach == system.OfRecord
}

// sharedDigits returns the nine that both forms of an ISBN have. A wrong check digit is let pass, as records have them.
func sharedDigits(text string) string {
	number := unspaced.Replace(text)
	if len(number) == 13 && (strings.HasPrefix(number, "978") || strings.HasPrefix(number, "979")) {
		number = number[3:]
	}
	if len(number) != 10 || strings.Trim(number[:9], "0123456789") != "" ||
		strings.Trim(number[9:], "0123456789Xx") != "" {
		return ""
	}
	return number[:9]
}
